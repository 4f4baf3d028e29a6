#![doc = include_str!("../README.md")]

mod gather;
mod holdings;
mod import;
mod key;
mod map;
mod privacy;
mod problem;
mod read;
mod record;
mod text;

pub use gather::{Rulings, RulingsError};
pub use holdings::{CopyField, CopyFieldError};
pub use import::{Change, Import, Imported, Report};
pub use problem::{Position, Problem, ProblemKind};
pub use read::Reader;
pub use record::{Field, Record};
