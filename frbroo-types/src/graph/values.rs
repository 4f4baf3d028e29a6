//! Which edges count as values of a property.

use frbroo_schema::LiteralKind;
use frbroo_schema::tables::{ENTITY, End, Step};
use hashbrown::HashSet;

use super::Graph;
use crate::store::{Cursor, Edge, NodeId, Statement};
use crate::{Number, Time};

impl Graph {
    /// Whether a node may stand at this end of a property.
    #[inline]
    pub(crate) fn fits_end(&self, node: NodeId, end: End) -> bool {
        match end {
            End::Class(class) => self.classes.is(node, class),
            End::Literal(kind) => self.is_literal_of(node, kind),
            End::Anything => true,
        }
    }

    fn is_literal_of(&self, node: NodeId, kind: LiteralKind) -> bool {
        match kind {
            LiteralKind::Number => self.terms.literal(node).and_then(Number::from_literal).is_some(),
            LiteralKind::Time => self.terms.literal(node).is_some_and(Time::accepts),
            _ => self.terms.is_literal(node),
        }
    }

    /// Whether both ends of a statement are what its property calls for.
    #[inline]
    pub(crate) fn fits(&self, statement: &Statement) -> bool {
        self.fits_link(statement.ends[0], statement.step, statement.ends[1])
    }

    #[inline]
    pub(crate) fn fits_link(&self, near: NodeId, step: Step, far: NodeId) -> bool {
        self.fits_end(near, self.index.start(step)) && self.fits_end(far, self.index.end(step))
    }

    pub(crate) fn is_entity(&self, node: NodeId) -> bool {
        self.classes.is(node, ENTITY)
    }

    /// Whether an edge makes its far node a value of `step`.
    #[inline]
    pub(crate) fn gives(&self, edge: Edge, step: Step) -> bool {
        self.index.implies(self.statements.step(edge), step) && self.fits_as(edge, step)
    }

    /// The same for an edge that is known to be of `step` or a sub-property.
    #[inline]
    fn fits_as(&self, edge: Edge, step: Step) -> bool {
        self.fits(&self.statements[edge.statement()])
            && (self.statements.step(edge) == step || self.fits_end(self.statements.far(edge), self.index.end(step)))
    }

    /// An edge that makes `far` a value of `step` for `near`.
    #[inline]
    pub(crate) fn link(&self, near: NodeId, step: Step, far: NodeId) -> Option<Edge> {
        self.statements.find_between(near, far, |edge| self.gives(edge, step))
    }

    /// For a getter, whose subject may be anywhere in memory.
    #[inline]
    pub(crate) fn cursor(&self, node: NodeId, step: Step) -> Cursor {
        let cursor = self.statements.cursor(node, |own| self.index.implies(own, step));
        self.statements.fetch_ahead(&cursor);
        cursor
    }

    /// The next edge that gives a value not given before. It needs no memory of those: only an edge
    /// with a parallel one can be a repeat, and the earlier is found from the two nodes.
    #[inline]
    pub(crate) fn next_value(&self, cursor: &mut Cursor, step: Step) -> Option<Edge> {
        loop {
            let edge = self.statements.advance(cursor, |own| self.index.implies(own, step))?;
            if self.fits_as(edge, step) && !(self.statements[edge.statement()].has_parallel && self.repeats(edge, step))
            {
                return Some(edge);
            }
        }
    }

    #[inline(never)]
    fn repeats(&self, edge: Edge, step: Step) -> bool {
        let (near, far) = (self.statements.near(edge), self.statements.far(edge));
        self.statements.find_between(near, far, |other| other < edge && self.gives(other, step)).is_some()
    }

    /// An edge for each distinct value of `step`, in the order stated.
    #[inline]
    pub(crate) fn values(&self, node: NodeId, step: Step) -> impl Iterator<Item = Edge> {
        let mut cursor = self.statements.cursor(node, |own| self.index.implies(own, step));
        std::iter::from_fn(move || self.next_value(&mut cursor, step))
    }

    /// Every edge of `step` or a sub-property, whether it fits or not.
    #[inline]
    pub(crate) fn edges_under(&self, node: NodeId, step: Step) -> impl Iterator<Item = Edge> {
        self.statements.edges(node, move |own| self.index.implies(own, step))
    }

    /// The nodes that these edges lead to, each once, in order.
    pub(crate) fn distinct_ends(&self, edges: &[Edge]) -> Vec<NodeId> {
        let (mut seen, mut ends) = (HashSet::new(), Vec::new());
        for &edge in edges {
            let far = self.statements.far(edge);
            if edges.len() == 1 || seen.insert(far) {
                ends.push(far);
            }
        }
        ends
    }

    /// Whether two steps say the same: a symmetric property does in both directions.
    #[inline]
    pub(crate) fn is_same_step(&self, step: Step, other: Step) -> bool {
        step == other || (step == other.inverse() && self.index.property_row(step).symmetric)
    }
}
