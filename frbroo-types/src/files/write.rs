//! Writes a graph as RDF.

use std::borrow::Cow;
use std::io::Write;
use std::path::Path;

use frbroo_io::Document;
use frbroo_schema::names::split_iri;
use hashbrown::{HashMap, HashSet};
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{NamedNodeRef, Quad, TermRef, Triple};

use crate::graph::keep_distinct_prefixes;
use crate::lists::IntoVec;
use crate::store::{NodeId, Statement, StatementId};
use crate::{Error, Graph, Spelling, Syntax, WriteError};

const STANDARD_PREFIXES: [(&str, &str); 3] = [
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

/// Saving.
impl Graph {
    /// Saves the stated statements, in the syntax that the extension names. [`Writer`] has the options.
    ///
    /// Saving is atomic: after any failure the old file is whole. A syntax that has no
    /// [graph names](Syntax::has_graph_names) gets the statements of all graphs, each once.
    ///
    /// # Errors
    ///
    /// If the file cannot be written, its extension names no syntax, or that cannot express a statement.
    pub fn write_path(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        Writer::new().write_path(self, path)
    }

    /// The stated statements as Turtle.
    pub fn to_turtle(&self) -> String {
        let mut turtle = Vec::new();
        Writer::new().write(self, &mut turtle).expect("Turtle can express every statement, and a vector takes any");
        String::from_utf8(turtle).expect("Turtle is UTF-8")
    }

    /// A graph in which the chosen statements are stated, with each known term in this spelling.
    fn respelled(&self, spelling: Spelling, inferred: bool) -> Self {
        let mut respelled = Self::with_terms_of(self, self.ontology());
        // Elsewhere than as a class or a property, only a published IRI is surely the term.
        let mut mentions = HashMap::new();
        for term in self.index().terms() {
            let respelling = NamedNodeRef::new_unchecked(self.index().iri(term, Some(spelling)));
            for node in self.published_nodes(term) {
                mentions.insert(node, respelled.intern(respelling.into()));
            }
        }
        for (old, statement) in self.store().iter().filter(|(_, statement)| inferred || statement.is_stated()) {
            let (subject, predicate, object) = match self.meanings().of(statement).recognition.term() {
                Some(term) => respelled.with_term_iri(statement, self.index().iri(term, Some(spelling))),
                None => (statement.ends[0], statement.predicate, statement.ends[1]),
            };
            let [subject, object] = [subject, object].map(|node| mentions.get(&node).copied().unwrap_or(node));
            respelled.state_from(self, old, (subject, predicate, object));
        }
        respelled
    }

    /// The prefixes of the files read and of the ontology, as far as these statements have a use for them.
    fn useful_prefixes(&self, ids: &[StatementId], has_names: bool) -> Vec<(String, String)> {
        let namespaces = self.namespaces(ids, has_names);
        let mut offered = self.prefixes().into_vec();
        for vocabulary in &self.index().vocabularies {
            for row in vocabulary.spellings {
                if !row.prefix.is_empty() {
                    offered.push((row.prefix, row.namespace));
                }
            }
        }
        offered.extend_from_slice(&STANDARD_PREFIXES);
        let mut useful = Vec::new();
        for &(name, iri) in &offered {
            if namespaces.contains(split_iri(iri).0) {
                useful.push((name.to_owned(), iri.to_owned()));
            }
        }
        useful
    }

    /// Those of the IRIs that writing these statements shows.
    fn namespaces(&self, ids: &[StatementId], has_names: bool) -> HashSet<&str> {
        let (terms, mut namespaces) = (self.terms(), HashSet::new());
        let (mut predicates, mut nodes) = (vec![false; terms.predicate_count()], vec![false; terms.node_count()]);
        for &id in ids {
            let Statement { ends: [subject, object], predicate, .. } = self.store()[id];
            (nodes[subject.index()], nodes[object.index()]) = (true, true);
            if !std::mem::replace(&mut predicates[predicate.0 as usize], true) {
                namespaces.insert(split_iri(terms.predicate(predicate).as_str()).0);
            }
            if has_names {
                for name in self.placement().of(id).filter_map(|graph| self.placement().node(graph)) {
                    nodes[name.index()] = true;
                }
            }
        }
        for number in (0..nodes.len()).filter(|&number| nodes[number]) {
            let iri = match terms.term(NodeId(number as u32)) {
                TermRef::NamedNode(iri) => iri,
                TermRef::Literal(literal) if !matches!(literal.datatype(), xsd::STRING | rdf::LANG_STRING) => {
                    literal.datatype()
                }
                _ => continue,
            };
            namespaces.insert(split_iri(iri.as_str()).0);
        }
        namespaces
    }
}

/// Writes RDF with options. The same graph always gives the same bytes. The
/// [guide](crate::guide::saving) describes the output.
///
/// ```
/// use frbroo_types::{Spelling, Syntax, Writer, prelude::*};
///
/// let mut g = Graph::new();
/// g.create::<F5>("https://example.org/copy/1")?;
///
/// let mut output = Vec::new();
/// Writer::new().syntax(Syntax::NTriples).spelling(Spelling::ERLANGEN).write(&g, &mut output)?;
/// assert!(output.ends_with(b"<http://erlangen-crm.org/efrbroo/F5_Item> .\n"));
/// # Ok::<(), frbroo_types::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Writer {
    syntax: Option<Syntax>,
    spelling: Option<Spelling>,
    inferred: bool,
    entailed: bool,
    compact: bool,
    prefixes: Vec<(String, String)>,
}

