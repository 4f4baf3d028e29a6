//! Which syntax is chosen, and what is refused by name.

use crate::support::*;
use frbroo_io::ReadErrorKind::{InvalidOption, Io, NotRdf, Syntax as SyntaxError};
use frbroo_io::{Options, Syntax, parse_path};
use std::error::Error;
use std::path::Path;

#[test]
fn extensions_name_syntaxes_in_any_case_and_before_gz() {
    for (name, syntax) in [
        ("a.TTL", Some(Syntax::Turtle)),
        ("a.Nt.GZ", Some(Syntax::NTriples)),
        ("a.nq", Some(Syntax::NQuads)),
        ("a.trig.gz", Some(Syntax::TriG)),
        ("a.OWL", Some(Syntax::RdfXml)),
        ("a.json", Some(Syntax::JsonLd)),
        ("a.gz", None),
        ("a.txt", None),
        ("ttl", None),
    ] {
        assert_eq!(Syntax::from_path(Path::new(name)), syntax, "{name}");
    }
}

#[test]
fn a_syntax_parses_from_its_own_name() {
    for syntax in SYNTAXES {
        assert_eq!(syntax.to_string().parse(), Ok(*syntax));
    }
    assert!("n3\u{1B}".parse::<Syntax>().unwrap_err().to_string().starts_with("`n3\\u{1b}` is not one of"));
}

#[test]
fn content_decides_where_the_extension_is_missing_or_wrong() {
    for &syntax in SYNTAXES {
        let text = write(&sample(), syntax, &[("ex", "http://example.org/")]).unwrap();
        let names = ["a", "a.txt", "a.ttl", "a.nt", "a.rdf", "a.jsonld", "a.ttl.gz"];
        for name in names.into_iter().chain(["a.nq", "a.trig"].into_iter().filter(|_| cfg!(feature = "all-syntaxes"))) {
            assert_eq!(read(&text, &named(name)).triples, sample(), "{syntax} as {name}");
            assert_eq!(read(gzip(&text), &named(name)).triples, sample(), "compressed {syntax} as {name}");
        }
    }
}

#[test]
fn turtle_that_starts_like_another_syntax_is_turtle() {
    for text in [
        "<record> <p> <o> .",
        "[] <x:p> <x:o> .",
        "[ <x:p> 1 ] .",
        "<html:a> <x:p> 1 .",
        "<x:s> <x:p> 'o' .",
        "<html> <p> <find?title='a'> .",
        "<html><head><body>.",
    ] {
        let reading = read(text, &named("a"));
        assert_eq!((reading.parsed.syntax, reading.triples.len()), (Syntax::Turtle, 1), "{text}");
    }
}

#[test]
fn a_given_syntax_is_not_second_guessed() {
    let options = Options { syntax: Some(Syntax::NTriples), ..named("a.ttl") };
    refused("@prefix x: <x:> .", &options, SyntaxError, "if this is Turtle, set the syntax option");
}

