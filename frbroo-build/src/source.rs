//! The statements of the ontology files, each with where it stands.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use oxrdf::{TermRef, TripleRef};

use crate::{Error, Flaw, vocab};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Iri(String),
    Blank { file: usize, label: String },
    Literal { text: String, language: String },
}

impl Node {
    fn new(term: TermRef<'_>, file: usize) -> Self {
        match term {
            TermRef::NamedNode(iri) => Self::Iri(iri.as_str().to_owned()),
            TermRef::Literal(literal) => Self::Literal {
                text: literal.value().to_owned(),
                language: literal.language().unwrap_or_default().to_owned(),
            },
            other => Self::Blank { file, label: other.to_string() },
        }
    }

    pub(crate) fn iri(&self) -> Option<&str> {
        match self {
            Self::Iri(iri) => Some(iri),
            Self::Blank { .. } | Self::Literal { .. } => None,
        }
    }

    /// The characters of a literal or an IRI.
    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Iri(text) | Self::Literal { text, .. } => text,
            Self::Blank { .. } => "",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub file: usize,
    pub line: Option<u64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Fact {
    pub subject: Node,
    /// In the compact form of [`vocab::compact`].
    pub predicate: String,
    pub object: Node,
    pub place: Place,
}

#[derive(Default)]
pub(crate) struct Source {
    pub paths: Vec<PathBuf>,
    pub facts: Vec<Fact>,
    /// The names and IRIs of the prefixes that the files declare.
    pub prefixes: Vec<(String, String)>,
    /// What the files have that states nothing in their syntax.
    pub skipped: Vec<Flaw>,
    by_subject: HashMap<Node, Vec<usize>>,
}

impl Source {
    pub(crate) fn read(paths: &[PathBuf], encoding: Option<&str>) -> Result<Self, Error> {
        let mut source = Self { paths: paths.to_vec(), ..Self::default() };
        let options = frbroo_io::Options { lines: true, encoding: encoding.map(str::to_owned), ..Default::default() };
        for (file, path) in paths.iter().enumerate() {
            let mut add = |quad: oxrdf::QuadRef<'_>, line| source.add(quad.into(), Place { file, line });
            let parsed = frbroo_io::parse_path(path, &options, &mut add).map_err(Error::read)?;
            source.prefixes.extend(parsed.prefixes);
            let skipped = parsed.problems.iter().filter(|problem| !problem.is_kept_as_written());
            source.skipped.extend(skipped.map(|problem| Flaw {
                path: path.clone(),
                line: problem.line(),
                term: "syntax".to_owned(),
                cause: problem.message().to_owned(),
                remedy: "the rest is read".to_owned(),
            }));
        }
        Ok(source)
    }

    /// The same files, with other statements.
    pub(crate) fn with_facts(self, facts: Vec<Fact>) -> Self {
        let mut source = Self { facts: Vec::new(), by_subject: HashMap::new(), ..self };
        for fact in facts {
            source.push(fact);
        }
        source
    }

    fn add(&mut self, triple: TripleRef<'_>, place: Place) {
        let Some(predicate) = vocab::compact(triple.predicate.as_str()) else {
            return;
        };
        let subject = Node::new(triple.subject.into(), place.file);
        self.push(Fact { subject, predicate, object: Node::new(triple.object, place.file), place });
    }

    fn push(&mut self, fact: Fact) {
        self.by_subject.entry(fact.subject.clone()).or_default().push(self.facts.len());
        self.facts.push(fact);
    }

    pub(crate) fn all_about<'a>(&'a self, node: &Node) -> impl Iterator<Item = &'a Fact> + use<'a> {
        self.by_subject.get(node).map_or(&[][..], Vec::as_slice).iter().map(|&number| &self.facts[number])
    }

    /// The statements about a node with one predicate.
    pub(crate) fn about<'a>(&'a self, node: &Node, predicate: &'a str) -> impl Iterator<Item = &'a Fact> + use<'a> {
        self.all_about(node).filter(move |fact| fact.predicate == predicate)
    }

    /// The statements with one predicate about a term that is described under several IRIs.
    pub(crate) fn about_any<'a>(&'a self, nodes: &[&Node], predicate: &'a str) -> Vec<&'a Fact> {
        let mut facts = Vec::new();
        for node in nodes {
            facts.extend(self.about(node, predicate));
        }
        facts
    }

    pub(crate) fn object<'a>(&'a self, node: &Node, predicate: &'a str) -> Option<&'a Node> {
        self.about(node, predicate).next().map(|fact| &fact.object)
    }

    pub(crate) fn text<'a>(&'a self, node: &Node, predicate: &'a str) -> &'a str {
        self.object(node, predicate).map_or("", Node::text)
    }

    pub(crate) fn has_type(&self, nodes: &[&Node], class: &str) -> bool {
        let types = self.about_any(nodes, "rdf:type");
        types.iter().any(|fact| vocab::compact(fact.object.text()).is_some_and(|name| name == class))
    }

    pub(crate) fn says_more_than_type(&self, node: &Node) -> bool {
        self.all_about(node).any(|fact| fact.predicate != "rdf:type")
    }

    /// The members of an RDF list, unless it is broken or circular.
    pub(crate) fn list<'a>(&'a self, mut cell: &'a Node) -> Option<Vec<&'a Node>> {
        let (mut members, mut seen) = (Vec::new(), HashSet::new());
        while vocab::compact(cell.text()).as_deref() != Some("rdf:nil") {
            if !seen.insert(cell) {
                return None;
            }
            members.push(self.object(cell, "rdf:first")?);
            cell = self.object(cell, "rdf:rest")?;
        }
        Some(members)
    }
}
