//! What can go wrong.

use std::time::Duration;

use crate::Problem;

/// Why a query or a store gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is no query, has an unknown term, or can match no valid data.
    #[error("{}", .0.iter().map(Problem::to_string).collect::<Vec<_>>().join("\n"))]
    Refused(Vec<Problem>),
    /// A value cannot be bound to this variable.
    #[error("?{name} cannot be bound: {reason}")]
    #[non_exhaustive]
    Parameter {
        /// The variable.
        name: String,
        /// Why not.
        reason: &'static str,
    },
    /// The graph or the store does not have the query's ontology.
    #[error("the ontology `{wanted}` is needed, but this was opened for `{found}`")]
    #[non_exhaustive]
    Ontology {
        /// The name of the query's.
        wanted: &'static str,
        /// The name of the other.
        found: &'static str,
    },
    /// The query asks for something that cannot be done, such as `SERVICE` or an unknown function.
    #[error("{0}")]
    Unsupported(String),
    /// [`Cancel::cancel`](crate::Cancel::cancel) was called.
    #[error("the query was cancelled")]
    Cancelled,
    /// The time limit of the query or of a request has passed.
    #[error("there was no answer within the time limit of {0:?}")]
    TimedOut(Duration),
    /// The query would hold more in memory than [`Query::memory_limit`](crate::Query::memory_limit) allows.
    #[error(
        "the query is past its memory limit of {:.0} MiB: it sorts, groups or joins too many rows, or makes too long a text",
        *.limit as f64 / f64::from(1 << 20)
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// The limit, in bytes.
        limit: usize,
    },
    /// A store's address, credentials or certificates cannot be used.
    #[error("{0}")]
    Setting(String),
    /// A store could not be reached, or its answer could not be read.
    #[error("{address}: {cause}")]
    #[non_exhaustive]
    Connection {
        /// The address, without any query string.
        address: String,
        /// What happened.
        cause: String,
    },
    /// A store refused a request.
    #[error("{address} answered {status}: {message}")]
    #[non_exhaustive]
    Status {
        /// The address, without any query string.
        address: String,
        /// The HTTP status.
        status: u16,
        /// The start of what the store said.
        message: String,
    },
    /// A store sent only a part of a result.
    #[error(
        "the store sent {received} of {total} rows: raise its limit (Virtuoso's is ResultSetMaxRows), or ask for fewer"
    )]
    #[non_exhaustive]
    Truncated {
        /// How many rows came.
        received: usize,
        /// How many there are.
        total: usize,
    },
    /// No statement that was pushed to the store has this IRI.
    #[error("the store has no record <{0}> that was pushed to this graph")]
    NoRecord(String),
    /// The record with this IRI changed in the store after it was fetched. Nothing was saved.
    #[error("the record <{0}> has changed in the store since it was fetched: fetch it again, and repeat the edit")]
    Conflict(String),
    /// Other saves kept the store for too long. Nothing was saved.
    #[error("other saves kept the store busy, and nothing was saved: try again")]
    Busy,
}

impl Error {
    pub(crate) fn service() -> Self {
        Self::Unsupported("SERVICE is not run, since a query contacts no other address".into())
    }
}
