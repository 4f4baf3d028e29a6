//! What the generated methods do. They are thin, so that each use compiles to one call.

use frbroo_schema::tables::{End, Step};

use super::Graph;
use crate::kind::Operand;
use crate::store::{Edge, NodeId};
use crate::{Class, Links, Number, Property, ValueOf};

#[doc(hidden)]
#[inline]
#[track_caller]
pub fn get<P: Property>(graph: &Graph, subject: impl Class) -> Links<'_, P> {
    Links::new(graph, graph.node_of(subject), graph.step_of::<P>())
}

#[doc(hidden)]
#[inline]
#[track_caller]
pub fn add<P: Property, S: Class, V: ValueOf<P::Range>>(graph: &mut Graph, subject: S, value: V) -> S {
    graph.add_value(graph.node_of(subject), graph.step_of::<P>(), &value.operand());
    subject
}

#[doc(hidden)]
#[inline]
#[track_caller]
pub fn remove<P: Property, S: Class, V: ValueOf<P::Range>>(graph: &mut Graph, subject: S, value: V) -> S {
    graph.remove_value(graph.node_of(subject), graph.step_of::<P>(), &value.operand());
    subject
}

#[doc(hidden)]
#[inline]
#[track_caller]
pub fn set<P: Property, S: Class, V: ValueOf<P::Range>>(graph: &mut Graph, subject: S, value: V) -> S {
    graph.set_value(graph.node_of(subject), graph.step_of::<P>(), &value.operand());
    subject
}

impl Graph {
    #[inline]
    #[track_caller]
    pub(crate) fn step_of<P: Property>(&self) -> Step {
        self.require(P::ONTOLOGY);
        Step(P::STEP)
    }

    /// The edges of `step` or a sub-property that lead to a value. A number or a time is the same
    /// value under any datatype.
    #[track_caller]
    pub(crate) fn edges_to(&self, subject: NodeId, step: Step, value: &Operand<'_>) -> Vec<Edge> {
        let literal = |edge: Edge| self.terms.literal(self.statements.far(edge));
        let under = || self.edges_under(subject, step);
        let object = match value {
            Operand::Number(number) => {
                return under()
                    .filter(|&edge| literal(edge).and_then(Number::from_literal).is_some_and(|it| it.is(*number)))
                    .collect();
            }
            Operand::Time(time) => {
                return under().filter(|&edge| literal(edge).is_some_and(|it| it.value() == time.as_str())).collect();
            }
            Operand::Entity(entity) => Some(self.node_of(*entity)),
            Operand::Literal(literal) => self.terms.find(literal.as_rdf().into()),
        };
        let mut edges = Vec::new();
        if let Some(object) = object {
            self.statements.find_between(subject, object, |edge| {
                edges.extend(self.index.implies(self.statements.step(edge), step).then_some(edge));
                false
            });
        }
        edges
    }

    #[track_caller]
    pub(crate) fn add_value(&mut self, subject: NodeId, step: Step, value: &Operand<'_>) {
        let states_it = |graph: &Self, edge: Edge| {
            graph.is_same_step(graph.statements.step(edge), step) && graph.statements[edge.statement()].is_stated()
        };
        let object = match value {
            Operand::Entity(entity) => self.node_of(*entity),
            Operand::Literal(literal) => self.terms.intern(literal.as_rdf().into()),
            _ if self.edges_to(subject, step, value).into_iter().any(|edge| states_it(self, edge)) => return,
            Operand::Number(number) => self.terms.intern(number.to_literal().as_rdf().into()),
            Operand::Time(time) => self.terms.intern(time.as_literal().as_rdf().into()),
        };
        self.ensure_class(subject, self.index.start(step));
        self.ensure_class(object, self.index.end(step));
        if self.statements.find_between(subject, object, |edge| states_it(self, edge)).is_none() {
            self.state_link(subject, step, object);
        }
    }

    #[track_caller]
    fn remove_value(&mut self, subject: NodeId, step: Step, value: &Operand<'_>) {
        self.discard(self.edges_to(subject, step, value).into_iter().map(Edge::statement).collect());
        self.tidy();
    }

    #[track_caller]
    fn set_value(&mut self, subject: NodeId, step: Step, value: &Operand<'_>) {
        let kept = self.edges_to(subject, step, value).first().map(|&edge| self.statements.far(edge));
        self.remove_all_but(subject, step, kept);
        self.add_value(subject, step, value);
        self.tidy();
    }

    pub(crate) fn remove_all_but(&mut self, subject: NodeId, step: Step, kept: Option<NodeId>) {
        let others = self.edges_under(subject, step).filter(|&edge| Some(self.statements.far(edge)) != kept);
        self.discard(others.map(Edge::statement).collect());
    }

    /// A typed method never leaves a statement that does not fit, even through a handle whose class
    /// an untyped change has taken away.
    #[inline]
    fn ensure_class(&mut self, node: NodeId, end: End) {
        if let End::Class(class) = end
            && self.classes.of(node).is_declared
            && !self.classes.is(node, class)
            && self.index.class(class).is_named()
        {
            self.state_class(node, class);
        }
    }
}
