//! Where the parser or the evaluator, left alone, would crash or depart from the standard.

use frbroo_sparql::{Answer, Query};
use frbroo_types::Graph;

use crate::support::{SHELF, ask, graph, line, parse, shortened};

fn in_order(g: &Graph, text: &str) -> Vec<String> {
    let Answer::Solutions(rows) = parse(text).run(g).unwrap() else { panic!() };
    rows.map(|row| shortened(&line(row.unwrap().values()))).collect()
}

#[test]
fn numbers_among_texts_are_sorted_apart() {
    let g = graph(&(0..200).map(|n| format!(":s :p {0}, '{0}' . ", n * 37 % 200)).collect::<String>());
    let mut texts: Vec<_> = (0..200).map(|n| format!("\"{n}\"")).collect();
    let numbers = texts.clone();
    texts.sort();
    assert_eq!(in_order(&g, "SELECT ?o { :s :p ?o } ORDER BY ?o"), [numbers, texts].concat());
    assert_eq!(in_order(&g, "SELECT * { ?s ?p ?o } ORDER BY RAND()").len(), 400);
    assert_eq!(ask(&g, "SELECT DISTINCT * { { SELECT ?s { ?s ?p ?o } ORDER BY ?o } }"), ["s"]);
    assert_eq!(ask(&g, "DESCRIBE * { ?s ?p 7 } ORDER BY ?p").len(), 400);
}

#[test]
fn each_kind_of_value_has_its_order() {
    let sorted = "UNDEF :a :b '-INF'^^xsd:double -2.5 -1 0 1e-30 007 9007199254740992 9007199254740993 1e300 \
        '-0400'^^xsd:gYear '-0028-01-01'^^xsd:date '1813'^^xsd:gYear '1813-01-28T01:00:00+05:00'^^xsd:dateTime \
        '1813-01-28'^^xsd:date '1813-02'^^xsd:gYearMonth 'PT9H'^^xsd:dayTimeDuration 'P1M'^^xsd:duration \
        'Emma'@en 'Emma2' 'abc'^^xsd:integer false true";
    let rows: Vec<_> = sorted.split(' ').enumerate().map(|(n, value)| format!("({n} {value})")).collect();
    let rows: Vec<_> = rows.into_iter().rev().collect();
    let mut places: Vec<_> = (0..rows.len()).map(|n| format!("\"{n}\"")).collect();
    let ordered = |key| {
        in_order(&Graph::new(), &format!("SELECT ?n {{ VALUES (?n ?v) {{ {} }} }} ORDER BY {key}", rows.concat()))
    };
    assert_eq!(ordered("?v"), places);
    places.reverse();
    assert_eq!(ordered("DESC(?v)"), places);
    let ties = "SELECT ?n { VALUES (?v ?n) { (1 3) (1.0 1) (1e0 2) } } ORDER BY ?v ?n";
    assert_eq!(in_order(&Graph::new(), ties), ["\"1\"", "\"2\"", "\"3\""]);
}

#[test]
fn str_and_datatype_see_a_literal_as_it_was_written() {
    let g = graph(":a :p 007, '5'^^xsd:int, 'x'@en, :b, [] .");
    assert_eq!(ask(&g, "SELECT (STR(?o) AS ?s) { :a :p ?o }"), ["\"007\"", "\"5\"", "\"b\"", "\"x\"", "-"]);
    assert_eq!(ask(&g, "SELECT (STR(?o) AS ?s) { :a :p ?o FILTER(?o > 1 && DATATYPE(?o) = xsd:int) }"), ["\"5\""]);
    assert_eq!(ask(&g, "SELECT (STR(1.50) AS ?s) (STR(?o + 1) AS ?t) { :a :p ?o FILTER(?o = 7) }"), ["\"1.50\" \"8\""]);
}

#[test]
fn a_graph_that_is_named_twice_counts_once() {
    let g = graph(":g { :a :p :b }");
    assert_eq!(ask(&g, "SELECT ?g FROM NAMED :g FROM NAMED :g { GRAPH ?g { :a :p :b } }"), ["g"]);
}

#[test]
fn a_prefixed_name_may_have_several_dots() {
    let g = graph(":a.b.c :p :v1.2.3 .");
    assert_eq!(ask(&g, r"SELECT ?p { :a.b\.c ?p :v1.2.3. FILTER('x:a.b.c' != '') }"), ["p"]);
}

#[test]
fn deep_queries_are_refused_and_neither_overflow_nor_hang() {
    let nested = |open: &str, inner: &str, close: &str, n| format!("{}{inner}{}", open.repeat(n), close.repeat(n));
    let braces = nested("{", "", "}", 100_000);
    for pattern in [
        braces.clone(),
        format!("#\r{braces}"),
        format!(r"<urn:a> <urn:b> rdf:c\' {braces}"),
        format!(r"<urn:a> <urn:b> rdf:c\# {braces}"),
        "<<".repeat(100_000),
        format!("FILTER({})", nested("(", "1", ")", 100_000)),
        format!("FILTER(1<{}&&1>0)", nested("(", "1", ")", 100_000)),
        format!("FILTER({})", nested("! ", "true", "", 100_000)),
        format!("FILTER({})", nested("!(", "true", ")", 35)),
        format!("FILTER({})", nested("replace (", "'a'", ", 'b', 'c')", 35)),
        format!("{{}} {}", "UNION {} ".repeat(600)),
        format!("{{}} {}", "UNION {} ".repeat(20_000)),
        format!("?s {}a ?o", "a|".repeat(20_000)),
    ] {
        let message = Query::parse(&format!("ASK {{ {pattern} }}")).unwrap_err().to_string();
        assert!(message.contains("more than"), "{message}");
    }
    assert!(Query::parse(&format!("ASK {{ FILTER({}1)", "1+".repeat(40_000))).is_err());
}

#[test]
fn what_only_looks_deep_or_is_within_the_limits_runs() {
    let g = graph(SHELF);
    for pattern in [
        format!("FILTER('{0}' != '') # {0}\n", "(".repeat(100)),
        format!("VALUES (?a ?b) {{ {} }}", "(<urn:x:(a)> <https://example.org/(b#c>) ".repeat(100)),
        format!("FILTER({}true)", "!BOUND(?x) && !false && 1 != 2 && REGEX('a', 'a') && ".repeat(50)),
        "FILTER(!false) ".repeat(50),
        format!("{{}} {}", "UNION {} ".repeat(490)),
        format!("FILTER({}1)", "1+".repeat(240)),
        format!("?s {}a ?o", "a|".repeat(490)),
        format!("FILTER({}1{})", "ABS(".repeat(38), ")".repeat(38)),
        (0..60).map(|n| format!(":second frbroo:R7 ?o . BIND(1 AS ?v{n}) ")).collect(),
        ":second frbroo:R7 ?o . ".repeat(490),
    ] {
        assert_eq!(ask(&g, &format!("ASK {{ {pattern} }}")), ["true"]);
    }
}
