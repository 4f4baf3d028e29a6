//! What a record owns.
//!
//! The ontology marks the properties that lead from a record to a part of it, with `meta:ownsValue`.
//! Parts have parts in turn. Every other statement at a part either describes the part, or is a use
//! of it by something else: see `is_use`.

mod copy;
mod deletion;
mod export;

use frbroo_schema::tables::Step;

pub(crate) use self::deletion::Scope;
use super::Graph;
use crate::store::{Edge, NodeId};

impl Graph {
    /// [`Statements::edges`](crate::store::Statements::edges), compiled once for all the callers that are in no hurry.
    fn edges_where(&self, node: NodeId, wanted: &dyn Fn(Step) -> bool) -> impl Iterator<Item = Edge> {
        self.statements.edges(node, wanted)
    }

    pub(crate) fn all_edges(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        self.edges_where(node, &|_| true)
    }

    pub(crate) fn discard_edges(&mut self, edges: &[Edge]) {
        let mut ids = Vec::new();
        for edge in edges {
            ids.push(edge.statement());
        }
        self.discard(ids);
    }

    /// Whether a step from a part leads to something that uses it: an owner, or the subject of a
    /// property's forward direction. Which end a file states it from makes no difference.
    fn is_use(&self, step: Step) -> bool {
        let is_value = step.is_inverse() || self.index.property_row(step).symmetric;
        self.index.owns_value(step.inverse()) || (is_value && !self.index.owns_value(step))
    }

    /// Whether a part has a user that counts.
    fn has_user(&self, part: NodeId, counts: &dyn Fn(NodeId) -> bool) -> bool {
        for edge in self.edges_where(part, &|step| self.is_use(step)) {
            let user = self.statements.far(edge);
            let is_use = self.statements[edge.statement()].is_asserted() && !self.leads_to_link_node(edge);
            if is_use && !self.terms.is_literal(user) && counts(user) {
                return true;
            }
        }
        false
    }

    /// Whether an edge leads from the value of a link to a node for that link. The link uses the value, and the node does not.
    fn leads_to_link_node(&self, edge: Edge) -> bool {
        let (node, back) = (self.statements.far(edge), self.statements.step(edge).inverse());
        self.classes.link_classes(node).iter().any(|class| self.index.implies(back, class.value))
            && self.links_of(node).next().is_some()
    }

    /// Runs an edit that takes owners from these parts, and states any class that a part had from
    /// them alone while something else still uses it: a shared title stays a title.
    fn keeping_classes(&mut self, parts: &[NodeId], edit: &dyn Fn(&mut Self)) {
        let mut before = Vec::new();
        for &part in parts {
            before.push((part, self.classes.of(part).set));
        }
        edit(self);
        for &(part, set) in &before {
            let has_lost = !self.classes.includes(self.classes.of(part).set, set);
            if has_lost && self.classes.clash(set).is_none() && self.has_user(part, &|_| true) {
                self.state_classes(part, &self.classes.most_specific(set));
            }
        }
    }
}
