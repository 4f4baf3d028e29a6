//! Takes changes back, latest first, so that every ring is exactly as it was.

use super::{HUB, Node, Statements, UNLINKED};
use crate::lists::IntoVec;
use crate::sort;
use crate::store::statement::{Entry, State};
use crate::store::{Edge, Mark, NodeId, Statement, StatementId};

/// A change that was taken back, to make again.
pub(crate) enum Redo {
    Push(Statement),
    Remove(StatementId),
}

impl Statements {
    /// The statements that were stated before the mark, and removed since.
    pub fn removed_since(&self, mark: Mark, end: StatementId) -> Vec<StatementId> {
        let mut removed = Vec::new();
        for &entry in self.log.since(mark) {
            if let Entry::Removed(id, State::Stated) = entry
                && id < end
            {
                removed.push(id);
            }
        }
        sort::ascending(&mut removed);
        removed
    }

    /// The edge after this one in its ring. For a removed one, as it was at the time.
    pub fn after(&self, edge: Edge) -> Option<Edge> {
        Some(self.next(edge)).filter(|&next| next > edge)
    }

    pub fn undo(&mut self, mark: Mark, mut undone: impl FnMut(Redo)) {
        while let Some(entry) = self.log.pop(mark) {
            match entry {
                Entry::Pushed => {
                    let id = StatementId(self.end().0 - 1);
                    self.detach(id);
                    if let Some(statement) = self.all.pop() {
                        undone(Redo::Push(statement));
                    }
                }
                Entry::Removed(id, state) => {
                    self.restore(id, state);
                    undone(Redo::Remove(id));
                }
                Entry::MadeHub(node) => self.unmake_hub(node),
            }
        }
    }

    pub fn redo(&mut self, change: Redo) {
        match change {
            Redo::Push(statement) => _ = self.push(statement, statement.has_parallel),
            Redo::Remove(id) => self.remove(id),
        }
    }

    /// A removed statement still knows its neighbours, and they are neighbours again by now.
    fn restore(&mut self, id: StatementId, state: State) {
        for edge in id.edges().map(Edge::turned) {
            let (previous, next) = (self[id].previous[edge.side()], self.next(edge));
            let start = self.ring(edge, 1);
            *start = edge.min(*start);
            self.chain(previous, edge);
            self.chain(edge, next);
        }
        if self.joins_hubs(id) {
            self.between_hubs.insert(self[id].pair_key(id));
        }
        self.all[id.index()].state = state;
        self.removed -= 1;
    }

    fn unmake_hub(&mut self, node: NodeId) {
        debug_assert!(
            matches!(self.node(node), Node { first, degree: HUB } if first.0 as usize + 1 == self.hubs.len())
        );
        let edges = self.all_edges(node).into_vec();
        for edge in &edges {
            self.between_hubs.remove(&self[edge.statement()].pair_key(edge.statement()));
        }
        self.hubs.pop();
        self.nodes[node.index()] = UNLINKED;
        for edge in edges {
            self.link(edge);
        }
    }
}
