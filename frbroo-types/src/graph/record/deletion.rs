//! Deleting a record, or one of its parts, with the parts that nothing else uses.

use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use crate::Graph;
use crate::store::{Edge, NodeId};

/// Which parts may be deleted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// One with an IRI may be used outside this graph.
    Blank,
    All,
}

impl Graph {
    pub(crate) fn delete_with_parts(&mut self, record: NodeId, scope: Scope) {
        let (mut doomed, spared) = self.sort_parts(self.parts(record, scope), record, true, scope);
        doomed.push(record);
        self.keeping_classes(&spared, &|graph| graph.delete_nodes(&doomed));
        self.tidy();
    }

    fn parts(&self, node: NodeId, scope: Scope) -> Vec<NodeId> {
        let mut parts = Vec::new();
        let is_wanted = |step| self.index.owns_value(step) || (scope == Scope::All && step == Step::UNKNOWN);
        for edge in self.edges_where(node, &is_wanted) {
            let (statement, far) = (&self.statements[edge.statement()], self.statements.far(edge));
            let is_part = if self.statements.step(edge) == Step::UNKNOWN {
                !self.terms.is_literal(far) && self.terms.iri(far).is_none() && !self.classes.of(far).is_declared
            } else {
                statement.is_asserted() && self.fits(statement)
            };
            if is_part {
                parts.push(far);
            }
        }
        parts
    }

    /// A node and the blank parts that nothing else uses.
    pub(in crate::graph) fn with_unused_parts(&self, node: NodeId) -> Vec<NodeId> {
        let (mut doomed, _) = self.sort_parts(self.parts(node, Scope::Blank), node, true, Scope::Blank);
        doomed.push(node);
        doomed
    }

    /// Removes an owner's edges to parts, and the blank parts that nothing uses any more. The owner
    /// stays, even where the data makes it a part of its own parts.
    pub(crate) fn release_parts(&mut self, owner: NodeId, edges: &[Edge]) {
        let mut parts = Vec::new();
        for &edge in edges {
            let part = self.statements.far(edge);
            if self.fits(&self.statements[edge.statement()]) && self.is_entity(part) {
                parts.push(part);
            }
        }
        self.keeping_classes(&parts, &|graph| graph.discard_edges(edges));
        let (doomed, spared) = self.sort_parts(parts, owner, false, Scope::Blank);
        self.keeping_classes(&spared, &|graph| graph.delete_nodes(&doomed));
    }

    /// Sorts these parts, and theirs to any depth, into those that nothing else uses and the rest.
    /// Parts that only use each other, in a circle, are among the first.
    fn sort_parts(
        &self,
        mut pending: Vec<NodeId>,
        record: NodeId,
        record_goes: bool,
        scope: Scope,
    ) -> (Vec<NodeId>, Vec<NodeId>) {
        let (mut seen, mut found, mut unused) = (HashSet::new(), Vec::new(), HashSet::new());
        while let Some(part) = pending.pop() {
            if part == record || !seen.insert(part) {
                continue;
            }
            found.push(part);
            if scope == Scope::All || self.terms.iri(part).is_none() {
                unused.insert(part);
                pending.append(&mut self.parts(part, scope));
            }
        }
        let mut kept = Vec::new();
        for &part in &found {
            if self.has_user(part, &|user| !(unused.contains(&user) || (record_goes && user == record))) {
                kept.push(part);
            }
        }
        while let Some(part) = kept.pop() {
            if unused.remove(&part) {
                // What stays goes on using whatever it uses.
                for edge in self.edges_where(part, &|step| self.is_use(step.inverse())) {
                    if self.statements[edge.statement()].is_asserted() {
                        kept.push(self.statements.far(edge));
                    }
                }
            }
        }
        let (mut doomed, mut spared) = (Vec::new(), Vec::new());
        for part in found {
            if unused.contains(&part) { doomed.push(part) } else { spared.push(part) }
        }
        (doomed, spared)
    }
}
