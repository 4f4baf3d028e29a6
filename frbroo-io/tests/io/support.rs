//! Reads and writes text, and shows statements briefly.

use crate::invariants;
use flate2::{Compression, write::GzEncoder};
use frbroo_io::{Options, Parsed, ReadError, ReadErrorKind, Syntax, WriteError, parse, serialize};
use oxrdf::{GraphName, Quad, Triple};
use std::io::Write;
use std::path::{Path, PathBuf};

pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

#[cfg(feature = "all-syntaxes")]
pub const SYNTAXES: &[Syntax] =
    &[Syntax::Turtle, Syntax::NTriples, Syntax::NQuads, Syntax::TriG, Syntax::RdfXml, Syntax::JsonLd];
#[cfg(not(feature = "all-syntaxes"))]
pub const SYNTAXES: &[Syntax] = &[Syntax::Turtle, Syntax::NTriples];

#[derive(Debug)]
pub struct Reading {
    pub quads: Vec<Quad>,
    pub triples: Vec<Triple>,
    pub lines: Vec<u64>,
    pub parsed: Parsed,
}

impl Reading {
    /// As in N-Triples, with `rdf:` for its namespace.
    pub fn shown(&self) -> Vec<String> {
        self.triples.iter().map(|triple| triple.to_string().replace(RDF, "rdf:")).collect()
    }

    /// As in N-Quads, with `rdf:` and `xsd:` for their namespaces.
    pub fn shown_in_graphs(&self) -> Vec<String> {
        let short =
            |quad: &Quad| quad.to_string().replace(RDF, "rdf:").replace("http://www.w3.org/2001/XMLSchema#", "xsd:");
        self.quads.iter().map(short).collect()
    }

    pub fn objects(&self) -> Vec<String> {
        self.triples.iter().map(|triple| triple.object.to_string().replace(RDF, "rdf:")).collect()
    }

    pub fn problem_lines(&self) -> Vec<u64> {
        self.parsed.problems.iter().map(|problem| problem.line().expect("the problem has a line")).collect()
    }
}

pub fn named(name: &str) -> Options {
    Options { path: Some(name.into()), ..Options::default() }
}

pub fn lenient(name: &str) -> Options {
    Options { lenient: true, ..named(name) }
}

pub fn with_lines(name: &str) -> Options {
    Options { lines: true, ..named(name) }
}

/// Turtle takes another way through the reader for each of these.
pub fn every_mode(name: &str) -> [Options; 3] {
    [named(name), with_lines(name), lenient(name)]
}

pub fn try_read(input: impl AsRef<[u8]>, options: &Options) -> Result<Reading, ReadError> {
    let (mut quads, mut lines) = (Vec::new(), Vec::new());
    let parsed = parse(&mut input.as_ref(), options, &mut |quad, line| {
        quads.push(quad.into_owned());
        lines.extend(line);
    })?;
    if let Some((name, count)) = &parsed.late_graph_name {
        let unnamed = quads[..*count].iter_mut().filter(|quad| quad.graph_name.is_default_graph());
        unnamed.for_each(|quad| quad.graph_name = name.clone().into());
    }
    let triples = renumbered(quads.iter().cloned().map(Triple::from).collect());
    Ok(Reading { quads: invariants::renumbered(quads), triples, lines, parsed })
}

pub fn renumbered(triples: Vec<Triple>) -> Vec<Triple> {
    let quads = triples.into_iter().map(|triple| triple.in_graph(GraphName::DefaultGraph));
    invariants::renumbered(quads.collect()).into_iter().map(Triple::from).collect()
}

#[track_caller]
pub fn read(input: impl AsRef<[u8]>, options: &Options) -> Reading {
    try_read(input, options).unwrap()
}

/// Asserts that reading fails in a kind of way and with some words.
#[track_caller]
pub fn refused(input: impl AsRef<[u8]>, options: &Options, kind: ReadErrorKind, words: &str) -> ReadError {
    let error = try_read(input, options).map(|reading| reading.triples.len()).unwrap_err();
    assert!(error.kind() == kind && error.message().contains(words), "{:?}: {error}", error.kind());
    error
}

pub fn place(error: &ReadError) -> (u64, u64) {
    error.line().zip(error.column()).expect("the error has a place")
}

pub fn triples(turtle: &str) -> Vec<Triple> {
    read(turtle, &named("a.ttl")).triples
}

pub fn write(triples: &[Triple], syntax: Syntax, prefixes: &[(&str, &str)]) -> Result<String, WriteError> {
    let prefixes = Vec::from_iter(prefixes.iter().map(|&(name, iri)| (name.to_owned(), iri.to_owned())));
    let mut output = Vec::new();
    serialize(&mut output, syntax, &prefixes, &mut triples.iter().map(Triple::as_ref))?;
    Ok(String::from_utf8(output).unwrap())
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

/// An RDF/XML document whose body starts on line 2.
pub fn xml(body: &str) -> String {
    format!("<rdf:RDF xmlns:rdf='{RDF}' xmlns:x='x:'>\n{body}\n</rdf:RDF>\n")
}

/// A little of everything that each syntax can express.
pub fn sample() -> Vec<Triple> {
    triples(
        r#"<http://example.org/work/1> a <http://example.org/Work> ;
            <http://example.org/title> "Les Misérables"@fr, "two\nlines" ;
            <http://example.org/part> _:part .
        _:part <http://example.org/number> 1, "007"^^<http://example.org/code> ."#,
    )
}
