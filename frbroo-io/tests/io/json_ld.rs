//! JSON-LD: what its contexts and keywords mean, and where its mistakes are.

use crate::support::*;
use frbroo_io::Options;
use frbroo_io::ReadErrorKind::{Limit, NotRdf, Remote, Syntax};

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
fn a_bad_language_tag_is_refused_where_it_stands() {
    let text = "{\"x:p\": {\"@value\": \"a\",\n\"@language\": \"en_GB\"}}";
    assert_eq!(place(&refused(text, &named("a.jsonld"), Syntax, "`en_GB`")), (2, 14));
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
fn a_null_beside_a_graph_leaves_it_the_default_one() {
    let reading = read(r#"{"x:p": null, "@graph": {"@id": "x:s", "x:p": "a"}}"#, &named("a.jsonld"));
    assert_eq!((reading.shown_in_graphs(), reading.problem_lines()), (vec!["<x:s> <x:p> \"a\"".to_owned()], vec![]));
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
fn many_short_chains_of_definitions_are_no_limit() {
    let terms = String::from_iter((0..500).map(|n| format!(r#""t{n}": "y:{n}", "y:{n}": {{"@type": "y:T"}}, "#)));
    let text = format!(r#"{{"@context": {{{terms} "y": "x:"}}, "t499": "a"}}"#);
    assert_eq!(read(text, &named("a.jsonld")).shown(), ["_:b0 <x:499> \"a\""]);
}

/// The statements of a node `x:s` under a context.
#[track_caller]
fn stated(context: &str, members: &str) -> String {
    let text = format!(r#"{{"@context": {context}, "@id": "x:s", {members}}}"#);
    read(text, &named("a.jsonld")).shown_in_graphs().join(" . ").replace("x:", "").replace(['<', '>'], "")
}

#[test]
fn containers_give_their_statements() {
    for (definition, value, expected) in [
        (r#""@container": "@graph""#, r#"[{"@set": [{"x:p": "a"}]}]"#, r#"s t _:b0 . _:b1 p "a" _:b0"#),
        (r#""@container": ["@id", "@graph"]"#, r#"{"x:g": {"@list": []}}"#, "s t g"),
        (r#""@container": ["@graph", "@id"]"#, r#"{"x:g": {"@id": "x:o", "x:p": "a"}}"#, r#"s t g . o p "a" g"#),
        (r#""@container": "@id""#, r#"{"x:o": {"x:p": "a"}, "@none": {}}"#, r#"s t o . o p "a" . s t _:b0"#),
        (r#""@container": "@id", "@context": {"y": "x:"}"#, r#"{"y:o": {}}"#, "s t o"),
        (r#""@container": "@type""#, r#"{"x:C": "x:o"}"#, "s t o . o rdf:type C"),
        (r#""@container": ["@type", "@set"]"#, r#"{"undefined": "x:o"}"#, "s t o"),
        (r#""@container": ["@graph", "@index"]"#, r#""a""#, r#"s t "a""#),
        (
            r#""@container": "@list", "@type": "@json""#,
            "[]",
            r#"s t _:b0 . _:b0 rdf:first "[]"^^rdf:JSON . _:b0 rdf:rest rdf:nil"#,
        ),
        (r#""@container": "@index", "@index": "x:p""#, r#"{"k": {"@id": "x:o"}}"#, r#"s t o . o p "k""#),
        (r#""@container": "@list""#, "[[]]", "s t _:b0 . _:b0 rdf:first rdf:nil . _:b0 rdf:rest rdf:nil"),
        (r#""@container": "@list""#, r#"{"@list": []}"#, "s t rdf:nil"),
    ] {
        assert_eq!(
            stated(&format!(r#"{{"t": {{"@id": "x:t", {definition}}}}}"#), &format!(r#""t": {value}"#)),
            expected
        );
    }
}

#[test]
fn the_context_of_a_type_stays_with_its_node_and_that_of_a_property_goes_on() {
    let nested = r#"{"@id": "x:a", "p": {"@id": "x:b", "p": "c"}}"#;
    let context =
        r#"{"p": "x:p", "C": {"@id": "x:C", "@context": {"p": "x:q"}}, "t": {"@id": "x:t", "@context": {"p": "x:q"}}}"#;
    assert_eq!(
        stated(context, &format!(r#""p": {nested}, "@type": "C""#)),
        r#"s rdf:type C . s q a . a p b . b p "c""#
    );
    assert_eq!(stated(context, &format!(r#""t": {nested}"#)), r#"s t a . a q b . b q "c""#);
    let both = r#"{"C": {"@id": "x:C", "@context": {}}, "t": {"@id": "x:t", "@context": {"p": "x:q"}}}"#;
    assert_eq!(stated(both, r#""@type": "C", "t": {"p": "a"}"#), r#"s rdf:type C . s t _:b0 . _:b0 q "a""#);
    assert_eq!(stated(r#"{"n": "@nest"}"#, r#""n": {"x:p": "a"}"#), r#"s p "a""#);
}

#[test]
fn supplied_contexts_may_import_and_scope_each_other() {
    let outer = r#"{"@context": {"@import": "more/inner", "title": {"@id": "y:title", "@context": "context"}}}"#;
    let mut options = with_context(outer);
    options
        .contexts
        .push(("https://example.org/more/inner".into(), r#"{"@context": {"y": "x:", "title": null}}"#.into()));
    assert_eq!(read(NEEDS_CONTEXT, &options).shown(), ["<x:s> <x:title> \"a\""]);
}

#[test]
fn numbers_are_canonical() {
    for (number, expected) in [
        ("-0", r#""0"^^xsd:integer"#),
        ("1.0e2", r#""100"^^xsd:integer"#),
        ("12345678901234567891", r#""12345678901234567891"^^xsd:integer"#),
        ("1e21", r#""1.0E21"^^xsd:double"#),
        ("-0.0530", r#""-5.3E-2"^^xsd:double"#),
        ("1e999", r#""INF"^^xsd:double"#),
    ] {
        assert_eq!(stated("{}", &format!(r#""x:p": {number}"#)), format!("s p {expected}"));
    }
}

#[test]
fn nothing_is_stated_or_refused_under_a_key_that_states_nothing() {
    for inside in [
        r#"{"@id": "x:o", "@type": "x:C"}"#,
        r#"{"@id": "x:g", "@graph": {"x:p": 1}}"#,
        r#"{"@included": {"x:p": 1}, "@reverse": {"x:p": {}}}"#,
        r#"{"@list": [{"x:p": {"x:p": 1}}]}"#,
        r#"{"@id": 5, "@context": "https://example.org/missing"}"#,
    ] {
        for key in ["draft", "ignored", "@comment", "see also: this"] {
            assert_eq!(stated(r#"{"ignored": null}"#, &format!(r#""{key}": {inside}, "x:p": "a""#)), r#"s p "a""#);
        }
    }
}

#[test]
fn a_mistake_in_a_context_or_a_value_costs_only_itself() {
    for (definition, value, words) in [
        (r#""t": 5"#, "[]", "in the term `t`: its definition must be"),
        (r#""t": "u:a", "u": "t:b""#, "[]", "by way of itself"),
        (r#""t": {"@id": "x:t", "@container": "@lists"}"#, "[]", "@container"),
        (r#""@protected": true, "t": "x:t"}, {"t": "x:u""#, "[]", "protected"),
        ("", r#"{"@value": "a", "@id": "x:o"}"#, "an object with @value cannot have `@id`"),
        (r#""x:q": {"@container": "@id"}"#, r#"{"x:o": 1}"#, "cannot hold a literal"),
        ("", r#"{"@value": ["a"]}"#, "@value must be"),
        ("", r#"{"@list": [], "x:p": 1}"#, "an object with @list cannot have `x:p`"),
    ] {
        let text = format!("{{\"x:p\": \"a\",\n\"@context\": [{{{definition}}}], \"x:q\": {value}}}");
        assert_eq!(refused(&text, &named("a.jsonld"), Syntax, words).line(), Some(2));
        let reading = read(&text, &lenient("a.jsonld"));
        assert_eq!((reading.objects(), reading.problem_lines()), (vec!["\"a\"".to_owned()], vec![2]), "{text}");
    }
}

#[test]
fn a_statement_has_the_line_of_its_value() {
    let text = "{\"@type\": \"x:C\",\n\"x:p\": [1,\n{\"@id\": \"x:o\"}]}";
    assert_eq!(read(text, &with_lines("a.jsonld")).lines, [1, 2, 3]);
}

#[test]
fn large_contexts_that_each_record_uses_cost_nothing_again() {
    let terms = String::from_iter((0..300).map(|n| format!(r#""t{n}": "x:{n}", "#)));
    let context = format!(r#"{{"@context": {{{terms} "C": {{"@id": "x:C", "@context": {{{terms} "id": "@id"}}}}}}}}"#);
    let record = r#"{"@context": "https://example.org/context", "@type": "C", "id": "x:s"},"#.to_owned() + "\n";
    let text = format!("[{}{}]", record.repeat(2000), record.replace(r#""x:s"},"#, "5}"));
    let options = Options { limits: frbroo_io::Limits::new().entity_expansion(0), ..with_context(&context) };
    assert_eq!(place(&refused(text, &options, Syntax, "@id must be a string")), (2001, 65));
}

#[test]
fn a_bad_graph_name_is_listed_and_keeps_its_statements_apart() {
    for (name, mended) in [("x:a b", "<x:a%20b>"), ("relative", "_:b0")] {
        let text = format!(r#"{{"@id": "{name}", "@graph": {{"@id": "x:s", "x:p": "a"}}}}"#);
        let reading = read(text, &Options::default());
        assert_eq!(reading.shown_in_graphs(), [format!("<x:s> <x:p> \"a\" {mended}")]);
        assert_eq!(reading.problem_lines(), [1]);
    }
}

#[test]
fn a_raised_nesting_limit_needs_no_larger_stack() {
    let text = format!("{}1{}", r#"{"x:p": "#.repeat(5000), "}".repeat(5000));
    let options = Options { limits: frbroo_io::Limits::new().nesting(5000), ..named("a.jsonld") };
    assert_eq!(read(text, &options).triples.len(), 5000);
}
