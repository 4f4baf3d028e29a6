//! The terms in an input that the ontology does not know, and the vocabularies that they come from.

use std::fmt;

use frbroo_io::printable;
use frbroo_schema::Recognition;
use frbroo_schema::names::split_iri;

use crate::store::{Interner, Statement};
use crate::{Graph, sort};

/// A vocabulary in the input that the graph's ontology does not cover. Its statements are kept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OtherVocabulary {
    namespace: String,
    name: Option<&'static str>,
    statements: usize,
}

impl OtherVocabulary {
    /// Its namespace.
    pub fn namespace(&self) -> &str {
        &self.namespace
    }

    /// Its name, if it is one that is easily mistaken for the ontology, as LRMoo is for FRBRoo.
    pub fn name(&self) -> Option<&str> {
        self.name
    }

    /// How many statements have their property or class from it.
    pub fn statement_count(&self) -> usize {
        self.statements
    }
}

impl fmt::Display for OtherVocabulary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name.map(|name| format!("{name} ")).unwrap_or_default();
        write!(f, "{name}<{}> ({})", printable(&self.namespace), self.statements)
    }
}

/// A statement that stands for all that have its unknown property or class, and their number.
pub(super) type Strangers<'g> = Vec<(&'g Statement, usize)>;

pub(super) fn other_vocabularies(graph: &Graph, strangers: &Strangers<'_>) -> Vec<OtherVocabulary> {
    let (mut numbers, mut others) = (Interner::default(), Vec::new());
    for &(statement, count) in strangers {
        let (Recognition::Foreign, Some(iri)) = (graph.meanings().of(statement).recognition, graph.term_iri(statement))
        else {
            continue;
        };
        let namespace = split_iri(iri).0;
        let number = numbers.intern(0, namespace) as usize;
        if number == others.len() {
            others.push(OtherVocabulary {
                namespace: namespace.to_owned(),
                name: graph.index().lookalike(namespace),
                statements: 0,
            });
        }
        others[number].statements += count;
    }
    sort::by(&mut others, &|one, other| {
        other.statements.cmp(&one.statements).then(one.namespace.cmp(&other.namespace))
    });
    others
}
