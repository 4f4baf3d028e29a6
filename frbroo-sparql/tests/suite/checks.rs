//! What the checks refuse, warn of and let pass.

use frbroo_sparql::Query;
use frbroo_types::Severity;

use crate::support::parse;

fn verdict(pattern: &str) -> (Option<Severity>, String) {
    let query = parse(&format!("SELECT * {{ {pattern} }}"));
    let all: Vec<_> = query.problems().iter().map(ToString::to_string).collect();
    (query.problems().first().map(|it| it.severity()), all.join("\n"))
}

#[track_caller]
fn assert_all(severity: Severity, cases: &[(&str, &str)]) {
    for (pattern, words) in cases {
        let (found, text) = verdict(pattern);
        assert!(found == Some(severity) && text.contains(words), "{pattern}\n{found:?}: {text}");
    }
}

#[test]
fn what_no_valid_data_can_match_is_an_error_with_its_fix() {
    assert_all(
        Severity::Error,
        &[
            ("?edition frbroo:R7 ?copy . ?copy a frbroo:F5", "write `?edition frbroo:R7i ?copy` (R7i has example)"),
            ("?copy a frbroo:F5 . ?edition efrbroo:R7_is_example_of ?copy", "`?edition efrbroo:R7i_has_example ?copy`"),
            ("?a frbroo:R7 ?b . ?b frbroo:R6 ?c", "no valid data can match"),
            (":x a frbroo:F5 . :x a frbroo:F1", "nothing is both"),
            ("?a frbroo:R7 ?a", "nothing is both"),
            ("?a frbroo:R7/frbroo:R7 ?b", "frbroo:R7"),
            ("?a (frbroo:R7/frbroo:R7)+ ?b", "what frbroo:R7 leads to"),
            ("?a a frbroo:F1 ; (frbroo:R7|frbroo:R6) ?b", "F1 Work"),
            ("?a a frbroo:F1 { ?a frbroo:R7 ?b } UNION { ?a crm:P14 ?b }", "P14 carried out by"),
            ("?a a frbroo:F1 FILTER EXISTS { ?a frbroo:R7 ?b }", "?a frbroo:R7 ?b"),
            ("?a a frbroo:F1 { SELECT ?a { ?a frbroo:R7 ?b } LIMIT 1 }", "F5 Item"),
            ("?a a frbroo:F1 BIND(?a AS ?b) ?b frbroo:R7 ?c", "F1 Work"),
            ("?e crm:P14 \"Shelley\"", "[ rdfs:label \"Shelley\" ]"),
            ("VALUES ?who { \"Shelley\" } ?e crm:P14 ?who", "a literal"),
            ("?x rdfs:label ?l . ?e crm:P14 ?l", "a literal"),
            ("?x crm:P90 :seven", "a number"),
            ("\"Poems\" a frbroo:F1", "a literal"),
            ("?a frbroo:R7_is_exemple_of ?b", "help: "),
            ("?a crm:P3_has_nite ?b", "help: "),
            ("?a a frbroo:F555", "F555"),
            ("?a frbroo:F5 ?b", "F5"),
            ("OPTIONAL { ?a frbroo:R777* ?b }", "R777"),
        ],
    );
}

#[test]
fn a_graphs_variable_within_that_graph_is_a_warning() {
    assert_all(
        Severity::Warning,
        &[("GRAPH ?g { ?s ?p ?o FILTER(?g = <urn:g>) }", "?g has no value inside its own GRAPH")],
    );
    assert_eq!(verdict("GRAPH ?g { ?s ?p ?o } FILTER(?g = <urn:g>)").0, None);
    assert_eq!(verdict("GRAPH ?g { SELECT ?s { ?s ?p ?g FILTER(?g != 1) } }").0, None);
    assert_eq!(verdict("GRAPH ?g { ?g ?p ?o FILTER(?g = <urn:g>) }").0, None);
}

