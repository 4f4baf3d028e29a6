//! Runs a checked query in a store.
//!
//! Every form is sent as a SELECT, whose rows can be counted, and which all stores answer alike.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::time::Instant;

use frbroo_sparql_check::visit;
use frbroo_types::Graph;
use frbroo_types::oxrdf::{BlankNode, NamedNode, NamedOrBlankNode, Term, Triple};
use frbroo_types::view::View;
use sparesults::QuerySolution;
use spargebra::algebra::GraphPattern;
use spargebra::term::{TermPattern, TriplePattern};

use super::Store;
use super::excerpt::{CHUNK, listed};
use super::terms::{BLANK_IRI, read_term, stored_name};
use super::text::Writer;
use crate::stack::with_stack;
use crate::stop::Stop;
use crate::typed::Reading;
use crate::{Answer, Error, Outcome, Query, Solutions, Statements, TypedQuery, rewrite};

impl Query {
    /// Runs it in a store. An entity is bound by its IRI.
    ///
    /// # Errors
    ///
    /// If a request fails, the result is cut short, a parameter is wrong, or it uses `SERVICE` or is [`stated`](Self::stated).
    pub fn run_in(&self, store: &Store) -> Result<Answer<'static>, Error> {
        self.ask(store, None)
    }

    fn ask(&self, store: &Store, handles: Option<&Graph>) -> Result<Answer<'static>, Error> {
        with_stack(self.parsed.checked.levels, || self.send(store, handles))
    }

    fn send(&self, store: &Store, handles: Option<&Graph>) -> Result<Answer<'static>, Error> {
        self.require(store.ontology)?;
        if self.is_stated {
            return Err(Error::Unsupported(
                "a query in a store sees the entailed statements, and cannot be `stated`".into(),
            ));
        }
        let mut query = self.parsed.official.clone();
        for (variable, value) in self.values(handles)? {
            let unnamed = || Error::Parameter {
                name: variable.as_str().into(),
                reason: "this blank node is not one of the store",
            };
            let value = match value {
                Term::BlankNode(blank) => {
                    NamedNode::new_unchecked(format!("{BLANK_IRI}{}", stored_name(blank.as_str()).ok_or_else(unnamed)?))
                        .into()
                }
                Term::NamedNode(iri) => {
                    let term = || store.ontology.class(iri.as_str()).map(|it| it.iri());
                    let official = term().or_else(|| store.ontology.property(iri.as_str()).map(|it| it.iri()));
                    official.map_or(iri, NamedNode::new_unchecked).into()
                }
                other => other,
            };
            rewrite::substitute(&mut query, &variable, &value)?;
        }
        if let spargebra::Query::Ask { pattern, .. } = &mut query {
            let inner =
                Box::new(GraphPattern::Project { inner: Box::new(without_projection(pattern)), variables: Vec::new() });
            *pattern = GraphPattern::Slice { inner, start: 0, length: Some(1) };
        }
        let rows = self.rows(store, &query)?;
        let statements = |all: Vec<Triple>| {
            let mut seen = HashSet::new();
            Answer::Statements(Statements(Box::new(all.into_iter().filter(move |it| seen.insert(it.clone())).map(Ok))))
        };
        Ok(match &query {
            spargebra::Query::Ask { .. } => Answer::Boolean(!rows.is_empty()),
            spargebra::Query::Construct { template, .. } => {
                statements(rows.iter().flat_map(|row| construct(template, row)).collect())
            }
            spargebra::Query::Describe { .. } => {
                statements(describe(store, rows.iter().flat_map(|row| row.iter().map(|(_, term)| term.clone())))?)
            }
            spargebra::Query::Select { .. } => {
                let variables: Arc<[_]> = self.parsed.checked.columns.iter().map(|it| it.variable.clone()).collect();
                let shared = Arc::clone(&variables);
                let in_order = move |row: QuerySolution| {
                    Ok((Arc::clone(&shared), shared.iter().map(|it| row.get(it).cloned()).collect::<Vec<_>>()).into())
                };
                Answer::Solutions(Solutions {
                    variables: variables.to_vec(),
                    rows: Box::new(rows.into_iter().map(in_order)),
                })
            }
        })
    }

    fn rows(&self, store: &Store, query: &spargebra::Query) -> Result<Vec<QuerySolution>, Error> {
        let catalogue = store.layout.graph.as_ref().filter(|_| query.dataset().is_none());
        let mut select = Writer { catalogue, ..Writer::default() }.select(visit::pattern_of(query))?;
        select.base = query.base_iri().map(|base| format!("BASE <{base}> ")).unwrap_or_default();
        select.dataset = query.dataset().map(|dataset| format!("{dataset} ")).unwrap_or_default();
        let (start, stop) = (Instant::now(), Stop::start(self.cancel.as_ref(), None));
        let is_cancelled = || if stop.goes_on() { Ok(()) } else { stop.check() };
        let time_left = || {
            is_cancelled()?;
            let left = |limit| std::time::Duration::checked_sub(limit, start.elapsed()).ok_or(Error::TimedOut(limit));
            self.time_limit.map_or(Ok(store.client.timeout), left)
        };
        let rows = store.select(&select, time_left).map_err(|error| match (error, self.time_limit) {
            (Error::TimedOut(_), Some(limit)) => Error::TimedOut(limit),
            (other, _) => other,
        })?;
        is_cancelled()?;
        let read = |row: QuerySolution| {
            let values: Vec<_> = row.values().iter().map(|term| term.clone().map(read_term)).collect();
            (row.variables().to_vec(), values).into()
        };
        Ok(rows.into_iter().map(read).collect())
    }
}

