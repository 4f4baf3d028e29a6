//! How to reach a store.

use std::fmt;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use frbroo_types::{ONTOLOGY, Ontology};

/// The options of a [`Store`](crate::Store).
///
/// ```
/// use std::time::Duration;
///
/// let store = frbroo_sparql::StoreOptions::new("https://data.example.org/sparql")
///     .graph("https://example.org/catalogue")
///     .basic_auth("cataloguer", "not shown")
///     .timeout(Duration::from_secs(10))
///     .open()?;
/// assert!(!format!("{store:?}").contains("not shown"));
/// # Ok::<(), frbroo_sparql::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct StoreOptions {
    pub(super) address: String,
    pub(super) update_address: Option<String>,
    pub(super) graph: Option<String>,
    pub(super) ontology: &'static Ontology,
    pub(super) credentials: Option<Credentials>,
    pub(super) allows_plain_http: bool,
    pub(super) certificates: Option<Vec<u8>>,
    pub(super) timeout: Duration,
    pub(super) batch_size: usize,
}

#[derive(Clone)]
pub(super) struct Credentials {
    pub header: String,
    /// What must not be shown, should a server repeat it.
    pub secrets: Vec<String>,
    /// A server would take the rest of the name for the start of the password.
    pub has_colon_in_name: bool,
}

impl StoreOptions {
    /// Starts from the `http` or `https` address at which the store answers queries.
    pub fn new(address: impl Into<String>) -> Self {
        Self {
            address: address.into(),
            update_address: None,
            graph: None,
            ontology: &ONTOLOGY,
            credentials: None,
            allows_plain_http: false,
            certificates: None,
            timeout: Duration::from_secs(60),
            batch_size: 1000,
        }
    }

    /// Sends updates, with the same credentials, to this address. The default is that of queries.
    pub fn update_address(mut self, address: impl Into<String>) -> Self {
        self.update_address = Some(address.into());
        self
    }

    /// Keeps the catalogue in the graph with this IRI, and not in the store's default graph. Virtuoso needs one.
    pub fn graph(mut self, iri: impl Into<String>) -> Self {
        self.graph = Some(iri.into());
        self
    }

    /// Names the catalogue's ontology. The default is FRBRoo.
    pub fn ontology(mut self, ontology: &'static Ontology) -> Self {
        self.ontology = ontology;
        self
    }

    /// Sends a name and a password with each request.
    pub fn basic_auth(mut self, user: &str, password: &str) -> Self {
        let encoded = STANDARD.encode(format!("{user}:{password}"));
        self.credentials = Some(Credentials {
            header: format!("Basic {encoded}"),
            secrets: vec![encoded, password.into()],
            has_colon_in_name: user.contains(':'),
        });
        self
    }

    /// Sends a token with each request.
    pub fn bearer_auth(mut self, token: &str) -> Self {
        self.credentials = Some(Credentials {
            header: format!("Bearer {token}"),
            secrets: vec![token.into()],
            has_colon_in_name: false,
        });
        self
    }

    /// Sends credentials without TLS to another machine, which is refused otherwise.
    pub fn allow_plain_http(mut self, allow: bool) -> Self {
        self.allows_plain_http = allow;
        self
    }

    /// Trusts the certificates in this PEM text, in place of the public authorities.
    pub fn trust(mut self, pem: impl Into<Vec<u8>>) -> Self {
        self.certificates = Some(pem.into());
        self
    }

    /// Limits each request, from connecting to the end of the answer. The default is a minute.
    ///
    /// A query's own [`time_limit`](crate::Query::time_limit) takes its place.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// Pushes at most this many statements in one request. The default is 1,000.
    pub fn batch_size(mut self, statements: usize) -> Self {
        self.batch_size = statements.max(1);
        self
    }
}

/// An address may hold a secret too.
impl fmt::Debug for StoreOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StoreOptions")
            .field("graph", &self.graph)
            .field("timeout", &self.timeout)
            .finish_non_exhaustive()
    }
}
