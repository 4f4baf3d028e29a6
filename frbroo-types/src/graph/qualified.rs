//! What the generated methods of a qualifier do, and how the nodes for a link follow that link's ends.

use frbroo_schema::LinkClass;
use frbroo_schema::tables::Step;

use super::{Graph, Link, Operand};
use crate::lists::{IntoVec, PushAll};
use crate::sort;
use crate::store::{Edge, NodeId};

impl Graph {
    fn qualified_class(&self, qualifier: Step) -> LinkClass {
        *self.index.link_class_of(qualifier).expect("only a qualifier has these methods")
    }

    /// The nodes that can hold a qualifier for one link. As a getter does, it skips a link that does not fit.
    #[track_caller]
    pub(crate) fn qualifiable(&self, subject: NodeId, qualifier: Step, value: &Operand<'_>) -> Vec<NodeId> {
        let LinkClass { class, step, .. } = self.qualified_class(qualifier);
        let mut values = Vec::new();
        for edge in self.edges_to(subject, step, value) {
            if self.gives(edge, step) {
                values.push(self.statements.far(edge));
            }
        }
        sort::distinct(&mut values);
        let mut nodes = Vec::new();
        for value in values {
            nodes.append(&mut self.nodes_under(Link { subject, step, value }));
        }
        nodes.retain(|&node| self.classes.is(node, class));
        nodes
    }

    /// The distinct values of a qualifier for one link, in the order stated.
    #[track_caller]
    pub(crate) fn qualifications(&self, subject: NodeId, qualifier: Step, value: &Operand<'_>) -> Vec<NodeId> {
        let mut edges = Vec::new();
        for node in self.qualifiable(subject, qualifier, value) {
            edges.push_all(self.values(node, qualifier));
        }
        sort::ascending(&mut edges);
        self.distinct_ends(&edges)
    }

