//! `query!`: the annotations here are the test of its types.

use frbroo_sparql::query;
use frbroo_types::oxrdf::{NamedNode, NamedOrBlankNode, Term};
use frbroo_types::prelude::*;

use crate::support::{SHELF, graph};

#[test]
fn rows_have_handles_and_values() {
    let g = graph(SHELF);
    let rows = query!(
        "SELECT * { ?copy frbroo:R7 ?edition . ?edition rdfs:label ?label
             OPTIONAL { ?copy crm:P43/crm:P90 ?height } [] crm:P82a ?begin } ORDER BY ?copy"
    );
    let [first, second] = &rows.run(&g).unwrap()[..] else { panic!() };
    let (copy, edition, label, height, begin): (F5, F3, &Literal, Option<Number>, &Time) =
        (first.copy, first.edition, &first.label, first.height, &first.begin);
    assert_eq!((g.iri(copy), copy.r7_is_example_of(&g).next()), (Some("https://example.org/first"), Some(edition)));
    assert_eq!((label.as_str(), height.unwrap().as_i64(), begin.year()), ("First edition", Some(7), Some(-28)));
    assert_eq!(second.height, None);
}

#[test]
fn a_variable_has_the_class_that_all_its_solutions_have() {
    let g = graph(SHELF);
    let rows = query!("SELECT ?x ?e { { ?x frbroo:R7 ?e } UNION { ?x a frbroo:F1 } }").run(&g).unwrap();
    let (_, editions): (Vec<E71>, Vec<Option<F3>>) = rows.iter().map(|row| (row.x, row.e)).unzip();
    assert_eq!(editions.iter().flatten().count(), 2);

    let rows = query!("SELECT ?whole { ?copy a frbroo:F5 ; crm:P46i* ?whole }").run(&g).unwrap();
    assert_eq!(rows.iter().map(|row| row.whole).collect::<Vec<E18>>().len(), 2);

    let rows =
        query!("SELECT ?s ?type ?o ?self { ?s ?type ?o ; rdfs:label 'Foxed' ; a ?self } LIMIT 1").run(&g).unwrap();
    let row = rows[0].clone();
    let _: (Entity, NamedNode, Term, Term) = (row.s, row.r#type, row.o, row.self_);

    let g = graph(":g { :a :own :b, 1 }");
    let rows = query!("SELECT * { GRAPH ?g { [] <https://example.org/own> ?v } } ORDER BY ?v").run(&g).unwrap();
    let (_, value): (&NamedOrBlankNode, &Value) = (&rows[0].g, &rows[0].v);
    assert_eq!(*value, Value::Entity(g.get("https://example.org/b").unwrap()));
}

#[test]
fn of_equivalent_classes_it_is_the_one_written() {
    let rows = query!("SELECT * { ?a a crm:E21 . ?b a frbroo:F10 }").run(&graph(":p a crm:E21 .")).unwrap();
    let (a, b): (E21, F10) = (rows[0].a, rows[0].b);
    assert!(a.is(b));
}

#[test]
fn aggregates_and_expressions_have_types() {
    let g = graph(SHELF);
    let rows = query!(
        "SELECT ?e (COUNT(?c) AS ?copies) (SAMPLE(?c) AS ?one) (EXISTS { ?e crm:P2i [] } AS ?used) (STR(?e) AS ?iri)
         { ?c frbroo:R7 ?e } GROUP BY ?e"
    );
    let row = rows.run(&g).unwrap().remove(0);
    let (_, copies, _, used, iri): (F3, Number, F5, bool, Option<Literal>) =
        (row.e, row.copies, row.one, row.used, row.iri);
    assert_eq!((copies.as_i64(), used, iri.unwrap().as_str()), (Some(2), true, "https://example.org/edition"));
}

#[test]
fn parameters_are_typed_values() {
    let g = graph(SHELF);
    let edition: F3 = g.get("https://example.org/edition").unwrap();
    assert_eq!(query!("SELECT * { ?copy frbroo:R7 $edition }", edition).run(&g).unwrap().len(), 2);
    assert_eq!(query!("SELECT * { ?copy crm:P2 $type }", type = edition,).run(&g).unwrap().len(), 2);
    let iri = NamedNode::new("https://example.org/edition").unwrap();
    assert!(query!("ASK { $e frbroo:R7i [ rdfs:label $label ] }", e = &iri, label = "Foxed").run(&g).unwrap());
    let taller = |least: i32| query!("ASK { [] crm:P90 ?n FILTER(?n > $least) }", least = least + 1).run(&g).unwrap();
    assert!(taller(5) && !taller(6));
}

#[test]
fn a_statement_that_does_not_fit_is_skipped_as_by_a_getter() {
    let g = graph(":w a frbroo:F1 ; frbroo:R7 :e . :c frbroo:R7 :e, \"text\" .");
    assert_eq!(crate::support::ask(&g, "SELECT * { ?c frbroo:R7 ?e }").len(), 3);
    let rows = query!("SELECT (COUNT(*) AS ?n) { ?c frbroo:R7 ?e }");
    assert_eq!(rows.run(&g).unwrap()[0].n.as_i64(), Some(1));
    assert_eq!(rows.stated(true).run(&g).unwrap()[0].n.as_i64(), Some(1));
}

#[test]
fn lrmoo_has_its_own_types_and_prefixes() {
    use lrmoo_types::prelude::*;
    let mut g = lrmoo_types::new_graph();
    let (manifestation, item) = (g.create_blank::<F3>(), g.create_blank::<F5>());
    item.add_r7_exemplifies(&mut g, manifestation);
    let items = query!(lrmoo_types, "SELECT ?item { $manifestation lrmoo:R7i ?item . ?item a crm:E18 }", manifestation);
    assert_eq!(items.run(&g).unwrap()[0].item, item);
    assert!(matches!(items.run(&Graph::new()), Err(frbroo_sparql::Error::Ontology { .. })));
}

#[test]
fn construct_gives_a_graph() {
    let copies = query!("CONSTRUCT WHERE { ?copy frbroo:R7 ?edition }").run(&graph(SHELF)).unwrap();
    assert_eq!((copies.len(), copies.all::<F5>().count()), (2, 2));
}

#[test]
#[expect(deprecated, reason = "this is the warning")]
fn a_dead_optional_part_compiles_with_a_warning() {
    let rows = query!("SELECT * { ?copy a frbroo:F5 OPTIONAL { ?e frbroo:R7 ?copy } }").run(&graph(SHELF)).unwrap();
    assert!(rows.len() == 2 && rows.iter().all(|row| row.e.is_none()));
}
