#![doc = include_str!("../README.md")]

mod backup;
mod catalogue;
mod checksum;
mod draft;
mod error;
mod file;
mod history;
mod known;
mod load;
mod log;
mod options;
mod replace;
mod reverting;
mod rows;
mod terms;
mod transaction;

pub use self::catalogue::Catalogue;
pub use self::draft::Draft;
pub use self::error::{Error, FileError, FileErrorKind};
pub use self::history::Edit;
pub use self::options::Options;

#[cfg(doctest)]
#[doc = include_str!("../../docs/cookbook.md")]
mod cookbook {}
