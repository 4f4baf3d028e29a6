//! Adding, removing and setting the values of a property.

use std::fmt::Display;

use frbroo_io::printable;
use frbroo_schema::names::with_article;
use frbroo_schema::tables::{ClassId, End, Step};
use oxrdf::LiteralRef;

use super::{ClassSet, Graph, Operand};
use crate::Number;
use crate::lists::IntoVec;
use crate::store::{Edge, NodeId};

impl Graph {
    /// The edges of `step` or a sub-property that lead to a value. A number or a time is the same
    /// value under any datatype.
    #[track_caller]
    pub(crate) fn edges_to(&self, subject: NodeId, step: Step, value: &Operand<'_>) -> Vec<Edge> {
        let with_literal = |is_it: &dyn Fn(LiteralRef<'_>) -> bool| {
            let has_it = |&edge: &Edge| self.terms.literal(self.statements.far(edge)).is_some_and(is_it);
            self.edges_under(subject, step).filter(has_it).into_vec()
        };
        let object = match value {
            Operand::Number(number) => {
                return with_literal(&|literal| Number::from_literal(literal).is_some_and(|it| it.is(*number)));
            }
            Operand::Time(time) => return with_literal(&|literal| literal.value() == time.as_str()),
            Operand::Entity(entity) => Some(self.node_of(*entity)),
            Operand::Literal(literal) => self.terms.find(literal.as_rdf().into()),
        };
        let mut edges = object.map(|object| self.statements.between(subject, object)).unwrap_or_default();
        edges.retain(|&edge| self.index.implies(self.statements.step(edge), step));
        edges
    }

    /// Whether an edge is a stated one of this very property.
    #[inline]
    fn states(&self, edge: Edge, step: Step) -> bool {
        self.is_same_step(self.statements.step(edge), step) && self.statements[edge.statement()].is_stated()
    }

    #[inline]
    #[track_caller]
    pub(crate) fn intern_value(&mut self, value: &Operand<'_>) -> NodeId {
        match value {
            Operand::Entity(entity) => self.node_of(*entity),
            Operand::Literal(literal) => self.terms.intern(literal.as_rdf().into()),
            Operand::Number(number) => self.terms.intern(number.to_literal().as_rdf().into()),
            Operand::Time(time) => self.terms.intern(time.as_literal().as_rdf().into()),
        }
    }

    #[track_caller]
    pub(crate) fn add_value(&mut self, subject: NodeId, step: Step, value: &Operand<'_>) {
        if matches!(value, Operand::Number(_) | Operand::Time(_))
            && let Some(edge) = self.edges_to(subject, step, value).into_iter().find(|&edge| self.states(edge, step))
        {
            return self.graph_names.stated_again(edge.statement());
        }
        let object = self.intern_value(value);
        if !self.fits_link(subject, step, object) {
            self.restore_classes(&[(subject, self.index.start(step)), (object, self.index.end(step))]);
        }
        if let Some(edge) = self.statements.find_between(subject, object, |edge| self.states(edge, step)) {
            self.graph_names.stated_again(edge.statement());
        } else {
            self.state_link(subject, step, object);
        }
    }

    #[track_caller]
    pub(crate) fn remove_value(&mut self, subject: NodeId, step: Step, value: &Operand<'_>) {
        // The standard `collect` uses the same memory again.
        self.discard(Vec::from_iter(self.edges_to(subject, step, value).into_iter().map(Edge::statement)));
        self.tidy();
    }

    #[track_caller]
    pub(crate) fn set_value(&mut self, subject: NodeId, step: Step, value: &Operand<'_>) {
        // Adding comes first, so that no class lapses in between, and a refusal changes nothing.
        self.add_value(subject, step, value);
        let edges = self.edges_to(subject, step, value);
        let kept = edges.into_iter().find(|&edge| self.states(edge, step)).map(|edge| self.statements.far(edge));
        self.remove_all_but(subject, step, kept);
        self.tidy();
    }

    pub(crate) fn remove_all_but(&mut self, subject: NodeId, step: Step, kept: Option<NodeId>) {
        let others = self.edges_under(subject, step).filter(|&edge| Some(self.statements.far(edge)) != kept);
        self.discard(others.map(Edge::statement).into_vec());
    }

    /// A typed method never leaves a statement that does not fit, even through a handle whose class
    /// has gone. It states the class again or, where it cannot, panics before it changes anything.
    #[cold]
    #[track_caller]
    pub(crate) fn restore_classes(&mut self, ends: &[(NodeId, End)]) {
        let mut lacking: Vec<(NodeId, ClassId, ClassSet)> = Vec::new();
        for &(node, end) in ends {
            let (End::Class(class), member) = (end, self.classes.of(node)) else { continue };
            let set = lacking.iter().rfind(|earlier| earlier.0 == node).map_or(member.set, |earlier| earlier.2);
            if self.classes.has(set, class) {
                continue;
            }
            let union = self.classes.with(set, class);
            if let Some(because) = self.classes.clash(union) {
                self.stale_handle(node, &self.disjoint(set, class, because));
            } else if member.is_declared && !self.index.class(class).is_named() {
                self.stale_handle(node, &format_args!("it is not {}", with_article(self.index.class(class))));
            }
            lacking.push((node, class, union));
        }
        // An entity with no declared class gets it from the new statement.
        for (node, class, _) in lacking {
            if self.classes.of(node).is_declared {
                self.state_class(node, class);
            }
        }
    }

    #[track_caller]
    fn stale_handle(&self, node: NodeId, cause: &dyn Display) -> ! {
        let name = self.terms.resource(node).to_string();
        panic!(
            "this handle is for {}, whose class has changed: {cause}; check with `Graph::contains`",
            printable(&name)
        )
    }
}
