//! One statement, and the two edges by which it is seen from its ends.

use frbroo_schema::tables::Step;

use super::{NodeId, PredicateId};
use crate::sort::Key;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StatementId(pub u32);

/// A statement seen from one of its ends: twice its number, plus one from the object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge(pub(super) u32);

crate::sort::keys! {
    StatementId: 32 = |id| id.0;
    Edge: 32 = |edge| edge.0;
}

impl StatementId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// From the subject, then from the object.
    #[inline]
    pub fn edges(self) -> [Edge; 2] {
        [Edge(self.0 * 2), Edge(self.0 * 2 + 1)]
    }
}

impl Edge {
    /// Sorts after every edge.
    pub(super) const NONE: Self = Self(u32::MAX);

    #[inline]
    pub fn statement(self) -> StatementId {
        StatementId(self.0 / 2)
    }

    #[inline]
    pub fn is_from_subject(self) -> bool {
        self.side() == 0
    }

    /// The same statement seen from its other end.
    #[inline]
    pub fn turned(self) -> Self {
        Self(self.0 ^ 1)
    }

    #[inline]
    pub(super) fn side(self) -> usize {
        self.0 as usize & 1
    }

    /// What it means, read from its near node.
    #[inline]
    pub(super) fn step(self, all: &[Statement]) -> Step {
        Step(all[self.statement().index()].step.0 ^ self.side() as u16)
    }

    /// The next in its ring.
    #[inline]
    pub(super) fn next(self, all: &[Statement]) -> Self {
        all[self.statement().index()].next[self.side()]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Statement {
    /// The subject and the object.
    pub ends: [NodeId; 2],
    pub predicate: PredicateId,
    /// What the predicate means.
    pub step: Step,
    pub(super) state: State,
    /// Whether another edge joined the same two nodes when it was added.
    pub has_parallel: bool,
    pub(super) next: [Edge; 2],
    pub(super) previous: [Edge; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Stated,
    Inferred,
    /// Given by a node that stands for it.
    Implied,
    Removed,
}

impl Statement {
    #[inline]
    pub fn new(subject: NodeId, predicate: PredicateId, step: Step, object: NodeId) -> Self {
        let (next, previous) = ([Edge::NONE; 2], [Edge::NONE; 2]);
        Self { ends: [subject, object], predicate, step, state: State::Stated, has_parallel: false, next, previous }
    }

    pub fn implied(self) -> Self {
        Self { state: State::Implied, ..self }
    }

    #[inline]
    pub fn is_implied(&self) -> bool {
        self.state == State::Implied
    }

    /// Whether the data says it, outright or by a node that stands for it. Only these give classes.
    #[inline]
    pub fn is_asserted(&self) -> bool {
        matches!(self.state, State::Stated | State::Implied)
    }

    pub fn inferred(self) -> Self {
        Self { state: State::Inferred, ..self }
    }

    #[inline]
    pub fn is_stated(&self) -> bool {
        self.state == State::Stated
    }

    #[inline]
    pub fn is_inferred(&self) -> bool {
        self.state == State::Inferred
    }

    #[inline]
    pub fn is_removed(&self) -> bool {
        self.state == State::Removed
    }

    /// Where its ontology term stands: the same for all statements of one class IRI, or else of one predicate.
    #[inline]
    pub fn term_use(&self) -> TermUse {
        if self.step == Step::TYPE { (true, self.ends[1].0) } else { (false, self.predicate.0) }
    }

    pub(super) fn pair_key(&self, id: StatementId) -> u128 {
        pair_key(self.ends, self.predicate, id)
    }
}

/// What a change to the statements leaves in their log.
#[derive(Clone, Copy)]
pub(crate) enum Entry {
    Pushed,
    /// With the state that it had.
    Removed(StatementId, State),
    MadeHub(NodeId),
}

/// Orders statements by their two ends, whichever is the subject, and then by predicate. The low bits are the number.
pub(super) fn pair_key([a, b]: [NodeId; 2], predicate: PredicateId, id: StatementId) -> u128 {
    ((a.min(b), a.max(b)), (predicate, id)).bits()
}

/// Whether an IRI stands as a class, and its number as a node or else as a predicate.
pub(crate) type TermUse = (bool, u32);
