//! The tables that describe an ontology, and what can be asked of them.
//!
//! The generator fills the tables and the runtime works from them. Use this crate through
//! `frbroo-types`: what that does not re-export may change in any release.

mod bits;
mod class;
mod description;
mod dictionary;
mod index;
mod likeness;
pub mod names;
mod nearest;
mod ontology;
pub mod order;
mod property;
mod qualifiers;
mod quantifier;
mod recognise;
mod relatives;
mod spelling;
pub mod tables;
mod term;

pub use bits::{BitMatrix, bit};
pub use class::ClassInfo;
pub use index::{Index, Ontology};
pub use nearest::Nearest;
pub use ontology::TermInfo;
pub use property::{PropertyInfo, RangeInfo};
pub use quantifier::Quantifier;
pub use recognise::Recognition;
pub use relatives::Relative;
pub use spelling::Spelling;
pub use tables::{LinkClass, LiteralKind};
pub use term::{Kind, Term};
