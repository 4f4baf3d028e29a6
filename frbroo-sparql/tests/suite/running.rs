//! What a query sees, and how it ends.

use std::thread;
use std::time::Duration;

use frbroo_sparql::{Answer, Cancel, Error, Query};
use frbroo_types::oxrdf::{NamedNode, TripleRef};
use frbroo_types::prelude::*;

use crate::support::{SHELF, ask, graph, lines, parse};

#[test]
fn it_sees_what_getters_see_once_and_in_any_spelling() {
    let g = graph(SHELF);
    for pattern in [
        "?copy frbroo:R7 :edition",
        "?copy frbroo:R7_is_example_of :edition",
        ":edition efrbroo:R7i_has_example ?copy",
        "?copy ecrm:P2_has_type :edition",
        "?copy a crm:E18",
        "VALUES ?class { efrbroo:F5_Item } ?copy a ?class",
        "?copy ?p :edition FILTER(?p = efrbroo:R7_is_example_of)",
    ] {
        assert_eq!(ask(&g, &format!("SELECT ?copy {{ {pattern} }}")), ["first", "second"], "{pattern}");
    }
}

#[test]
fn it_sees_inferences_once_they_are_made() {
    let (mut g, query) = (graph(SHELF), "SELECT ?copy { ?copy crm:P104 :right }");
    assert_eq!(ask(&g, query), [""; 0]);
    g.infer();
    assert_eq!(ask(&g, query), ["first", "second"]);
    assert_eq!(lines(parse(query).stated(true).run(&g).unwrap()), [""; 0]);
}

#[test]
fn a_role_node_gives_its_link() {
    let mut g = Graph::new();
    let (event, person, role) =
        (g.create::<F28>("urn:x:event").unwrap(), g.create_blank::<E21>(), g.create_blank::<E55>());
    g.in_graph(&NamedNode::new("urn:x:g").unwrap(), |g| event.add_p14_1_in_the_role_of(g, person, role));
    let link = g.statements().find(|it| it.predicate.as_str().ends_with("P14_carried_out_by")).unwrap().into_owned();
    let g = graph(
        &g.quads()
            .filter(|it| it.predicate != link.predicate.as_ref())
            .map(|it| format!("<urn:x:g> {{ {} }}", TripleRef::from(it)))
            .collect::<String>(),
    );
    assert_eq!(ask(&g, "SELECT ?event { [] crm:P11i ?event }"), ["urn:x:event"]);
    crate::oracle::assert_entails_the_same(&g);
}

#[test]
fn stated_statements_match_in_any_spelling_and_show_their_own() {
    let g = graph(SHELF);
    let stated = |text| lines(parse(text).stated(true).run(&g).unwrap());
    assert_eq!(stated("SELECT ?copy { ?copy frbroo:R7 ?edition }"), ["first"]);
    assert_eq!(stated("SELECT ?copy { ?copy a frbroo:F5 }"), ["first", "second"]);
    assert_eq!(stated("SELECT ?copy { ?copy a crm:E18 }"), [""; 0]);
    assert_eq!(stated("SELECT ?p { :first ?p :edition }"), ["R7", "http://erlangen-crm.org/efrbroo/R7_is_example_of"]);
    assert_eq!(stated("SELECT * { ?s ?p ?o }").len(), g.len());
}

#[test]
fn a_term_that_the_data_describes_joins_with_its_uses() {
    let g = graph(
        r#":a a efrbroo:F5_Item ; :own 1 . efrbroo:F5_Item rdfs:label "Item" . frbroo:F5 rdfs:label "Item" . :own rdfs:label "Own" ."#,
    );
    assert_eq!(ask(&g, "SELECT ?c ?l { :a a ?c . ?c rdfs:label ?l }"), ["F5 \"Item\""]);
    assert_eq!(ask(&g, "SELECT ?l { :a ?p 1 . ?p rdfs:label ?l }"), ["\"Own\""]);
}

#[test]
fn it_follows_edits_and_rollbacks() {
    let (mut g, query) = (graph(SHELF), "SELECT ?copy { ?copy a frbroo:F5 . [] frbroo:R7i ?copy }");
    let both = |g: &Graph| {
        [ask(g, "SELECT ?copy { ?copy a frbroo:F5 }"), ask(g, "SELECT ?copy { ?copy frbroo:R7 [] }"), ask(g, query)]
    };
    assert_eq!(both(&g), [["first", "second"]; 3]);
    let edition: F3 = g.get("https://example.org/edition").unwrap();
    let undone = g.transaction(|g| {
        g.create::<F5>("https://example.org/third").unwrap().set_r7_is_example_of(g, edition);
        g.delete(g.get::<F5>("https://example.org/first").unwrap());
        assert_eq!(both(g), [["second", "third"]; 3]);
        Err::<(), _>(())
    });
    assert!(undone.is_err());
    assert_eq!(both(&g), [["first", "second"]; 3]);
}

#[test]
fn named_graphs_have_what_their_statements_entail() {
    let g = graph(":e a frbroo:F3 . :g { :a frbroo:R7 :e } :h { :a frbroo:R7 :e . :b a frbroo:F5 }");
    assert_eq!(ask(&g, "SELECT ?g { GRAPH ?g { :e frbroo:R7i :a } }"), ["g", "h"]);
    assert_eq!(ask(&g, "SELECT ?x { GRAPH :g { ?x a crm:E18 } }"), ["a"]);
    assert_eq!(ask(&g, "SELECT ?x { ?x frbroo:R7 :e }"), ["a"]);
    assert_eq!(ask(&g, "SELECT ?x FROM :g FROM :h { ?x frbroo:R7 :e }"), ["a"]);
    assert_eq!(ask(&g, "SELECT ?x FROM :g { ?x a frbroo:F3 }"), [""; 0]);
    assert_eq!(ask(&g, "SELECT ?g FROM NAMED :h { GRAPH ?g { :a ?p :e } FILTER(?p = frbroo:R7) }"), ["h"]);
    assert_eq!(ask(&g, "SELECT ?g { GRAPH ?g {} }"), ["g", "h"]);
}

