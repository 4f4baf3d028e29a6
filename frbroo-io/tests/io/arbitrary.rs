//! Seeded property tests: round trips of any text, and input that is damaged or made of any parts.

use crate::invariants::{self, NAMES};
use crate::support::*;
use frbroo_io::{Syntax, WriteErrorKind};
use oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, Triple};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

fn iri() -> impl Strategy<Value = NamedNode> {
    let namespace = select(vec!["http://a/", "http://a/b#", "urn:", "http://a/../", RDF]);
    (namespace, "([aB1_.:~&'(é書-]|%4A|type){0,4}")
        .prop_map(|(namespace, local)| NamedNode::new(format!("{namespace}{local}")).unwrap())
}

fn node() -> impl Strategy<Value = NamedOrBlankNode> {
    prop_oneof![iri().prop_map_into(), "[a1_é]{1,2}".prop_map(|label| BlankNode::new(label).unwrap().into())]
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        vec(any::<char>(), 0..12).prop_map(String::from_iter),
        "([ \t\r\n\"'\\\\<>&#@\u{85}\u{2028}\u{FEFF}a]|]]>|&amp;|\"\"\"){0,8}",
        "[+-]?[01]{1,2}(\\.0)?|true",
    ]
}

fn triple() -> impl Strategy<Value = Triple> {
    let datatype = "integer|boolean|decimal|double|string"
        .prop_map(|name| NamedNode::new(format!("http://www.w3.org/2001/XMLSchema#{name}")).unwrap());
    let markup = "XMLLiteral|JSON".prop_map(|name| NamedNode::new(format!("{RDF}{name}")).unwrap());
    let object = prop_oneof![
        node().prop_map(Term::from),
        (text(), "en|de-CH|x-a")
            .prop_map(|(text, tag)| Literal::new_language_tagged_literal(text, tag).unwrap().into()),
        (text(), datatype).prop_map(|(text, datatype)| Literal::new_typed_literal(text, datatype).into()),
        (text(), prop_oneof![iri(), markup])
            .prop_map(|(text, datatype)| Literal::new_typed_literal(text, datatype).into()),
    ];
    (node(), iri(), object).prop_map(|(subject, predicate, object)| Triple::new(subject, predicate, object))
}

fn parts(parts: &'static str) -> impl Strategy<Value = String> {
    select(Vec::from_iter(parts.split('|'))).prop_map(str::to_owned)
}

fn turtle_part() -> impl Strategy<Value = String> {
    parts(
        "<x:a>|<a b>|<>|< |x:a|x:|:a|y:a.b|x:\\|x:%|_:a|_:|a|1|1.|.5e|true|'a'|\"|'''|\"\\u|\\uD800|@en|@e_|\
         @en--ltr|^^|.|.|.|;|,|[|]|(|)|{|}|<<|>>|#|\n|\n|\r| | | |\u{FEFF}|é|\0|GRAPH|\
         @prefix x: <x:> .|PREFIX : <//>|@base <a/> .|BASE",
    )
}

fn xml_element() -> impl Strategy<Value = String> {
    let attribute = parts(
        "rdf:about='a'|rdf:about=' :'|rdf:resource=''|rdf:ID='a'|rdf:ID='1'|rdf:nodeID='a'|rdf:nodeID=''|\
         rdf:type='a b'|\
         rdf:datatype='x:d'|rdf:parseType='Literal'|rdf:parseType='Resource'|rdf:parseType='Collection'|rdf:li='a'|\
         xml:lang=''|xml:lang='e_'|xml:base='//'|xml:base='x:/'|xmlns=''|xmlns='x:'|xmlns:x='a b'|x:p='&'|about='a'|a",
    );
    let name = parts("x:p|x:p|x:C|rdf:Description|rdf:RDF|rdf:li|p|y:p|xml:a");
    let tag = (name, vec(attribute, 0..3)).boxed();
    parts("|a| |&amp;|&|<|<![CDATA[]]>|<!---->|</x:p>|<x:p>").prop_recursive(5, 24, 3, move |inner| {
        (tag.clone(), vec(inner, 0..3)).prop_map(|((name, attributes), inside)| {
            format!("<{name} {}>{}</{name}>", attributes.join(" "), inside.concat())
        })
    })
}

