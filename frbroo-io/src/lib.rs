//! Turns bytes into RDF statements and back. It knows nothing of ontologies or graphs.
//!
//! The crate is internal to `frbroo-types` and `frbroo-build`, which re-export what their users need.

mod blank_label;
mod error;
mod limits;
mod order;
mod plain_iri;
mod printable;
mod read;
mod syntax;
mod write;
#[cfg(feature = "all-syntaxes")]
mod xml_name;

pub use error::{ReadError, ReadErrorKind, ReadProblem, WriteError, WriteErrorKind};
pub use limits::Limits;
pub use plain_iri::is_plain_iri;
pub use printable::printable;
pub use read::{Options, Parsed, Sink, parse, parse_path, source_lines};
pub use syntax::{ParseSyntaxError, Syntax};
pub use write::{Context, Definition, Document, StagedFile, abandon_saves, graph_term, serialize};

const RDF_NAMESPACE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
