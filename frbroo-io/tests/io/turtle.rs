//! Turtle and TriG: places, and what lenient reading keeps.

use crate::support::*;
use frbroo_io::ReadErrorKind::{Syntax, Unsupported};
use frbroo_io::{Options, parse_path};

#[test]
fn a_prefix_without_its_iri_is_refused_at_its_line() {
    let error = parse_path(&data("lost-iris.ttl"), &Options::default(), &mut |_, _| {}).unwrap_err();
    assert!(error.to_string().contains("lost-iris.ttl:3:14: the prefix has no IRI"), "{error}");
}

#[test]
fn a_statement_has_the_line_on_which_it_ends() {
    let text = "@prefix x: <x:> .\n\
        x:s x:p x:a ,\n\
        'b' # Only what follows shows that this has no tag.\n\
        \n\
        ; x:p '''c\n\
        ''' , 'd'\n\
        @en , 'e'^^\n\
        x:t , 9\n\
        .";
    assert_eq!(read(text, &with_lines("a.ttl")).lines, [2, 3, 6, 7, 8, 8]);
    assert_eq!(read(text, &named("a.ttl")).lines, [0; 0]);
}

#[test]
fn a_statement_whose_object_is_in_brackets_ends_with_them() {
    let reading = read("<x:s> <x:p> [\n<x:q> 'a'\n\n] , [\n] , (\n'b'\n) .", &with_lines("a.ttl"));
    let lines = |object| {
        Vec::from_iter(reading.objects().iter().zip(&reading.lines).filter(|it| it.0 == object).map(|it| *it.1))
    };
    assert_eq!(["\"a\"", "_:b0", "_:b1", "\"b\"", "<rdf:nil>"].map(lines), [[2], [4], [5], [6], [7]]);
}

