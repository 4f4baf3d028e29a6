//! The files that a command reads.

mod catalogue;
pub mod excerpt;
mod identity;
mod options;
mod source;
mod unreadable;

pub use self::catalogue::Catalogue;
pub use self::identity::{file_at, file_behind};
pub use self::options::{Limit, Reading, ReadingOption, SyntaxParser};
pub use self::source::Source;
