//! Takes back inferences that have lost their grounds.
//!
//! No premises are stored. Whatever could have followed from a lost statement is taken out, and
//! what still follows is put back. So inferences cannot hold each other up in a circle, and each
//! comes after the inferences that it rests on.

use std::sync::Arc;

use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use super::rules::{Place, Rules};
use crate::Graph;
use crate::store::{Edge, NodeId, StatementId};

/// Taking inferences back.
impl Graph {
    /// The rules to infer by. From the first call on, removals look for the inferences that they affect.
    pub(crate) fn rules(&mut self) -> Arc<Rules> {
        Arc::clone(self.rules.get_or_insert_with(|| Arc::new(Rules::new(self.index))))
    }

    /// Removes every inferred statement.
    pub fn clear_inferred(&mut self) {
        let inferred = self.statements.iter().filter(|(_, statement)| statement.is_inferred());
        for id in inferred.map(|(id, _)| id).collect::<Vec<_>>() {
            self.unlink(id);
        }
        self.tidy();
    }

    /// The inferred statements that may rest on these, which must still be in the graph.
    ///
    /// Edges with one step are followed together, so that those of a hub do not each cross it.
    pub(in crate::graph) fn doubt(&self, mut pending: Vec<StatementId>) -> Vec<StatementId> {
        let Some(rules) = self.rules.as_ref().filter(|_| self.has_inferences()) else {
            return Vec::new();
        };
        let mut doubted = HashSet::new();
        while !pending.is_empty() {
            let edges = pending.drain(..).flat_map(StatementId::edges).map(|edge| (self.statements.step(edge), edge));
            let mut edges: Vec<_> = edges.filter(|&(step, _)| !rules.places(step).is_empty()).collect();
            edges.sort_unstable();
            for group in edges.chunk_by(|a, b| a.0 == b.0) {
                let near = group.iter().map(|&(_, edge)| self.statements.near(edge)).collect();
                let far = group.iter().map(|&(_, edge)| self.statements.far(edge)).collect();
                for &place in rules.places(group[0].0) {
                    pending.extend(self.conclusions(&near, place, &far).into_iter().filter(|&id| doubted.insert(id)));
                }
            }
        }
        doubted.into_iter().collect()
    }

    /// The inferences at and through nodes that have lost a class.
    pub(in crate::graph) fn doubt_around(&self, nodes: &[NodeId]) -> Vec<StatementId> {
        if !self.has_inferences() {
            return Vec::new();
        }
        let mut around = self.statements_at(nodes);
        around.extend(self.doubt(around.clone()));
        around
    }

    /// The inferences that a path may have given, with this place of it between `near` and `far`.
    ///
    /// Either end of the path is enough to find them, at the price of some that will be put back.
    /// One end may lie beyond a hub, so both are tried with a growing allowance of work.
    fn conclusions(&self, near: &HashSet<NodeId>, place: Place, far: &HashSet<NodeId>) -> Vec<StatementId> {
        let Place { head, path, position } = place;
        let mut allowance = 16 + near.len() + far.len();
        loop {
            let starts = self.reach_within(near, path[..position].iter().rev().map(|step| step.inverse()), allowance);
            let ends = self.reach_within(far, path[position + 1..].iter().copied(), allowance);
            if let (Some(starts), Some(ends)) = (&starts, &ends)
                && starts.len().saturating_mul(ends.len()) <= allowance
            {
                let pairs = starts.iter().flat_map(|&start| ends.iter().map(move |&end| (start, end)));
                return pairs.filter_map(|(start, end)| self.inferred_link(start, head, end)).collect();
            }
            for (nodes, step, others) in [(&starts, head, &ends), (&ends, head.inverse(), &starts)] {
                let Some(nodes) = nodes else { continue };
                let edges =
                    nodes.iter().flat_map(|&node| self.statements.edges(node, |own| self.is_same_step(own, step)));
                let Some(edges) = at_most(allowance, edges) else { continue };
                let arrives = |&edge: &Edge| others.as_ref().is_none_or(|it| it.contains(&self.statements.far(edge)));
                let ids = edges.into_iter().filter(arrives).map(Edge::statement);
                return ids.filter(|&id| self.statements[id].is_inferred()).collect();
            }
            allowance *= 4;
        }
    }

    /// Where a path leads, unless a stage of it has too many edges. Those that do not fit count too:
    /// they may have fitted when something was inferred.
    fn reach_within(
        &self,
        starts: &HashSet<NodeId>,
        mut path: impl Iterator<Item = Step>,
        allowance: usize,
    ) -> Option<HashSet<NodeId>> {
        path.try_fold(starts.clone(), |nodes, step| {
            let edges = at_most(allowance, nodes.iter().flat_map(|&node| self.edges_under(node, step)))?;
            Some(edges.into_iter().map(|edge| self.statements.far(edge)).collect())
        })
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
}

fn at_most(count: usize, edges: impl Iterator<Item = Edge>) -> Option<Vec<Edge>> {
    Some(edges.take(count + 1).collect::<Vec<_>>()).filter(|edges| edges.len() <= count)
}
