//! N-Triples and N-Quads, whose lines two threads share.

use crate::support::*;
use frbroo_io::ReadErrorKind::Syntax;
use frbroo_io::parse;

/// Long enough for the second thread to start and to get lines of its own.
fn numbered(line: impl Fn(u64) -> String) -> String {
    (1..=8000).map(|number| format!("<x:{}> <x:p> {} .\n", "s".repeat(120), line(number))).collect()
}

#[test]
fn one_bad_iri_is_refused_at_its_line_or_leniently_kept() {
    let bytes = std::fs::read(data("one-bad-iri.nt")).unwrap();
    assert_eq!(refused(&bytes, &named("a.nt"), Syntax, "lenient reading").line(), Some(3));
    let reading = read(&bytes, &lenient("a.nt"));
    assert_eq!((reading.triples.len(), reading.problem_lines()), (3, vec![3]));
    assert_eq!(reading.triples[1].subject.to_string(), "<https://example.org/copy/DSC%209078>");
}

#[test]
fn lenient_reading_leaves_out_a_broken_line_whole() {
    for broken in ["<x:s> <x:p> <x:o>", "<x:s> <x:p> \"a\"b\" .", "<x:s> <x:p> \"a .", "<x:s> <x:p> <x:o> <x:g> .", "?"]
    {
        let text = format!("<x:s> <x:p> <x:a> .\n{broken}\n<x:s> <x:p> \"z\" .\n");
        assert_eq!(refused(&text, &named("a.nt"), Syntax, "lenient reading leaves the line out").line(), Some(2));
        let reading = read(&text, &lenient("a.nt"));
        assert_eq!(reading.objects(), ["<x:a>", "\"z\""], "{broken}");
        assert_eq!(reading.problem_lines(), [2], "{broken}");
    }
}

#[test]
fn lenient_reading_joins_surrogate_pairs() {
    for name in ["a.nt", "a.ttl"] {
        assert_eq!(read(r#"<x:s> <x:p> "\uD83D\uDCDA" ."#, &lenient(name)).objects(), ["\"📚\""]);
    }
}

#[test]
fn threads_keep_statements_and_problems_in_order() {
    let text = numbered(|number| format!("<x:{number}{}>", if number % 1000 == 0 { "|" } else { "" }));
    for name in ["a.nt", "a.ttl"] {
        let reading = read(&text, &frbroo_io::Options { lines: true, ..lenient(name) });
        assert!(reading.lines.iter().copied().eq(1..=8000));
        assert!(reading.objects().iter().zip(1..).all(|(object, n)| object.replace("%7C", "") == format!("<x:{n}>")));
        assert_eq!(reading.problem_lines(), [1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000]);
    }
}

#[test]
fn the_first_mistake_is_the_one_reported_whichever_thread_finds_it() {
    for first in (2000..6000).step_by(450) {
        let text = numbered(|number| if number >= first { "!" } else { "<x:o>" }.to_owned());
        assert_eq!(refused(text, &named("a.nt"), Syntax, "").line(), Some(first));
    }
}

#[test]
#[should_panic(expected = "the sink's own")]
fn a_panic_of_the_sink_reaches_the_caller() {
    let text = numbered(|_| "<x:o>".to_owned());
    let _ = parse(&mut text.as_bytes(), &named("a.nt"), &mut |_, _| panic!("the sink's own"));
}

#[test]
fn problems_past_a_hundred_thousand_are_counted() {
    let problems = read("!\n".repeat(100_005), &lenient("a.nt")).parsed.problems;
    assert_eq!((problems.len(), problems[100_000].to_string()), (100_001, "5 more problems are not listed".into()));
}

#[test]
fn messages_escape_and_abridge_what_they_quote() {
    let text = format!("<x:s> <x:p> <x:\u{1B}[2J\u{202E}{}> .", "é".repeat(5000));
    let error = refused(&text, &named("a.nt"), Syntax, "<x:\\u{1b}[2J\\u{202e}é");
    assert!(error.message().len() < 700 && error.message().ends_with("percent-encodes it"), "{error}");
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn lenient_reading_mends_graph_names() {
    let text = "<x:s> <x:p> <x:a> <x:g h> .\n<x:s> <x:p> <x:b> <g> .\n<x:s> <x:p> <x:c d> <x:g> .";
    let reading = read(text, &frbroo_io::Options { lenient: true, ..Default::default() });
    let expected = ["<x:s> <x:p> <x:a> <x:g%20h>", "<x:s> <x:p> <x:b> _:b0", "<x:s> <x:p> <x:c%20d> <x:g>"];
    assert_eq!(
        (reading.shown_in_graphs(), reading.problem_lines()),
        (expected.map(String::from).into(), vec![1, 2, 3])
    );
}
