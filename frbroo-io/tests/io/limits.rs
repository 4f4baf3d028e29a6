//! Input past a limit is refused, and input just within it is read on a thread's default stack.

use crate::support::*;
use frbroo_io::ReadErrorKind::Limit;
use frbroo_io::{Limits, Options};

#[track_caller]
fn is_past(limit: &str, limits: Limits, name: &str, input: impl AsRef<[u8]>) {
    for options in every_mode(name) {
        refused(&input, &Options { limits, ..options }, Limit, &format!("raise the {limit} limit"));
    }
}

fn nested(opening: &str, inside: &str, closing: &str, depth: usize) -> String {
    format!("{}{inside}{}", opening.repeat(depth), closing.repeat(depth))
}

/// Documents that nest to a depth, which is even.
fn deep_documents(depth: usize) -> Vec<(&'static str, String)> {
    let mut documents = vec![
        ("a.ttl", format!("<x:s> <x:p> {} .", nested("[ <x:p> ", "1", " ]", depth))),
        ("a.ttl", format!("<x:s> <x:p> {} .", nested("(", "1", ")", depth))),
    ];
    if cfg!(feature = "all-syntaxes") {
        let entities = String::from_iter((1..depth).map(|n| format!("<!ENTITY e{n} '&e{};'>", n + 1)));
        let terms = String::from_iter((1..depth).map(|n| format!(r#""t{n}": "t{}:a/", "#, n + 1)));
        let scoped = nested(r#"{"t": {"@id": "x:t", "@context": "#, "{}", "}}", depth / 2 - 1);
        documents.extend([
            ("a.rdf", xml(&nested("<x:C><x:p>", "<x:C/>", "</x:p></x:C>", depth / 2 - 1))),
            ("a.rdf", format!("<!DOCTYPE r [{entities}<!ENTITY e{depth} 'a'>]>{}", xml("<x:C x:p='&e1;'/>"))),
            ("a.jsonld", nested(r#"{"x:p": "#, "1", "}", depth)),
            ("a.jsonld", nested(r#"{"x:p": 1, "@graph": "#, "[]", "}", depth - 1)),
            ("a.jsonld", format!(r#"{{"x:p": {}}}"#, nested(r#"{"@list": "#, "1", "}", depth - 1))),
            (
                "a.jsonld",
                format!(r#"{{"x:p": {{"@type": "@json", "@value": {}}}}}"#, nested(r#"{"a": "#, "1", "}", depth - 2)),
            ),
            ("a.jsonld", format!(r#"{{"@context": {{{terms} "t{depth}": "x:"}}, "t1": 1}}"#)),
            ("a.jsonld", format!(r#"{{"@context": {scoped}, "t": 1}}"#)),
        ]);
    }
    documents
}

#[test]
fn nesting_up_to_the_limit_is_read_on_a_small_stack() {
    let read_all = || {
        for (name, text) in deep_documents(128) {
            assert!(!read(&text, &named(name)).triples.is_empty(), "{text}");
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(read_all).unwrap().join().unwrap();
}

#[test]
fn nesting_past_the_limit_is_refused_until_the_limit_is_raised() {
    for (name, text) in deep_documents(130) {
        is_past("nesting", Limits::new(), name, &text);
        assert!(!read(&text, &Options { limits: Limits::new().nesting(130), ..named(name) }).triples.is_empty());
    }
    for (name, text) in deep_documents(5000) {
        is_past("nesting", Limits::new(), name, text);
    }
}

#[test]
fn a_token_past_the_limit_is_refused_whether_or_not_it_ends() {
    let mut forms = vec![
        ("a.ttl", "<x:s> <x:p> '''@''' .".to_owned()),
        ("a.ttl", "<x:s> <x:p> _:@ .".to_owned()),
        ("a.ttl", "<x:s> <x:p> 1 . #@\n".to_owned()),
        ("a.nt", "<x:s> <x:p> <x:@> .".to_owned()),
        ("a.nt", "<x:s> <x:p> \"@\" .".to_owned()),
    ];
    if cfg!(feature = "all-syntaxes") {
        let bodies = ["<x:C x:p='@'/>", "<x:C><x:p>@</x:p></x:C>", "<x:C/><!--@-->"];
        forms.extend(bodies.map(|body| ("a.rdf", xml(body))));
        forms.push(("a.jsonld", r#"{"x:p": "@"}"#.to_owned()));
    }
    let limits = Limits::new().token_size(1000);
    for (name, form) in forms {
        assert!(!read(form.replace('@', &"a".repeat(900)), &Options { limits, ..named(name) }).triples.is_empty());
        is_past("token size", limits, name, form.replace('@', &"a".repeat(1001)));
        is_past("token size", limits, name, form.split('@').next().unwrap().to_owned() + &"a".repeat(200_000));
    }
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn a_text_in_many_pieces_is_one_token() {
    let limits = Limits::new().token_size(1000);
    for (attribute, piece) in [("", "a<!---->"), ("", "<![CDATA[a]]>"), ("rdf:parseType='Literal'", "<b/>")] {
        is_past(
            "token size",
            limits,
            "a.rdf",
            xml(&format!("<x:C><x:p {attribute}>{}</x:p></x:C>", piece.repeat(1001))),
        );
    }
}

#[test]
fn abbreviations_cannot_multiply_a_small_file() {
    let long = format!("x:{}/", "a".repeat(6000));
    let mut documents = vec![
        ("a.ttl", format!("@prefix x: <{long}> . {}", "x:s x:p x:o . ".repeat(500))),
        ("a.ttl", format!("@base <{long}> . {}", "@prefix x: <a> . ".repeat(500))),
        ("a.ttl", format!("<{long}> <x:p> 1{} .", ", 1".repeat(500))),
    ];
    if cfg!(feature = "all-syntaxes") {
        documents.extend([
            ("a.trig", format!("<{long}> {{ <x:s> <x:p> 1{} }}", ", 1".repeat(500))),
            ("a.trig", format!("@prefix x: <{long}> . {}", "x:g {} ".repeat(500))),
            ("a.rdf", format!("<!DOCTYPE r [<!ENTITY e '{long}'>]>{}", xml(&"<x:C x:p='&e;'/>".repeat(500)))),
            ("a.rdf", xml(&format!("<x:C xmlns:y='{long}'>{}</x:C>", "<y:p/>".repeat(500)))),
            ("a.rdf", xml(&format!("<x:C rdf:about='{long}'>{}</x:C>", "<x:p/>".repeat(500)))),
            ("a.jsonld", format!(r#"{{"@id": "{long}", "x:p": [1{}]}}"#, ", 1".repeat(500))),
            ("a.jsonld", format!(r#"{{"@context": {{"@vocab": "{long}"}}, "p": [1{}]}}"#, ", 1".repeat(500))),
        ]);
    }
    assert_eq!(read(&documents[0].1, &named("a.ttl")).triples.len(), 500);
    for (name, text) in documents {
        is_past("entity expansion", Limits::new().entity_expansion(1000), name, &text);
    }
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn entities_that_multiply_each_other_are_refused_by_default() {
    let entities =
        String::from_iter((1..12).map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10))));
    let text = format!("<!DOCTYPE r [<!ENTITY e0 'ha'>{entities}]>{}", xml("<x:C x:p='&e11;'/>"));
    refused(text, &lenient("a.rdf"), Limit, "entities");
}

#[test]
fn gzip_past_the_limit_is_refused() {
    let text = "<x:s> <x:p> <x:o> .\n".repeat(50);
    is_past("decompressed size", Limits::new().decompressed_size(999), "a.nt.gz", gzip(&text));
    let options = Options { limits: Limits::new().decompressed_size(1000), ..named("a.nt.gz") };
    assert_eq!(read(gzip(&text), &options).triples.len(), 50);
}
