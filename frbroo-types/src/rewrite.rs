//! Making a graph for another ontology out of this one's statements, as a migration does.
//!
//! The new graph starts with the terms, graph names and prefixes of the old, so nothing is looked up by its text.
//!
//! ```
//! use frbroo_types::oxrdf::NamedNodeRef;
//! use frbroo_types::rewrite::Rewrite;
//! use frbroo_types::{ONTOLOGY, prelude::*};
//!
//! let mut g = Graph::new();
//! g.create::<F5>("https://example.org/copy/1")?.add_label(&mut g, "Copy 1");
//!
//! let mut rewrite = Rewrite::new(&g, &ONTOLOGY);
//! let preferred = rewrite.predicate(NamedNodeRef::new_unchecked("http://www.w3.org/2004/02/skos/core#prefLabel"));
//! for old in rewrite.statements() {
//!     let is_label = rewrite.predicate_iri(old.predicate).as_str().ends_with("#label");
//!     rewrite.state(old, old.subject, if is_label { preferred } else { old.predicate }, old.object);
//! }
//! assert!(rewrite.finish().to_turtle().contains("prefLabel"));
//! # Ok::<(), frbroo_types::Error>(())
//! ```

use frbroo_schema::Recognition;
use oxrdf::{NamedNodeRef, TermRef};

use crate::store::{NodeId, PredicateId, StatementId};
use crate::{ClassInfo, Graph, Ontology, PropertyInfo, TermInfo};

/// An IRI, a blank node or a literal. It means something only to the [`Rewrite`] that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(NodeId);

/// The IRI of a predicate. It means something only to the [`Rewrite`] that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Predicate(PredicateId);

impl Node {
    /// Its number, for a table of your own. Nodes are numbered from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0.index()
    }
}

impl Predicate {
    /// Its number, for a table of your own. Predicates are numbered from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0.0 as usize
    }
}

/// A statement of the old graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stated {
    /// Its subject.
    pub subject: Node,
    /// Its predicate.
    pub predicate: Predicate,
    /// Its object.
    pub object: Node,
    id: StatementId,
}

/// An old graph, and the new one that is being made of it.
///
/// # Panics
///
/// A [`Node`], [`Predicate`] or [`Stated`] from another rewrite is some other one here, or causes a panic.
#[derive(Debug)]
pub struct Rewrite<'g> {
    old: &'g Graph,
    new: Graph,
}

impl<'g> Rewrite<'g> {
    /// Starts a graph for `ontology` that has no statement yet.
    #[must_use]
    pub fn new(old: &'g Graph, ontology: &'static Ontology) -> Self {
        Self { old, new: Graph::with_terms_of(old, ontology) }
    }

    /// The stated statements of the old graph, in the order of [`Graph::statements`].
    pub fn statements(&self) -> impl Iterator<Item = Stated> + use<'g> {
        self.old.store().stated().map(|(id, statement)| {
            let [subject, object] = statement.ends.map(Node);
            Stated { subject, predicate: Predicate(statement.predicate), object, id }
        })
    }

    /// The class or the property that a statement uses, in the old graph's ontology.
    #[inline]
    pub fn meaning(&self, statement: Stated) -> Option<TermInfo> {
        let term = self.old.meanings().of(&self.old.store()[statement.id]).recognition.term();
        term.filter(|term| !matches!(term, frbroo_schema::Term::Property(step) if !step.is_declared()))
            .map(|term| self.old.index().term(term))
    }

    /// Whether its class or property has a namespace of the old ontology, and a name that this does not have.
    pub fn is_misspelt(&self, statement: Stated) -> bool {
        matches!(self.old.meanings().of(&self.old.store()[statement.id]).recognition, Recognition::Unknown(_))
    }

    /// Whether a node is of a class in the old graph.
    #[inline]
    pub fn is_a(&self, node: Node, class: ClassInfo) -> bool {
        self.old.class_id(class).is_some_and(|class| self.old.membership().is(node.0, class))
    }

    /// What the getter of a property gives in the old graph, without what was only inferred.
    pub fn values(&self, node: Node, property: PropertyInfo) -> impl Iterator<Item = Node> + use<'g> {
        let (old, step) = (self.old, self.old.step_of(property));
        let edges = step.filter(|_| old.is_entity(node.0)).map(|step| old.values(node.0, step)).into_iter().flatten();
        edges.filter(|edge| old.store()[edge.statement()].is_asserted()).map(|edge| Node(old.store().far(edge)))
    }

    /// The node for a term, whether the old graph has it or not.
    pub fn node<'a>(&mut self, term: impl Into<TermRef<'a>>) -> Node {
        Node(self.new.intern(term.into()))
    }

    /// The term that a node is.
    #[inline]
    pub fn term(&self, node: Node) -> TermRef<'_> {
        self.new.terms().term(node.0)
    }

    /// Whether a node is a literal.
    #[inline]
    pub fn is_literal(&self, node: Node) -> bool {
        self.new.terms().is_literal(node.0)
    }

    /// The predicate with an IRI, whether the old graph has it or not.
    pub fn predicate(&mut self, iri: NamedNodeRef<'_>) -> Predicate {
        Predicate(self.new.intern_predicate(iri.as_str()))
    }

    /// The IRI of a predicate.
    pub fn predicate_iri(&self, predicate: Predicate) -> NamedNodeRef<'_> {
        self.new.terms().predicate(predicate.0)
    }

    /// Adds a statement to the new graph, in each named graph that `source` is in.
    ///
    /// # Panics
    ///
    /// If the subject is a literal.
    #[inline]
    #[track_caller]
    pub fn state(&mut self, source: Stated, subject: Node, predicate: Predicate, object: Node) {
        assert!(!self.is_literal(subject), "a literal cannot be the subject of a statement");
        self.new.state_from(self.old, source.id, (subject.0, predicate.0, object.0));
    }

    /// The new graph.
    #[must_use]
    pub fn finish(self) -> Graph {
        self.new
    }
}