impl<T: Outcome> TypedQuery<T> {
    /// Runs it in a store. A handle needs a graph, so the entities of the rows are added to `graph`, with their
    /// classes and labels. A row that does not fit its types is skipped.
    ///
    /// # Errors
    ///
    /// As for [`Query::run_in`].
    ///
    /// # Panics
    ///
    /// If a bound handle is not one of `graph`.
    pub fn run_in(&self, store: &Store, graph: &mut Graph) -> Result<T, Error> {
        self.query.require(graph.ontology())?;
        let mut answer = self.query.ask(store, Some(graph))?;
        if let Answer::Solutions(solutions) = &mut answer {
            let rows = solutions.rows.by_ref().collect::<Result<Vec<_>, _>>()?;
            let entities =
                rows.iter().flat_map(|row| row.iter().map(|(_, term)| term)).filter(|term| !term.is_literal());
            introduce(store, entities.cloned().collect(), graph)?;
            solutions.rows = Box::new(rows.into_iter().map(Ok));
        }
        T::read(answer, &Reading { graph, view: View::entailed(graph), skips_misfits: true })
    }
}

/// The modifiers of an ASK stay, in a query within.
fn without_projection(pattern: &mut GraphPattern) -> GraphPattern {
    match std::mem::take(pattern) {
        GraphPattern::Project { inner, .. } => *inner,
        other => other,
    }
}

fn construct(template: &[TriplePattern], row: &QuerySolution) -> Vec<Triple> {
    let mut blanks = HashMap::new();
    let mut term = |term: &TermPattern| match term {
        TermPattern::Variable(variable) => row.get(variable).cloned(),
        TermPattern::BlankNode(blank) => {
            Some(blanks.entry(blank.clone()).or_insert_with(BlankNode::default).clone().into())
        }
        constant => Term::try_from(constant.clone()).ok().map(read_term),
    };
    let triple =
        |it: &TriplePattern| triple([term(&it.subject)?, term(&it.predicate.clone().into())?, term(&it.object)?]);
    template.iter().filter_map(triple).collect()
}

fn triple([subject, predicate, object]: [Term; 3]) -> Option<Triple> {
    Some(Triple::new(NamedOrBlankNode::try_from(subject).ok()?, NamedNode::try_from(predicate).ok()?, object))
}

/// The entailed statements of these subjects whose predicate `?p` passes a filter.
pub(super) fn about(store: &Store, subjects: &[Term], filter: &str) -> Result<Vec<Triple>, Error> {
    let mut triples = Vec::new();
    for subjects in subjects.chunks(CHUNK) {
        let pattern =
            format!("VALUES ?s {{ {} }} {} {filter}", listed(subjects, " ")?, store.layout.in_catalogue("?s ?p ?o"));
        triples.extend(
            store.distinct(["s", "p", "o"], &pattern)?.into_iter().filter_map(|row| triple(row.map(read_term))),
        );
    }
    triples.sort_by_cached_key(Triple::to_string);
    Ok(triples)
}

/// As on a graph: the statements of each resource, and of the blank nodes that those lead to.
fn describe(store: &Store, resources: impl Iterator<Item = Term>) -> Result<Vec<Triple>, Error> {
    let (mut seen, mut all) = (HashSet::new(), Vec::new());
    let mut pending: Vec<_> = resources.filter(|it| !it.is_literal() && seen.insert(it.clone())).collect();
    while !pending.is_empty() {
        let triples = about(store, &pending, "")?;
        pending = triples
            .iter()
            .map(|it| it.object.clone())
            .filter(|it| it.is_blank_node() && seen.insert(it.clone()))
            .collect();
        all.extend(triples);
    }
    Ok(all)
}

/// Gives a graph these entities, with their labels and their most specific classes.
fn introduce(store: &Store, entities: HashSet<Term>, graph: &mut Graph) -> Result<(), Error> {
    use frbroo_types::oxrdf::vocab::{rdf, rdfs};
    let entities: Vec<_> = entities.into_iter().collect();
    let triples = about(store, &entities, &format!("FILTER(?p IN ({}, {}))", rdf::TYPE, rdfs::LABEL))?;
    let (ontology, mut known) = (graph.ontology(), HashMap::new());
    for own in triples.chunk_by(|a, b| a.subject == b.subject) {
        let mut class = |it: &Triple| match &it.object {
            Term::NamedNode(iri) if it.predicate == rdf::TYPE => {
                *known.entry(iri.clone()).or_insert_with(|| ontology.class(iri.as_str()))
            }
            _ => None,
        };
        let classes: Vec<_> = own.iter().map(&mut class).collect();
        for (triple, class) in own.iter().zip(&classes) {
            if !class
                .is_some_and(|class| classes.iter().flatten().any(|other| other.is_a(class) && !class.is_a(*other)))
            {
                graph.insert(triple);
            }
        }
    }
    // One that is only ever a value has no statement of its own, and a handle needs one.
    let anything = NamedNode::new_unchecked("http://www.w3.org/2000/01/rdf-schema#Resource");
    for entity in entities.into_iter().filter_map(|term| NamedOrBlankNode::try_from(term).ok()) {
        if graph.get_node::<frbroo_types::Entity>(&entity).is_none() {
            graph.insert(&Triple::new(entity, rdf::TYPE, anything.clone()));
        }
    }
    Ok(())
}
