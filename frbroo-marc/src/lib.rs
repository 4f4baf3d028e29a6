//! Turns MARC 21 records into FRBRoo works, expressions, publications and copies.

mod gather;
mod problem;
mod read;
mod record;
mod text;

pub use problem::{Position, Problem, ProblemKind};
pub use read::Reader;
pub use record::{Field, Record};
