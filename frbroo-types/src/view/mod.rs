//! A graph as statements of numbered terms, for a query engine such as `frbroo-sparql`.

mod id;
mod matching;
mod names;

use std::fmt;
use std::rc::Rc;

use oxrdf::{NamedNodeRef, TermRef};

use self::id::{Id, Names};
use crate::{Entity, Graph, TermInfo};

/// The number of a term in one [`View`]. Equal terms have equal numbers.
///
/// # Panics
///
/// In the view of another graph it is some other term, or causes a panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TermId(Id);

/// The statements of a graph, to be matched in place. It is cheap to make and to clone, so each thread makes its own.
///
/// ```
/// use frbroo_types::prelude::*;
/// use frbroo_types::view::View;
/// use frbroo_types::{ONTOLOGY, TermInfo};
///
/// let mut g = Graph::new();
/// let (edition, copy) = (g.create_blank::<F3>(), g.create_blank::<F5>());
/// copy.set_r7_is_example_of(&mut g, edition);
///
/// let view = View::entailed(&g);
/// let has_example = view.id_of(TermInfo::Property(ONTOLOGY.property("R7i").unwrap()));
/// let [_, _, found] = view.matching([None, has_example, None]).next().unwrap();
/// assert_eq!(view.entity(found), Some(copy.entity()));
/// ```
#[derive(Clone)]
pub struct View<'g> {
    graph: &'g Graph,
    is_entailed: bool,
    shows_misfits: bool,
    names: Rc<Names>,
}

impl<'g> View<'g> {
    /// What [`Writer::entailed`](crate::Writer::entailed) would write in the official spelling, but with only
    /// the inferences that were [made](Graph::infer).
    #[must_use]
    pub fn entailed(graph: &'g Graph) -> Self {
        Self { graph, is_entailed: true, shows_misfits: true, names: Rc::default() }
    }

    /// The stated statements, as they are spelled.
    #[must_use]
    pub fn stated(graph: &'g Graph) -> Self {
        Self { is_entailed: false, ..Self::entailed(graph) }
    }

    /// Leaves out the statements that do not fit their property, as typed getters do.
    #[must_use]
    pub fn fitting(self) -> Self {
        Self { shows_misfits: false, ..self }
    }

    /// The number of a term. One that has none is in no statement.
    pub fn find(&self, term: TermRef<'_>) -> Option<TermId> {
        let special = if let TermRef::NamedNode(iri) = term { self.special(iri.as_str()) } else { None };
        special.or_else(|| self.graph.terms().find(term).map(Id::Node)).map(TermId)
    }

    /// A number that matches a class or a property in every spelling, unless it is of another ontology.
    ///
    /// Among stated statements it does so only as a predicate or as the object of `rdf:type`, and it
    /// is not the number that [`find`](Self::find) gives.
    pub fn id_of(&self, term: TermInfo) -> Option<TermId> {
        let graph = self.graph;
        Some(TermId(match term {
            TermInfo::Class(class) => Id::Class(graph.class_id(class)?),
            TermInfo::Property(property) => {
                Id::Step(graph.step_of(property).filter(|&step| graph.index().is_named(step))?)
            }
        }))
    }

    /// The term with this number.
    pub fn term(&self, id: TermId) -> TermRef<'g> {
        let official = |term| NamedNodeRef::new_unchecked(self.graph.index().iri(term, None)).into();
        match id.0 {
            Id::Node(node) => self.graph.terms().term(node),
            Id::Predicate(predicate) => self.graph.terms().predicate(predicate).into(),
            Id::Class(class) => official(frbroo_schema::Term::Class(class)),
            Id::Step(step) => official(frbroo_schema::Term::Property(step)),
        }
    }

    /// The entity with this number, if it is one.
    pub fn entity(&self, id: TermId) -> Option<Entity> {
        self.nodes(id.0).find(|&node| self.graph.is_entity(node)).map(|node| self.graph.handle(node))
    }
}

impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View").field("graph", self.graph).field("is_entailed", &self.is_entailed).finish()
    }
}
