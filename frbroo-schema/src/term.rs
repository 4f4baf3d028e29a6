//! Terms by number, and their two kinds.

use crate::tables::{ClassId, Step};

/// A class or a property, by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    /// A class.
    Class(ClassId),
    /// One direction of a property.
    Property(Step),
}

/// Which sort of term the place of an IRI in a statement calls for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The object of `rdf:type`.
    Class,
    /// A predicate.
    Property,
}

impl Kind {
    /// The kind of a term.
    pub fn of(term: Term) -> Self {
        match term {
            Term::Class(_) => Self::Class,
            Term::Property(_) => Self::Property,
        }
    }
}