#[test]
fn what_is_not_rdf_is_refused_by_name() {
    let cases: [(&[u8], &str); 15] = [
        (b"<html><title>404 Not Found</title></html>", "HTML"),
        (b"<!DOCTYPE html>\n<html><body>404</body></html>", "HTML"),
        (b"\n<html>\n<head><title>502 Bad Gateway</title></head>", "HTML"),
        (b"<?xml version='1.0'?><!-- x --><html xmlns='http://www.w3.org/1999/xhtml'/>", "HTML"),
        (b"<h1>Not Found</h1>", "HTML"),
        (
            b"<?xml version='1.0'?><Ontology xmlns='http://www.w3.org/2002/07/owl#' \
              xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>",
            "OWL/XML",
        ),
        (b"Prefix(:=<x:>)\nOntology(<x:o>)", "functional"),
        (b"Prefix: x: <x:>\nOntology: <x:o>", "Manchester"),
        (b"00714cam a2200205 a 4500001000900000\x1E\xE9", "MARC"),
        (b"=LDR  00714cam  2200205 a 4500", "MARC"),
        (b"<marc:collection xmlns:marc='http://www.loc.gov/MARC21/slim'/>", "MARCXML"),
        (b"<?xml version='1.0'?><ead><eadheader/></ead>", "root element is <ead>"),
        (b"PK\x03\x04\x14\x00", "ZIP"),
        (b"%PDF-1.7\n%\xE2\xE3", "PDF"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
    ];
    for (bytes, words) in cases {
        for options in [named("a"), named("a.ttl"), lenient("a.rdf"), lenient("a.nt")] {
            refused(bytes, &options, NotRdf, words);
        }
    }
    refused("title,author\nUlysses,Joyce\n", &named("a.csv"), NotRdf, "starts with `title,author`");
}

#[test]
fn an_empty_file_is_an_empty_graph_only_where_its_syntax_allows() {
    for name in ["a", "a.ttl", "a.nt"] {
        assert_eq!(read("", &named(name)).triples, []);
    }
    for name in ["a.rdf", "a.jsonld"] {
        refused(" \n", &named(name), NotRdf, "empty");
    }
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn graph_names_are_dropped_and_said_to_be() {
    for (text, syntax) in [
        ("<x:s> <x:p> <x:o> <x:g> .", Syntax::NQuads),
        ("<x:g> { <x:s> <x:p> <x:o> }", Syntax::TriG),
        (r#"{"@id": "x:g", "@graph": {"@id": "x:s", "x:p": {"@id": "x:o"}}}"#, Syntax::JsonLd),
    ] {
        for name in ["a", "a.ttl", "a.nt"] {
            let reading = read(text, &named(name));
            assert_eq!(reading.shown(), ["<x:s> <x:p> <x:o>"]);
            assert_eq!((reading.parsed.syntax, reading.parsed.dropped_graph_names), (syntax, true));
        }
    }
    assert!(!read("{ <x:s> <x:p> <x:o> }", &named("a.trig")).parsed.dropped_graph_names);
}

#[test]
#[cfg(not(feature = "all-syntaxes"))]
fn a_syntax_that_is_not_built_names_its_feature() {
    for text in ["<x:s> <x:p> <x:o> <x:g> .", "<x:g> { <x:s> <x:p> <x:o> }", r#"{"@id": "x:s"}"#, &xml("")] {
        refused(text, &named("a"), frbroo_io::ReadErrorKind::Unsupported, "all-syntaxes");
    }
    let error = write(&sample(), Syntax::RdfXml, &[]).unwrap_err();
    assert_eq!(error.kind(), frbroo_io::WriteErrorKind::Unsupported);
}

#[test]
fn a_missing_file_is_named_with_control_characters_escaped() {
    let error = parse_path(Path::new("no\u{1B}such.ttl"), &Options::default(), &mut |_, _| {}).unwrap_err();
    assert_eq!(error.kind(), Io);
    assert!(error.to_string().starts_with("no\\u{1b}such.ttl: "), "{error}");
    assert_eq!(error.source().unwrap().downcast_ref::<std::io::Error>().unwrap().kind(), std::io::ErrorKind::NotFound);
}

#[test]
#[cfg(unix)]
fn relative_iris_resolve_against_the_file_or_the_given_base() {
    let mut texts = vec!["<#s> <x:p> <../o> .".to_owned()];
    if cfg!(feature = "all-syntaxes") {
        texts.push(xml("<rdf:Description rdf:ID='s'><x:p rdf:resource='../o'/></rdf:Description>"));
        texts.push(r##"{"@id": "#s", "x:p": {"@id": "../o"}}"##.to_owned());
    }
    for text in texts {
        let options = named("/data/old/../my é/a#1");
        assert_eq!(read(&text, &options).shown(), ["<file:///data/my%20%C3%A9/a%231#s> <x:p> <file:///data/o>"]);
        let options = Options { base: Some("http://b/c/d".into()), ..options };
        assert_eq!(read(&text, &options).shown(), ["<http://b/c/d#s> <x:p> <http://b/o>"]);
        refused(&text, &Options::default(), SyntaxError, "set the base option");
    }
    refused("", &Options { base: Some("c/d".into()), ..Options::default() }, InvalidOption, "not an absolute IRI");
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn a_given_syntax_reads_what_would_be_refused_by_name() {
    for (text, syntax, count) in [
        ("<html xmlns='http://www.w3.org/1999/xhtml'/>", Syntax::RdfXml, 1),
        ("<record xmlns='http://www.loc.gov/MARC21/slim'><leader>a</leader></record>", Syntax::RdfXml, 2),
        (r#"{"leader": "a"}"#, Syntax::JsonLd, 0),
    ] {
        refused(text, &named("a"), NotRdf, "this is not RDF");
        assert_eq!(read(text, &Options { syntax: Some(syntax), ..named("a") }).triples.len(), count);
    }
}
