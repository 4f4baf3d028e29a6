//! Text to algebra, with the prefixes that need no declaration.

use std::collections::HashSet;

use frbroo_types::Ontology;
use spargebra::{Query, SparqlParser};

use crate::Problem;

const STANDARD: [(&str, &str); 5] = [
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
];

/// Of two with one name, the later wins.
pub type Prefixes = Vec<(String, String)>;

pub fn predeclared(ontology: &'static Ontology, given: &[(String, String)]) -> Prefixes {
    let own = STANDARD.into_iter().chain(ontology.prefixes()).map(|(name, iri)| (name.to_owned(), iri.to_owned()));
    given.iter().cloned().chain(own).collect()
}

/// Those and the text's own, which the parser does not give. They serve only to quote patterns.
pub fn in_force(text: &str, mut prefixes: Prefixes) -> Prefixes {
    for declaration in text.split_inclusive('>') {
        let parts = declaration.strip_suffix('>').and_then(|it| it.rsplit_once('<')).and_then(|(before, namespace)| {
            let before = before.trim_end().strip_suffix(':')?;
            let (keyword, name) = before.rsplit_once(char::is_whitespace)?;
            keyword.trim_end().to_ascii_uppercase().ends_with("PREFIX").then_some((name, namespace))
        });
        if let Some((name, namespace)) = parts {
            prefixes.retain(|(other, _)| other != name);
            prefixes.push((name.to_owned(), namespace.to_owned()));
        }
    }
    prefixes
}

pub fn parse(text: &str, prefixes: &Prefixes) -> Result<Query, Problem> {
    let with_prefix = |parser: SparqlParser, (name, namespace): &(String, String)| {
        parser.clone().with_prefix(name, namespace).unwrap_or(parser)
    };
    let parser = prefixes.iter().fold(SparqlParser::new(), with_prefix);
    match parser.clone().parse_query(text) {
        Ok(query) => Ok(with_each_graph_once(query)),
        Err(_) if parser.parse_update(text).is_ok_and(|update| !update.operations.is_empty()) => {
            Err(Problem::error("this is an update, and only SELECT, ASK, CONSTRUCT and DESCRIBE can be run", None))
        }
        Err(error) => Err(explain(text, &error.to_string(), prefixes)),
    }
}

/// The parser keeps the segments `.` and `..` of a base, where the readers of data remove them.
pub fn dotted_base(query: &Query) -> Option<Problem> {
    let base = query.base_iri()?;
    let (folder, _) = base.path().rsplit_once('/')?;
    let message = format!("the `.` or `..` in the base <{base}> stays in the query's IRIs, so they may match no data");
    let is_dotted = folder.split('/').any(|segment| matches!(segment, "." | ".."));
    is_dotted.then(|| Problem::warning(message, Some("write the base without it".into())))
}

/// A dataset is a set of graphs, but the evaluator goes through a list.
fn with_each_graph_once(mut query: Query) -> Query {
    let (Query::Select { dataset, .. }
    | Query::Construct { dataset, .. }
    | Query::Describe { dataset, .. }
    | Query::Ask { dataset, .. }) = &mut query;
    for names in dataset.iter_mut().flat_map(|it| [&mut it.default].into_iter().chain(&mut it.named)) {
        let mut seen = HashSet::new();
        names.retain(|name| seen.insert(name.clone()));
    }
    query
}

/// The parser says `error at LINE:COLUMN: expected …`, with up to a page of character ranges.
fn explain(text: &str, error: &str, prefixes: &Prefixes) -> Problem {
    let place = error.strip_prefix("error at ").and_then(|rest| {
        let (place, expected) = rest.split_once(": ")?;
        let (line, column) = place.split_once(':')?;
        Some((line.parse::<usize>().ok()?, column.parse::<usize>().ok()?, expected))
    });
    let Some((line, column, expected)) = place else {
        return Problem::error(format!("the query is not SPARQL: {error}"), None);
    };
    let before: Vec<_> = text.lines().nth(line - 1).unwrap_or_default().chars().take(column).collect();
    let before: String = before[before.len().saturating_sub(60)..].iter().collect();
    let message = format!("the query is not SPARQL at line {line}, column {column}, near `{}`", before.trim());
    let suggestion = if expected.contains("Prefix not found") {
        let mut names: Vec<_> = prefixes.iter().map(|(name, _)| format!("{name}:")).collect();
        names.sort();
        names.dedup();
        Some(format!("a prefix is not declared; these need no PREFIX line: {}", names.join(" ")))
    } else {
        let list = expected.trim_start_matches("expected ").trim_start_matches("one of ");
        // Its list of tokens is too partial to help, but it has some whole sentences.
        let is_sentence = |item: &&str| item.starts_with(char::is_alphabetic) && item.split(' ').count() > 2;
        list.split(", ").find(is_sentence).map(str::to_owned)
    };
    Problem::error(message, suggestion)
}
