//! Statements with the names of their graphs.

use frbroo_io::graph_term;
use frbroo_schema::tables::{ClassId, Step};
use oxrdf::{GraphNameRef, NamedOrBlankNodeRef, QuadRef, TripleRef};

use super::Graph;
use super::names::GraphNumber;
use crate::store::{NodeId, PredicateId, StatementId};

/// Named graphs. Every other method sees the union of all graphs; the [guide](crate::guide::saving) has the rules.
impl Graph {
    /// Makes an edit whose statements go to the graph with this name, and gives what the edit gives.
    ///
    /// It holds for typed methods, [`insert`](Self::insert), and whatever is read or merged without
    /// a graph name of its own. A statement that another graph has is then in both. Removal still
    /// removes from all graphs. Calls nest, and a panic ends the choice as a return does.
    ///
    /// ```
    /// use frbroo_types::oxrdf::NamedNodeRef;
    /// use frbroo_types::prelude::*;
    ///
    /// let mut g = Graph::new();
    /// let gift = NamedNodeRef::new_unchecked("https://example.org/accession/7");
    /// g.in_graph(gift, |g| g.create::<F5>("https://example.org/copy/1"))?;
    /// g.create::<F5>("https://example.org/copy/2")?;
    ///
    /// assert_eq!(g.all::<F5>().count(), 2);
    /// assert_eq!(g.quads().filter(|quad| quad.graph_name == gift.into()).count(), 1);
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    pub fn in_graph<'a, T>(&mut self, name: impl Into<GraphNameRef<'a>>, edit: impl FnOnce(&mut Self) -> T) -> T {
        let target = self.graph_number(name.into());
        let outer = self.graph_names.target.replace(target);
        let scope = Scope { id: self.id.0, graph: self, outer };
        edit(scope.graph)
    }

    /// Every stated statement, in the order stated, once for each graph that it is in.
    pub fn quads(&self) -> impl Iterator<Item = QuadRef<'_>> {
        self.statements.stated().flat_map(move |(id, _)| self.graph_names.of(id).map(move |graph| self.quad(id, graph)))
    }

    /// [Inserts](Self::insert) a statement into the graph that it names, and says whether it is new there.
    ///
    /// # Panics
    ///
    /// As for `insert`.
    #[track_caller]
    pub fn insert_quad<'a>(&mut self, quad: impl Into<QuadRef<'a>>) -> bool {
        let quad = quad.into();
        let graph = self.graph_number(quad.graph_name);
        let is_new = !self.find_stated(quad.into()).is_some_and(|id| self.graph_names.is_in(id, graph));
        self.in_graph(quad.graph_name, |g| g.insert(quad));
        is_new
    }

    /// The graphs that state exactly this statement, of which the default graph may be one.
    pub fn graphs_of<'a, T: Into<TripleRef<'a>>>(
        &self,
        statement: T,
    ) -> impl Iterator<Item = GraphNameRef<'_>> + use<'_, T> {
        let graphs = self.find_stated(statement.into()).into_iter().flat_map(|id| self.graph_names.of(id));
        graphs.map(|graph| self.graph_name(graph))
    }

    /// The name of each named graph that has a statement. Where there are any, it goes through all statements.
    pub fn graph_names(&self) -> impl Iterator<Item = NamedOrBlankNodeRef<'_>> {
        let mut is_seen = vec![false; self.graph_names.count()];
        let statements = (!self.graph_names.is_unused()).then(|| self.statements.iter()).into_iter().flatten();
        let graphs = statements.flat_map(|(id, _)| self.graph_names.of(id));
        let distinct = graphs.filter(move |graph| !std::mem::replace(&mut is_seen[graph.index()], true));
        distinct.filter_map(|graph| Some(self.terms.resource(self.graph_names.node(graph)?)))
    }

    fn find_stated(&self, triple: TripleRef<'_>) -> Option<StatementId> {
        self.find(triple).filter(|&id| self.statements[id].is_stated())
    }

    pub(super) fn graph_number(&mut self, name: GraphNameRef<'_>) -> GraphNumber {
        graph_term(name).map_or(GraphNumber::DEFAULT, |name| self.graph_names.number(self.terms.intern(name)))
    }

    #[inline]
    pub(crate) fn graph_name(&self, graph: GraphNumber) -> GraphNameRef<'_> {
        self.graph_names.node(graph).map_or(GraphNameRef::DefaultGraph, |node| self.terms.resource(node).into())
    }

    #[inline]
    pub(super) fn quad(&self, id: StatementId, graph: GraphNumber) -> QuadRef<'_> {
        self.triple(&self.statements[id]).in_graph(self.graph_name(graph))
    }

    /// States these terms in the graph with this name, or else in the caller's, or else in the default one.
    #[inline]
    pub(super) fn state_in(&mut self, name: Option<NodeId>, terms: (NodeId, PredicateId, NodeId)) -> StatementId {
        let outer = self.graph_names.target;
        let target = name.map(|name| self.graph_names.number(name)).or(outer).unwrap_or_default();
        self.graph_names.target = Some(target);
        let id = self.state(terms.0, terms.1, terms.2);
        self.graph_names.target = outer;
        id
    }

    /// Puts a statement into the graphs of one that it follows from. A new one is then in no other.
    pub(crate) fn inherit_graphs(&mut self, old: StatementId, id: StatementId, is_new: bool) {
        self.graph_names.inherit(old, id, is_new);
    }

    /// States these terms in the graphs that a statement of `source` is in, which this graph was made [from](Self::with_terms_of).
    #[inline]
    pub(crate) fn state_from(&mut self, source: &Self, model: StatementId, terms: (NodeId, PredicateId, NodeId)) {
        let first_new = self.statements.end();
        let id = self.state(terms.0, terms.1, terms.2);
        if !source.graph_names.is_unused() {
            self.graph_names.place_like(id, &source.graph_names, model, id >= first_new);
        }
    }

    /// Puts the statement that a node is of this very class, if there is one, into the caller's graph too.
    #[inline]
    pub(super) fn state_class_again(&mut self, node: NodeId, class: ClassId) {
        if self.graph_names.target.is_some() {
            let mut types = self.statements.edges_of(node, Step::TYPE).map(|edge| edge.statement());
            if let Some(id) = types.find(|&id| self.meanings.of(&self.statements[id]).class() == Some(class)) {
                self.graph_names.stated_again(id);
            }
        }
    }

    /// Lets a graph's name outlive the number of its deleted entity, and keeps a blank one from being given out again.
    pub(super) fn keep_graph_name(&mut self, forgotten: NodeId) {
        self.graph_names.rename(forgotten, || {
            let name = self.terms.term(forgotten).into_owned();
            self.terms.intern(name.as_ref())
        });
    }
}

/// Ends a choice of graph, also on a panic.
struct Scope<'g> {
    graph: &'g mut Graph,
    id: u32,
    outer: Option<GraphNumber>,
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        // The edit may have put another graph in its place, in which the number means nothing.
        if self.graph.id.0 == self.id {
            self.graph.graph_names.target = self.outer;
        }
    }
}
