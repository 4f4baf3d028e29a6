//! Where the parser or the evaluator, left alone, would crash or depart from the standard.

use frbroo_sparql::{Answer, Query};
use frbroo_types::Graph;

use crate::support::{SHELF, ask, graph, line, nested, parse, shortened};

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

/// The value of an expression as N-Triples has it, or `-`.
fn value(expression: &str) -> String {
    ask(&Graph::new(), &format!("SELECT ({expression} AS ?value) {{}}")).concat()
}

const TRUE: &str = "\"true\"^^http://www.w3.org/2001/XMLSchema#boolean";

#[test]
fn a_later_key_counts_only_where_the_earlier_ones_tie() {
    let rows = r"VALUES (?n ?a ?b) { (1 UNDEF 'z') (2 '' 'y') (3 ':a' 2) (4 ':a' 1) (5 ':a' UNDEF) (6 ':a\u0000' 3) (7 ':aé' 4) }";
    let ordered = |keys| in_order(&Graph::new(), &format!("SELECT ?n {{ {rows} }} ORDER BY {keys}")).concat();
    assert_eq!(ordered("?a DESC(?b)").replace('"', ""), "1234567");
    assert_eq!(ordered("DESC(?a) ?b").replace('"', ""), "7654321");
}

#[test]
fn true_and_false_are_keywords_in_any_case() {
    assert_eq!(value("TRUE"), TRUE);
    assert_eq!(value("!False && tRuE"), TRUE);
    assert_eq!(value("'TRUE'"), "\"TRUE\"");
    let g = graph(":a :p true ; :TRUE false .");
    assert_eq!(ask(&g, "SELECT ?TRUE { ?TRUE :p TRUE.?TRUE :TRUE FALSE }"), ["a"]);
    assert_eq!(ask(&g, "PREFIX TRUE-2: <https://example.org/> ASK { TRUE-2:a ?p TRUE }"), ["true"]);
}

#[test]
fn a_function_may_have_space_before_its_bracket() {
    assert_eq!(value("CONCAT ('a', coalesce\n(?unbound, 'b'))"), "\"ab\"");
    assert_eq!(value("isBlank(BNODE ())"), TRUE);
}

