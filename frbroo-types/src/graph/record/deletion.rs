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
        let parts = self.parts(record, scope).collect();
        let (mut doomed, spared) = self.sort_parts(parts, record, true, scope);
        doomed.push(record);
        self.keeping_classes(&spared, |graph| graph.delete_nodes(&doomed));
        self.tidy();
    }

    fn parts(&self, node: NodeId, scope: Scope) -> impl Iterator<Item = NodeId> {
        let foreign = self.statements.edges(node, move |step| scope == Scope::All && step == Step::UNKNOWN);
        let is_foreign_blank = |&far: &NodeId| {
            !self.terms.is_literal(far) && self.terms.iri(far).is_none() && !self.classes.of(far).is_declared
        };
        let far = |edge| self.statements.far(edge);
        self.part_edges(node).map(far).chain(foreign.map(far).filter(is_foreign_blank))
    }

    /// A node and the blank parts that nothing else uses.
    pub(in crate::graph) fn with_unused_parts(&self, node: NodeId) -> Vec<NodeId> {
        let parts = self.parts(node, Scope::Blank).collect();
        let (mut doomed, _) = self.sort_parts(parts, node, true, Scope::Blank);
        doomed.push(node);
        doomed
    }

    /// Removes an owner's edges to parts, and the blank parts that nothing uses any more. The owner
    /// stays, even where the data makes it a part of its own parts.
    pub(crate) fn release_parts(&mut self, owner: NodeId, edges: &[Edge]) {
        let parts = edges.iter().filter(|edge| self.fits(&self.statements[edge.statement()]));
        let parts: Vec<_> = parts.map(|&edge| self.statements.far(edge)).filter(|&part| self.is_entity(part)).collect();
        let ids = edges.iter().map(|edge| edge.statement()).collect();
        self.keeping_classes(&parts, |graph| graph.discard(ids));
        let (doomed, spared) = self.sort_parts(parts, owner, false, Scope::Blank);
        self.keeping_classes(&spared, |graph| graph.delete_nodes(&doomed));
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
                pending.extend(self.parts(part, scope));
            }
        }
        let is_used = |part| self.users(part).any(|user| !(unused.contains(&user) || (record_goes && user == record)));
        let mut kept: Vec<_> = found.iter().copied().filter(|&part| is_used(part)).collect();
        while let Some(part) = kept.pop() {
            if unused.remove(&part) {
                // What stays goes on using whatever it uses.
                let used = self.statements.edges(part, |step| self.is_use(step.inverse()));
                let asserted = used.filter(|edge| self.statements[edge.statement()].is_asserted());
                kept.extend(asserted.map(|edge| self.statements.far(edge)));
            }
        }
        found.into_iter().partition(|part| unused.contains(part))
    }
}
