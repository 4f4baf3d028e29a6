//! Where a catalogue's statements go in a store, and in what form.
//!
//! Queries see the entailed statements. Those cannot say which of them were stated, and stores
//! rewrite their literals. So the stated ones are kept again, exactly, in graphs of ours.

use frbroo_types::oxrdf::{GraphName, Literal, NamedNode, NamedOrBlankNode, Quad, Term};
use sha2::{Digest, Sha256};

use super::terms::read_term;
use crate::Error;

/// Starts the name of every graph of ours.
pub const OWN_GRAPH: &str = "urn:frbroo:graph:";
/// Goes before the datatype of a stated literal, so that no store takes it for a value to rewrite.
pub const EXACT: &str = "urn:frbroo:exact:";

pub struct Layout {
    /// The graph with all entailed statements, unless it is the default graph.
    pub graph: Option<NamedNode>,
    /// The graph of what was stated in the default graph. A named graph's name is put after it.
    pub stated: String,
    /// The graph in which saves take turns.
    pub turns: NamedNode,
}

impl Layout {
    pub fn new(graph: Option<&str>) -> Result<Self, Error> {
        let not_iri = |error| Error::Setting(format!("the graph's name is not an IRI: {error}"));
        let own = format!("{OWN_GRAPH}{}", &digest([graph.unwrap_or_default()])[..16]);
        Ok(Self {
            graph: graph.map(NamedNode::new).transpose().map_err(not_iri)?,
            stated: format!("{own}:stated:"),
            turns: NamedNode::new_unchecked(format!("{own}:turns")),
        })
    }

    /// A pattern, matched against the entailed statements.
    pub fn in_catalogue(&self, pattern: &str) -> String {
        self.graph.as_ref().map_or_else(|| pattern.to_owned(), |graph| format!("GRAPH {graph} {{ {pattern} }}"))
    }

    /// The statement that a row of a graph of stated ones stands for.
    pub fn read_stated(&self, [subject, predicate, object, graph]: [Term; 4]) -> Option<Quad> {
        let resource = |term| NamedOrBlankNode::try_from(read_term(term)).ok();
        let graph = match NamedNode::try_from(graph).ok()?.as_str().strip_prefix(&self.stated)? {
            "" => GraphName::DefaultGraph,
            name => resource(NamedNode::new(name).ok()?.into())?.into(),
        };
        let exact = |literal: &Literal| {
            let datatype = NamedNode::new(literal.datatype().as_str().strip_prefix(EXACT)?).ok()?;
            Some(Literal::new_typed_literal(literal.value(), datatype).into())
        };
        let object = if let Term::Literal(literal) = &object { exact(literal) } else { None }
            .unwrap_or_else(|| read_term(object));
        Some(Quad::new(resource(subject)?, NamedNode::try_from(predicate).ok()?, object, graph))
    }
}

/// 128 bits of the SHA-256 of some texts, in hexadecimal.
pub fn digest(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut hasher = Sha256::new();
    for text in texts {
        hasher.update((text.as_ref().len() as u64).to_be_bytes());
        hasher.update(text.as_ref());
    }
    hasher.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}
