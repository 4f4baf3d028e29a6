//! Which named graphs each statement is in.

use std::collections::BTreeSet;

use crate::store::{NodeId, StatementId, Statements};

/// A graph's name, or `None` for the default graph.
pub(crate) type GraphName = Option<NodeId>;

/// It is empty until a statement goes to a named graph.
#[derive(Clone, Default)]
pub(crate) struct GraphNames {
    /// The first graph of each statement, as far as the last one for which that has a name.
    first: Vec<GraphName>,
    further: BTreeSet<(StatementId, GraphName)>,
    /// The graph that the caller has named for what is stated now, if any.
    pub target: Option<GraphName>,
}

impl GraphNames {
    pub fn of(&self, id: StatementId) -> impl Iterator<Item = GraphName> {
        let further = self.further.range((id, None)..).take_while(move |(other, _)| *other == id);
        std::iter::once(self.first_of(id)).chain(further.map(|&(_, name)| name))
    }

    fn first_of(&self, id: StatementId) -> GraphName {
        self.first.get(id.index()).copied().flatten()
    }

    /// Places a new statement.
    #[inline]
    pub fn stated(&mut self, id: StatementId) {
        if let Some(name @ Some(_)) = self.target {
            self.set_first(id, name);
        }
    }

    /// Places a statement that was there already.
    #[inline]
    pub fn stated_again(&mut self, id: StatementId) {
        if let Some(name) = self.target {
            self.add(id, name);
        }
    }

    fn set_first(&mut self, id: StatementId, name: GraphName) {
        if name.is_some() && self.first.len() <= id.index() {
            self.first.resize(id.index() + 1, None);
        }
        if let Some(first) = self.first.get_mut(id.index()) {
            *first = name;
        }
    }

    fn add(&mut self, id: StatementId, name: GraphName) {
        if self.first_of(id) != name {
            self.further.insert((id, name));
        }
    }

    /// Puts a statement into the graphs of the one that it stands for. A new one is then in no other.
    pub fn inherit(&mut self, old: StatementId, id: StatementId, is_new: bool) {
        if is_new {
            self.set_first(id, self.first_of(old));
        }
        for name in self.of(old).collect::<Vec<_>>() {
            self.add(id, name);
        }
    }

    /// Closes the gaps that `statements` is about to close.
    pub fn compact(&mut self, statements: &Statements) {
        if self.first.is_empty() && self.further.is_empty() {
            return;
        }
        let old = std::mem::replace(self, Self { target: self.target, ..Self::default() });
        for (new, (id, _)) in (0..).map(StatementId).zip(statements.iter()) {
            self.set_first(new, old.first_of(id));
            old.of(id).for_each(|name| self.add(new, name));
        }
    }
}
