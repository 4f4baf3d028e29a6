//! Takes back inferences that have lost their grounds.
//!
//! No premises are stored. Whatever could have followed from a lost statement is taken out, and
//! what still follows is put back. So inferences cannot hold each other up in a circle, and each
//! comes after the inferences that it rests on.

use std::sync::Arc;

use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use super::rules::{Place, Rules};
use crate::lists::{IntoVec, PushAll};
use crate::store::{Edge, NodeId, StatementId, Statements};
use crate::{Graph, sort};

/// Taking inferences back.
impl Graph {
    /// The rules to infer by. From the first call on, removals look for the inferences that they affect.
    pub(crate) fn rules(&mut self) -> Arc<Rules> {
        Arc::clone(self.rules.get_or_insert_with(|| Arc::new(Rules::new(self.index))))
    }

    /// Removes every inferred statement.
    pub fn clear_inferred(&mut self) {
        for id in (0..self.statements.end().0).map(StatementId) {
            if self.statements[id].is_inferred() {
                self.unlink(id);
            }
        }
        self.tidy();
    }

    /// Adds the inferred statements that may rest on these, which must still be in the graph.
    ///
    /// Edges with one step are followed together, so that those of a hub do not each cross it.
    pub(in crate::graph) fn doubt(&self, ids: &[StatementId], doubted: &mut Vec<StatementId>) {
        let Some(rules) = self.rules.as_ref().filter(|_| self.has_inferences()) else { return };
        let (mut pending, mut seen) = (ids.to_vec(), HashSet::new());
        while !pending.is_empty() {
            let mut edges = Vec::new();
            for id in std::mem::take(&mut pending) {
                for edge in id.edges() {
                    if !rules.places(self.statements.step(edge)).is_empty() {
                        edges.push(edge);
                    }
                }
            }
            sort::by_key(&mut edges, &|&edge| self.statements.step(edge));
            for group in edges.chunk_by(|&a, &b| self.statements.step(a) == self.statements.step(b)) {
                let (near, far) = (self.sorted_ends(group, Statements::near), self.sorted_ends(group, Statements::far));
                for &place in rules.places(self.statements.step(group[0])) {
                    for id in self.conclusions(&near, place, &far) {
                        if seen.insert(id) {
                            pending.push(id);
                        }
                    }
                }
            }
            doubted.extend_from_slice(&pending);
        }
    }

    fn sorted_ends(&self, edges: &[Edge], end: fn(&Statements, Edge) -> NodeId) -> Vec<NodeId> {
        let mut nodes = edges.iter().map(|&edge| end(&self.statements, edge)).into_vec();
        sort::distinct(&mut nodes);
        nodes
    }

    /// Adds the inferences at and through nodes that have lost a class.
    pub(in crate::graph) fn doubt_around(&self, nodes: &[NodeId], doubted: &mut Vec<StatementId>) {
        if self.has_inferences() {
            let around = self.statements_at(nodes);
            self.doubt(&around, doubted);
            doubted.extend_from_slice(&around);
        }
    }

    pub(in crate::graph) fn reconsider_around(&mut self, node: NodeId) {
        let mut doubted = Vec::new();
        self.doubt_around(&[node], &mut doubted);
        self.reconsider(doubted);
    }

    /// The inferences that a path may have given, with this place of it between `near` and `far`.
    ///
    /// Either end of the path is enough to find them, at the price of some that will be put back.
    /// One end may lie beyond a hub, so both are tried with a growing allowance of work.
    fn conclusions(&self, near: &[NodeId], place: Place, far: &[NodeId]) -> Vec<StatementId> {
        let (head, back, ahead) = (place.head, place.way_back(), place.way_ahead());
        let (mut allowance, mut found) = (16 + near.len() + far.len(), Vec::new());
        loop {
            let (starts, ends) = (self.reach_within(near, &back, allowance), self.reach_within(far, ahead, allowance));
            if let (Some(starts), Some(ends)) = (&starts, &ends)
                && starts.len().saturating_mul(ends.len()) <= allowance
            {
                for &start in starts {
                    found.push_all(ends.iter().filter_map(|&end| self.inferred_link(start, head, end)));
                }
                return found;
            }
            for (nodes, step, others) in [(&starts, head, &ends), (&ends, head.inverse(), &starts)] {
                let Some(nodes) = nodes else { continue };
                let Some(edges) = self.edges_within(nodes, &|own| self.is_same_step(own, step), allowance) else {
                    continue;
                };
                for edge in edges {
                    let arrives = |others: &Vec<_>| others.binary_search(&self.statements.far(edge)).is_ok();
                    if self.statements[edge.statement()].is_inferred() && others.as_ref().is_none_or(arrives) {
                        found.push(edge.statement());
                    }
                }
                return found;
            }
            allowance *= 4;
        }
    }

    /// Where a path leads, unless a stage of it has too many edges. Those that do not fit count too:
    /// they may have fitted when something was inferred.
    fn reach_within(&self, starts: &[NodeId], path: &[Step], allowance: usize) -> Option<Vec<NodeId>> {
        let mut nodes = starts.to_vec();
        for &step in path {
            let edges = self.edges_within(&nodes, &|own| self.index.implies(own, step), allowance)?;
            nodes = self.sorted_ends(&edges, Statements::far);
        }
        Some(nodes)
    }

    /// The wanted edges of these nodes, unless there are too many.
    fn edges_within(&self, nodes: &[NodeId], wanted: &dyn Fn(Step) -> bool, allowance: usize) -> Option<Vec<Edge>> {
        let mut edges = Vec::new();
        for &node in nodes {
            for edge in self.statements.edges(node, wanted) {
                if edges.len() == allowance {
                    return None;
                }
                edges.push(edge);
            }
        }
        Some(edges)
    }

    /// The inferred statement of this very property between two nodes.
    pub(in crate::graph) fn inferred_link(&self, near: NodeId, step: Step, far: NodeId) -> Option<StatementId> {
        let is_it = |edge: Edge| {
            self.statements[edge.statement()].is_inferred() && self.is_same_step(self.statements.step(edge), step)
        };
        self.statements.find_between(near, far, is_it).map(Edge::statement)
    }

    /// Whether this very property links the two. A sub-property is not enough: it may go while the path stays.
    pub(crate) fn has_link(&self, near: NodeId, step: Step, far: NodeId) -> bool {
        self.statements.find_between(near, far, |edge| self.is_same_step(self.statements.step(edge), step)).is_some()
    }

    /// Takes out doubted inferences, and puts back those that still follow.
    pub(in crate::graph) fn reconsider(&mut self, mut doubted: Vec<StatementId>) {
        doubted.retain(|&id| self.statements[id].is_inferred());
        sort::distinct(&mut doubted);
        let mut waiting = doubted.iter().map(|&id| self.statements[id]).into_vec();
        for id in doubted {
            self.unlink(id);
        }
        let mut before = usize::MAX;
        while waiting.len() < before {
            before = waiting.len();
            waiting.retain(|statement| {
                let ([subject, object], head) = (statement.ends, statement.step);
                let follows = self.fits(statement) && self.derivation(statement.ends, head, &|_| true).is_some();
                if follows && !self.has_link(subject, head, object) {
                    self.infer_link(subject, head, object);
                }
                !follows
            });
        }
    }
}