#[test]
fn a_base_with_a_dot_segment_is_a_warning() {
    let problems = |base: &str| parse(&format!("BASE <{base}> ASK {{ <c> ?p ?o }}")).problems().to_vec();
    assert!(matches!(&problems("http://h/a/./b/")[..], [it] if it.severity() == Severity::Warning));
    assert_eq!(problems("http://h/a.b/..c/").len(), 0);
}

#[test]
fn a_dead_part_that_the_query_can_do_without_is_a_warning() {
    assert_all(
        Severity::Warning,
        &[
            ("?c a frbroo:F5 OPTIONAL { ?e frbroo:R7 ?c }", "frbroo:R7i"),
            ("?c a frbroo:F5 { ?e frbroo:R7 ?c } UNION { ?c frbroo:R7 ?e }", "one side of a UNION"),
            ("?c a frbroo:F5 MINUS { ?c a frbroo:F1 }", "MINUS"),
            ("?c a frbroo:F5 FILTER NOT EXISTS { ?c a frbroo:F1 }", "NOT EXISTS"),
            ("?c a frbroo:F5 FILTER(true || EXISTS { ?c a frbroo:F1 })", "EXISTS"),
            ("?a (frbroo:R7/frbroo:R7)* ?b", "may be left out"),
            ("{ SELECT (COUNT(*) AS ?n) { ?c a frbroo:F5, frbroo:F1 } }", "aggregated"),
            ("?text frbroo:R3 ?work . ?work a frbroo:F1", "write `?text frbroo:R3i ?work`"),
            ("?d crm:P90 \"tall\"", "not a number"),
            ("?a crm:R7 ?b", "namespace"),
        ],
    );
}

#[test]
fn what_valid_data_can_match_draws_nothing() {
    for pattern in [
        "?x a frbroo:F22, crm:E33 ; crm:P72 ?language",
        "?x a frbroo:F1, crm:E55",
        "{ ?x a frbroo:F5 } UNION { ?x a frbroo:F1 }",
        "?x a frbroo:F1 ; frbroo:R7* ?y",
        "?x a frbroo:F1 ; (frbroo:R7|frbroo:R3) ?y",
        "?x a frbroo:F1 ; !frbroo:R7 ?y",
        "?x a frbroo:F1 { SELECT ?y { ?x frbroo:R7 ?y } }",
        "?a a crm:E1 OPTIONAL { ?a frbroo:R7 ?x } OPTIONAL { ?a frbroo:R3 ?x }",
        "?x a frbroo:F1 { ?y a crm:E1 FILTER EXISTS { ?x a frbroo:F5 } }",
        "VALUES ?who { \"Shelley\" :shelley } ?e crm:P14 ?who",
        "?x :own \"text\" ; <http://purl.org/dc/terms/creator> ?y",
    ] {
        assert_eq!(verdict(pattern), (None, String::new()), "{pattern}");
    }
}

#[test]
fn text_that_is_no_query_is_refused_with_its_place() {
    let refusal = |text| Query::parse(text).unwrap_err().to_string();
    assert!(refusal("SELECT ?x {\n ?x a dc:Thing }").contains("line 2"));
    assert!(refusal("SELECT ?x { ?x a dc:Thing }").contains("prefix is not declared"));
    assert!(refusal("SELECT ?y { ?x a ?y } GROUP BY ?x").contains("a variable that is unbound"));
    assert!(!refusal("ASK { ?a frbroo:R7_is_exemple_of ?b }").contains("repair"));
    assert!(refusal("").contains("not SPARQL"));
    assert!(refusal("DELETE WHERE { ?s ?p ?o }").contains("this is an update"));
    assert!(refusal("ASK { ?e frbroo:R7 ?c . ?c a frbroo:F5 }").contains("R7i"));
    assert!(refusal("CONSTRUCT { ?a frbroo:R777 ?b } { ?a frbroo:R7 ?b }").contains("R777"));
}
