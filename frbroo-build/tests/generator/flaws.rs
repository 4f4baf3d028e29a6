//! What is done about each flaw that can be worked around.

use crate::support::{Loaded, load};

#[track_caller]
fn flawed(turtle: &str, warning: &str) -> Loaded {
    let loaded = load(turtle);
    assert!(matches!(&loaded.warnings()[..], [only] if only.contains(warning)), "{:#?}", loaded.warnings());
    loaded
}

#[test]
fn a_parent_that_is_too_narrow_is_shown_as_unsound() {
    let loaded = flawed(":p a rdf:Property ; rdfs:domain crm:E1 ; rdfs:subPropertyOf frbroo:R6 .", "is wider than");
    assert_eq!(loaded.property("p").parents().count(), 0);
    assert!(loaded.property("p").unsound_parents().map(|(parent, _)| parent.id()).eq(["R6"]));
}

#[test]
fn the_range_decides_between_object_and_datatype_property() {
    let both = ":p a owl:ObjectProperty, owl:DatatypeProperty ; rdfs:range crm:E22 .";
    assert_eq!(flawed(both, "both an object property and a datatype").ends("p"), "entity -> E22 Man-Made Object");
    let object = ":p a owl:ObjectProperty ; rdfs:range xsd:string .";
    assert_eq!(flawed(object, "an object property but holds literals").ends("p"), "entity -> text");
    let datatype = ":p a owl:DatatypeProperty ; rdfs:range crm:E55 .";
    assert_eq!(flawed(datatype, "a datatype property but holds entities").ends("p"), "entity -> E55 Type");
}

#[test]
fn two_disjoint_domains_are_taken_as_a_union() {
    let loaded = flawed(":p a owl:ObjectProperty ; rdfs:domain frbroo:F2, frbroo:F5 .", "it may be any of them");
    assert_eq!(loaded.ends("p"), "F2 Expression or F5 Item -> entity");
}

#[test]
fn a_datatype_is_no_domain() {
    assert_eq!(flawed(":p a rdf:Property ; rdfs:domain xsd:int .", "a literal cannot").ends("p"), "entity -> anything");
}

#[test]
fn symmetry_needs_equal_ends() {
    let loaded =
        flawed(":p a owl:SymmetricProperty ; rdfs:domain crm:E21 ; rdfs:range crm:E39 .", "not taken as symmetric");
    assert!(!loaded.property("p").is_symmetric());
}

#[test]
fn a_literal_has_no_inverse() {
    let loaded = flawed(":p a rdf:Property ; rdfs:range xsd:int . :q a rdf:Property ; owl:inverseOf :p .", "left out");
    assert_eq!((loaded.property("p").inverse(), loaded.ontology.property("q")), (None, None));
}

#[test]
fn bounds_that_contradict_each_other_keep_the_first() {
    let loaded = flawed(":p a owl:FunctionalProperty ; meta:perSubject \"2..n\" .", "must have more values");
    assert_eq!(loaded.property("p").per_subject().unwrap().to_string(), "at least two");
}

#[test]
fn malformed_annotations_are_ignored() {
    let loaded = flawed(":p a rdf:Property ; meta:perSubject \"one\" .", "bounds such as");
    assert_eq!(loaded.property("p").per_subject(), None);
    flawed(":p a rdf:Property ; meta:literalKind \"colour\" .", "must be text, number or time");
    flawed(":A a owl:Class ; meta:textProperty crm:P2 .", "P2_has_type cannot hold its text");
    flawed(":A a owl:Class ; meta:valueProperty crm:P90 .", "P90_has_value cannot hold its number or time");
    flawed(":A a owl:Class ; rdfs:subClassOf frbroo:F5 ; meta:mayAlsoBe frbroo:F1 .", "disjoint with F1_Work");
    flawed(":A a owl:Class . frbroo:F1 meta:mayAlsoBe :A .", "cannot annotate a term of the ontology");
    flawed(":p a rdf:Property ; rdfs:range xsd:date ; meta:notBefore crm:P3 .", "P3_has_note are not times");
    flawed(":A a owl:Class ; meta:notBefore crm:P82a .", "the wrong kind of term");
    flawed(":A a owl:Class . : meta:spelling [ meta:name \"x\" ] .", "lacks a name, or a namespace");
    flawed(":A a owl:Class ; owl:disjointWith :A .", "disjoint with itself");
}

#[test]
fn circular_lists_and_expressions_end() {
    let list = ":p a rdf:Property ; owl:propertyChainAxiom _:l . _:l rdf:first :p ; rdf:rest _:l .";
    assert_eq!(flawed(list, "a path must be a list").property("p").follows_from().count(), 0);
    let union = ":p a rdf:Property ; rdfs:domain _:u . _:u owl:unionOf (_:u crm:E21) .";
    assert_eq!(flawed(union, "taken as not stated").ends("p"), "entity -> anything");
}

#[test]
fn an_expression_that_repeats_its_parts_is_read_once() {
    let levels = (0..7).map(|level| format!("_:u{level} owl:unionOf ({}) .", format!("_:u{} ", level + 1).repeat(60)));
    let turtle =
        format!(":p a rdf:Property ; rdfs:domain _:u0 . {} _:u7 owl:unionOf (crm:E21) .", levels.collect::<String>());
    assert_eq!(load(&turtle).ends("p"), "E21 Person -> anything");
}

#[test]
fn an_extension_cannot_change_frbroo() {
    let loaded = flawed("frbroo:F1 rdfs:subClassOf frbroo:F2 .", "cannot rearrange");
    assert!(!loaded.is_a("F1", "F2"));
    let loaded =
        flawed(":A a owl:Class ; rdfs:subClassOf frbroo:F2 . frbroo:F1 rdfs:subClassOf :A .", "cannot rearrange");
    assert!(!loaded.is_a("F1", "F2"));
    let loaded = flawed("frbroo:F1 owl:disjointWith frbroo:F2 .", "cannot make two classes");
    assert!(!loaded.class("F1").is_disjoint_with(loaded.class("F2")));
    let loaded = flawed("frbroo:R7 rdfs:domain crm:E1 .", "it stays F5_Item");
    assert_eq!(loaded.property("R7").domain().id(), "F5");
    flawed("frbroo:R1 rdfs:subPropertyOf frbroo:R2 .", "neither is its own");
    flawed(":A a owl:Class . crm: meta:prefix \"cidoc\" .", "cannot change a namespace");
}

#[test]
fn an_extension_cannot_relate_two_properties_of_frbroo_through_its_own() {
    let turtle = ":p a rdf:Property ; rdfs:subPropertyOf frbroo:R2 . frbroo:R1 rdfs:subPropertyOf :p .";
    let loaded = flawed(turtle, "it would put R1_is_logical_successor_of under R2_is_derivative_of");
    assert!(loaded.property("R1").ancestors().all(|ancestor| ancestor.term.id() != "R2"));
}

#[test]
fn an_iri_that_depends_on_the_location_of_the_file_is_reported() {
    assert!(flawed("<#Map> a owl:Class .", "Map: its IRI is relative").class("Map").iri().ends_with("local.ttl#Map"));
}

#[test]
fn a_warning_is_one_line() {
    flawed(":A a owl:Class ; meta:name \"A\\nB\" ; owl:disjointWith :A .", r"1: A\nB: it is disjoint");
}