fn json_value() -> impl Strategy<Value = String> {
    const KEYS: &str = "@id|@type|@value|@language|@list|@set|@graph|@context|@context|@container|@reverse|@index|\
        @included|@nest|@vocab|@base|@direction|x:p|x:p|t|t|t|u|_:a";
    let strings =
        prop_oneof![parts(KEYS), parts("|x:a|x:a b|en|@json|@none|ltr|//")].prop_map(|text| format!("{text:?}"));
    prop_oneof![3 => strings, 1 => parts("null|true|1|1e999|[]|{}")].prop_recursive(5, 24, 3, |inner| {
        let member = (parts(KEYS), inner.clone()).prop_map(|(key, value)| format!("{key:?}:{value}"));
        prop_oneof![
            1 => vec(inner, 0..3).prop_map(|values| format!("[{}]", values.join(","))),
            3 => vec(member, 1..4).prop_map(|members| format!("{{{}}}", members.join(","))),
        ]
    })
}

fn json_definition() -> impl Strategy<Value = String> {
    let container =
        parts(r#""@list"|"@set"|"@graph"|"@id"|"@type"|"@index"|"@language"|["@graph","@id"]|["@graph","@index"]"#);
    prop_oneof![
        container.prop_map(|container| format!(r#"{{"@id":"x:t","@container":{container}}}"#)),
        parts(r#""@graph"|"@list"|"@nest"|"@type"|"@value"|null|{"@reverse":"x:t"}|{"@id":"x:t","@type":"@json"}"#),
    ]
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(2_4), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_statements_come_back_or_are_refused(statements in vec(triple(), 0..4), namespace in iri()) {
        for &syntax in SYNTAXES {
            match write(&statements, syntax, &[("p", namespace.as_str()), ("", "http://a/"), ("urn", "http://a/b#")]) {
                Ok(text) => {
                    // JSON-LD brings together the values that a subject has for one property.
                    let sorted = |mut triples: Vec<Triple>| {
                        triples.sort_by_cached_key(|triple| triple.predicate.to_string());
                        renumbered(triples)
                    };
                    prop_assert_eq!(sorted(read(&text, &named("a")).triples), sorted(statements.clone()), "{}", text);
                }
                Err(error) => prop_assert_eq!((syntax, error.kind()), (Syntax::RdfXml, WriteErrorKind::Inexpressible)),
            }
        }
    }

    #[test]
    fn any_text_comes_back_unless_xml_forbids_it(text in text()) {
        let is_xml = text.chars().all(|c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..));
        let statements = [Triple::new(oxrdf::vocab::rdf::NIL, oxrdf::vocab::rdf::VALUE, Literal::from(text))];
        for &syntax in SYNTAXES {
            let back = write(&statements, syntax, &[]).ok().map(|text| read(text, &named("a")).triples);
            prop_assert_eq!(back, (is_xml || syntax != Syntax::RdfXml).then(|| statements.to_vec()));
        }
    }

    #[test]
    fn damaged_files_keep_the_invariants(
        syntax in select(SYNTAXES),
        form in 0..4,
        edits in vec((any::<Index>(), 0..4_usize, vec(any::<u8>(), 0..3)), 1..4),
        name in select(&NAMES[..]),
    ) {
        let text = write(&sample(), syntax, &[("ex", "http://example.org/")]).unwrap();
        let mut bytes = match form {
            0 => gzip(text),
            1 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => text.into_bytes(),
        };
        for (number, (index, removed, inserted)) in edits.into_iter().enumerate() {
            // Detection looks at the start.
            let start = index.index(if number == 1 { 40 } else { bytes.len() });
            bytes.splice(start..bytes.len().min(start + removed), inserted);
        }
        invariants::check(&bytes, name, false);
    }

    #[test]
    fn any_turtle_tokens_keep_the_invariants(
        start in parts("|<x:s> <x:p> |@prefix x: <x:> . x:s x:p "),
        tokens in vec(turtle_part(), 0..12),
        name in select(&NAMES[..5]),
    ) {
        invariants::check((start + &tokens.concat() + " .").as_bytes(), name, false);
    }

    #[test]
    fn any_xml_elements_keep_the_invariants(elements in vec(xml_element(), 1..3), has_base: bool) {
        invariants::check(xml(&elements.concat()).as_bytes(), "a", has_base);
    }

    #[test]
    fn any_json_keeps_the_invariants(
        definition in json_definition(),
        key in parts("t|x:p|@graph|@included"),
        value in json_value(),
    ) {
        invariants::check(format!(r#"{{"@context":{{"t":{definition}}},"{key}":{value}}}"#).as_bytes(), "a", true);
    }
}