#[test]
fn all_four_forms_run() {
    let g = graph(SHELF);
    assert_eq!(ask(&g, "ASK { :second frbroo:R7 :edition }"), ["true"]);
    assert_eq!(ask(&g, "ASK { :second frbroo:R6 [] }"), ["false"]);
    assert_eq!(
        ask(&g, "CONSTRUCT { ?e efrbroo:R7i_has_example ?c } { ?c frbroo:R7 ?e }"),
        ["edition R7i first", "edition R7i second"]
    );
    let described = ask(&g, "DESCRIBE :work");
    assert!(described.contains(&"work R3 text".into()) && described.iter().any(|it| it.ends_with("content \"Poems\"")));
}

#[test]
fn a_parameter_is_a_value_wherever_it_stands() {
    let mut g = graph(SHELF);
    let run = |query: Query, g: &Graph| query.run(g).map(lines);
    let by_label = parse("SELECT ?x { ?x rdfs:label $label }");
    assert_eq!(run(by_label.clone().bind("label", "Foxed"), &g).unwrap(), ["first"]);
    assert_eq!(run(by_label.clone().bind("label", "\" } UNION { ?x ?p ?o } #"), &g).unwrap(), [""; 0]);
    assert!(matches!(run(by_label.bind("lable", "Foxed"), &g), Err(Error::Parameter { .. })));

    let edition = NamedNode::new("https://example.org/edition").unwrap();
    let counted = parse(
        "SELECT $e (COUNT(*) AS ?n) { { SELECT ?c $e { ?c frbroo:R7 $e } } FILTER(BOUND($e)) } GROUP BY $e ORDER BY ?n",
    );
    assert_eq!(run(counted.clone().bind("e", &edition), &g).unwrap(), ["edition \"2\""]);
    assert_eq!(run(counted.bind("e", 7), &g).unwrap(), [""; 0]);
    assert!(matches!(run(parse("ASK { ?s $p ?o }").bind("p", 7), &g), Err(Error::Parameter { .. })));

    let blank = g.create_blank::<F5>().add_label(&mut g, "Unnamed");
    let query =
        parse("SELECT ?label { $copy rdfs:label ?label . ?same a frbroo:F5 FILTER(?same = $copy && isBlank($copy)) }");
    assert_eq!(run(query.bind("copy", blank), &g).unwrap(), ["\"Unnamed\""]);
}

#[test]
fn service_fetches_nothing() {
    let g = graph(SHELF);
    let error = parse("SELECT * { ?s a frbroo:F5 FILTER EXISTS { SERVICE <urn:x:elsewhere> { ?s ?p ?o } } }")
        .run(&g)
        .unwrap_err();
    assert!(error.to_string().contains("SERVICE is not run"));
    assert_eq!(ask(&g, "SELECT ?s ?o { ?s a frbroo:F3 SERVICE SILENT <urn:x:elsewhere> { ?s ?p ?o } }"), ["edition -"]);
}

fn outcome(query: &Query, g: &Graph) -> Result<usize, Error> {
    match query.run(g)? {
        Answer::Solutions(rows) => rows.collect::<Result<Vec<_>, _>>().map(|rows| rows.len()),
        _ => Ok(0),
    }
}

/// None of these would end otherwise. The limit leaves time to read the sides of the joins into memory.
#[test]
fn a_query_can_be_stopped() {
    let g = graph(SHELF);
    let repeated = |part: fn(usize) -> String| (0..12).map(part).collect::<String>();
    for pattern in [
        repeated(|n| format!("?s{n} ?p{n} ?o{n} . ")),
        repeated(|n| format!("?s ?p{n} ?o{n} . ")),
        repeated(|n| format!("VALUES ?v{n} {{ 0 1 2 3 4 5 6 7 8 9 }} ")),
        repeated(|n| format!("{{ SELECT ?s{n} {{ ?s{n} ?p ?o }} }} ")),
        repeated(|n| format!("OPTIONAL {{ ?s{n} ?p{n} ?o{n} }} ")),
        repeated(|n| format!("{{ SELECT ?s ?o{n} {{ ?s ?p ?o{n} }} }} ")),
    ] {
        let query = parse(&format!("SELECT (COUNT(*) AS ?n) {{ {pattern} }}"));
        assert!(matches!(outcome(&query.clone().time_limit(Duration::from_millis(300)), &g), Err(Error::TimedOut(_))));
        let cancel = Cancel::new();
        thread::scope(|scope| {
            let running = scope.spawn(|| outcome(&query.cancel_with(&cancel), &g));
            thread::sleep(Duration::from_millis(10));
            cancel.cancel();
            assert!(matches!(running.join().unwrap(), Err(Error::Cancelled)));
        });
    }
    let product = parse("SELECT * { ?a a frbroo:F5 . ?b a frbroo:F5 }").time_limit(Duration::from_secs(3600));
    assert_eq!(outcome(&product, &g).unwrap(), 4);
}
