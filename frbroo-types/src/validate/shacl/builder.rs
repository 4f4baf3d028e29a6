//! Writes shapes, lists and paths as RDF.

use frbroo_schema::tables::Step;
use frbroo_schema::{Index, Term as OntologyTerm};
use hashbrown::HashMap;
use oxrdf::vocab::rdf;
use oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, TripleRef};

use crate::lists::IntoVec;
use crate::{Graph, Ontology, Rule, Severity, Spelling};

const SHACL: &str = "http://www.w3.org/ns/shacl#";
const SHAPES: &str = "urn:frbroo:shape:";

/// A SHACL property's local name, and its value.
pub(super) type Parameter = (&'static str, Term);

pub(super) struct Builder {
    pub index: &'static Index,
    spelling: Option<Spelling>,
    graph: Graph,
    blanks: usize,
    /// The helper shapes made so far, by name.
    shared: HashMap<String, Term>,
}

pub(super) fn sh(name: &str) -> NamedNode {
    NamedNode::new_unchecked(format!("{SHACL}{name}"))
}

pub(super) fn text(text: impl Into<String>) -> Term {
    Literal::new_simple_literal(text).into()
}

pub(super) fn count(count: u32) -> Term {
    Literal::from(i64::from(count)).into()
}

impl Builder {
    pub(super) fn new(ontology: &'static Ontology, spelling: Option<Spelling>) -> Self {
        Self {
            index: Index::of(ontology),
            spelling,
            graph: Graph::with_ontology(ontology),
            blanks: 0,
            shared: HashMap::new(),
        }
    }

    pub(super) fn finish(mut self) -> Graph {
        let mut prefixes = vec![("sh".into(), SHACL.into()), ("shape".into(), SHAPES.into())];
        let is_chosen = |name: &str| self.spelling.is_some_and(|spelling| spelling.name() == name);
        for vocabulary in &self.index.vocabularies {
            let row = vocabulary.spellings.iter().find(|row| is_chosen(row.name)).or(vocabulary.spellings.first());
            if let Some(row) = row.filter(|row| !row.prefix.is_empty()) {
                prefixes.push((row.prefix.into(), row.namespace.into()));
            }
        }
        self.graph.remember_prefixes(prefixes);
        self.graph
    }

    pub(super) fn iri(&self, term: OntologyTerm) -> Term {
        NamedNode::new_unchecked(self.index.iri(term, self.spelling)).into()
    }

    /// A term's part in the name of a shape. Rust names are distinct within one ontology's module.
    pub(super) fn short_name(&self, term: OntologyTerm) -> String {
        let names = self.index.names(term);
        let module = self.index.vocabularies.get(usize::from(names.vocabulary)).map_or("", |row| row.module);
        let is_extension = self.index.tables().base.is_some() && self.index.is_own(term);
        let parts = [if is_extension { "own" } else { "" }, module, names.rust];
        parts.iter().copied().filter(|part| !part.is_empty()).into_vec().join(".")
    }

    fn describe(&mut self, node: NamedOrBlankNode, parameters: &[Parameter]) -> Term {
        for (name, value) in parameters {
            self.graph.insert(TripleRef::new(&node, &sh(name), value));
        }
        node.into()
    }

    fn new_blank(&mut self) -> BlankNode {
        self.blanks += 1;
        BlankNode::new_unchecked(format!("s{}", self.blanks))
    }

    pub(super) fn blank(&mut self, parameters: &[Parameter]) -> Term {
        let node = self.new_blank();
        self.describe(node.into(), parameters)
    }

    pub(super) fn list(&mut self, items: Vec<Term>) -> Term {
        let cells = items.iter().map(|_| self.new_blank()).into_vec();
        let cell = |position| cells.get(position).cloned().map_or(rdf::NIL.into(), Term::from);
        for (position, (node, item)) in cells.iter().zip(&items).enumerate() {
            self.graph.insert(TripleRef::new(node, rdf::FIRST, item));
            self.graph.insert(TripleRef::new(node, rdf::REST, &cell(position + 1)));
        }
        cell(0)
    }

    /// A node that gives `parameter` a list: `or`, `and`, `in` or `alternativePath`.
    pub(super) fn combined(&mut self, parameter: &'static str, mut items: Vec<Term>) -> Term {
        if items.len() == 1 && parameter != "in" {
            return items.remove(0);
        }
        let list = self.list(items);
        self.blank(&[(parameter, list)])
    }

    fn named(&mut self, name: &str, kind: &str, parameters: Vec<Parameter>) -> Term {
        let node = NamedNode::new_unchecked(format!("{SHAPES}{name}"));
        self.graph.insert(TripleRef::new(&node, rdf::TYPE, &sh(kind)));
        self.describe(node.into(), &parameters)
    }

    /// A shape that reports a rule. It is a property shape if it has a path.
    pub(super) fn rule(&mut self, rule: Rule, about: &str, message: String, mut parameters: Vec<Parameter>) {
        let severity = if rule.severity() == Severity::Error { "Violation" } else { "Warning" };
        let kind = if parameters.iter().any(|(name, _)| *name == "path") { "PropertyShape" } else { "NodeShape" };
        // Braces in a message would be taken for a variable.
        parameters.push(("severity", sh(severity).into()));
        parameters.push(("message", text(message.replace(['{', '}'], ""))));
        self.named(&format!("{rule}.{about}"), kind, parameters);
    }

    pub(super) fn shared(&mut self, name: String, parameters: &dyn Fn(&mut Self) -> Vec<Parameter>) -> Term {
        if let Some(shape) = self.shared.get(&name) {
            return shape.clone();
        }
        let parameters = parameters(self);
        let shape = self.named(&name, "NodeShape", parameters);
        self.shared.insert(name, shape.clone());
        shape
    }

    /// The targets and the path that find the edges of these steps, stated in either direction.
    pub(super) fn edges(&mut self, steps: &[Step]) -> (Vec<Parameter>, Term) {
        let (mut targets, mut paths) = (Vec::new(), Vec::new());
        for &step in steps {
            if self.index.is_named(step) {
                targets.push(("targetSubjectsOf", self.iri(OntologyTerm::Property(step))));
                paths.push(self.iri(OntologyTerm::Property(step)));
            }
            if self.index.is_named(step.inverse()) {
                let inverse = self.iri(OntologyTerm::Property(step.inverse()));
                targets.push(("targetObjectsOf", inverse.clone()));
                paths.push(self.blank(&[("inversePath", inverse)]));
            }
        }
        (targets, self.combined("alternativePath", paths))
    }
}
