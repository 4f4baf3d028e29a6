//! Which JSON-LD is streamed and which is held, and that the statements are the same either way.

use crate::support::*;
use frbroo_io::ReadErrorKind::{Limit, Syntax};
use frbroo_io::{Limits, Options};

const NODES: usize = 1200;
const CONTEXT: &str = r#""@context": {"y": "x:", "id": "@id", "graph": "@graph"}"#;

/// About 2.4 MB of nodes, one to a line, in place of `NODES`, and a context in place of `CONTEXT`.
fn document(form: &str) -> String {
    let node = |number| format!("\n{{\"@id\": \"x:{number}\", \"x:p\": \"]}}\\\"{}\"}}", "a".repeat(2000));
    form.replace("NODES", &Vec::from_iter((0..NODES).map(node)).join(",")).replace("CONTEXT", CONTEXT)
}

fn holding_little() -> Options {
    Options { limits: Limits::new().held_size(10_000), ..named("a.jsonld") }
}

/// The distinct graph names, in order.
fn graphs(reading: &Reading) -> Vec<String> {
    let mut names = Vec::from_iter(reading.quads.iter().map(|quad| quad.graph_name.to_string()));
    names.dedup();
    names
}

#[test]
fn arrays_and_graphs_after_their_context_and_name_are_streamed() {
    for (form, names) in [
        ("[NODES]", &["DEFAULT"][..]),
        (r#"{CONTEXT, "@graph": [NODES]}"#, &["DEFAULT"]),
        (r#"{CONTEXT, "id": "y:g", "graph": [NODES]}"#, &["<x:g>"]),
        (r#"[{"@id": "x:g", "@graph": [NODES], "x:p": 1}]"#, &["<x:g>", "DEFAULT"]),
        (r#"{CONTEXT, "@graph": [{"@id": "y:g", "@graph": [NODES]}, {"x:p": 1}]}"#, &["<x:g>", "DEFAULT"]),
    ] {
        let reading = read(document(form), &holding_little());
        assert_eq!(graphs(&reading), names, "{form}");
        assert_eq!(reading.triples.len(), NODES + names.len() - 1, "{form}");
    }
}

#[test]
fn a_name_may_follow_the_streamed_graph_of_a_document() {
    for (form, names) in [
        (r#"{CONTEXT, "@graph": [NODES], "@id": "y:g"}"#, &["<x:g>"][..]),
        (r#"{CONTEXT, "@graph": [NODES], "y:p": 1}"#, &["_:b0", "DEFAULT"]),
        (r#"{CONTEXT, "@graph": [NODES, {"@id": "y:h", "@graph": {"y:p": 1}}], "id": "y:g"}"#, &["<x:g>", "<x:h>"]),
    ] {
        let reading = read(document(form), &holding_little());
        assert_eq!(graphs(&reading), names, "{form}");
        assert!(reading.parsed.dropped_graph_names);
    }
}

#[test]
fn what_must_be_held_is_read_within_the_limit_and_refused_as_soon_as_it_passes_it() {
    for (form, name, line) in [
        (r#"{"@graph": [NODES], CONTEXT}"#, "DEFAULT", 6),
        (r#"[{"@graph": [NODES], "@id": "x:g"}]"#, "<x:g>", 6),
        (r#"{CONTEXT, "@included": [NODES]}"#, "DEFAULT", 5),
    ] {
        let reading = read(document(form), &named("a.jsonld"));
        assert_eq!((graphs(&reading), reading.triples.len()), (vec![name.to_owned()], NODES));
        assert_eq!(refused(document(form), &holding_little(), Limit, "raise the held size limit").line(), Some(line));
    }
}

#[test]
fn a_graph_before_its_context_or_name_is_held_as_text_alone() {
    // As values, these nodes would take twice their text.
    let nodes = format!(r#"{{"y:p": "{}"}},"#, "a".repeat(100)).repeat(20_000) + "{}";
    let options = Options { limits: Limits::new().held_size(nodes.len() as u64 + 100), ..named("a.jsonld") };
    let text = document(&format!(r#"{{"@graph": [{nodes}], "id": "y:g", CONTEXT}}"#));
    let mut count = 0;
    let parsed = frbroo_io::parse(&mut text.as_bytes(), &options, &mut |quad, _| {
        count += usize::from(quad.predicate.as_str() == "x:p" && quad.graph_name.to_string() == "<x:g>");
    });
    assert_eq!((parsed.unwrap().prefixes, count), (vec![("y".into(), "x:".into())], 20_000));
}

#[test]
fn what_is_held_counts_as_the_memory_that_it_takes() {
    let text = format!(r#"{{"x:p": [{}1]}}"#, "1,".repeat(1000));
    refused(text, &holding_little(), Limit, "raise the held size limit");
}

#[test]
fn a_mistake_in_or_after_a_held_graph_has_its_place() {
    for (ending, column) in [
        (r#"{"x:p" 1}], CONTEXT}"#, 8),
        (r#"{}], "@context": {"y": 5}}"#, 24),
        (r#"{}], "x:p" 1}"#, 12),
        (r#"{"x:p": "#, 9),
    ] {
        let text = document(&format!("{{\"@graph\": [NODES,\n{ending}"));
        assert_eq!(place(&refused(&text, &named("a.jsonld"), Syntax, "lenient reading")), (NODES as u64 + 2, column));
        let reading = read(&text, &lenient("a.jsonld"));
        assert_eq!((reading.triples.len(), reading.problem_lines()), (NODES, vec![NODES as u64 + 2]), "{ending}");
    }
}

#[test]
fn a_mistake_in_a_streamed_graph_has_its_place() {
    for (ending, column) in [("{\"@id\": 5}]}", 9), ("{\"x:p\": 1, ?", 12)] {
        let text = document(&format!("{{CONTEXT, \"@id\": \"y:g\", \"@graph\": [NODES,\n{ending}"));
        assert_eq!(place(&refused(&text, &holding_little(), Syntax, "lenient reading")), (NODES as u64 + 2, column));
        let reading = read(&text, &Options { lenient: true, ..holding_little() });
        assert_eq!((graphs(&reading), reading.triples.len()), (vec!["<x:g>".to_owned()], NODES));
    }
}

#[test]
fn a_context_after_a_named_graph_applies_to_it_whatever_its_size() {
    for form in [
        r#"[{"@id": "y:g", "@graph": [{"y:p": "a"}, NODES], CONTEXT}]"#,
        r#"[{"@id": "y:g", "@graph": [{"y:p": "a"}, NODES], "x:q": [], "\u0040context": {"y": "x:"}}]"#,
        r#"[{"@id": "g", "@graph": [{"p": "a"}, NODES], "@context": {"@base": "x:", "@vocab": "x:"}}]"#,
        r#"{"@context": {"y": "z:"}, "@graph": [{"@id": "y:g", "@graph": [{"y:p": "a"}, NODES], CONTEXT}]}"#,
        r#"[{"@id": "x:h", "@graph": [{"@id": "y:g", "@graph": [{"y:p": "a"}, NODES], CONTEXT}]}]"#,
    ] {
        for (text, count) in [(document(&form.replace(", NODES", "")), 1), (document(form), NODES + 1)] {
            let reading = read(text, &named("a.jsonld"));
            assert_eq!((graphs(&reading), reading.triples.len()), (vec!["<x:g>".to_owned()], count), "{form}");
            assert_eq!(reading.quads[0].predicate.as_str(), "x:p", "{form}");
        }
    }
}

#[test]
fn a_context_after_a_graph_that_cannot_be_held_is_never_ignored() {
    let text = document(r#"[{"@id": "y:g", "@graph": [NODES], CONTEXT}]"#);
    for size in [0, 1_000_000] {
        let options = Options { limits: Limits::new().held_size(size + 5000), ..named("a.jsonld") };
        refused(&text, &options, Limit, "raise the held size limit");
    }
}

#[test]
fn the_search_for_a_late_context_loses_nothing_and_passes_over_those_of_other_objects() {
    let form = r#"[{"@id": "x:g", "@graph": [NODES, {"x:p": "?a?", CONTEXT}, NODES], "x:q": "@context"}, {CONTEXT}]"#;
    let text = document(form).bytes().map(|byte| if byte == b'?' { 0xFF } else { byte }).collect::<Vec<_>>();
    let reading = read(text, &Options { limits: Limits::new().held_size(1_000_000), ..lenient("a.jsonld") });
    assert_eq!(reading.quads.len(), 2 * NODES + 2);
    assert_eq!(reading.quads[NODES].object.to_string(), "\"\u{FFFD}a\u{FFFD}\"");
    assert_eq!(reading.problem_lines()[0], NODES as u64 + 1);
}
