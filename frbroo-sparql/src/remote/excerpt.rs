//! Some of a store's stated statements, fetched as they are needed.

use std::collections::HashSet;

use frbroo_types::oxrdf::{Quad, Term};
use frbroo_types::{Graph, Ontology};

use super::Store;
use super::terms::write_term;
use crate::Error;

/// How many terms one request lists.
pub const CHUNK: usize = 100;

pub fn listed(terms: &[Term], separator: &str) -> Result<String, Error> {
    Ok(terms.iter().map(|term| write_term(term.as_ref())).collect::<Result<Vec<_>, _>>()?.join(separator))
}

/// A test that the predicate is one of these.
pub fn is_among<'a>(iris: impl IntoIterator<Item = &'a str>) -> String {
    let iris: Vec<_> = iris.into_iter().map(|iri| format!("<{iri}>")).collect();
    if iris.is_empty() { "false".into() } else { format!("?p IN ({})", iris.join(", ")) }
}

/// A graph of these statements, in an order that depends on them alone.
pub fn graph_of<'a>(ontology: &'static Ontology, quads: impl IntoIterator<Item = &'a Quad>) -> Graph {
    let mut quads: Vec<_> = quads.into_iter().collect();
    quads.sort_by_cached_key(|quad| quad.to_string());
    let mut graph = Graph::with_ontology(ontology);
    quads.into_iter().for_each(|quad| _ = graph.insert_quad(quad));
    graph
}

/// Where a node stands in a statement. It is the variable of that place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum End {
    Subject,
    Object,
}

pub struct Excerpt<'s> {
    pub store: &'s Store,
    pub quads: HashSet<Quad>,
    asked: HashSet<(Term, End, String)>,
    /// How many requests have been made.
    pub requests: usize,
}

impl<'s> Excerpt<'s> {
    pub fn new(store: &'s Store) -> Self {
        Self { store, quads: HashSet::new(), asked: HashSet::new(), requests: 0 }
    }

    /// Fetches the statements `?s ?p ?o` that have one of these nodes at this end, and pass a test.
    pub fn load(&mut self, nodes: impl IntoIterator<Item = Term>, end: End, test: &str) -> Result<(), Error> {
        let is_new = |node: &Term| !node.is_literal() && self.asked.insert((node.clone(), end, test.to_owned()));
        for nodes in nodes.into_iter().filter(is_new).collect::<Vec<_>>().chunks(CHUNK) {
            let variable = if end == End::Subject { "?s" } else { "?o" };
            let rows =
                self.store.distinct(["s", "p", "o", "g"], &self.pattern(variable, &listed(nodes, " ")?, test))?;
            self.take(rows)?;
        }
        Ok(())
    }

    /// Fetches a few of a node's statements at each end, which a node with very many can afford.
    pub fn load_some(&mut self, node: &Term) -> Result<bool, Error> {
        if !self.asked.insert((node.clone(), End::Subject, "some".into())) {
            return Ok(false);
        }
        for variable in ["?s", "?o"] {
            let pattern = self.pattern(variable, &write_term(node.as_ref())?, "true");
            let rows = self
                .store
                .rows(&format!("SELECT ?s ?p ?o ?g WHERE {{ {pattern} }} LIMIT 50"), self.store.client.timeout)?;
            let terms = |row: &sparesults::QuerySolution| {
                Some([row.get("s")?, row.get("p")?, row.get("o")?, row.get("g")?].map(Term::clone))
            };
            self.take(rows.iter().filter_map(terms).collect())?;
        }
        Ok(true)
    }

    fn pattern(&self, variable: &str, nodes: &str, test: &str) -> String {
        let stated = &self.store.layout.stated;
        let test = if test == "true" { String::new() } else { format!(" FILTER({test})") };
        format!(
            "VALUES {variable} {{ {nodes} }} GRAPH ?g {{ ?s ?p ?o }} FILTER(STRSTARTS(STR(?g), \"{stated}\")){test}"
        )
    }

    fn take(&mut self, rows: Vec<[Term; 4]>) -> Result<(), Error> {
        self.requests += 1;
        for row in rows {
            let unreadable =
                || self.store.client.unreadable("a graph of stated statements has something that no push wrote");
            self.quads.insert(self.store.layout.read_stated(row).ok_or_else(unreadable)?);
        }
        Ok(())
    }

    /// The statements that have a node at either end, each with the other end and with where the node stands.
    pub fn around<'a>(&'a self, node: &'a Term) -> impl Iterator<Item = (&'a Quad, Term, End)> {
        self.quads.iter().filter_map(move |quad| match ends(quad) {
            [subject, object] if subject == *node => Some((quad, object, End::Subject)),
            [subject, object] if object == *node => Some((quad, subject, End::Object)),
            _ => None,
        })
    }
}

pub fn ends(quad: &Quad) -> [Term; 2] {
    [quad.subject.clone().into(), quad.object.clone()]
}
