//! What is written, to the byte, and what cannot be.

use crate::support::*;
use frbroo_io::{Syntax, WriteErrorKind, serialize};
use oxrdf::vocab::rdf;
use oxrdf::{BlankNode, Literal, NamedNode, Triple};

const EX: &[(&str, &str)] = &[("ex", "http://example.org/")];

#[test]
fn turtle_is_grouped_by_subject_with_a_line_to_a_statement() {
    let expected = r#"@prefix ex: <http://example.org/> .

<http://example.org/work/1>
    a ex:Work ;
    ex:title "Les Misérables"@fr ,
        "two\nlines" ;
    ex:part _:b0 .

_:b0
    ex:number 1 ,
        "007"^^ex:code .
"#;
    assert_eq!(write(&sample(), Syntax::Turtle, EX).unwrap(), expected);
}

#[test]
fn n_triples_is_what_oxrdf_prints() {
    let expected = String::from_iter(sample().iter().map(|triple| format!("{triple} .\n")));
    assert_eq!(write(&sample(), Syntax::NTriples, EX).unwrap(), expected);
}

#[test]
fn the_longest_prefix_that_leaves_a_plain_name_is_used() {
    let prefixes = [("a", "x:/"), ("b", "x:/P1"), ("no good", "x:/n"), ("c", "relative"), ("a", "y:")];
    let written = write(&triples("<x:/P12> <x:/P1-2> <x:/n>, <x:/n.>, <x:/>, <y:o> ."), Syntax::Turtle, &prefixes);
    let words = Vec::from_iter(written.as_ref().unwrap().split_whitespace()).join(" ");
    assert_eq!(words, "@prefix a: <x:/> . @prefix b: <x:/P1> . b:2 a:P1-2 a:n , <x:/n.> , a: , <y:o> .");
}

#[test]
fn output_does_not_depend_on_the_order_of_prefixes() {
    let prefixes = [("b", "http://example.org/"), ("a", "http://example.org/"), ("w", "http://example.org/work/")];
    for &syntax in SYNTAXES {
        let reversed = Vec::from_iter(prefixes.into_iter().rev());
        assert_eq!(write(&sample(), syntax, &prefixes).unwrap(), write(&sample(), syntax, &reversed).unwrap());
    }
}

#[test]
fn no_statements_make_a_file_that_reads_as_none() {
    for &syntax in SYNTAXES {
        assert_eq!(read(write(&[], syntax, EX).unwrap(), &named("a")).triples, []);
    }
}

#[test]
fn blank_nodes_stay_apart_whatever_their_labels() {
    let labels = ["1", "_hex-31", "a:b", "_hex-613a62", "é"].map(BlankNode::new_unchecked);
    let written = labels.map(|label| Triple::new(label, rdf::VALUE, rdf::NIL));
    for &syntax in SYNTAXES {
        let reading = read(write(&written, syntax, &[]).unwrap(), &named("a"));
        assert_eq!(reading.triples[4].subject.to_string(), "_:b4", "{syntax}");
    }
}

#[test]
fn a_language_string_without_a_language_is_an_error() {
    let mut statements = sample();
    let literal = Literal::new_typed_literal("a", rdf::LANG_STRING);
    statements.insert(1, Triple::new(NamedNode::new("x:s").unwrap(), rdf::VALUE, literal));
    for &syntax in SYNTAXES {
        let error = write(&statements, syntax, &[]).unwrap_err();
        assert_eq!(error.kind(), WriteErrorKind::Inexpressible);
        assert!(error.message().contains("about <x:s>"), "{error}");
    }
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn what_rdf_xml_cannot_express_is_an_error() {
    for (statement, reason) in [
        ("<x:s> <http://a/1> 1 .", "does not end in an XML name"),
        ("<x:s> <http://a/%C3%A9> 1 .", "does not end in an XML name"),
        (&format!("<x:s> <{RDF}li> 1 ."), "keeps that name"),
        ("<x:s> <x:p> '\\u001B' .", "U+001B"),
        ("<x:s> <x:p> '\\uFFFF' .", "U+FFFF"),
    ] {
        let error = write(&triples(statement), Syntax::RdfXml, &[]).unwrap_err();
        assert!(error.kind() == WriteErrorKind::Inexpressible && error.message().contains(reason), "{error}");
    }
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn oxrdfxml_and_oxjsonld_alone_read_what_is_written() {
    let mut statements = sample();
    statements.extend(triples("<x:s> <http://a/1b> 'a\\rb<&>', '' ; <x:q> <x:a&b> ."));
    let text = write(&statements, Syntax::RdfXml, EX).unwrap();
    let from_xml: Result<Vec<_>, _> = oxrdfxml::RdfXmlParser::new().for_slice(&text).collect();
    assert_eq!(from_xml.unwrap(), statements);
    assert!(text.contains("a&#13;b") && text.contains("<ex:title xml:lang=\"fr\">"), "{text}");
    let text = write(&statements, Syntax::JsonLd, EX).unwrap();
    let from_json = oxjsonld::JsonLdParser::new().for_slice(&text).map(|quad| Triple::from(quad.unwrap()));
    assert_eq!(Vec::from_iter(from_json), statements);
}

#[test]
fn a_syntax_without_graph_names_refuses_them() {
    let statements = sample();
    let (runs, triples) = (&[(oxrdf::vocab::rdf::NIL.into(), 1)], &mut statements.iter().map(Triple::as_ref));
    let mut document = frbroo_io::Document { prefixes: &[], context: None, runs, triples };
    assert_eq!(document.write(&mut Vec::new(), Syntax::Turtle).unwrap_err().kind(), WriteErrorKind::Inexpressible);
}

#[test]
fn output_that_fills_up_is_an_error() {
    for &syntax in SYNTAXES {
        let error =
            serialize(&mut &mut [0; 10][..], syntax, &[], &mut sample().iter().map(Triple::as_ref)).unwrap_err();
        assert_eq!(error.kind(), WriteErrorKind::Io);
    }
}
