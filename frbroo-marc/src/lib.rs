//! Turns MARC 21 records into FRBRoo works, expressions, publications and copies.

mod gather;
mod read;
mod record;

pub use read::Reader;
pub use record::{Field, Record};