type Serialize<'a> = dyn FnMut(Document<'_, '_>) -> Result<(), WriteError> + 'a;

impl Writer {
    /// A writer of the stated statements, each as it is spelled in the graph.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the syntax. The default is that of a file's extension, and Turtle for a stream.
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = Some(syntax);
        self
    }

    /// Writes every known class and property in this spelling.
    pub fn spelling(mut self, spelling: Spelling) -> Self {
        self.spelling = Some(spelling);
        self
    }

    /// Also writes the statements that [`Graph::infer`] added. Read back, they count as stated.
    ///
    /// They go to the default graph.
    pub fn inferred(mut self, inferred: bool) -> Self {
        self.inferred = inferred;
        self
    }

    /// Also writes every superclass, inverse, parent property and conclusion of a path, for a
    /// triple store without a reasoner. It works on a copy of the graph.
    ///
    /// A statement that does not fit its property is written, and entails no other link. What one
    /// statement entails goes to that statement's graphs, and a path's conclusion to the default graph.
    pub fn entailed(mut self, entailed: bool) -> Self {
        self.entailed = entailed;
        self
    }

    /// Writes JSON-LD with the names of methods for keys and of types for classes, under the ontology's
    /// [context](crate::guide::saving#compact-json-ld). Nothing is lost, and other syntaxes stay as they are.
    pub fn compact(mut self, compact: bool) -> Self {
        self.compact = compact;
        self
    }

    /// Adds a prefix to those of the ontology and of the files read. One that the syntax does not
    /// allow is left out.
    pub fn prefix(mut self, name: impl Into<String>, namespace: impl Into<String>) -> Self {
        self.prefixes.push((name.into(), namespace.into()));
        self
    }

    /// Writes to a stream. It needs no buffering.
    ///
    /// # Errors
    ///
    /// If the stream fails, or the syntax cannot express a statement.
    pub fn write(&self, graph: &Graph, mut output: impl Write) -> Result<(), Error> {
        let syntax = self.syntax.unwrap_or(Syntax::Turtle);
        self.write_with(graph, Some(syntax), &mut |mut document| document.write(&mut output, syntax))
    }

    /// Replaces a file, or after any failure leaves it whole. A name that ends in `.gz` is compressed.
    ///
    /// # Errors
    ///
    /// As for [`Graph::write_path`].
    pub fn write_path(&self, graph: &Graph, path: impl AsRef<Path>) -> Result<(), Error> {
        let syntax = self.syntax.or_else(|| Syntax::from_path(path.as_ref()));
        self.write_with(graph, syntax, &mut |mut document| document.save(path.as_ref(), syntax))
    }

    /// What would be written, as `oxrdf` triples for Oxigraph and its kin.
    pub fn to_statements(&self, graph: &Graph) -> Vec<Triple> {
        let graph = self.prepared(graph);
        graph.by_subject(self.inferred).into_iter().map(|id| graph.triple(&graph.store()[id]).into_owned()).into_vec()
    }

    /// What would be written as N-Quads, as `oxrdf` quads.
    pub fn to_quads(&self, graph: &Graph) -> Vec<Quad> {
        let graph = self.prepared(graph);
        let (ids, runs) = graph.by_graph(&graph.by_subject(self.inferred));
        let mut quads = Vec::with_capacity(ids.len());
        for &(name, length) in &runs {
            for &id in &ids[quads.len()..][..length] {
                quads.push(graph.triple(&graph.store()[id]).in_graph(name).into_owned());
            }
        }
        quads
    }

    fn write_with(&self, graph: &Graph, syntax: Option<Syntax>, serialize: &mut Serialize<'_>) -> Result<(), Error> {
        let graph = self.prepared(graph);
        let ids = graph.by_subject(self.inferred);
        let has_names = !graph.placement().is_unused() && syntax.is_some_and(Syntax::has_graph_names);
        let has_prefixes = !matches!(syntax, Some(Syntax::NTriples | Syntax::NQuads | Syntax::JsonLd));
        let mut prefixes = self.prefixes.clone();
        if has_prefixes {
            prefixes.append(&mut graph.useful_prefixes(&ids, has_names));
        }
        keep_distinct_prefixes(&mut prefixes);
        let context = (self.compact && syntax == Some(Syntax::JsonLd)).then(|| graph.context(&ids, self.spelling));
        let (ids, runs) = if has_names { graph.by_graph(&ids) } else { (ids, Vec::new()) };
        let triples = &mut ids.into_iter().map(|id| graph.triple(&graph.store()[id]));
        Ok(serialize(Document { prefixes: &prefixes, context: context.as_ref(), runs: &runs, triples })?)
    }

    fn prepared<'g>(&self, graph: &'g Graph) -> Cow<'g, Graph> {
        let mut graph = Cow::Borrowed(graph);
        if self.entailed {
            graph.to_mut().state_entailments();
        }
        match self.spelling {
            Some(spelling) => Cow::Owned(graph.respelled(spelling, self.inferred)),
            None => graph,
        }
    }
}
