//! What holds for any bytes at all. The fuzz target checks the same.

use frbroo_io::{Limits, Options, ReadError, ReadErrorKind, parse, printable};
use oxrdf::{BlankNode, GraphName, NamedOrBlankNode, Quad, Term};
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
    if let Ok(strict) = &strict {
        assert_eq!(Some(strict), lenient.as_ref().ok(), "lenient reading changes a valid file");
    }
    for error in [&strict, &with_lines].into_iter().filter_map(|outcome| outcome.as_ref().err()) {
        assert_eq!(printable(&error.to_string()), error.to_string());
        check_advice(error, lenient.as_ref().err());
    }
    if let Ok(kept) = lenient {
        let written = String::from_iter(kept.iter().map(|quad| format!("{quad} .\n")));
        let read = oxttl::NQuadsParser::new().for_slice(&written).collect::<Result<Vec<_>, _>>();
        assert_eq!(read.expect("what was kept is valid RDF"), kept);
    }
}

fn advises_leniency(error: &ReadError) -> bool {
    error.message().contains("; lenient reading ")
}

/// A refusal names lenient reading if, and only if, that gets past the mistake. It may still stop for another cause.
fn check_advice(strict: &ReadError, lenient: Option<&ReadError>) {
    let Some(lenient) = lenient else { return assert!(advises_leniency(strict), "no advice in: {strict}") };
    assert!(!advises_leniency(lenient), "lenient reading advises itself: {lenient}");
    let is_past = lenient.kind() != strict.kind()
        || (lenient.kind() == ReadErrorKind::Syntax
            && lenient.message() != strict.message().split("; lenient").next().unwrap());
    assert!(!advises_leniency(strict) || is_past, "wrong advice in: {strict}\nlenient reading says: {lenient}");
}

pub fn statements(mut bytes: &[u8], options: &Options) -> Result<Vec<Quad>, ReadError> {
    let mut quads = Vec::new();
    parse(&mut bytes, options, &mut |quad, _| quads.push(quad.into_owned()))?;
    Ok(renumbered(quads))
}

/// With blank nodes numbered in the order met, since those without a label get a random one.
pub fn renumbered(mut quads: Vec<Quad>) -> Vec<Quad> {
    let mut numbers = HashMap::new();
    let mut renumber = |blank: &mut BlankNode| {
        assert!(BlankNode::new(blank.as_str()).is_ok(), "{blank} is no valid label");
        let next = numbers.len();
        *blank = BlankNode::new(format!("b{}", numbers.entry(blank.as_str().to_owned()).or_insert(next))).unwrap();
    };
    for quad in &mut quads {
        if let NamedOrBlankNode::BlankNode(blank) = &mut quad.subject {
            renumber(blank);
        }
        if let Term::BlankNode(blank) = &mut quad.object {
            renumber(blank);
        }
        if let GraphName::BlankNode(blank) = &mut quad.graph_name {
            renumber(blank);
        }
    }
    quads
}
