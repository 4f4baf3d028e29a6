use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use crate::support::{Desk, PREFIXES};

const MISTAKE: &str = r#":work crm:P102_has_title "Poèmes" ."#;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_source_line_is_quoted_however_the_file_is_stored() {
    let text = format!("{PREFIXES}\n{MISTAKE}\n");
    let utf16: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    let forms = [
        (gzip(text.as_bytes()), ""),
        (gzip(&utf16), ""),
        (utf16, ""),
        (latin1, "--encoding latin1"),
        (text.replace('\n', "\r\n").into(), ""),
        (text.replace('\n', "\r").into(), ""),
    ];
    let quoted = format!("3 | {MISTAKE}\n  |                          ^^^^^^^^\n");
    for (bytes, options) in forms {
        let desk = Desk::new().with("a.ttl", &bytes);
        desk.run(&format!("check a.ttl {options}")).ends(1).prints("a.ttl:3:26").prints(&quoted);
        desk.feed(&format!("check - {options}"), &bytes).ends(1).prints("<stdin>:3:26").prints(&quoted);
    }
}

#[test]
#[cfg(unix)]
fn a_pipe_with_a_name_is_not_opened_twice() {
    Desk::new().feed("check /dev/stdin", format!("{PREFIXES}{MISTAKE}")).ends(1).prints(MISTAKE);
}

#[test]
fn a_long_line_is_cut_around_the_mistake_or_replaced_by_the_statement() {
    for (padding, shown) in [(100, MISTAKE), (100_000, r#"the statement is :work crm:P102_has_title "Poèmes""#)] {
        let line = format!("{0}{MISTAKE}{0}", " :a :b :c . ".repeat(padding));
        let run = Desk::new().with_turtle("a.ttl", &line).run("check a.ttl").prints("a.ttl:2").prints(shown);
        assert!(run.out.lines().all(|line| line.len() < 200), "{}", run.out);
    }
}

#[test]
fn json_ld_has_lines_too() {
    let desk = Desk::new().with("a.jsonld", "{\"@id\": \"urn:x:a\",\n\"http://erlangen-crm.org/efrbroo/R7\": \"x\"}");
    desk.run("check a.jsonld").prints("--> a.jsonld:2");
    assert_eq!(desk.run("check a.jsonld --format json").findings(), ["error literal-for-entity 2"]);
}

#[test]
fn every_unreadable_file_is_named() {
    let desk = Desk::new().with("page.ttl", "<!DOCTYPE html><html></html>");
    let run = desk.run("check lost-iris.ttl clean.ttl missing.ttl page.ttl . --format json");
    run.refuses("lost-iris.ttl:3:14").tells("the prefix has no IRI").tells("missing.ttl: ").tells("HTML").tells(".: ");
}

#[test]
fn lenient_reading_warns_in_every_command() {
    let desk = Desk::new();
    desk.run("check one-bad-iri.nt").refuses("one-bad-iri.nt:3").tells("give --lenient");
    assert_eq!(desk.run("check one-bad-iri.nt --lenient --format json").ends(0).findings(), ["warning syntax 3"]);
    desk.run("check one-bad-iri.nt --lenient --deny syntax").ends(1);
    for command in ["convert", "draw --around https://example.org/edition/1"] {
        desk.run(&format!("{command} one-bad-iri.nt --lenient")).ends(0).prints("209078").tells("one-bad-iri.nt:3");
    }
}

#[test]
fn a_refusal_names_the_option_that_solves_it() {
    let long = format!("<urn:x:a> <urn:x:b> \"{}\" .", "x".repeat(3000));
    let nested = format!("<urn:x:a> {} 1 {} .", "<urn:x:b> [ ".repeat(200) + "<urn:x:b>", "]".repeat(200));
    let prefixed = format!("@prefix : <urn:{}> . {}", "x".repeat(50_000), ":a :b :c . ".repeat(200));
    let cases: [(Vec<u8>, &str, &str); 7] = [
        (b"<urn:x:a> <urn:x:b> \"caf\xE9\" .".into(), "", "--encoding latin1"),
        (b"<a> <urn:x:b> 1 .".into(), "", "--base https://example.org/"),
        (b"<urn:x:a> <urn:x:b> <urn:x:c> ; <urn:x:d> 1 .".into(), "--syntax nt", "--syntax turtle"),
        (nested.into(), "", "--limit nesting=300"),
        (long.clone().into(), "--limit token-size=1K", "--limit token-size=4k"),
        (gzip(long.as_bytes()), "--limit decompressed-size=1K", "--limit decompressed-size=1G"),
        (prefixed.into(), "--limit entity-expansion=0", "--limit entity-expansion=1G"),
    ];
    let desk = Desk::new();
    for (input, before, after) in cases {
        let option = after.split_once('=').or(after.split_once(' ')).unwrap().0;
        desk.feed(&format!("convert - {before}"), &input).refuses(&format!("give {option}"));
        desk.feed(&format!("convert - {after}"), &input).ends(0);
    }
    desk.run("check clean.ttl --limit depth=3").refuses("the limits are nesting");
    desk.run("check clean.ttl --limit token-size=99999999999G").refuses("a size is");
}

#[test]
fn a_remote_context_must_be_supplied() {
    let desk = Desk::new()
        .with("a.jsonld", r#"{"@context": "https://example.org/c?v=1", "@id": "urn:x:a", "@type": "Item"}"#)
        .with("c.json", r#"{"@context": {"Item": "http://erlangen-crm.org/efrbroo/F5_Item"}}"#);
    desk.run("check a.jsonld").refuses("give --context IRI=FILE");
    desk.run("check a.jsonld --context https://example.org/c?v=1=c.json").ends(0).prints("1 statement in 1 file: no");
    desk.run("check a.jsonld --context https://example.org/c=gone.json").refuses("gone.json: ");
}

#[test]
fn lenient_is_offered_where_it_helps_and_nowhere_else() {
    let xml =
        |body| format!("<x:C xmlns:x='urn:x:' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>{body}</x:C>");
    let cases: [(Vec<u8>, bool); 8] = [
        (br#"<urn:x:a> <urn:x:b> "see \plates" ; a 1 ."#.into(), true),
        (b"<urn:x:a> <urn:x:b> \"caf\xE9\" .".into(), true),
        (xml("<x:p>A <em>very</em> slow reader</x:p>").into(), true),
        (br#"[{"urn:x:b": 1}, {"urn:x:b""#.into(), true),
        (br#"{"@id": 5}"#.into(), true),
        (br#"{"urn:x:b": 1, "urn:x:c""#.into(), false),
        (br#"{"@context": "https://example.org/c"}"#.into(), false),
        (b"<html><body>caf\xE9</body></html>".into(), false),
    ];
    let desk = Desk::new();
    for (input, helps) in cases {
        let run = desk.feed("convert -", &input).ends(2);
        assert_eq!(run.err.contains("--lenient"), helps, "{}", run.err);
        desk.feed("convert - --lenient", &input).ends(if helps { 0 } else { 2 });
    }
}

#[test]
fn json_ld_that_must_be_held_has_a_limit() {
    let input = format!(r#"{{"urn:x:b": [{}1]}}"#, "1, ".repeat(1000));
    Desk::new().feed("convert - --limit held-size=1K", &input).refuses("give --limit held-size=SIZE");
    Desk::new().feed("convert - --limit held-size=128K", &input).ends(0);
}