#[test]
fn a_mistake_has_its_line_and_its_column_in_characters() {
    for (line, column, words) in [
        ("<x:é> <x:p> y:o .", 13, "y: has not been declared"),
        ("<x:é> <x:p> <x:a b> .", 13, "lenient reading percent-encodes it"),
        ("<x:é> <x:p> 'o'@en_GB .", 19, "_"),
        ("<x:é> <x:p> 'o'@portuguese .", 17, "lenient reading keeps the text without the tag"),
        ("<x:é> <x:p> 'o .", 13, "no closing quote"),
        ("<x:é> <x:p> <x:o .", 13, "no closing `>`"),
        ("<x:é> <x:p> 'C:\\Us' .", 13, "`\\Us` does not start with a valid escape"),
        ("<x:é> <x:p> 1 2 .", 15, "dot"),
    ] {
        let text = format!("{}{line}\n<x:s> <x:p> 'o' .\n", "<x:s> <x:p> 'a good many of these' .\r\n".repeat(2000));
        for options in [named("a.ttl"), with_lines("a.ttl")] {
            assert_eq!(place(&refused(&text, &options, Syntax, words)), (2001, column), "{line}");
        }
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused_and_leniently_gives_no_cut_term() {
    let text = "@prefix x: <x:> .\nx:s x:p x:whole .\nx:s x:p x:cut";
    assert_eq!(refused(text, &named("a.ttl"), Syntax, "ends in the middle").line(), Some(3));
    let reading = read(text, &lenient("a.ttl"));
    assert_eq!((reading.objects(), reading.problem_lines()), (vec!["<x:whole>".to_owned()], vec![3]));
}

#[test]
fn lenient_reading_mends_terms() {
    for (object, mended) in [
        ("<x:a b|c>", "<x:a%20b%7Cc>"),
        ("<x:100%>", "<x:100%25>"),
        ("<x:a#b#c>", "<x:a#b%23c>"),
        ("<http://a/[1]>", "<http://a/%5B1%5D>"),
        ("<http://a:b/>", "<http://a%3Ab/>"),
        ("< http://a/ >", "<http://a/>"),
        ("'o'@en_GB", "\"o\""),
        ("'o'@portuguese", "\"o\""),
        ("'o'^^<x:a b>", "\"o\"^^<x:a%20b>"),
        (&format!("'o'^^<{RDF}langString>"), "\"o\""),
    ] {
        for name in ["a.ttl", "a.nt"] {
            let text = format!("<x:s> <x:p> <x:a> .\n<x:s> <x:p> {object} .\n<x:s> <x:p> <x:z> .").replace('\'', "\"");
            let reading = read(&text, &lenient(name));
            assert_eq!(reading.objects(), ["<x:a>", mended, "<x:z>"], "{name}");
            assert_eq!(reading.problem_lines(), [2], "{object} in {name}");
            assert_eq!(refused(&text, &named(name), Syntax, "").line(), Some(2));
        }
    }
}

#[test]
fn lenient_reading_loses_only_the_broken_statement() {
    for broken in [
        "x:s x:p y:o .",
        "x:s x:p x:Ulysses_(novel) .",
        "x:s x:p 'unclosed .",
        "x:s x:p 'C:\\Us' .",
        "x:s x:p '\\uD83D' .",
        "x:s x:p '''a\\q . x:s x:p x:forged . ''' .",
        "x:s x:p x:100% .",
        "x:s x:p x:a\\ .",
        "x:s x:p [ x:q ( ! ) ] .",
        "x:s x:p .",
        "<< x:s x:p x:o >> x:q x:o .",
        "@prefix y: .",
    ] {
        let reading = read(format!("@prefix x: <x:> . x:s x:p x:a .\n{broken}\nx:s x:p 'z' ."), &lenient("a.ttl"));
        assert_eq!(reading.shown(), ["<x:s> <x:p> <x:a>", "<x:s> <x:p> \"z\""], "{broken}");
        assert_eq!(reading.problem_lines(), [2], "{broken}");
    }
}

#[test]
fn lenient_reading_keeps_a_prefix_that_follows_a_missing_dot() {
    let reading = read("@prefix x: <x:>\n@prefix y: <y:> .\nx:s x:p y:o .", &lenient("a.ttl"));
    assert_eq!(reading.shown(), ["<x:s> <x:p> <y:o>"]);
    assert_eq!(reading.parsed.prefixes, [("x".into(), "x:".into()), ("y".into(), "y:".into())]);
}

#[test]
fn many_mistakes_among_many_prefixes_reach_no_limit() {
    let prefixes = String::from_iter((0..3000).map(|n| format!("@prefix p{n}: <http://example.org/record/{n}#> .\n")));
    let reading = read(prefixes + &"p1:s p2:p ! .\np1:s p2:p p3:o .\n".repeat(3000), &lenient("a.ttl"));
    assert_eq!((reading.triples.len(), reading.parsed.problems.len()), (3000, 3000));
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn lenient_reading_goes_on_inside_and_after_a_graph() {
    let text =
        "<x:g> {\n<x:s> <x:p> ! .\n<x:s> <x:p> <x:a> .\n<x:s> ! }\n<x:h> { <x:s> <x:p> <x:b> }\n<x:s> <x:p> <x:c> .";
    let reading = read(text, &lenient("a.trig"));
    assert_eq!(reading.objects(), ["<x:a>", "<x:b>", "<x:c>"]);
    assert_eq!(reading.problem_lines(), [2, 4]);
}

#[test]
fn triple_terms_are_refused_by_name() {
    for name in ["a.ttl", "a.nt"] {
        let error = refused("<x:s> <x:p> <<( <x:a> <x:b> <x:c> )>> .", &named(name), Unsupported, "RDF 1.2");
        assert_eq!(place(&error), (1, 13));
    }
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn lenient_reading_puts_each_statement_in_its_own_graph() {
    for (text, expected) in [
        ("x:g { x:s x:p ! . x:s x:p x:a } x:s x:p x:b .", "a g, b"),
        ("GRAPH <x:g>\n{ x:s x:p ! . x:s x:p x:a }", "a g"),
        ("_:g { x:s x:p _:g . ! . x:s x:p x:a }", "_:b0 _:b0, a _:b0"),
        ("[] { x:s x:p x:a . ! . x:s x:p x:b }", "a _:b0, b _:b0"),
        ("{ ! . x:s x:p x:a }", "a"),
        ("<x:g h> { x:s x:p x:a . ! . x:s x:p x:b }", "a g%20h, b g%20h"),
        ("y:g { x:s x:p x:a . ! . x:s x:p x:b } x:s x:p x:c .", "a _:b0, b _:b0, c"),
        ("x:my graph name {\nx:s x:p x:a }", "a _:b0"),
        ("x:s x:p x:a\nx:g { x:s x:p x:b }", "a, b g"),
        ("x:g { x:s x:p x:a .\nx:h { x:s x:p x:b }", "a g, b h"),
        ("x:g { x:s x:p {stray} . x:s x:p x:a }", "a g"),
        ("x:s x:p {stray . x:s x:p x:a .", "a"),
    ] {
        let shown = read(format!("@prefix x: <x:> .\n{text}"), &lenient("a.trig")).shown_in_graphs().join(", ");
        assert_eq!(shown.replace("<x:s> <x:p> ", "").replace("<x:", "").replace('>', ""), expected, "{text}");
    }
}

#[test]
fn an_unknown_name_in_the_rdf_namespace_is_listed_once_and_kept() {
    for (pair, warning) in [
        ("rdf:label 'a', 'b'", Some("rdf:label is no RDF term; did you mean rdfs:label?")),
        ("rdf:Type 'a'", Some("rdf:Type is no RDF term; did you mean rdf:type?")),
        ("a rdf:Proprety", Some("rdf:Proprety is no RDF term; did you mean rdf:Property?")),
        ("a rdf:Description", Some("rdf:Description is no RDF term; it belongs to the syntax of RDF/XML")),
        ("rdf:value 'a'^^rdf:date", Some("rdf:date is no RDF term")),
        ("rdf:_12 rdf:nil, rdf:, 'a'^^rdf:HTML, 'a'@en", None),
    ] {
        let reading = read(format!("@prefix rdf: <{RDF}> . <x:s> {pair} ."), &named("a.ttl"));
        let messages = Vec::from_iter(reading.parsed.problems.iter().map(|problem| problem.message()));
        assert_eq!((messages, reading.triples.len()), (Vec::from_iter(warning), pair.split(", ").count()));
    }
}

#[test]
fn a_variation_selector_in_a_prefixed_name_is_kept_in_every_mode() {
    for options in every_mode("a.ttl") {
        let reading = read("@prefix y: <http://e/> . y:s y:p y:葛\u{E0100} .", &options);
        assert_eq!(reading.shown_in_graphs(), ["<http://e/s> <http://e/p> <http://e/葛\u{E0100}>"]);
        assert_eq!(reading.problem_lines(), []);
    }
}
