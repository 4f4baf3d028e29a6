//! Reading and writing a graph. `frbroo-io` does the syntaxes.

mod context;
mod diagnosis;
mod order;
mod read;
mod report;
mod strangers;
mod write;

#[cfg(feature = "serde")]
pub(crate) use context::definition;
#[cfg(feature = "all-syntaxes")]
pub use context::json_ld_context;
pub use read::Reader;
pub use report::ReadReport;
pub use strangers::OtherVocabulary;
pub use write::Writer;
