//! A catalogue in a store. With `FRBROO_TEST_STORE` set to a server's address, these use that server,
//! and with `FRBROO_TEST_ROWS` too, expect it to cut results at 100 rows.

use std::collections::BTreeSet;
use std::env;

use frbroo_sparql::{Answer, Error, Store, StoreOptions, query};
use frbroo_types::oxrdf::{BlankNode, NamedNode};
use frbroo_types::prelude::*;

use crate::random::Random;
use crate::server::{self, Server};
use crate::support::{EX, SHELF, ask, graph, lines, parse};

struct Place {
    address: String,
    graph: String,
    store: Store,
}

/// A graph of its own in the server, with this catalogue.
fn pushed(g: &Graph) -> Place {
    let address = env::var("FRBROO_TEST_STORE").unwrap_or_else(|_| Server::start(server::store()).address);
    let graph = format!("urn:test:{}", BlankNode::default().as_str());
    let store = StoreOptions::new(&address).graph(&graph).open().unwrap();
    store.push(g).unwrap();
    Place { address, graph, store }
}

/// Blank nodes have other labels there, and stores write values in their own ways.
fn comparable(lines: Vec<String>) -> Vec<String> {
    let word = |word| if str::starts_with(word, "_:") { "_" } else { word };
    let mut lines: Vec<_> = lines
        .iter()
        .map(|line| line.split(' ').map(word).collect::<Vec<_>>().join(" ").replace("\"007\"", "\"7\""))
        .collect();
    lines.sort();
    lines
}

#[track_caller]
fn assert_same_answer(g: &Graph, store: &Store, text: &str) {
    let there = parse(text).run_in(store).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(comparable(lines(there)), comparable(ask(g, text)), "{text}");
}

/// The store has exactly what the graph entails.
#[track_caller]
fn assert_holds(g: &Graph, store: &Store) {
    let mut g = g.clone();
    g.infer();
    let text = "SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o FILTER(isIRI(?s) && !STRSTARTS(STR(?s), 'https://example.org/many')) } GROUP BY ?s";
    let subjects = |lines: Vec<String>| lines.into_iter().map(|line| line.split(' ').next().unwrap().to_owned());
    let both: BTreeSet<_> =
        subjects(ask(&g, text)).chain(subjects(lines(parse(text).run_in(store).unwrap()))).collect();
    both.iter().for_each(|subject| {
        assert_same_answer(
            &g,
            store,
            &format!("SELECT * {{ :{subject} ?p ?o FILTER(isBlank(?o) || !STRSTARTS(STR(?o), '{EX}many')) }}"),
        )
    });
    assert_same_answer(&g, store, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }");
}

fn statements(g: &Graph) -> Vec<String> {
    let quads = frbroo_types::Writer::new().spelling(frbroo_types::Spelling::IFLA).to_quads(g);
    let mut lines: Vec<_> = quads
        .iter()
        .map(|quad| quad.to_string().split(' ').filter(|it| !it.starts_with("_:")).collect::<String>())
        .collect();
    lines.sort();
    lines
}

/// Makes one edit in a record, and in the whole catalogue.
#[track_caller]
fn edit(g: &mut Graph, store: &Store, name: &str, change: impl Fn(&mut Graph)) {
    let mut record = store.fetch(format!("{EX}{name}")).unwrap();
    change(record.graph_mut());
    store.save(&mut record).unwrap();
    change(g);
    assert_holds(g, store);
}

fn get<C: Class>(g: &Graph, name: &str) -> C {
    g.get(format!("{EX}{name}")).unwrap()
}

#[test]
fn queries_give_what_they_give_on_the_graph() {
    let name = format!("<urn:test:{}>", BlankNode::default().as_str());
    let mut g = graph(&format!("{SHELF} {name} {{ :gift frbroo:R7 :edition }}"));
    let Place { store, .. } = pushed(&g);
    store.push(&g).unwrap();
    g.infer();
    assert_holds(&g, &store);
    for text in [
        "SELECT ?copy ?label { :edition efrbroo:R7i_has_example ?copy OPTIONAL { ?copy rdfs:label ?label } }",
        "SELECT ?e ((COUNT(?c) + 1) * 2 AS ?n) { ?c frbroo:R7 ?e } GROUP BY ?e HAVING(COUNT(?c) > 1) ORDER BY DESC(COUNT(?c))",
        "SELECT ?c { ?c a frbroo:F5 FILTER NOT EXISTS { ?c rdfs:label [] } } ORDER BY ?c LIMIT 1 OFFSET 1",
        "SELECT ?t ?text { :work crm:P102 ?t . ?t crm:P190 ?text FILTER(isBlank(?t)) }",
        "SELECT ?x { { ?x a frbroo:F1 } UNION { ?x frbroo:R7/frbroo:CLP104 :right } MINUS { ?x rdfs:label 'Foxed' } }",
        "SELECT ?begin { :span crm:P82a ?begin }",
        &format!("SELECT ?c {{ GRAPH {name} {{ :edition frbroo:R7i ?c }} }}"),
        &format!("SELECT ?c FROM {name} {{ ?c a frbroo:F5 }}"),
        "ASK { :second crm:P104 :right }",
        "ASK { :second crm:P104 :work }",
        "CONSTRUCT { ?e :has [ :copy ?c ] } { ?c frbroo:R7 ?e }",
        "DESCRIBE :work",
    ] {
        assert_same_answer(&g, &store, text);
    }
}

