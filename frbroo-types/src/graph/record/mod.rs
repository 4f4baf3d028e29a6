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
    /// The edges from a node to its direct parts.
    fn part_edges(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        self.statements.edges(node, |step| self.index.owns_value(step)).filter(|&edge| {
            let statement = &self.statements[edge.statement()];
            statement.is_asserted() && self.fits(statement)
        })
    }

    /// Whether a step from a part leads to something that uses it: an owner, or the subject of a
    /// property's forward direction. Which end a file states it from makes no difference.
    fn is_use(&self, step: Step) -> bool {
        let is_value = step.is_inverse() || self.index.property_row(step).symmetric;
        self.index.owns_value(step.inverse()) || (is_value && !self.index.owns_value(step))
    }

    /// Whatever uses a part, perhaps with repeats.
    fn users(&self, part: NodeId) -> impl Iterator<Item = NodeId> {
        let uses = self.statements.edges(part, |step| self.is_use(step));
        let asserted =
            uses.filter(|&edge| self.statements[edge.statement()].is_asserted() && !self.leads_to_link_node(edge));
        asserted.map(|edge| self.statements.far(edge)).filter(|&user| !self.terms.is_literal(user))
    }

    /// Whether an edge leads from the value of a link to a node for that link. The link uses the value, and the node does not.
    fn leads_to_link_node(&self, edge: Edge) -> bool {
        let (node, back) = (self.statements.far(edge), self.statements.step(edge).inverse());
        self.classes.link_classes(node).iter().any(|class| self.index.implies(back, class.value))
            && self.links_of(node).next().is_some()
    }

    /// Runs an edit that takes owners from these parts, and states any class that a part had from
    /// them alone while something else still uses it: a shared title stays a title.
    fn keeping_classes(&mut self, parts: &[NodeId], edit: impl FnOnce(&mut Self)) {
        let before: Vec<_> = parts.iter().map(|&part| (part, self.classes.of(part).set)).collect();
        edit(self);
        for (part, set) in before {
            let has_lost = !self.classes.includes(self.classes.of(part).set, set);
            if has_lost && self.classes.clash(set).is_none() && self.users(part).next().is_some() {
                self.state_classes(part, &self.classes.most_specific(set));
            }
        }
    }
}
