//! JSON-LD: contexts, and what oxjsonld alone would drop without a word.

use crate::support::*;
use frbroo_io::Options;
use frbroo_io::ReadErrorKind::{Limit, NotRdf, Remote, Syntax, Unsupported};

const NEEDS_CONTEXT: &str = "{\n\"@context\": \"https://example.org/context\", \"@id\": \"x:s\", \"title\": \"a\"}";

fn with_context(document: &str) -> Options {
    Options { contexts: vec![("https://example.org/context".into(), document.into())], ..named("a.jsonld") }
}

#[test]
fn a_remote_context_is_refused_by_name_unless_supplied() {
    for options in [named("a.jsonld"), lenient("a.jsonld")] {
        assert_eq!(place(&refused(NEEDS_CONTEXT, &options, Remote, "<https://example.org/context>")), (2, 13));
    }
    let options = with_context("\u{FEFF}{\"@context\": {\"title\": \"x:title\"}}");
    assert_eq!(read(NEEDS_CONTEXT, &options).shown(), ["<x:s> <x:title> \"a\""]);
    refused(NEEDS_CONTEXT, &with_context(r#"{"@context": {"@import": "other"}}"#), Remote, "example.org/other>");
}

#[test]
fn a_supplied_context_is_checked_as_the_document_is() {
    refused(NEEDS_CONTEXT, &with_context("{\n,"), Syntax, "supplied for <https://example.org/context>: line 2");
    refused(NEEDS_CONTEXT, &with_context(&"[".repeat(100_000)), Limit, "nesting");
    refused(NEEDS_CONTEXT, &with_context(r#"{"@context": "https://example.org/context"}"#), Syntax, "context");
}

#[test]
fn keys_may_come_in_any_order() {
    let reading = read(r#"{"y:p": "a", "@type": "y:C", "@id": "y:s", "@context": {"y": "x:"}}"#, &named("a"));
    assert_eq!(reading.shown(), ["<x:s> <rdf:type> <x:C>", "<x:s> <x:p> \"a\""]);
    assert_eq!(reading.parsed.prefixes, [("y".into(), "x:".into())]);
}

#[test]
fn a_bad_term_is_refused_at_its_line_or_leniently_mended() {
    for (value, mended) in [(r#"{"@id": "x:a b"}"#, "<x:a%20b>"), (r#"{"@value": "a", "@language": "en_GB"}"#, "\"a\"")]
    {
        let text = format!("{{\"@id\": \"x:s\", \"x:p\": [\n{value},\n\"z\"]}}");
        assert_eq!(refused(&text, &named("a.jsonld"), Syntax, "lenient reading").line(), Some(2));
        let reading = read(&text, &lenient("a.jsonld"));
        assert_eq!(reading.objects(), [mended, "\"z\""]);
        assert_eq!(reading.problem_lines(), [2]);
    }
}

#[test]
fn any_blank_label_is_kept() {
    let text = r#"{"@id": "_:a b", "x:p": [{"@id": "_:a b"}, {"@id": "_:_hex-612062"}]}"#;
    assert_eq!(read(text, &named("a.jsonld")).shown(), ["_:b0 <x:p> _:b0", "_:b0 <x:p> _:b1"]);
}

#[test]
fn an_undefined_key_states_nothing_and_is_listed() {
    let reading = read("{\"@id\": \"x:s\", \"x:p\": \"a\",\n\"note\": {\"x:p\": \"b\"}}", &named("a.jsonld"));
    assert_eq!(reading.objects(), ["\"a\""]);
    assert_eq!(
        reading.parsed.problems[0].to_string(),
        "line 2: no context defines the key `note`, so it states nothing"
    );
}

#[test]
fn plain_json_is_refused_by_name() {
    refused(r#"{"error": "not found"}"#, &named("a.jsonld"), NotRdf, "plain JSON");
    refused(r#"[{"leader": "00714cam", "fields": []}]"#, &named("a.json"), NotRdf, "MARC");
}

#[test]
fn mistakes_in_json_and_in_json_ld_have_their_places() {
    assert_eq!(place(&refused("{\"x:é\": 1,\n\"x:é2\" 2}", &named("a.jsonld"), Syntax, "")), (2, 8));
    let text = "[{\"x:p\": 1},\n{\"@id\": 2},\n{\"x:p\": 3}]";
    assert_eq!(place(&refused(text, &named("a.jsonld"), Syntax, "@id")), (2, 9));
    let reading = read(text, &lenient("a.jsonld"));
    assert_eq!((reading.triples.len(), reading.problem_lines()), (2, vec![2]));
}

#[test]
fn lenient_reading_keeps_the_whole_nodes_of_a_file_that_is_cut_short() {
    let text = "{\"@graph\": [{\"@id\": \"x:s\", \"x:p\": \"a\"},\n{\"x:p\": \"b\", \"@i";
    refused(text, &named("a.jsonld"), Syntax, "end of file");
    let reading = read(text, &lenient("a.jsonld"));
    assert_eq!((reading.shown(), reading.problem_lines()), (vec!["<x:s> <x:p> \"a\"".to_owned()], vec![2]));
}

#[test]
fn a_list_in_a_graph_container_is_refused_and_one_deeper_down_is_read() {
    let document = |container: &str, value: &str| {
        format!(r#"{{"@context": {{"l": "@list", "t": {{"@id": "x:t", "@container": {container}}}}}, "t": {value}}}"#)
    };
    for (container, value) in [(r#""@graph""#, r#"[{"@set": []}]"#), (r#"["@id", "@graph"]"#, r#"{"x:g": {"l": []}}"#)]
    {
        refused(document(container, value), &named("a"), Unsupported, "graph container `t`");
    }
    assert_eq!(read(document(r#""@graph""#, r#"{"x:p": {"l": []}}"#), &named("a")).objects(), ["_:b1", "<rdf:nil>"]);
}

#[test]
fn many_short_chains_of_definitions_are_no_limit() {
    let terms = String::from_iter((0..500).map(|n| format!(r#""t{n}": "y:{n}", "y:{n}": {{"@type": "y:T"}}, "#)));
    let text = format!(r#"{{"@context": {{{terms} "y": "x:"}}, "t499": "a"}}"#);
    assert_eq!(read(text, &named("a.jsonld")).shown(), ["_:b0 <x:499> \"a\""]);
}
