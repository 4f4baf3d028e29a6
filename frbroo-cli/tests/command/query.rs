use crate::support::Desk;

const COPIES: &str = "--query 'SELECT ?copy ?label { :edition frbroo:R7i ?copy OPTIONAL { ?copy rdfs:label ?label } }'";

fn desk(label: &str) -> Desk {
    let statements =
        format!(":copy a frbroo:F5 ; frbroo:R7 :edition ; rdfs:label {label} . :edition frbroo:CLP104 :right .");
    Desk::new().with_turtle("a.ttl", &statements)
}

#[test]
fn the_table_has_labels_and_no_control_characters() {
    let run = desk(r#""Foxed\u001b[2J"@en"#)
        .run(&format!("query a.ttl {COPIES}"))
        .ends(0)
        .prints("(:copy)")
        .prints("1 row\n");
    assert!(run.out.matches("Foxed").count() == 2 && !run.out.contains('\u{1b}') && run.err.is_empty(), "{run:?}");
}

#[test]
fn the_standard_formats() {
    let run = |format: &str| desk("'Foxed'").run(&format!("query a.ttl {COPIES} --format {format}")).ends(0);
    assert_eq!(run("json").json()["results"]["bindings"][0]["label"]["value"], "Foxed");
    run("xml").prints("<literal>Foxed</literal>");
    assert_eq!(run("csv").out, "copy,label\r\nhttps://example.org/catalogue/copy,Foxed\r\n");
    assert_eq!(run("tsv").out, "?copy\t?label\n<https://example.org/catalogue/copy>\t\"Foxed\"\n");
    assert_eq!(
        desk("1").run("query a.ttl --query 'ASK { :copy crm:P104 :right }' --format json").json()["boolean"],
        true
    );
    desk("1")
        .run("query a.ttl --query 'CONSTRUCT WHERE { ?e frbroo:R7i ?c }'")
        .prints(":edition\n    frbroo:R7i :copy");
}

#[test]
fn csv_has_no_formula_unless_it_is_to_be_exact() {
    for (label, safe, exact) in [
        ("'=1+1'", "'=1+1", "=1+1"),
        ("' @A1'", "' @A1", " @A1"),
        ("'a;-B2'", "\"a;'-B2\"", "a;-B2"),
        ("-28", "-28", "-28"),
    ] {
        desk(label).run(&format!("query a.ttl {COPIES} --format csv")).prints(&format!("copy,{safe}\r\n"));
        desk(label).run(&format!("query a.ttl {COPIES} --format csv --exact-csv")).prints(&format!("copy,{exact}\r\n"));
    }
}

#[test]
fn stated_turns_entailment_off() {
    desk("1").run(&format!("query a.ttl {COPIES} --stated")).ends(0).prints("0 rows");
}

#[test]
fn the_checks_are_warnings() {
    let run = desk("1").run("query a.ttl --query 'SELECT * { ?edition frbroo:R7 ?copy . ?copy a frbroo:F5 }'");
    run.ends(0).tells("warning: no valid data can match").tells("frbroo:R7i").prints("0 rows");
}

#[test]
fn a_query_file_may_be_saved_as_windows_does() {
    let text = "\u{feff}ASK {\r\n:copy rdfs:label 'é' }\r\n";
    let desk = desk("'é'")
        .with("8.rq", text)
        .with("16.rq", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    desk.run("query a.ttl --query-file 8.rq").prints("true");
    desk.run("query a.ttl --query-file 16.rq").prints("true");
    desk.feed("query a.ttl --query-file -", text).prints("true");
    desk.with("1.rq", b"ASK { ?s ?p '\xe9' }").run("query a.ttl --query-file 1.rq").refuses("not in UTF-8");
}

#[test]
fn a_query_that_fails_prints_nothing() {
    let desk = desk("1");
    desk.run("query a.ttl --query 'SELECT ?x {'").refuses("line 1");
    desk.run("query a.ttl --query-file absent.rq").refuses("absent.rq");
    desk.run("query a.ttl --query 'ASK { SERVICE <urn:x:y> {} }'").refuses("SERVICE is not run");
    let product: String = (0..12).map(|n| format!("?s{n} ?p{n} ?o{n} . ")).collect();
    desk.run(&format!("query a.ttl --timeout 0.05 --query 'SELECT (COUNT(*) AS ?n) {{ {product} }}'"))
        .refuses("time limit");
}

#[test]
fn the_cases_that_the_evaluator_alone_gets_wrong() {
    let desk = Desk::new().with("a.trig", "@prefix : <urn:> . :g1 { :s :p :o, :o2 ; :q :z } :g2 { :s :p :o }");
    for (query, expected) in [
        ("SELECT ?g ?c { GRAPH ?g { SELECT (COUNT(*) AS ?c) { ?s ?p ?o } } } ORDER BY ?g", "g,c urn:g1,3 urn:g2,1"),
        ("SELECT ?g ?s { GRAPH ?g { SELECT DISTINCT ?s { ?s ?p ?o } } } ORDER BY ?g", "g,s urn:g1,urn:s urn:g2,urn:s"),
        (r#"SELECT (REPLACE("abc","(b)","$1x") AS ?x) (REPLACE("a1","1","\\$") AS ?y) {}"#, "x,y abxc,a$"),
        ("SELECT (TRUE AS ?x) {}", "x true"),
    ] {
        let run = desk.feed("query a.trig --stated --format csv --query-file -", query).ends(0);
        assert_eq!(run.out.lines().collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn xml_keeps_a_carriage_return_and_refuses_what_it_cannot_hold() {
    for query in ["SELECT ?o { ?s rdfs:label ?o }", "CONSTRUCT WHERE { ?s rdfs:label ?o }"] {
        let run = |label| desk(label).run(&format!("query a.ttl --stated --format xml --query '{query}'"));
        run(r#""x\ry""#).ends(0).prints(">x&#13;y<");
        run(r#""a\u0001b""#).refuses("U+0001");
        run(r#""a\uFFFFb""#).refuses("U+FFFF");
    }
}

#[test]
fn a_table_keeps_its_empty_cells_and_is_as_wide_as_its_last_row() {
    let query = "SELECT ?a ?b { VALUES (?a ?b) { (UNDEF 1) ('x\\ty' UNDEF) ('longest' 2) } }";
    let run = desk("1").feed("query a.ttl --query-file -", query).ends(0);
    assert_eq!(run.out, "a        b\n-------  -\n         1\nx y\nlongest  2\n3 rows\n");
}

#[test]
fn a_query_past_a_limit_prints_nothing_in_any_format() {
    let desk = desk("1");
    let product: String = (0..12).map(|n| format!("?s{n} ?p{n} ?o{n} . ")).collect();
    for format in ["table", "json", "xml", "csv", "csv --exact-csv", "tsv"] {
        desk.run(&format!("query a.ttl --result-limit 1 --format {format} --query 'SELECT * {{ {product} }}'"))
            .refuses("--result-limit");
    }
    desk.run(&format!("query a.ttl --result-limit 1 --query 'CONSTRUCT {{ [] ?p0 ?o0 }} {{ {product} }}'"))
        .refuses("past its limit of 1 MiB");
    desk.run(&format!("query a.ttl --memory-limit 1 --query 'SELECT * {{ {product} }} ORDER BY ?s0'"))
        .refuses("past its memory limit of 1 MiB");
}

#[test]
fn it_keeps_graph_names() {
    Desk::new().run("query named-graphs.trig --query 'ASK { GRAPH ?g { ?s ?p ?o } }'").ends(0).prints("true");
}

#[test]
fn it_knows_another_ontology() {
    let ontology = "@prefix own: <https://example.org/own#> . own:Leaf rdfs:subClassOf frbroo:F5 ; a rdfs:Class .";
    let desk =
        Desk::new().with_turtle("own.ttl", ontology).with_turtle("a.ttl", ":a a <https://example.org/own#Leaf> .");
    desk.run("query a.ttl --ontology own.ttl --query 'ASK { ?x a crm:E18, own:Leaf }'").ends(0).prints("true");
    desk.run("query a.ttl --ontology own.ttl --query 'ASK { ?x a frbroo:F1, own:Leaf }'").tells("nothing is both");
}

#[test]
fn it_knows_lrmoo() {
    let desk =
        Desk::new().with_turtle("a.ttl", ":copy <http://iflastandards.info/ns/lrm/lrmoo/R7_exemplifies> :edition .");
    desk.run("query a.ttl --query 'ASK { :edition lrmoo:R7i :copy }'").ends(0).prints("true");
}

#[test]
fn push_takes_no_password_among_its_arguments() {
    for arguments in ["--to http://me:s3cret@127.0.0.1/", "--to http://127.0.0.1/ --user me:s3cret"] {
        assert!(!desk("1").run(&format!("push a.ttl {arguments}")).refuses("password").err.contains("s3cret"));
    }
}
