//! The numbers of a view, and what it remembers in giving them out.

use std::cell::{Cell, OnceCell};

use frbroo_schema::tables::{ClassId, Step};

use crate::memo::Memo;
use crate::store::{NodeId, PredicateId};

/// An IRI that could be several of these is the last that it can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Id {
    Node(NodeId),
    Predicate(PredicateId),
    Class(ClassId),
    Step(Step),
}

#[derive(Default)]
pub(super) struct Names {
    pub looked_at: Cell<u32>,
    /// The node last looked at. A link comes once for each property that it implies.
    pub last: Cell<Option<(NodeId, Option<Id>)>>,
    pub special_nodes: OnceCell<Memo<NodeId, Id>>,
}
