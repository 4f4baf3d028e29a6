//! Decides where in the nesting each entity is described.

use std::collections::VecDeque;

use frbroo_schema::Index;
use frbroo_schema::tables::Step;
use hashbrown::HashMap;

use crate::Graph;
use crate::store::{Edge, NodeId};

/// An entity takes up to three levels of JSON, and parsers commonly stop at 128.
const DEEPEST: usize = 24;

pub(super) struct Layout<'g> {
    graph: &'g Graph,
    /// The edge under which a node is described. The root has none, nor have the `included`.
    places: HashMap<NodeId, Option<Edge>>,
    pub included: Vec<NodeId>,
}

impl<'g> Layout<'g> {
    pub fn new(graph: &'g Graph, root: NodeId) -> Self {
        let mut layout = Self { graph, places: HashMap::new(), included: Vec::new() };
        layout.spread(root);
        for subject in graph.store().iter().map(|(_, statement)| statement.ends[0]) {
            if !layout.places.contains_key(&subject) {
                layout.included.push(subject);
                layout.spread(subject);
            }
        }
        layout
    }

    fn spread(&mut self, top: NodeId) {
        let (graph, statements) = (self.graph, self.graph.store());
        self.places.insert(top, None);
        let mut pending = VecDeque::from([(top, 0)]);
        while let Some((node, depth)) = pending.pop_front().filter(|&(_, depth)| depth < DEEPEST) {
            // A type or a person that is linked to must not draw in whatever else links to it.
            let leads_back =
                |step: Step| step.is_declared() && (depth == 0 || !step.is_inverse() || graph.index().owns_value(step));
            let stated_here = statements.edges(node, |step| step != Step::TYPE).filter(|edge| edge.is_from_subject());
            let stated_there = statements.edges(node, leads_back).filter(|edge| !edge.is_from_subject());
            for edge in stated_here.chain(stated_there) {
                let far = statements.far(edge);
                if !graph.terms().is_literal(far) && self.places.try_insert(far, Some(edge)).is_ok() {
                    pending.push_back((far, depth + 1));
                }
            }
        }
    }

    /// Whether the far end of an edge is described under it.
    pub fn nests(&self, edge: Edge) -> bool {
        self.places.get(&self.graph.store().far(edge)) == Some(&Some(edge))
    }

    /// Whether an edge is written at its near end. A statement is at both ends only if its
    /// subject has an earlier one that it must stay behind.
    pub fn is_written(&self, edge: Edge) -> bool {
        let (index, statements) = (self.graph.index(), self.graph.store());
        let follows_another = || {
            let mut related =
                statements.edges(statements.near(edge), |step| share_a_getter(index, step, statements.step(edge)));
            related.find(|other| other.is_from_subject()) != Some(edge)
        };
        self.nests(edge) || (edge.is_from_subject() && (!self.nests(edge.turned()) || follows_another()))
    }

    /// Whether a node is mentioned anywhere but where it is described.
    pub fn is_referred_to(&self, node: NodeId) -> bool {
        let mut incoming = self.graph.store().edges(node, |_| true).map(Edge::turned);
        incoming.any(|edge| self.is_written(edge) && !self.nests(edge))
    }
}

/// Whether some getter gives the values of both steps, so that their order among each other shows.
pub(super) fn share_a_getter(index: &Index, one: Step, other: Step) -> bool {
    let mut above = index.steps().filter(|&step| index.implies(one, step));
    one == other || (one.is_declared() && other.is_declared() && above.any(|step| index.implies(other, step)))
}