#[test]
fn typed_rows_come_with_their_entities() {
    let Place { store, .. } = pushed(&graph(&format!("{SHELF} :wrong a frbroo:F1 ; frbroo:R7 :edition .")));
    let (mut g, edition) = (Graph::new(), NamedNode::new("https://example.org/edition").unwrap());
    let rows =
        query!("SELECT * { ?copy frbroo:R7 $edition OPTIONAL { ?copy crm:P43/crm:P90 ?n } } ORDER BY ?copy", edition);
    let rows = rows.run_in(&store, &mut g).unwrap();
    assert_eq!(rows.iter().map(|row| row.n.and_then(Number::as_i64)).collect::<Vec<_>>(), [Some(7), None]);
    assert_eq!(rows[0].copy.label(&g).unwrap(), "Foxed");
    assert!(query!("ASK { $copy crm:P104 [] }", copy = rows[1].copy).run_in(&store, &mut g).unwrap());
    assert!(query!("SELECT (BOUND(?e) AS ?is) { [] frbroo:R7 ?e }").run_in(&store, &mut g).unwrap()[0].is);
    let title = query!("SELECT ?title { [] crm:P102 ?title }").run_in(&store, &mut g).unwrap()[0].title;
    assert_eq!(query!("SELECT * { $title crm:P190 ?text }", title).run_in(&store, &mut g).unwrap()[0].text, "Poems");
    assert_eq!(query!("SELECT * { [] crm:P82a ?time }").run_in(&store, &mut g).unwrap()[0].time.year(), Some(-28));
}

#[test]
fn a_record_makes_the_round_trip() {
    let text = r#":first crm:P3_has_note "é😀 \"q\" \\u0022 } ; DROP ALL\n\u0001"@fr, "" ; rdfs:label "Piqué"@fr ; :own 1.23456789012e0, true, [ :own "1.50"^^xsd:decimal ] ."#;
    let mut g = graph(&format!("{SHELF} {text} <urn:test:{}> {{ :first :own :gift }}", BlankNode::default().as_str()));
    let Place { store, .. } = pushed(&g);
    for name in ["work", "text", "edition", "first", "second", "span", "right"] {
        assert_eq!(
            statements(store.fetch(format!("{EX}{name}")).unwrap().graph()),
            statements(&g.record(get::<Entity>(&g, name))),
            "{name}"
        );
    }
    assert!(matches!(store.fetch("https://example.org/absent"), Err(Error::NoRecord(_))));

    let change = |g: &mut Graph| {
        get::<F5>(g, "first").remove_label(g, Literal::tagged("Piqué", "fr").unwrap());
        get::<E54>(g, "height").set_p90_has_value(g, 8);
        get::<F5>(g, "first").remove_label(g, "Foxed").add_label(g, "Rebound");
    };
    let mut record = store.fetch("https://example.org/first").unwrap();
    change(record.graph_mut());
    store.save(&mut record).unwrap();
    change(&mut g);
    assert_eq!(statements(store.fetch(record.iri()).unwrap().graph()), statements(&g.record(get::<F5>(&g, "first"))));
    assert_same_answer(&g, &store, "SELECT * { :height crm:P90 ?n . :first rdfs:label ?label }");
}

#[test]
fn an_edit_carries_its_consequences() {
    let many: String = (0..110).map(|n| format!(":many{n} frbroo:R7 :large . ")).collect();
    let mut g = graph(&format!(
        "{SHELF} {many} :second crm:P104 :right . :large a frbroo:F3 . :twin a frbroo:F1 ; crm:P102 :shared . :work crm:P102 :shared .
         :shared a crm:E35 ; crm:P190 'Verse' ."
    ));
    let Place { store, .. } = pushed(&g);
    edit(&mut g, &store, "edition", |g| {
        _ = get::<F3>(g, "edition").remove_clp104_subject_to(g, get::<E30>(g, "right"))
    });
    edit(&mut g, &store, "large", |g| {
        let right = g.create::<E30>("https://example.org/many-rights").unwrap();
        get::<F3>(g, "large").add_clp104_subject_to(g, right);
    });
    edit(&mut g, &store, "first", |g| {
        let large = g.create::<F3>("https://example.org/large").unwrap();
        get::<F5>(g, "first").set_r7_is_example_of(g, large);
    });
    edit(&mut g, &store, "work", |g| _ = get::<F1>(g, "work").set_title(g, "Odes"));
    edit(&mut g, &store, "text", |g| _ = g.classify::<E33>(get::<F22>(g, "text")).unwrap());
    edit(&mut g, &store, "span", |g| {
        let span = get::<E52>(g, "span");
        let old = span.p82a_begin_of_the_begin(g).next().unwrap().into_owned();
        span.remove_p82a_begin_of_the_begin(g, old)
            .add_p82a_begin_of_the_begin(g, Time::from_year(1818).start().unwrap());
    });
}

