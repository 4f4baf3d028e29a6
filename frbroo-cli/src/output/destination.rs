//! Writes a command's graph, as RDF or as a catalogue.

use std::error::Error as _;
use std::io;

use frbroo_types::{Change, Error, Graph, Writer};

use super::batch::Batch;
use super::catalogue::Claim;
use super::target::Target;
use crate::failure::Failure;

pub struct Destination {
    pub(super) target: Target,
    /// Only a catalogue has one.
    pub(super) claim: Option<Claim>,
    /// Whether the writer changes statements. A catalogue otherwise takes the graph as it is, which saves a copy.
    pub(super) is_rewritten: bool,
}

impl Destination {
    /// Says that the writer may change more than the spelling.
    pub fn rewritten(mut self, is_rewritten: bool) -> Self {
        self.is_rewritten |= is_rewritten;
        self
    }

    /// Writes the graph together with the run's other outputs. The note is for a catalogue's history.
    pub fn write(&self, graph: &Graph, writer: &Writer, note: &str, others: Batch<'_>) -> Result<(), Failure> {
        match &self.claim {
            Some(claim) if self.is_rewritten => claim.write(&self.target, &as_written(graph, writer)?, note, others),
            Some(claim) => claim.write(&self.target, graph, note, others),
            None => others.with(&self.target, |out| writer.write(graph, out).map_err(as_io_error)).commit(),
        }
    }
}

/// Keeps the kind, by which a closed pipe is known.
fn as_io_error(error: Error) -> io::Error {
    let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
    io::Error::new(cause.map_or(io::ErrorKind::Other, io::Error::kind), error.to_string())
}

/// A graph that states what the writer would write.
pub fn as_written(graph: &Graph, writer: &Writer) -> Result<Graph, Failure> {
    let mut written = Graph::with_ontology(graph.ontology());
    for quad in writer.to_quads(graph) {
        written.insert_quad(&quad);
    }
    let prefix = |(name, namespace): (&str, &str)| Change::Prefix { name: name.into(), namespace: namespace.into() };
    written.apply(&graph.prefixes().map(prefix).collect()).map_err(Failure::new)?;
    Ok(written)
}
