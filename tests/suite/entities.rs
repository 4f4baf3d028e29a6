//! What the graph promises about entities and handles.

use frbroo_types::oxrdf::{LiteralRef, TripleRef};
use frbroo_types::prelude::*;
use frbroo_types::{Error, Links, ONTOLOGY};

use crate::support::*;

#[test]
fn handles_are_small_and_everything_crosses_threads() {
    fn shared<T: Send + Sync>() {}
    shared::<(Graph, F5, Error, frbroo_types::Finding, Links<'_, frbroo_types::frbroo::properties::R6Carries>)>();
    assert_eq!(size_of::<F5>(), 8);
}

#[test]
fn create_checks_the_iri_and_what_it_already_names() {
    let mut g = Graph::new();
    for bad in
        ["", "copy/1", "https://example.org/a b", "https://example.org/%zz", "http://x/a#b#c", "http://x:y/", "1:a"]
    {
        assert!(matches!(g.create::<F5>(bad), Err(Error::InvalidIri { .. })), "{bad}");
    }
    let copy: F5 = g.create("urn:copy:é").unwrap();
    assert!(g.create::<F54>("urn:copy:é").unwrap().is(copy));
    let error = g.create::<F3>("urn:copy:é").unwrap_err().to_string();
    assert!(error.starts_with("<urn:copy:é> is already an F5 Item"), "{error}");
    assert_eq!(g.len(), 1);
}

#[test]
fn classify_adds_a_class_unless_it_is_disjoint() {
    let mut g = graph(":poem a frbroo:F22 .");
    let poem: F22 = the(&g, "poem");
    assert_eq!(g.cast::<E33>(poem), None);
    let words: E33 = g.classify(poem).unwrap();
    assert_eq!(g.cast::<F22>(words), Some(poem));
    assert_eq!(g.classes(poem), [F22::info(), E33::info()]);
    let error = g.classify::<F5>(poem).unwrap_err().to_string();
    assert!(error.contains("cannot also be an F5 Item") && error.contains("E18 Physical Thing"), "{error}");
    assert_eq!(g.len(), 2);
}

#[test]
fn equivalent_classes_are_one() {
    let mut g = Graph::new();
    let person: F10 = g.create_blank();
    assert_eq!(g.cast::<E21>(person), Some(person.upcast()));
    assert_eq!(person.upcast::<E21>().upcast::<F10>(), person);
}

#[test]
fn an_entity_without_a_known_class_takes_it_from_its_properties() {
    let mut g = graph(":copy a :Unknown ; frbroo:R7 :edition .");
    let (copy, edition): (F5, F3) = (the(&g, "copy"), the(&g, "edition"));
    assert!(copy.r7_is_example_of(&g).eq([edition]));

    g.classify::<E84>(copy).unwrap();
    assert!(g.is_stated(&statement("copy", "a", "F5")), "the handle must stay true");

    g.remove(&statement("copy", "R7", "edition"));
    assert!(!g.contains(edition) && g.contains(edition.entity()));
}

#[test]
fn a_statement_that_does_not_fit_is_kept_and_skipped() {
    let mut g = graph(r#":copy a frbroo:F5 ; frbroo:R6 :work, "text" . :work a frbroo:F1 ."#);
    let copy: F5 = the(&g, "copy");
    assert_eq!(copy.r6_carries(&g).count() + copy.p130_shows_features_of(&g).count(), 0);
    assert_eq!(g.statements_about(copy).count(), 3);
    let content: F24 = g.classify(the::<F1>(&g, "work")).unwrap();
    assert!(copy.r6_carries(&g).eq([content]));
}

#[test]
#[should_panic(expected = "this handle is from another graph")]
fn a_handle_from_another_graph_panics() {
    let mut g = Graph::new();
    let copy: F5 = g.create_blank();
    let clone = g.clone();
    assert!(g.contains(copy) && !clone.contains(copy));
    copy.r6_carries(&clone).count();
}

#[test]
#[should_panic(expected = "this handle is for <urn:copy:1>, which was deleted")]
fn a_deleted_entitys_handle_never_names_its_successor() {
    let mut g = Graph::new();
    let (old, edition): (F5, F3) = (g.create("urn:copy:1").unwrap(), g.create_blank());
    g.delete(old);
    let new: F5 = g.create("urn:copy:1").unwrap();
    assert!(new != old && !g.contains(old));
    edition.add_r7i_has_example(&mut g, old);
}

#[test]
fn deleting_a_class_iri_does_not_break_later_entities() {
    let mut g = graph(":copy a frbroo:F5 .");
    g.delete(g.get::<Entity>(F5::info().iri()).unwrap());
    assert!(g.is_empty() && g.all::<F5>().next().is_none());
    let copy: F5 = g.create_blank();
    assert!(g.all::<F5>().eq([copy]));
}

#[test]
fn patterns_match_exact_terms() {
    let mut g = graph(":a frbroo:R1 :a, :b . :b frbroo:R1 :a ; efrbroo:R1_is_logical_successor_of :a .");
    let (a, r1) = (node("a"), statement("a", "R1", "a").predicate);
    let count = |g: &Graph, s, p, o| g.statements_matching(s, p, o).count();
    assert_eq!(count(&g, Some(a.as_ref().into()), None, None), 2);
    assert_eq!(count(&g, None, None, Some(a.as_ref().into())), 3);
    assert_eq!(count(&g, None, Some(r1.as_ref()), None), 3);
    assert_eq!(count(&g, None, Some(a.as_ref()), None), 0);
    assert_eq!(count(&g, None, None, Some(LiteralRef::new_simple_literal("x").into())), 0);
    let odd = TripleRef::new(&a, &a, LiteralRef::new_simple_literal("x"));
    assert!(g.insert(odd) && !g.insert(odd) && g.remove(odd) && !g.remove(odd));
}

#[test]
fn the_ontology_is_whole() {
    assert_eq!((ONTOLOGY.classes().count(), ONTOLOGY.properties().count()), (160, 277));
    assert_eq!(ONTOLOGY.properties().filter(|it| it.inverse().is_some()).count(), 228);
    assert!(ONTOLOGY.classes().all(|class| class.description().is_some()));
    assert!(ONTOLOGY.properties().all(|property| property.description().is_some()));
}

#[test]
fn a_handle_that_lost_its_class_writes_no_misfit() {
    let mut g = graph(":copy frbroo:R7 :edition ; rdfs:label 'x' .");
    let (copy, reprint): (F5, F3) = (the(&g, "copy"), g.create_blank());
    read_into(&mut g, ":copy a crm:E22_Man-Made_Object .");
    assert!(!g.contains(copy));
    copy.set_r7_is_example_of(&mut g, reprint);
    assert!(g.contains(copy) && copy.r7_is_example_of(&g).eq([reprint]) && g.validate().is_empty());
}

#[test]
fn removing_a_label_takes_no_class_away() {
    let mut g = graph(":copy frbroo:R7 :edition ; rdfs:label 'x' .");
    let copy: F5 = the(&g, "copy");
    frbroo_types::frbroo::properties::R7IsExampleOf::clear(&mut g, copy);
    let [label] = &owned(g.statements())[..] else { panic!() };
    assert!(g.remove(label) && g.contains(copy));
}

#[test]
fn merging_keeps_blank_nodes_apart() {
    let [mut g, other] = ["Emma", "Walden"].map(|title| {
        let mut g = Graph::new();
        g.create_blank::<F1>().add_title(&mut g, title);
        g
    });
    g.merge(&other);
    assert!(g.all::<F1>().map(|work| work.titles(&g).collect::<Vec<_>>()).eq([["Emma"], ["Walden"]]));
}
