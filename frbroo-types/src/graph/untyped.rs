//! Every statement as `oxrdf` terms, understood or not.

use frbroo_schema::tables::Step;
use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef, TermRef, Triple, TripleRef};

use super::Graph;
use crate::lists::PushAll;
use crate::sort;
use crate::store::{Edge, NodeId, PredicateId, Statement, StatementId};

/// Untyped access.
impl Graph {
    /// Every stated statement, in the order stated and as it was spelled.
    pub fn statements(&self) -> impl Iterator<Item = TripleRef<'_>> {
        self.statements.stated().map(|(_, statement)| self.triple(statement))
    }

    /// The statements that [`infer`](Self::infer) added, and the links that only a node
    /// [stands for](crate::Qualifier).
    pub fn inferred_statements(&self) -> impl Iterator<Item = TripleRef<'_>> {
        self.statements.iter().filter(|(_, it)| !it.is_stated()).map(|(_, statement)| self.triple(statement))
    }

    /// The stated statements with exactly these terms, where `None` matches any.
    ///
    /// With neither a subject nor an object it goes through the whole graph.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// use frbroo_types::oxrdf::{LiteralRef, NamedNodeRef, TripleRef};
    ///
    /// let mut g = Graph::new();
    /// let copy: F5 = g.create("https://example.org/copy/1")?;
    /// let source = NamedNodeRef::new_unchecked("http://purl.org/dc/terms/source");
    /// let subject = g.node(copy).into_owned();
    /// g.insert(TripleRef::new(&subject, source, LiteralRef::new_simple_literal("gift")));
    ///
    /// assert_eq!(g.statements_matching(Some(g.node(copy)), Some(source), None).count(), 1);
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    pub fn statements_matching<'g>(
        &'g self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> impl Iterator<Item = TripleRef<'g>> + use<'g> {
        let ids = self.matching(subject.map(TermRef::from), predicate, object).into_iter().flatten();
        ids.map(|id| &self.statements[id]).filter(|it| it.is_stated()).map(|statement| self.triple(statement))
    }

    /// `None` where the graph lacks one of the terms.
    fn matching<'g>(
        &'g self,
        subject: Option<TermRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Option<impl Iterator<Item = StatementId> + use<'g>> {
        let node = |term: Option<TermRef<'_>>| term.map_or(Some(None), |term| self.terms.find(term).map(Some));
        let ends = (node(subject)?, node(object)?);
        let predicate = match predicate {
            Some(iri) => {
                let predicate = self.terms.find_predicate(iri.as_str())?;
                Some((predicate, self.meanings.step_of(predicate)?))
            }
            None => None,
        };
        let (mut between, mut at_one, mut all) = (Vec::new(), None, None);
        match ends {
            (Some(subject), Some(object)) => {
                between = self.statements.between(subject, object);
                between.retain(|edge| edge.is_from_subject());
            }
            (Some(subject), None) => at_one = Some(self.statements.at_side(subject, 0, predicate)),
            (None, Some(object)) => at_one = Some(self.statements.at_side(object, 1, predicate)),
            (None, None) => all = Some(self.statements.iter().map(|(id, _)| id)),
        }
        let ids = between.into_iter().map(Edge::statement).chain(at_one.into_iter().flatten());
        let has_predicate = move |&id: &StatementId| predicate.is_none_or(|it| it.0 == self.statements[id].predicate);
        Some(ids.chain(all.into_iter().flatten()).filter(has_predicate))
    }

    pub(crate) fn stated_at(&self, node: NodeId) -> impl Iterator<Item = &Statement> {
        let is_first_sight = move |edge: &Edge| edge.is_from_subject() || self.statements.far(*edge) != node;
        let edges = self.statements.all_edges(node).filter(is_first_sight);
        edges.map(|edge| &self.statements[edge.statement()]).filter(|statement| statement.is_stated())
    }

    /// Whether exactly this statement is stated.
    pub fn is_stated<'a>(&self, statement: impl Into<TripleRef<'a>>) -> bool {
        self.find(statement.into()).is_some_and(|id| self.statements[id].is_stated())
    }

    /// Adds any statement, and says whether it is new. Blank nodes go by their labels.
    ///
    /// An `rdf:langString` with no language, which no file could hold, is taken for plain text.
    ///
    /// # Panics
    ///
    /// On a term of RDF 1.2, which exists only where `oxrdf` has its feature `rdf-12`.
    #[track_caller]
    pub fn insert<'a>(&mut self, statement: impl Into<TripleRef<'a>>) -> bool {
        let TripleRef { subject, predicate, object } = statement.into();
        let before = self.len();
        let (subject, object) = (self.terms.intern(subject.into()), self.terms.intern(object));
        let predicate = self.terms.intern_predicate(predicate.as_str());
        self.state(subject, predicate, object);
        self.meanings.reconsider_spelling();
        self.len() > before
    }

    /// Removes exactly this statement, and says whether it was there.
    ///
    /// Its subject and object lose any class that they had from it alone.
    pub fn remove<'a>(&mut self, statement: impl Into<TripleRef<'a>>) -> bool {
        let Some(id) = self.find(statement.into()).filter(|&id| !self.statements[id].is_implied()) else {
            return false;
        };
        self.unstate(id);
        self.tidy();
        true
    }

    pub(crate) fn find(&self, triple: TripleRef<'_>) -> Option<StatementId> {
        let (subject, object) = (self.terms.find(triple.subject.into())?, self.terms.find(triple.object)?);
        self.statements.find(subject, self.terms.find_predicate(triple.predicate.as_str())?, object)
    }

    /// The IRI that an ontology is asked about in a statement: its class, or else its predicate.
    pub(crate) fn term_iri(&self, statement: &Statement) -> Option<&str> {
        if statement.step == Step::TYPE {
            self.terms.iri(statement.ends[1])
        } else {
            Some(self.terms.predicate(statement.predicate).as_str())
        }
    }

    /// The nodes whose IRI is one that a term was published under, in order.
    pub(crate) fn published_nodes(&self, term: frbroo_schema::Term) -> Vec<NodeId> {
        let find = |iri| self.terms.find(NamedNodeRef::new_unchecked(iri).into());
        let (names, mut nodes) = (self.index.names(term), Vec::new());
        nodes.push_all(find(names.iri));
        for &(_, iri) in names.spelled {
            nodes.push_all(find(iri));
        }
        sort::distinct(&mut nodes);
        nodes
    }

    /// The terms of a statement with that IRI replaced.
    pub(crate) fn with_term_iri(&mut self, statement: &Statement, iri: &str) -> (NodeId, PredicateId, NodeId) {
        let [subject, object] = statement.ends;
        if statement.step == Step::TYPE {
            (subject, statement.predicate, self.terms.intern(NamedNodeRef::new_unchecked(iri).into()))
        } else {
            (subject, self.terms.intern_predicate(iri), object)
        }
    }

    #[inline]
    pub(crate) fn triple(&self, statement: &Statement) -> TripleRef<'_> {
        let Statement { ends: [subject, object], predicate, .. } = *statement;
        TripleRef::new(self.terms.resource(subject), self.terms.predicate(predicate), self.terms.term(object))
    }
}

/// Blank nodes go by their labels, so use [`Graph::merge`] for the statements of another graph.
impl<'a> Extend<TripleRef<'a>> for Graph {
    fn extend<I: IntoIterator<Item = TripleRef<'a>>>(&mut self, statements: I) {
        for statement in statements {
            self.insert(statement);
        }
    }
}

impl Extend<Triple> for Graph {
    fn extend<I: IntoIterator<Item = Triple>>(&mut self, statements: I) {
        for statement in statements {
            self.insert(&statement);
        }
    }
}

/// Collects `oxrdf` triples into a graph for FRBRoo.
impl<T> FromIterator<T> for Graph
where
    Self: Extend<T>,
{
    fn from_iter<I: IntoIterator<Item = T>>(statements: I) -> Self {
        let mut graph = Self::new();
        graph.extend(statements);
        graph
    }
}