#[test]
fn replace_reads_its_replacement_as_xpath_does() {
    for (arguments, expected) in [
        (r"'abc', '(b)', '$1x'", r#""abxc""#),
        (r"'abc', '(b)', '$1_$0'", r#""ab_bc""#),
        (r"'a1', '1', '\\$'", r#""a$""#),
        (r"'a/b', '/', '\\\\'", r#""a\\b""#),
        (r"'abc', '(b)', '$12'", r#""ab2c""#),
        (r"'abcdefghij', '(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)', '$10$11'", r#""ja1""#),
        (r"'abc', '(b)|(x)', '[$2$7]'", r#""a[]c""#),
        (r"'abc', '(b)', '${1}1'", r#""ab1c""#),
        (r"'a.B', '.b', '$1\\', 'qi'", r#""a$1\\""#),
        (r"'Abab'@en, 'a', CONCAT('$', '0', 'é'), 'i'", r#""Aébaéb"@en"#),
        (r"'abc', 'b', '$'", "-"),
        (r"'abc', 'b', '\\n'", "-"),
        (r"'abc', '(', 'x'", "-"),
        (r"'abc', 'b', 'x', 'z'", "-"),
        (r"7, '7', 'x'", "-"),
    ] {
        assert_eq!(value(&format!("REPLACE({arguments})")), expected, "{arguments}");
    }
    let each_row = "SELECT (REPLACE('abc', ?pattern, '-') AS ?x) { VALUES ?pattern { 'a' 'b' } }";
    assert_eq!(ask(&Graph::new(), each_row), ["\"-bc\"", "\"a-c\""]);
    assert!(parse("ASK { FILTER(REPLACE('a', 'a', 'US$')) }").problems()[0].message().contains("stray"));
    assert_eq!(parse("ASK { FILTER(REPLACE('a', 'a', 'US$', 'q')) }").problems(), []);
}

#[test]
fn concat_keeps_a_language_that_all_its_parts_have() {
    assert_eq!(value("CONCAT('a'@en, 'b'@en, 'c'@en, 'd'@en, 'e'@en)"), "\"abcde\"@en");
    assert_eq!(value("CONCAT('a'@en, 'b'@en, 'c'@en, 'd'@en, 'e'@fr)"), "\"abcde\"");
    assert_eq!(value("CONCAT()"), "\"\"");
    assert_eq!(value("CONCAT('a', 1)"), "-");
}

#[test]
fn aggregates_give_what_the_standard_says() {
    let over = |aggregate: &str, values: &str| {
        ask(&Graph::new(), &format!("SELECT ({aggregate} AS ?all) {{ VALUES ?x {{ {values} }} }}")).concat()
    };
    assert_eq!(over("GROUP_CONCAT(?x)", "'a'@en 'a'@en"), "\"a a\"");
    assert_eq!(over("GROUP_CONCAT(DISTINCT ?x; SEPARATOR = '|')", "'a'@en 'a'@en"), "\"a\"");
    assert_eq!(over("GROUP_CONCAT(?x; SEPARATOR = '|')", "'' ''"), "\"|\"");
    assert_eq!(over("GROUP_CONCAT(?x)", ""), "\"\"");
    assert_eq!(over("COUNT(?x + 1)", "1 'a' 2"), "\"2\"");
    assert_eq!(over("SUM(DISTINCT ?x * 2)", "1 1 2"), "\"6\"");
}

#[test]
fn bnode_gives_one_node_for_a_name_in_each_solution() {
    let nodes = "SELECT (BNODE(?a) AS ?x) (BNODE(?b) AS ?y) { VALUES (?a ?b) { ('a b' 'a b') ('a b' 'c') ('c' 'c') } }";
    let counts = format!("SELECT (COUNT(DISTINCT ?x) AS ?all) (SUM(IF(?x = ?y, 1, 0)) AS ?same) {{ {nodes} }}");
    assert_eq!(ask(&Graph::new(), &counts), ["\"3\" \"2\""]);
    assert_eq!(value("BNODE('a'@en)"), "-");
    let rows = "SELECT (COUNT(DISTINCT *) AS ?n) { VALUES ?a { 1 1 } BIND(isBlank(BNODE('a')) AS ?b) }";
    assert_eq!(ask(&graph(""), rows), ["\"1\""]);
}

#[test]
fn a_path_of_no_steps_leads_from_any_constant_to_itself() {
    let g = graph(":a :p :b . :g { :c :p :d }");
    for (pattern, expected) in [
        (":absent :p* ?x", &["absent"][..]),
        ("?x :p* :absent", &["absent"]),
        (":absent :p? ?x", &["absent"]),
        ("?x (:q|^:p?)+ 7", &["\"7\""]),
        (":absent :p* :absent", &["-"]),
        (":absent :p* []", &["-"]),
        (":absent :p* :other", &[]),
        (":absent :p+ ?x", &[]),
        (":absent :p*/:p ?x", &[]),
        ("VALUES ?x { :absent } ?x :p? ?x", &[]),
        (":a :p* ?x", &["a", "b"]),
        ("GRAPH :g { :a :p* ?x }", &["a"]),
        ("GRAPH ?g { :c :p* ?x }", &["c", "d"]),
        ("GRAPH :g { :c :p*/:p ?x }", &["d"]),
        ("GRAPH :absent { :a :p* ?x }", &[]),
    ] {
        assert_eq!(ask(&g, &format!("SELECT ?x {{ {pattern} }}")), expected, "{pattern}");
    }
}

#[test]
fn a_date_with_no_zone_is_neither_the_same_as_a_near_one_with_a_zone_nor_another() {
    let g = graph(
        ":same :on '1813-01-28'^^xsd:date . :near :on '1813-01-28Z'^^xsd:date . :far :on '1811-10-30Z'^^xsd:date .
         :time :on '1813-01-28T09:00:00Z'^^xsd:dateTime .",
    );
    assert_eq!(ask(&g, "SELECT ?x { ?x :on ?day FILTER(?day != '1813-01-28'^^xsd:date) }"), ["far", "time"]);
    assert_eq!(ask(&g, "SELECT ?x { ?x :on ?day FILTER('1813-01-28'^^xsd:date = ?day) }"), ["same"]);
}

#[test]
fn deep_queries_are_refused_and_neither_overflow_nor_hang() {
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
