//! Daily tasks in one line each: titles, names, identifiers, creators and dates.
//!
//! Each method writes the standard pattern with blank nodes, and each reader reads that pattern
//! whoever wrote it. The prelude brings them in.
//!
//! | Task | Pattern |
//! |---|---|
//! | Title | P102 has title → E35 Title → P190 has symbolic content |
//! | Name | P1 is identified by → E41 Appellation → P190 |
//! | Identifier | P1 is identified by → E42 Identifier → P190 |
//! | Creator of a work | R16i was initiated by → F27 Work Conception → P14 carried out by |
//! | Creator of an expression | R17i was created by → F28 Expression Creation → P14 |
//! | Creator of anything else | P94i was created by → E65 Creation → P14 |
//! | Date | P4 has time-span → E52 Time-Span → P82a begin of the begin, P82b end of the end |

mod appellations;
mod creators;
mod dates;
mod deletion;

pub use self::appellations::{Named, Titled};
pub use self::creators::Created;
pub use self::dates::{Dated, TimeBounds};

/// The iterator that a reader in this module gives. Unlike a getter's, it is not lazy.
#[derive(Clone, Debug)]
#[must_use]
pub struct Found<T>(std::vec::IntoIter<T>);

impl<T> Found<T> {
    fn new(items: impl Iterator<Item = T>) -> Self {
        Self(items.collect::<Vec<_>>().into_iter())
    }
}

impl<T> Iterator for Found<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T> std::iter::FusedIterator for Found<T> {}