    #[track_caller]
    pub(crate) fn qualify(&mut self, subject: NodeId, qualifier: Step, [value, role]: [&Operand<'_>; 2]) {
        let class = self.qualified_class(qualifier);
        // A bad handle must fail before anything is made.
        let ends = [
            (self.intern_value(value), self.index.end(class.step)),
            (self.intern_value(role), self.index.end(qualifier)),
        ];
        self.restore_classes(&[(subject, self.index.start(class.step)), ends[0], ends[1]]);

        let edges = self.edges_to(subject, class.step, value);
        let nodes = if edges.is_empty() { Vec::new() } else { self.qualifiable(subject, qualifier, value) };
        let is_stated = |edge: &Edge| self.statements[edge.statement()].is_stated() && self.gives(*edge, class.step);
        let value = match edges.into_iter().find(is_stated) {
            Some(edge) => {
                self.graph_names.stated_again(edge.statement());
                self.statements.far(edge)
            }
            None => {
                self.state_link(subject, class.step, ends[0].0);
                ends[0].0
            }
        };
        let link = Link { subject, step: class.step, value };
        let has_role = |&node: &NodeId| !self.edges_to(node, qualifier, role).is_empty();
        // A sub-property's node would take the qualifier along when only that link is removed.
        let is_own = |&node: &NodeId| self.links_of(node).any(|own| own == link);
        let node = match nodes.iter().copied().find(has_role).or_else(|| nodes.iter().copied().find(is_own)) {
            Some(node) => self.frame_again(node, &class),
            None => self.new_link_node(link, &class),
        };
        self.add_value(node, qualifier, role);
    }

    fn new_link_node(&mut self, link: Link, class: &LinkClass) -> NodeId {
        let node = self.terms.fresh_blank();
        self.state_class(node, class.class);
        self.state_link(node, class.subject, link.subject);
        self.state_link(node, class.value, link.value);
        node
    }

    /// Whether a step from a node tells which link it stands for, and nothing about that link.
    fn is_frame(&self, step: Step, class: &LinkClass) -> bool {
        step == Step::TYPE || self.index.implies(step, class.subject) || self.index.implies(step, class.value)
    }

    /// Puts a node's class and ends into the caller's graph too.
    fn frame_again(&mut self, node: NodeId, class: &LinkClass) -> NodeId {
        if self.graph_names.target.is_some() {
            for edge in self.statements.all_edges(node) {
                if self.is_frame(self.statements.step(edge), class) {
                    self.graph_names.stated_again(edge.statement());
                }
            }
        }
        node
    }

    /// Removes the values of a qualifier that `doomed` picks from each node. The link stays, and a node that then
    /// says nothing goes.
    #[track_caller]
    pub(crate) fn unqualify(
        &mut self,
        subject: NodeId,
        qualifier: Step,
        value: &Operand<'_>,
        doomed: &dyn Fn(&Self, NodeId) -> Vec<Edge>,
    ) {
        let class = self.qualified_class(qualifier);
        for node in self.qualifiable(subject, qualifier, value) {
            if self.classes.of(node).is_deleted {
                continue;
            }
            let (edges, links) = (doomed(self, node), self.links_of(node).into_vec());
            if edges.is_empty() {
                continue;
            }
            let says_more = self
                .statements
                .edges(node, |step| !self.is_frame(step, &class))
                .any(|edge| !edges.contains(&edge) && self.statements[edge.statement()].is_stated());
            if says_more {
                self.keep_link_class(node);
                self.discard(edges.into_iter().map(Edge::statement).into_vec());
                continue;
            }
            for link in links {
                if self.stating(link).is_none() {
                    let (model, first_new) = (self.end_edges(node, class.subject).next(), self.statements.end());
                    let id = self.state_link(link.subject, link.step, link.value);
                    if let Some(model) = model {
                        self.graph_names.inherit(model.statement(), id, id >= first_new);
                    }
                }
            }
            self.delete_nodes(&[node]);
        }
        self.tidy();
    }

    /// A node may have its class from its qualifier alone.
    fn keep_link_class(&mut self, node: NodeId) {
        let member = self.classes.of(node);
        if !member.is_declared && self.classes.clash(member.set).is_none() {
            self.state_classes(node, &self.classes.most_specific(member.set));
        }
    }

    /// The nodes for the links between two, in either direction.
    pub(super) fn nodes_between(&self, one: NodeId, other: NodeId) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for edge in self.statements.between(one, other) {
            for link in self.links_said_by(edge.statement()) {
                nodes.append(&mut self.nodes_for(link));
            }
        }
        sort::distinct(&mut nodes);
        nodes
    }

    /// Makes the nodes for the links from an owner to a part stand for its links to a copy of that part.
    pub(super) fn redirect_link_nodes(&mut self, owner: NodeId, part: NodeId, copy: NodeId) {
        for node in self.nodes_between(owner, part) {
            let Some(&class) = self.classes.link_classes(node).first() else { continue };
            if !self.index.owns_value(class.step) || self.links_of(node).any(|link| link.subject != owner) {
                continue;
            }
            let edges = self.end_edges(node, class.value).into_vec();
            for &edge in &edges {
                self.state_edge_like(edge, node, copy);
            }
            self.discard(edges.into_iter().map(Edge::statement).into_vec());
        }
    }

    /// The nodes for the links that have this entity at either end.
    pub(super) fn nodes_at(&self, entity: NodeId) -> Vec<NodeId> {
        let is_back = |step: Step| self.index.leads_to_end(step.inverse());
        let mut nodes = Vec::new();
        if self.classes.has_link_nodes() {
            nodes.push_all(self.statements.edges(entity, is_back).map(|edge| self.statements.far(edge)));
        }
        sort::distinct(&mut nodes);
        nodes
    }

    /// Pairs each of these nodes with one that is not among them and stands for the same link. They are in order.
    pub(super) fn twins_of(&self, nodes: &[NodeId]) -> Vec<(NodeId, NodeId)> {
        let twin = |&node: &NodeId| {
            let others = self.nodes_for(self.links_of(node).next()?);
            Some((others.into_iter().find(|other| nodes.binary_search(other).is_err())?, node))
        };
        nodes.iter().filter_map(twin).into_vec()
    }
}
