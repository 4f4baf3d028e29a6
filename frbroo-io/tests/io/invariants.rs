//! What holds for any bytes at all. The fuzz target checks the same.

use frbroo_io::{Limits, Options, ReadError, Syntax, parse, printable, serialize};
use oxrdf::{BlankNode, NamedOrBlankNode, Term, Triple};
use std::collections::HashMap;

pub const NAMES: [&str; 7] = ["a", "a.ttl", "a.nt", "a.nq", "a.trig", "a.rdf", "a.jsonld"];

pub fn check(bytes: &[u8], name: &str, has_base: bool) {
    let options = Options {
        path: (name != "a" || has_base).then(|| name.into()),
        limits: Limits::new().entity_expansion(1 << 20),
        ..Options::default()
    };
    let strict = statements(bytes, &options);
    let with_lines = statements(bytes, &Options { lines: true, ..options.clone() });
    let lenient = statements(bytes, &Options { lenient: true, ..options });
    assert_eq!(strict.as_ref().ok(), with_lines.as_ref().ok(), "asking for lines changes the result");
    for error in [&strict, &lenient].into_iter().filter_map(|outcome| outcome.as_ref().err()) {
        assert!(!error.message().contains("parser failed"), "a dependency panicked");
    }
    match &strict {
        Ok(strict) => assert_eq!(Some(strict), lenient.as_ref().ok(), "lenient reading changes a valid file"),
        Err(error) => assert_eq!(printable(&error.to_string()), error.to_string()),
    }
    if let Ok(kept) = lenient {
        let mut written = Vec::new();
        serialize(&mut written, Syntax::NTriples, &[], &mut kept.iter().map(Triple::as_ref)).unwrap();
        let options = Options { syntax: Some(Syntax::NTriples), ..Options::default() };
        assert_eq!(statements(&written, &options).expect("what was kept is valid RDF"), kept);
    }
}

/// With blank nodes numbered in the order met, since those without a label get a random one.
pub fn statements(mut bytes: &[u8], options: &Options) -> Result<Vec<Triple>, ReadError> {
    let mut triples = Vec::new();
    parse(&mut bytes, options, &mut |quad, _| triples.push(quad.into_owned().into()))?;
    Ok(renumbered(triples))
}

pub fn renumbered(mut triples: Vec<Triple>) -> Vec<Triple> {
    let mut numbers = HashMap::new();
    let mut renumber = |blank: &mut BlankNode| {
        let next = numbers.len();
        *blank = BlankNode::new(format!("b{}", numbers.entry(blank.as_str().to_owned()).or_insert(next))).unwrap();
    };
    for triple in &mut triples {
        if let NamedOrBlankNode::BlankNode(blank) = &mut triple.subject {
            renumber(blank);
        }
        if let Term::BlankNode(blank) = &mut triple.object {
            renumber(blank);
        }
    }
    triples
}
