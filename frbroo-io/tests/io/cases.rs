//! Small files that were once misread. Each says what is right.

use crate::support::*;
use frbroo_io::ReadErrorKind::{Remote, Syntax};
use frbroo_io::{Options, Syntax as Named};

fn case(name: &str) -> Vec<u8> {
    std::fs::read(data(name)).unwrap()
}

fn based(options: Options) -> Options {
    Options { base: Some("http://b/".into()), ..options }
}

#[test]
fn valid_files_give_their_statements_in_every_mode() {
    let label = "<http://b/html> <http://www.w3.org/2000/01/rdf-schema#label> \"HTML edition\"";
    let cases: [(&str, Named, &[&str]); 7] = [
        ("taken-for-html.ttl", Named::Turtle, &[label]),
        ("lenient-tag-then-dot.ttl", Named::Turtle, &["<e:a> <e:b> \"x\"@en", "<e:c> <e:d> <e:e>"]),
        ("tag-in-instruction.rdf", Named::RdfXml, &["<e:s> <e:p> \"x\""]),
        (
            "taken-for-marcxml.rdf",
            Named::RdfXml,
            &["_:b0 <rdf:type> <e:Record>", "_:b0 <http://id.loc.gov/vocabulary/relators/aut> \"x\""],
        ),
        ("undefined-key-leaks.jsonld", Named::JsonLd, &["_:b0 <e:p> \"x\""]),
        ("undefined-key-refused.jsonld", Named::JsonLd, &["<e:s> <e:p> \"x\""]),
        (
            "graph-container-other-context.jsonld",
            Named::JsonLd,
            &[
                "<e:s> <e:g> _:b0",
                "<e:t> <e:p> \"x\" _:b0",
                "<e:u> <e:g> _:b1",
                "_:b1 <rdf:first> \"1\"^^<xsd:integer>",
                "_:b1 <rdf:rest> <rdf:nil>",
            ],
        ),
    ];
    for (name, syntax, expected) in cases {
        for options in every_mode(name).into_iter().chain([named("a"), Options { syntax: Some(syntax), ..named("a") }])
        {
            let shown = read(case(name), &based(options)).shown_in_graphs();
            assert_eq!(Vec::from_iter(shown.iter().map(|quad| quad.replace("http://e/", "e:"))), expected, "{name}");
        }
    }
}

#[test]
fn nothing_under_an_undefined_key_is_stated_beside_a_mistake() {
    let name = "undefined-key-leaks-lenient.jsonld";
    refused(case(name), &named(name), Syntax, "lenient reading percent-encodes it");
    let expected = ["<http://e/s> <http://e/p> \"x\"", "<http://e/a%20b> <http://e/p> \"z\""];
    assert_eq!(read(case(name), &lenient(name)).shown(), expected);
}

#[test]
fn a_missing_context_inside_a_supplied_one_is_named() {
    let contexts = vec![("https://example.org/outer".to_owned(), case("nested-context.outer.json"))];
    for options in every_mode("a.jsonld") {
        let options = Options { contexts: contexts.clone(), ..options };
        let error = refused(case("nested-context.jsonld"), &options, Remote, "<https://example.org/inner>");
        assert_eq!(place(&error), (2, 14));
    }
}

#[test]
fn a_refusal_says_what_to_do() {
    for (name, words, kept) in [
        ("bad-escape.ttl", "does not start with a valid escape; lenient reading", 1),
        ("markup-in-text.rdf", "rdf:parseType=\"Literal\", or escape each `<` as `&lt;`; lenient reading", 1),
        ("repeated-id.rdf", "rdf:ID=\"a\" is used a second time", 2),
    ] {
        for options in [named(name), with_lines(name)] {
            refused(case(name), &options, Syntax, words);
        }
        let reading = read(case(name), &lenient(name));
        assert_eq!((reading.triples.len(), reading.parsed.problems.len()), (kept, 1), "{name}");
    }
}

#[test]
fn a_misspelled_attribute_draws_a_warning() {
    let problems = read(case("rdf-resource-typo.rdf"), &named("a.rdf")).parsed.problems;
    assert_eq!(problems.len(), 1);
    assert_eq!(problems[0].to_string(), "line 4: rdf:resorce is no RDF term; did you mean rdf:resource?");
    assert!(problems[0].is_kept_as_written());
}
