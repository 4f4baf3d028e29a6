//! Notices names in the RDF namespace that RDF does not have, such as `rdf:resorce` or `rdf:label`.

use super::problems::Problems;
use crate::{RDF_NAMESPACE, ReadProblem};
use oxrdf::{QuadRef, TermRef};
use std::collections::HashSet;

const TERMS: &str = "type first rest nil value subject predicate object Property Statement List Seq Bag Alt langString \
    XMLLiteral HTML JSON PlainLiteral langRange CompoundLiteral language direction dirLangString reifies";
const XML_SYNTAX: &str = "about resource ID nodeID datatype parseType li Description RDF";
const SCHEMA_TERMS: &str = "label comment seeAlso isDefinedBy Class subClassOf subPropertyOf domain range Resource \
    Literal Datatype member Container";
const MOST_LISTED: usize = 1000;

#[derive(Default)]
pub(super) struct RdfNames {
    listed: HashSet<String>,
    pub problems: Problems,
}

impl RdfNames {
    /// Lists each unknown name where it first occurs. A subject is left alone: the file may be defining it.
    #[inline]
    pub fn check(&mut self, quad: QuadRef<'_>, line: Option<u64>) {
        let object = match quad.object {
            TermRef::NamedNode(iri) => iri.as_str(),
            TermRef::Literal(literal) if literal.language().is_none() => literal.datatype().as_str(),
            _ => "",
        };
        for iri in [quad.predicate.as_str(), object] {
            if let Some(name) = iri.strip_prefix(RDF_NAMESPACE).filter(|name| *name != "type") {
                self.check_name(name, line);
            }
        }
    }

    fn check_name(&mut self, name: &str, line: Option<u64>) {
        let is_numbered = name.strip_prefix('_').is_some_and(|number| {
            number.starts_with(|first| matches!(first, '1'..='9')) && number.bytes().all(|byte| byte.is_ascii_digit())
        });
        let is_known = name.is_empty() || is_numbered || TERMS.split(' ').any(|term| term == name);
        if is_known || self.listed.len() == MOST_LISTED || !self.listed.insert(name.to_owned()) {
            return;
        }
        let message = format!("rdf:{name} is no RDF term{}", advice(name).unwrap_or_default());
        self.problems.push(ReadProblem::warning(line, &message));
    }
}

fn advice(name: &str) -> Option<String> {
    let find = |names: &'static str, fits: &dyn Fn(&str) -> bool| names.split(' ').find(|known| fits(known));
    if find(XML_SYNTAX, &|known| known == name).is_some() {
        return Some("; it belongs to the syntax of RDF/XML".to_owned());
    }
    if find(SCHEMA_TERMS, &|known| known == name).is_some() && name != "Resource" {
        return Some(format!("; did you mean rdfs:{name}?"));
    }
    let lower = name.to_ascii_lowercase();
    let is_near = |known: &str| match known.to_ascii_lowercase() {
        short if short.len() < 4 => short == lower,
        known => is_one_slip_apart(known.as_bytes(), lower.as_bytes()),
    };
    let near = find(XML_SYNTAX, &is_near).or_else(|| find(TERMS, &is_near))?;
    Some(format!("; did you mean rdf:{near}{}?", if name == "Resource" { " or rdfs:Resource" } else { "" }))
}

/// Whether at most one letter is added, left out, changed, or swapped with the next.
fn is_one_slip_apart(a: &[u8], b: &[u8]) -> bool {
    let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    match (&a[same..], &b[same..]) {
        ([x, y, a @ ..], [v, w, b @ ..]) if (x, y) == (w, v) && a == b => true,
        (a, b) => a.get(1..) == b.get(1..) || a.get(1..) == Some(b) || b.get(1..) == Some(a),
    }
}
