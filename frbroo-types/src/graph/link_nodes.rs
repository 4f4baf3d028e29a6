//! Nodes that stand for a link, as a PC14 does for a P14, and the plain links that they give.
//!
//! A node with one subject and one value implies its link, unless that or a sub-property is stated. The link is
//! kept among the statements, marked, so getters see it at no cost of their own and a rollback restores it.

use frbroo_schema::LinkClass;
use frbroo_schema::tables::Step;

use super::Graph;
use crate::lists::PushAll;
use crate::sort;
use crate::store::{Edge, NodeId, StatementId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    pub subject: NodeId,
    pub step: Step,
    pub value: NodeId,
}

crate::sort::keys! {
    Link: 80 = |link| ((link.subject, link.step), link.value).bits();
}

/// What some nodes stood for before a change.
pub(super) type Before = Vec<(NodeId, Link)>;

impl Graph {
    #[inline]
    pub(crate) fn is_link_node(&self, node: NodeId) -> bool {
        !self.classes.link_classes(node).is_empty()
    }

    /// The stated edges from a node to one of its ends.
    pub(crate) fn end_edges(&self, node: NodeId, end: Step) -> impl Iterator<Item = Edge> {
        self.edges_under(node, end).filter(|edge| self.statements[edge.statement()].is_stated())
    }

    fn only_end(&self, node: NodeId, end: Step) -> Option<NodeId> {
        let mut ends = self.end_edges(node, end).map(|edge| self.statements.far(edge));
        ends.next().filter(|&first| ends.all(|other| other == first))
    }

    fn link_as(&self, node: NodeId, class: &LinkClass) -> Option<Link> {
        let value = self.only_end(node, class.value)?;
        let subject = self.only_end(node, class.subject).filter(|&subject| !self.terms.is_literal(subject))?;
        Some(Link { subject, step: class.step, value })
    }

    /// The links that a node stands for: one, unless it lacks an end or has unrelated classes.
    pub(crate) fn links_of(&self, node: NodeId) -> impl Iterator<Item = Link> {
        self.classes.link_classes(node).iter().filter_map(move |class| self.link_as(node, class))
    }

    /// The nodes for a link or for a sub-property's link between the same two, in no fixed order.
    pub(crate) fn nodes_under(&self, Link { subject, step, value }: Link) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        let classes = if self.classes.has_link_nodes() { &self.index.link_classes[..] } else { &[] };
        for class in classes.iter().filter(|class| class.step == step) {
            let sides = [(subject, class.subject.inverse()), (value, class.value.inverse())];
            // Either end may be a hub, so this sets out from the one with fewer nodes.
            let (mut of_subject, mut of_value) =
                (self.edges_under(subject, sides[0].1), self.edges_under(value, sides[1].1));
            let (end, back) = sides[usize::from(!of_subject.all(|_| of_value.next().is_some()))];
            let is_it =
                |link: Link| (link.subject, link.value) == (subject, value) && self.index.implies(link.step, step);
            for edge in self.end_edges(end, back) {
                let node = self.statements.far(edge);
                if self.links_of(node).any(is_it) {
                    nodes.push(node);
                }
            }
        }
        sort::distinct(&mut nodes);
        nodes
    }

    /// The nodes for exactly this link.
    pub(crate) fn nodes_for(&self, link: Link) -> Vec<NodeId> {
        let mut nodes = self.nodes_under(link);
        nodes.retain(|&node| self.links_of(node).any(|own| own == link));
        nodes
    }

    /// An edge that states the link, by its own property or by one under it.
    pub(crate) fn stating(&self, link: Link) -> Option<Edge> {
        self.statements.find_between(link.subject, link.value, |edge| {
            self.statements[edge.statement()].is_stated() && self.index.implies(self.statements.step(edge), link.step)
        })
    }

    /// The links that a statement says, of those that a node can stand for.
    pub(crate) fn links_said_by(&self, id: StatementId) -> Vec<Link> {
        self.links_said_by_all(&[id])
    }

    pub(super) fn links_said_by_all(&self, ids: &[StatementId]) -> Vec<Link> {
        let mut links = Vec::new();
        if !self.classes.has_link_nodes() {
            return links;
        }
        for id in ids.iter().filter(|&&id| !self.statements[id].is_inferred()) {
            for edge in id.edges() {
                let (subject, value) = (self.statements.near(edge), self.statements.far(edge));
                for class in &self.index.link_classes {
                    if self.index.implies(self.statements.step(edge), class.step) {
                        links.push(Link { subject, step: class.step, value });
                    }
                }
            }
        }
        links
    }

    /// The statements that make some node stand for an implied link: its class, its subject and its value.
    pub(crate) fn behind_implied(&self, id: StatementId) -> Option<[StatementId; 3]> {
        self.links_said_by(id).into_iter().filter(|link| self.implied_link(*link) == Some(id)).find_map(|link| {
            let node = *self.nodes_for(link).first()?;
            let class = self.classes.link_classes(node).iter().find(|class| class.step == link.step)?;
            let end = |step| Some(self.end_edges(node, step).next()?.statement());
            let (typed, _) = self.class_givers(node).into_iter().find(|it| self.index.is_a.get(it.1, class.class))?;
            Some([typed, end(class.subject)?, end(class.value)?])
        })
    }

    fn implied_link(&self, link: Link) -> Option<StatementId> {
        let is_it =
            |edge: Edge| self.statements[edge.statement()].is_implied() && self.statements.step(edge) == link.step;
        self.statements.find_between(link.subject, link.value, is_it).map(Edge::statement)
    }

    /// Call it before a change to the statements of these nodes.
    #[inline]
    pub(super) fn links_before(&self, nodes: &[NodeId]) -> Before {
        let mut before = Vec::new();
        if self.classes.has_link_nodes() {
            for &node in nodes {
                before.push_all(self.links_of(node).map(|link| (node, link)));
            }
        }
        before
    }

    /// The links that these nodes have come to stand for, or have ceased to. `before` is in the order of the nodes.
    pub(super) fn links_changed(&self, nodes: &[NodeId], before: Before) -> Vec<Link> {
        let (mut before, mut changed) = (&before[..], Vec::new());
        for &node in nodes {
            let start = changed.len();
            while let [(owner, link), rest @ ..] = before
                && *owner == node
            {
                changed.push(*link);
                before = rest;
            }
            let middle = changed.len();
            changed.push_all(self.links_of(node));
            if changed[start..middle] == changed[middle..] {
                changed.truncate(start);
            }
        }
        changed
    }

    /// Implies those of the links that a node gives and nothing states. It gives the implied statements that must go.
    pub(super) fn settle_links(&mut self, mut links: Vec<Link>) -> Vec<StatementId> {
        sort::distinct(&mut links);
        let mut needless = Vec::new();
        for link in links {
            let is_wanted = self.stating(link).is_none() && !self.nodes_for(link).is_empty();
            match self.implied_link(link) {
                None if is_wanted => self.imply_link(link.subject, link.step, link.value),
                Some(id) if !is_wanted => needless.push(id),
                _ => {}
            }
        }
        needless
    }
}
