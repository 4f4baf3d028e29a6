//! A query within the limits runs on an ordinary thread, and one past them is refused.

use std::thread;

use frbroo_sparql::{Answer, Error, Query, Store, query};
use frbroo_types::Graph;

use crate::server::{Server, response};
use crate::support::{SHELF, ask, graph, lines, nested, parse};

const MIB: usize = 1 << 20;

fn numbered(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

/// Each has one solution.
fn deep_patterns() -> Vec<String> {
    let link = ":second frbroo:R7 ?o";
    vec![
        format!("FILTER({})", nested("ABS(", "1", ")", 38)),
        format!("FILTER({})", nested("COALESCE(", "1", ")", 38)),
        format!("BIND({} AS ?x)", nested("COALESCE(", "1", ")", 38)),
        format!("FILTER({})", nested("CONCAT('a', 'b', 'c', 'd', ", "'e'", ")", 38)),
        format!("FILTER({}1)", "1+".repeat(490)),
        format!("FILTER({}true)", "BOUND(?x) || ".repeat(490)),
        nested("{ ", link, " }", 39),
        nested("FILTER EXISTS { ", link, " }", 39),
        nested(&format!("{link} OPTIONAL {{ "), link, " }", 39),
        nested(&format!("{link} OPTIONAL {{ {{ SELECT ?o {{}} }} "), link, " }", 36),
        format!("{{ {} }} FILTER(BOUND(?o))", nested("SELECT ?o { ", link, " } GROUP BY ?o", 38)),
        format!(":second {} :edition", nested("(", "frbroo:R7", ")+", 38)),
        format!(":second {}frbroo:R7 ?o", "frbroo:R7|".repeat(490)),
        format!(":right ({}:p?)? :right", ":p?/".repeat(490)),
        format!("{link} {}", "OPTIONAL { ?o :none ?x } ".repeat(490)),
        format!("{link} {}", "MINUS { ?o :none ?x } ".repeat(490)),
        format!("{link} {}", "VALUES ?x { 1 } ".repeat(490)),
        numbered(490, |n| format!(":second frbroo:R7 ?v{n} . ")),
        format!("{{ {link} }} {}", "UNION { ?o :none ?x } ".repeat(490)),
        numbered(490, |n| format!("BIND({n} AS ?v{n}) ")),
        format!("{} :second :p? :second . ", format!("{link} . ").repeat(480)).repeat(3),
        format!("GRAPH ?g {{ ?s :in ?o {} }}", "MINUS { ?s :none ?x } ".repeat(490)),
    ]
}

#[test]
fn a_deep_query_is_run_sent_printed_and_dropped_on_a_small_stack() {
    let g = graph(&format!("{SHELF} :g {{ :a :in :b }}"));
    let result = r#"{"head":{"vars":[]},"results":{"bindings":[{}]}}"#;
    let server = Server::start(|_| response("200 OK", "Content-Type: application/sparql-results+json\r\n", result));
    let store = Store::open(&server.address).unwrap();
    for pattern in deep_patterns() {
        let check = || {
            let query = parse(&format!("SELECT * {{ {pattern} }} LIMIT 1"));
            assert_eq!(lines(query.clone().run(&g).unwrap()).len(), 1, "{pattern}");
            assert_eq!(lines(query.run_in(&store).unwrap()).len(), 1, "{pattern}");
            assert!(format!("{query:?}").contains("Project"));
        };
        thread::scope(|scope| {
            thread::Builder::new().stack_size(MIB).spawn_scoped(scope, check).unwrap().join().unwrap()
        });
    }
}

#[test]
fn the_macro_takes_a_deep_query() {
    let deep = query!(
        "ASK { FILTER(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(\
         ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(ABS(1))))))))))))))))))))))))))))))))))))))) }"
    );
    assert!(deep.run(&Graph::new()).unwrap());
}

#[test]
fn wide_lists_run() {
    let g = graph(":a :p 1, 2 .");
    let variables = numbered(2_000, |n| format!("?v{n} "));
    let numbers = numbered(10_000, |n| format!("{n}, "));
    let keys = "?s DESC(?unbound) STR(?s) ".repeat(3_400);
    for (text, expected) in [
        (format!("SELECT ?o {{ ?s :p ?o }} ORDER BY {keys} DESC(?o) LIMIT 1"), "\"2\""),
        (format!("SELECT (COUNT(*) AS ?n) {{ ?s :p ?o }} GROUP BY {variables}"), "\"2\""),
        (format!("SELECT ?o {{ {{ SELECT ?o {variables} {{ :a :p ?o FILTER(?o = 1) }} }} }}"), "\"1\""),
        (format!("SELECT ?o {{ :a :p ?o FILTER(?o * 9000 IN ({numbers} 0)) }}"), "\"1\""),
        (format!("SELECT ?o {{ :a :p ?o VALUES ?o {{ {} }} }}", numbered(10_000, |n| format!("{} ", n + 2))), "\"2\""),
        (format!("SELECT (COALESCE(?unbound, {numbers} 0) AS ?x) {{}}"), "\"0\""),
        (format!("SELECT (STRLEN(CONCAT({}'')) AS ?x) {{}}", "'ab', ".repeat(10_000)), "\"20000\""),
        (format!("CONSTRUCT {{ {} }} {{ ?s :p 1 }}", "?s :q :b . ".repeat(2_000)), "a q b"),
    ] {
        assert_eq!(ask(&g, &text), [expected], "{}", &text[..60]);
    }
}

#[test]
fn what_is_too_wide_is_refused() {
    let block = format!("{} ?s a? ?o . ", "?s ?p ?o . ".repeat(400));
    for (text, words) in [
        (format!("SELECT {} {{}}", numbered(20_001, |n| format!("?v{n} "))), "20000 variables"),
        (format!("ASK {{ {} }}", numbered(10_000, |n| format!("BIND(1 AS ?v{n}) "))), "chains more than 500"),
        (format!("ASK {{ {} }}", "OPTIONAL {} ".repeat(10_000)), "chains more than 500"),
        (format!("ASK {{ {} }}", "FILTER(1) ".repeat(10_000)), "chains more than 500"),
        (format!("ASK {{ ?s {}a ?o }}", "a/".repeat(10_000)), "chains more than 500"),
        (format!("ASK {{ FILTER(1<{}1&&1>0) }}", "1+".repeat(100_000)), "chains more than 500"),
        (format!("DESCRIBE {}", "<urn:a> ".repeat(10_000)), "chains more than 500"),
        (format!("ASK {{ {} }}", block.repeat(10)), "joins more than 2500"),
        (format!("ASK {{ FILTER({}) }}", nested("(", "1", " IN (1, 2))", 30)), "each IN"),
        (format!("ASK {{ FILTER({}1) }}", "1+".repeat(200_001)), "200000 words"),
        (format!("ASK {{ VALUES ?x {{ {} }} }}", "1 ".repeat(2_000_000)), "2000000 words"),
        (" ".repeat(65 * MIB), "64 MiB"),
    ] {
        let message = Query::parse(&text).unwrap_err().to_string();
        assert!(message.contains(words), "{}: {message}", &text[..60]);
    }
}

/// How many rows or statements there are, within one MiB.
fn count_in_little_memory(g: &Graph, text: &str) -> Result<usize, Error> {
    match parse(text).memory_limit(MIB).run(g)? {
        Answer::Solutions(mut rows) => rows.try_fold(0, |count, row| row.map(|_| count + 1)),
        Answer::Statements(mut statements) => statements.try_fold(0, |count, it| it.map(|_| count + 1)),
        Answer::Boolean(truth) => Ok(usize::from(truth)),
    }
}

fn chain(length: usize) -> Graph {
    graph(&numbered(length, |n| format!(":n{n} :next :n{} . ", n + 1)))
}

#[test]
fn a_text_cannot_grow_without_limit() {
    let steps = |count, step: &str| {
        let bind = |n| format!("BIND({} AS ?v{}) ", step.replace("?v", &format!("?v{n}")), n + 1);
        format!("BIND('a %' AS ?v0) {}", numbered(count, bind))
    };
    let long = steps(15, "CONCAT(?v, ?v)");
    let g = chain(200);
    assert_eq!(count_in_little_memory(&g, &format!("ASK {{ {long} }}")), Ok(1));
    for text in [
        format!("ASK {{ {} }}", steps(60, "CONCAT(?v, ?v)")),
        format!("ASK {{ {} }}", steps(9, "REPLACE(?v, '.', ?v)")),
        format!("ASK {{ {} }}", steps(60, "REPLACE(?v, '.+', '$0$0')")),
        format!("ASK {{ {long} FILTER(CONCAT({}'') != '') }}", "?v15, ".repeat(1_000)),
        format!("ASK {{ {long} FILTER NOT EXISTS {{ FILTER(ENCODE_FOR_URI(?v15) != '') }} }}"),
        format!("ASK {{ {long} {} }}", numbered(50, |n| format!("BIND(UCASE(?v15) AS ?w{n}) "))),
        format!("SELECT * {{ {long} {} }}", numbered(50, |n| format!("BIND(?v15 AS ?w{n}) "))),
        format!("CONSTRUCT {{ ?a :p ?v15 }} {{ {long} ?a :next ?b }}"),
        "SELECT (GROUP_CONCAT(STR(?a)) AS ?all) { ?a :next ?b . ?c :next ?d }".into(),
        format!("SELECT (STRLEN(GROUP_CONCAT(?v15)) AS ?n) {{ {long} ?a :next ?b }} GROUP BY ?a"),
        format!("SELECT (STRLEN(SAMPLE(?v15)) AS ?n) {{ {long} ?a :next ?b }} GROUP BY ?a"),
        format!("SELECT (STRLEN(MIN(?v15)) AS ?n) {{ {long} ?a :next ?b }} GROUP BY ?a"),
        format!("SELECT (STRLEN(MAX(?v15)) AS ?n) {{ {long} ?a :next ?b }} GROUP BY ?a"),
    ] {
        assert!(matches!(count_in_little_memory(&g, &text), Err(Error::OutOfMemory { limit: MIB, .. })), "{text}");
    }
}

#[test]
fn a_sorted_row_counts_as_its_width_however_many_columns_are_filled() {
    // A row of 32 columns takes nearly a KiB.
    let report = |link: &str| {
        let columns = numbered(30, |n| format!("OPTIONAL {{ ?a {link} ?v{n} }} "));
        format!("SELECT * {{ ?a :next ?b {columns} }} ORDER BY ?a")
    };
    for link in [":next", ":none"] {
        assert_eq!(count_in_little_memory(&chain(400), &report(link)), Ok(400));
        assert!(matches!(count_in_little_memory(&chain(1_500), &report(link)), Err(Error::OutOfMemory { .. })));
    }
}

#[test]
fn rows_that_are_held_cannot_grow_without_limit() {
    let g = chain(400);
    let product = "?a :next ?b . ?c :next ?d . ?e :next ?f . ?g :next ?h";
    let lists = numbered(20, |n| format!("VALUES ?v{n} {{ 0 1 2 3 4 5 6 7 8 9 }} "));
    for text in [
        format!("SELECT * {{ {product} }} ORDER BY ?a LIMIT 1"),
        format!("SELECT DISTINCT * {{ {product} }}"),
        format!("SELECT (COUNT(*) AS ?n) {{ {product} }} GROUP BY ?a ?c ?e ?g"),
        format!("SELECT (COUNT(DISTINCT *) AS ?n) {{ {product} }}"),
        format!("SELECT (COUNT(DISTINCT STRUUID()) AS ?n) {{ {product} }}"),
        format!("SELECT (SUM(DISTINCT RAND()) AS ?n) {{ {product} }}"),
        format!("ASK {{ OPTIONAL {{ {product} }} }}"),
        format!("ASK {{ :n0 :next ?a MINUS {{ {product} }} }}"),
        format!("SELECT * {{ {lists} }} ORDER BY ?v0"),
        format!("SELECT DISTINCT * {{ {lists} }}"),
        "ASK { ?a :next+ ?b }".into(),
    ] {
        assert!(matches!(count_in_little_memory(&g, &text), Err(Error::OutOfMemory { .. })), "{text}");
    }
}

#[test]
fn rows_that_pass_by_do_not_count() {
    let g = chain(200);
    let product = "?a :next ?b . ?c :next ?d";
    assert_eq!(count_in_little_memory(&g, &format!("SELECT * {{ {product} }}")), Ok(40_000));
    let grouped = format!("SELECT (MAX(CONCAT(STR(?b), STR(?d))) AS ?last) {{ {product} }} GROUP BY ?a");
    assert_eq!(count_in_little_memory(&g, &grouped), Ok(200));
}

#[test]
fn each_run_has_its_own_limit() {
    let g = chain(200);
    let run = |query: Query| if let Answer::Solutions(rows) = query.run(&g).unwrap() { rows } else { panic!() };
    let mut small = run(parse("SELECT * { ?a :next ?b }").memory_limit(MIB));
    let large = run(parse("SELECT * { ?a :next ?b . ?c :next ?d } ORDER BY ?a"));
    assert!(small.next().unwrap().is_ok());
    drop(large);
    assert_eq!(small.map(Result::unwrap).count(), 199);
    let sorted = query!("SELECT * { ?a ?p ?b . ?c ?q ?d } ORDER BY ?a").memory_limit(MIB);
    assert!(matches!(sorted.run(&g), Err(Error::OutOfMemory { .. })));
}
