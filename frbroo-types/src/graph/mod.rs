//! The graph: statements, and the classes and meanings that go with them.
//!
//! Its fields are private to this module. The layers above read each part through a method, and edit only through
//! methods that keep all the parts in step.

mod changes;
mod classes;
mod entities;
mod identity;
mod inferences;
mod link_nodes;
mod meanings;
mod membership;
mod names;
mod operand;
mod order;
mod origins;
mod prefixes;
mod properties;
mod quads;
mod qualified;
mod record;
mod renames;
mod savepoint;
mod staging;
mod transaction;
mod untyped;
mod values;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use frbroo_schema::Index;
use oxrdf::TermRef;

pub(crate) use self::classes::{ClassSet, Classes, Membership};
pub(crate) use self::inferences::Place;
use self::inferences::Rules;
pub(crate) use self::link_nodes::Link;
pub(crate) use self::meanings::{Meanings, VACUOUS_CLASSES, recognise};
pub(crate) use self::names::{GraphNames, GraphNumber};
pub use self::operand::Operand;
pub(crate) use self::origins::{Origin, Origins};
pub(crate) use self::prefixes::keep_distinct_prefixes;
pub(crate) use self::record::Scope;
use self::savepoint::Innermost;
pub(crate) use self::staging::Staging;
pub use self::transaction::{Change, Changes};
use crate::store::{NodeId, PredicateId, StatementId, Statements, Terms};
use crate::{ONTOLOGY, Ontology};

/// A catalogue: an RDF graph whose entities are reached through typed handles.
///
/// It keeps every statement as it was spelled, understood or not. One that does not fit its
/// property is skipped by the typed getters, shown by [`statements`](Self::statements) and reported
/// by [`validate`](Self::validate). Quantifiers never make it refuse data.
///
/// An entity may have several classes. One with no known class takes its classes from the
/// properties used on it.
///
/// ```
/// use frbroo_types::prelude::*;
///
/// let mut g = Graph::new();
/// let edition: F3 = g.create("urn:isbn:0801491304")?;
/// let copy: F5 = g.create("https://example.org/copy/1")?;
/// copy.add_r7_is_example_of(&mut g, edition);
///
/// assert!(edition.r7i_has_example(&g).eq([copy]));
/// assert_eq!(g.len(), 3);
/// # Ok::<(), frbroo_types::Error>(())
/// ```
///
/// # Panics
///
/// A handle belongs to the graph that gave it out, and a clone is another graph. Using a handle
/// with another graph, or after its entity was deleted, panics as a bad slice index does.
/// So does adding a value through a handle whose entity has since been given a class that excludes
/// the handle's. [`contains`](Self::contains) is the checked form.
///
/// The classes and properties of your own ontology need a graph that was opened
/// [`with_ontology`](Self::with_ontology), and panic with any other.
#[derive(Clone)]
pub struct Graph {
    id: GraphId,
    index: &'static Index,
    terms: Terms,
    statements: Statements,
    classes: Classes,
    meanings: Meanings,
    origins: Origins,
    graph_names: GraphNames,
    /// The prefixes of the files read, for writing.
    prefixes: Vec<(String, String)>,
    /// Present from the first inference on.
    rules: Option<Arc<Rules>>,
    /// With the links that nodes imply.
    inferred_count: usize,
    innermost: Innermost,
}

/// Tells a graph's handles from those of every other, its clones included.
struct GraphId(u32);

impl GraphId {
    fn new() -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

impl Clone for GraphId {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl Graph {
    /// An empty graph for FRBRoo.
    pub fn new() -> Self {
        Self::with_ontology(&ONTOLOGY)
    }

    /// An empty graph for your own ontology, and for FRBRoo too if yours extends it.
    pub fn with_ontology(ontology: &'static Ontology) -> Self {
        let index = Index::of(ontology);
        Self {
            id: GraphId::new(),
            index,
            terms: Terms::default(),
            statements: Statements::default(),
            classes: Classes::new(index),
            meanings: Meanings::new(index),
            origins: Origins::default(),
            graph_names: GraphNames::default(),
            prefixes: Vec::new(),
            rules: None,
            inferred_count: 0,
            innermost: Innermost::default(),
        }
    }

    /// An empty graph that numbers terms and graph names as `source` does, and has its prefixes.
    pub(crate) fn with_terms_of(source: &Self, ontology: &'static Ontology) -> Self {
        let mut graph = Self::with_ontology(ontology);
        graph.terms = source.terms.clone();
        graph.graph_names = source.graph_names.without_statements();
        graph.prefixes.clone_from(&source.prefixes);
        graph.statements.reserve(source.len());
        graph
    }

    /// The ontology that it understands.
    pub fn ontology(&self) -> &'static Ontology {
        self.index.ontology
    }

    /// How many statements it holds, not counting inferred ones.
    pub fn len(&self) -> usize {
        self.statements.len() - self.inferred_count
    }

    /// Whether it holds no statement.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn has_inferences(&self) -> bool {
        self.inferred_count > 0
    }

    /// Panics unless the terms of `ontology` are numbered as they are here.
    #[inline]
    #[track_caller]
    pub(crate) fn require(&self, ontology: &Ontology) {
        if !self.index.includes(ontology) {
            self.wrong_ontology(ontology);
        }
    }

    #[cold]
    #[track_caller]
    fn wrong_ontology(&self, ontology: &Ontology) -> ! {
        let (wanted, own) = (ontology.name(), self.ontology().name());
        panic!(
            "this term is from the ontology `{wanted}`, but the graph was opened for `{own}`: \
             open it with `Graph::with_ontology` and the `ONTOLOGY` of `{wanted}`"
        )
    }
}

impl Graph {
    /// The ontology's tables.
    #[inline]
    pub(crate) fn index(&self) -> &'static Index {
        self.index
    }

    #[inline]
    pub(crate) fn terms(&self) -> &Terms {
        &self.terms
    }

    /// Every statement, stated or not, by its number.
    #[inline]
    pub(crate) fn store(&self) -> &Statements {
        &self.statements
    }

    /// The classes of each node.
    #[inline]
    pub(crate) fn membership(&self) -> &Classes {
        &self.classes
    }

    #[inline]
    pub(crate) fn meanings(&self) -> &Meanings {
        &self.meanings
    }

    /// The graphs that each statement is in.
    #[inline]
    pub(crate) fn placement(&self) -> &GraphNames {
        &self.graph_names
    }

    pub(crate) fn origin(&self, id: StatementId) -> Origin {
        self.origins.get(id)
    }

    /// The number of a term. Giving one out states nothing.
    #[inline]
    #[track_caller]
    pub(crate) fn intern(&mut self, term: TermRef<'_>) -> NodeId {
        self.terms.intern(term)
    }

    #[inline]
    pub(crate) fn intern_predicate(&mut self, iri: &str) -> PredicateId {
        self.terms.intern_predicate(iri)
    }

    pub(crate) fn fresh_blank(&mut self) -> NodeId {
        self.terms.fresh_blank()
    }
}

impl Default for Graph {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graph")
            .field("ontology", &self.ontology().name())
            .field("statements", &self.len())
            .field("inferred", &self.inferred_count)
            .finish()
    }
}
