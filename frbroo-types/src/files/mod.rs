//! Reading and writing a graph. `frbroo-io` does the syntaxes.

mod diagnosis;
mod read;
mod report;
mod write;

pub use read::Reader;
pub use report::{OtherVocabulary, ReadReport};
pub use write::Writer;