#[test]
fn an_edit_to_a_record_that_changed_is_refused() {
    let Place { store, address, graph: name } = pushed(&graph(SHELF));
    let labelled = |label: &str| {
        let mut record = store.fetch("https://example.org/second").unwrap();
        record.entity::<F5>().unwrap().add_label(record.graph_mut(), label);
        record
    };
    let labels = || lines(parse("SELECT ?label { :second rdfs:label ?label }").run_in(&store).unwrap());
    let mut records = ["a", "b", "c"].map(labelled);
    let saves = std::thread::scope(|scope| {
        records.each_mut().map(|it| scope.spawn(|| store.save(it))).map(|it| it.join().unwrap())
    });
    assert_eq!(saves.iter().filter(|it| matches!(it, Err(Error::Conflict(_)))).count(), 2, "{saves:?}");
    let winner = saves.iter().position(Result::is_ok).unwrap();
    assert_eq!(labels(), [format!("\"{}\"", ["a", "b", "c"][winner])]);

    let record = &mut records[winner];
    record.entity::<F5>().unwrap().add_label(record.graph_mut(), "again");
    store.save(record).unwrap();

    let mut late = labelled("late");
    let outside = format!(
        "INSERT DATA {{ GRAPH <{name}> {{ <{EX}second> <http://www.w3.org/2000/01/rdf-schema#label> 'outside' }} }}"
    );
    ureq::Agent::config_builder()
        .proxy(None)
        .build()
        .new_agent()
        .post(address)
        .send_form([("update", outside)])
        .unwrap();
    assert!(matches!(store.save(&mut late), Err(Error::Conflict(_))));
    let mut late = labelled("late");
    assert_eq!(late.entity::<F5>().unwrap().labels(late.graph()).count(), 4);
    store.save(&mut late).unwrap();
    assert_eq!(labels().len(), 4);
}

#[test]
fn a_long_result_is_whole_or_an_error() {
    let notes: String = (0..250).map(|n| format!(":copy crm:P3 'note {n}' . ")).collect();
    let Place { store, .. } = pushed(&graph(&notes));
    let is_cut = env::var_os("FRBROO_TEST_STORE").is_none() || env::var_os("FRBROO_TEST_ROWS").is_some();
    for text in [
        "SELECT * { ?s crm:P3 ?note }",
        "CONSTRUCT WHERE { ?s crm:P3 ?note }",
        "SELECT * { ?s crm:P3 ?note } LIMIT 999",
    ] {
        match parse(text).run_in(&store) {
            Err(Error::Truncated { received: 100, total: 250, .. }) if is_cut => {}
            whole => assert_eq!(lines(whole.unwrap()).len(), 250),
        }
    }
    assert_eq!(lines(parse("SELECT * { ?s crm:P3 ?note } LIMIT 100").run_in(&store).unwrap()).len(), 100);
    assert_eq!(store.fetch("https://example.org/copy").unwrap().graph().len(), 250);
}

/// These two are about what the client sends, so the test's own server serves.
mod seeded {
    use super::*;

    fn store(g: &Graph) -> Store {
        let store =
            StoreOptions::new(Server::start(server::store()).address).graph("urn:test:catalogue").open().unwrap();
        store.push(g).unwrap();
        store
    }

    #[test]
    fn a_query_means_the_same_as_it_is_sent() {
        let mut random = Random::new(3);
        let mut g = random.graph(true);
        let store = store(&g);
        g.infer();
        let mut compared = 0;
        for text in (0..150).map(|_| random.query()) {
            let answer: Answer<'_> = match parse(&text).run_in(&store) {
                Err(Error::Truncated { total, .. }) => {
                    assert_eq!(total, ask(&g, &text).len(), "{text}");
                    continue;
                }
                answer => answer.unwrap_or_else(|error| panic!("{text}\n{error}")),
            };
            assert_eq!(lines(answer), ask(&g, &text), "{text}");
            compared += 1;
        }
        assert!(compared > 100);
    }

    #[test]
    fn after_any_edit_the_store_has_what_a_fresh_push_would_give() {
        for seed in 0..2 {
            let mut random = Random::new(seed);
            let mut g = Graph::new();
            let official = frbroo_types::Writer::new().spelling(frbroo_types::Spelling::IFLA);
            official.to_statements(&random.graph(true)).iter().for_each(|it| _ = g.insert(it));
            let store = store(&g);
            for number in 0..3 {
                let name = format!("e{number}");
                let own = NamedNode::new(format!("{EX}{name}")).unwrap();
                let record = g.record(get::<Entity>(&g, &name));
                let removed = random
                    .rng
                    .choice(record.statements().filter(|it| it.subject == own.as_ref().into()).collect::<Vec<_>>());
                let added = graph(&random.statement());
                edit(&mut g, &store, &name, |g| {
                    removed.iter().for_each(|&it| _ = g.remove(it));
                    added.statements().for_each(|it| _ = g.insert(it));
                });
            }
        }
    }
}
