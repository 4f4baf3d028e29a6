//! Turns bytes into RDF statements and back. It knows nothing of ontologies or graphs.
//!
//! The crate is internal to `frbroo-types` and `frbroo-build`, which re-export what their users need.

mod blank_label;
mod error;
mod limits;
mod printable;
mod read;
mod syntax;
mod write;

pub use error::{ReadError, ReadErrorKind, ReadProblem, WriteError, WriteErrorKind};
pub use limits::Limits;
pub use printable::printable;
pub use read::{Options, Parsed, Sink, parse, parse_path};
pub use syntax::{ParseSyntaxError, Syntax};
pub use write::{save, serialize};
