//! Takes back inferences that have lost their grounds.
//!
//! No premises are stored. Whatever could have followed from a lost statement is taken out, and
//! what still follows is put back. So inferences cannot hold each other up in a circle, and each
//! comes after the inferences that it rests on.

use hashbrown::HashSet;

use super::paths::Walk;
use crate::Graph;
use crate::store::{Edge, NodeId, StatementId};

impl Graph {
    /// The inferred statements that may rest on these, which must still be in the graph.
    pub(crate) fn doubt(&self, mut pending: Vec<StatementId>) -> Vec<StatementId> {
        let Some(rules) = self.rules.as_ref().filter(|_| self.has_inferences()) else {
            return Vec::new();
        };
        let mut doubted = HashSet::new();
        while let Some(id) = pending.pop() {
            for edge in id.edges() {
                for &place in rules.places(self.statements.step(edge)) {
                    let ends = self.path_ends(edge, place, Walk::All);
                    let starts = if ends.is_empty() { Vec::new() } else { self.path_starts(edge, place, Walk::All) };
                    for (start, end) in starts.iter().flat_map(|start| ends.iter().map(move |end| (*start, *end))) {
                        let is_conclusion = |edge: Edge| {
                            self.is_same_step(self.statements.step(edge), place.head)
                                && self.statements[edge.statement()].is_inferred()
                        };
                        let conclusion = self.statements.find_between(start, end, is_conclusion).map(Edge::statement);
                        pending.extend(conclusion.filter(|&id| doubted.insert(id)));
                    }
                }
            }
        }
        doubted.into_iter().collect()
    }

    /// Takes out doubted inferences, and puts back those that still follow.
    pub(crate) fn reconsider(&mut self, mut doubted: Vec<StatementId>) {
        doubted.retain(|&id| self.statements[id].is_inferred());
        doubted.sort_unstable();
        doubted.dedup();
        let mut waiting: Vec<_> = doubted.iter().map(|&id| self.statements[id]).collect();
        for id in doubted {
            self.unlink(id);
        }
        let mut before = usize::MAX;
        while waiting.len() < before {
            before = waiting.len();
            waiting.retain(|statement| {
                let ([subject, object], head) = (statement.ends, statement.step);
                let follows = self.fits(statement) && self.derivation(statement.ends, head, |_| true).is_some();
                if follows && !self.has_link(subject, head, object) {
                    self.infer_link(subject, head, object);
                }
                !follows
            });
        }
    }

    /// Checks the inferences at and through a node that has lost a class.
    pub(crate) fn reconsider_around(&mut self, node: NodeId) {
        let around: Vec<_> = self.statements.edges(node, |_| true).map(Edge::statement).collect();
        let mut doubted = self.doubt(around.clone());
        doubted.extend(around);
        self.reconsider(doubted);
    }
}
