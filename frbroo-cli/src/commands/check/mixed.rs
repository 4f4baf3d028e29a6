//! Data that mixes the models is checked by both, and each statement keeps the findings of its own.

use std::collections::{HashMap, HashSet};

use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{NamedOrBlankNode, NamedOrBlankNodeRef, TermRef, TripleRef};
use frbroo_types::{Finding, Graph, Rule};

use crate::input::Catalogue;

/// Migration gives such a type to an entity whose class LRMoo lacks.
const FORMER_CLASSES: &str = "urn:frbroo:type#";

/// Which of the two ontologies have a term.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Known {
    By(usize),
    Both,
    Neither,
}

struct Judge<'a> {
    /// That of most of the data comes first.
    graphs: [&'a Graph; 2],
    lrmoo: usize,
    terms: HashMap<String, Known>,
    entities: HashMap<NamedOrBlankNode, Option<usize>>,
}

/// Leaves each file with the report of the model that understood more of it.
pub fn choose_reports(main: &mut Catalogue, other: &mut Catalogue) {
    for ((_, own), (_, others)) in main.files.iter_mut().zip(&mut other.files) {
        if others.understood() > own.understood() {
            std::mem::swap(own, others);
        }
    }
}

/// The findings that count, for each graph. `lrmoo` is the position of that model's.
pub fn findings(graphs: [&Graph; 2], lrmoo: usize, rules: &[Rule]) -> [Vec<Finding>; 2] {
    let mut judge = Judge { graphs, lrmoo, terms: HashMap::new(), entities: HashMap::new() };
    let mut seen = HashSet::new();
    [0, 1].map(|side| {
        let mut findings = graphs[side].validate_rules(rules.iter().copied());
        findings.retain(|finding| match judge.owner(finding, side) {
            Some(owner) => owner == side,
            // Either may fault a term that neither has.
            None => seen.insert((finding.rule(), finding.statement().into_owned())),
        });
        findings
    })
}

impl Judge<'_> {
    fn owner(&mut self, finding: &Finding, side: usize) -> Option<usize> {
        let (statement, entity) = (finding.statement(), self.graphs[side].node(finding.entity()));
        // A statement that migration had to keep may point to an entity that it carried over.
        if side != self.lrmoo && entity != statement.subject && self.is_migrated(entity) {
            return Some(self.lrmoo);
        }
        match self.term(statement) {
            Known::By(owner) => Some(owner),
            Known::Both => Some(self.entity(entity).or_else(|| self.entity(statement.subject)).unwrap_or(0)),
            Known::Neither => None,
        }
    }

    fn term(&mut self, statement: TripleRef<'_>) -> Known {
        let (iri, is_class) = match statement.object {
            TermRef::NamedNode(class) if statement.predicate == rdf::TYPE => (class.as_str(), true),
            _ => (statement.predicate.as_str(), false),
        };
        let has = |graph: &Graph| {
            if is_class { graph.ontology().class(iri).is_some() } else { graph.ontology().property(iri).is_some() }
        };
        *self.terms.entry(iri.to_owned()).or_insert_with(|| match self.graphs.map(has) {
            [true, true] => Known::Both,
            [false, false] => Known::Neither,
            [_, is_second] => Known::By(usize::from(is_second)),
        })
    }

    fn is_migrated(&self, entity: NamedOrBlankNodeRef<'_>) -> bool {
        let mut statements = self.graphs[0].statements_matching(Some(entity), None, None);
        statements.any(|it| matches!(it.object, TermRef::NamedNode(iri) if iri.as_str().starts_with(FORMER_CLASSES)))
    }

    /// The model of its first class that only one has.
    fn entity(&mut self, entity: NamedOrBlankNodeRef<'_>) -> Option<usize> {
        if let Some(&owner) = self.entities.get(&entity.into_owned()) {
            return owner;
        }
        let mut types = self.graphs[0].statements_matching(Some(entity), Some(rdf::TYPE), None);
        let owner = types.find_map(|it| if let Known::By(owner) = self.term(it) { Some(owner) } else { None });
        let owner = self.is_migrated(entity).then_some(self.lrmoo).or(owner);
        self.entities.insert(entity.into_owned(), owner);
        owner
    }
}
