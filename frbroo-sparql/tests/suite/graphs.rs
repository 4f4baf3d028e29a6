//! `GRAPH ?g { … }` matches its pattern in one graph at a time, and then binds `?g`.

use crate::random::Random;
use crate::support::{ask, graph, lines, parse};

const GRAPHS: &str = ":g1 { :s :p :o, :o2 ; :q :z } :g2 { :s :p :o } :g3 { :t :about :g3, :g1 } :s :p :outside .";

#[track_caller]
fn assert_gives(text: &str, expected: &[&str]) {
    let found = lines(parse(text).stated(true).run(&graph(GRAPHS)).unwrap());
    let found: Vec<_> = found.iter().map(|line| line.replace('"', "")).collect();
    assert_eq!(found, expected, "{text}");
}

#[test]
fn a_subquery_runs_in_each_graph() {
    let within = |subquery| format!("SELECT ?g ?x {{ GRAPH ?g {{ {subquery} }} }}");
    assert_gives(&within("SELECT DISTINCT ?x { ?x :p ?o }"), &["g1 s", "g2 s"]);
    assert_gives(&within("SELECT ?x { ?s :p ?x } ORDER BY DESC(?x) LIMIT 1"), &["g1 o2", "g2 o"]);
    assert_gives(&within("SELECT ?x { ?s :p ?x } ORDER BY ?x OFFSET 1"), &["g1 o2"]);
    assert_gives(&within("SELECT ?x { ?x :about ?g }"), &["g3 t", "g3 t"]);
    assert_gives(&within("SELECT ?x ?g { ?x :about ?g }"), &["g3 t"]);
    assert_gives("SELECT ?g ?x FROM NAMED :g2 { GRAPH ?g { SELECT ?x { ?s :p ?x } LIMIT 5 } }", &["g2 o"]);
}

#[test]
fn each_graph_has_its_own_groups() {
    let within = |subquery| format!("SELECT ?g ?n {{ GRAPH ?g {{ SELECT (COUNT(*) AS ?n) {subquery} }} }}");
    assert_gives(&within("{ ?s ?p ?o }"), &["g1 3", "g2 1", "g3 2"]);
    assert_gives(&within("{ ?s :p ?o }"), &["g1 2", "g2 1", "g3 0"]);
    assert_gives(&within("{ ?s :p ?o } GROUP BY ?s"), &["g1 2", "g2 1"]);
    assert_gives(&within("{ ?s :p ?o } HAVING(EXISTS { ?a :q ?b })"), &["g1 2"]);
    assert_gives(&within("{ ?s :p ?o } HAVING(COUNT(*) > 5 || EXISTS { :s :q :z })"), &["g1 2"]);
    assert_gives("SELECT ?n { GRAPH :g1 { SELECT (COUNT(*) AS ?n) { ?s :none ?o } } }", &["0"]);
    assert_gives("SELECT ?n { GRAPH :absent { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } } }", &[]);
}

#[test]
fn the_name_of_the_graph_is_not_bound_within_it() {
    assert_gives("SELECT ?g { GRAPH ?g { FILTER(BOUND(?g)) } }", &[]);
    assert_gives("SELECT ?g ?x { GRAPH ?g { :s :q ?o BIND(?g AS ?x) } }", &["g1 -"]);
    // The optional part matches, with a name that is not this graph's.
    assert_gives("SELECT ?g { GRAPH ?g { :s :q ?o OPTIONAL { :s :p ?g } } }", &[]);
    assert_gives("SELECT ?g ?o { GRAPH ?g { ?s :about ?o OPTIONAL { ?s :about ?g } } }", &["g3 g1", "g3 g3"]);
}

#[test]
fn values_and_other_graphs_are_joined_with_each_graph() {
    assert_gives("SELECT ?g ?x { GRAPH ?g { VALUES ?x { 1 } } }", &["g1 1", "g2 1", "g3 1"]);
    let rows = "VALUES (?g ?x) { (UNDEF 1) (:g2 2) (:absent 3) }";
    assert_gives(&format!("SELECT ?g ?x {{ GRAPH ?g {{ {rows} }} }}"), &["g1 1", "g2 1", "g2 2", "g3 1"]);
    assert_gives("SELECT ?g ?h { GRAPH ?g { GRAPH ?h { :s :q ?o } } }", &["g1 g1", "g2 g1", "g3 g1"]);
    assert_gives("SELECT ?x { GRAPH :absent { VALUES ?x { 1 } } }", &[]);
}

#[test]
fn the_sides_of_minus_do_not_share_the_graph_as_a_variable() {
    let within = |pattern| format!("SELECT ?g ?o {{ GRAPH ?g {{ {pattern} }} }}");
    assert_gives(&within("?s :p ?o MINUS { ?a :q ?b }"), &["g1 o", "g1 o2", "g2 o"]);
    assert_gives(&within("MINUS { ?a :q ?b } VALUES ?o { :o }"), &["g1 o", "g2 o", "g3 o"]);
    assert_gives(&within("?s :p ?o MINUS { ?s :q ?b }"), &["g2 o"]);
    assert_gives(&within("?s :p ?o MINUS { ?a :q ?b OPTIONAL { ?a :p ?o } }"), &["g2 o"]);
    assert_gives(&within("?s :p ?o MINUS { ?a :q ?b OPTIONAL { ?a :none ?o } }"), &["g1 o", "g1 o2", "g2 o"]);
}

/// The standard defines it so, and a named graph takes none of the rewriting that a variable does.
#[test]
fn a_variable_gives_what_each_name_in_its_place_would() {
    let mut answered = 0;
    for seed in 0..3 {
        let mut random = Random::new(seed);
        let g = graph(&(0..90).map(|_| random.statement()).collect::<String>());
        for _ in 0..80 {
            let subquery = random.query();
            let side = |name| format!("{{ GRAPH {name} {{ {subquery} }} VALUES ?in {{ {name} }} }}");
            let expected = ask(&g, &format!("SELECT * {{ {} UNION {} }}", side(":g0"), side(":g1")));
            assert_eq!(ask(&g, &format!("SELECT * {{ GRAPH ?in {{ {subquery} }} }}")), expected, "{subquery}");
            answered += usize::from(!expected.is_empty());
        }
    }
    assert!(answered > 50, "only {answered} queries had a solution");
}
