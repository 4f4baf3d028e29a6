//! Each fault stops a strict build with file, line, term and cause, and is a warning in any other.

use crate::support::{extension, load, load_with};

/// `expected` is the error after the file's name.
#[track_caller]
fn assert_fault(turtle: &str, expected: &str, remedy: &str) {
    let error = load_with(extension().deny_warnings(), turtle).unwrap_err();
    let [flaw] = error.flaws() else { panic!("one flaw was expected: {error}") };
    assert!(flaw.path().ends_with("local.ttl"));
    assert_eq!(error.to_string().lines().next().unwrap(), format!("{}:{expected}", flaw.path().display()));
    assert_eq!(load(turtle).warnings(), [format!("{expected}; {remedy}")]);
}

#[test]
fn bad_syntax() {
    let error =
        load_with(extension(), ":A a owl:Class .\n:B a owl:Class ;\n    rdfs:subClassOf misspelt:A .").unwrap_err();
    let message = error.to_string();
    assert!(message.contains("local.ttl:3:") && message.contains("misspelt"), "{message}");
}

#[test]
fn an_undeclared_class() {
    assert_fault(
        ":Map a owl:Class ;\n rdfs:subClassOf :Chart .",
        "2: Map: it refers to <https://example.org/local#Chart>, which is not declared",
        "it is taken as a class with no parents",
    );
}

#[test]
fn a_misspelt_property_of_frbroo() {
    assert_fault(
        ":holds a rdf:Property ;\n rdfs:subPropertyOf frbroo:R6_caries .",
        "2: holds: it refers to <http://erlangen-crm.org/efrbroo/R6_caries>, which is not declared (the nearest is R6_carries)",
        "the axiom is ignored",
    );
}

#[test]
fn a_term_that_is_described_and_not_declared() {
    assert_fault(
        ":Map a owl:Class ; rdfs:label \"map\" .\n:Mpa rdfs:subClassOf frbroo:F2 .",
        "2: Mpa: it is described but never declared",
        "it is taken as declared",
    );
}

#[test]
fn inverses_whose_ends_disagree() {
    assert_fault(
        ":binds a rdf:Property ; rdfs:domain crm:E39 ; rdfs:range frbroo:F5 .
         :boundBy a rdf:Property ; owl:inverseOf :binds ; rdfs:range crm:E39 ;
             rdfs:domain frbroo:F4 .",
        "3: boundBy: inverses disagree: its domain is F4_Manifestation_Singleton, but the range of binds is F5_Item",
        "F5_Item is used",
    );
}

#[test]
fn a_sub_property_wider_than_its_parent() {
    assert_fault(
        ":holds a rdf:Property ; rdfs:domain frbroo:F5 ; rdfs:range frbroo:F2 ;\n rdfs:subPropertyOf frbroo:R6 .",
        "2: holds: it is wider than its parent R6_carries: its range F2_Expression is not within F24_Publication_Expression",
        "the axiom is not used for reasoning",
    );
}

#[test]
fn a_path_through_disjoint_classes() {
    assert_fault(
        ":via a rdf:Property ;\n owl:propertyChainAxiom (frbroo:R3 frbroo:R6) .",
        "2: via: the path (R3_is_realised_in, R6_carries) needs one thing to be both F22_Self-Contained_Expression \
         and F54_Utilised_Information_Carrier, which are disjoint",
        "the path is ignored",
    );
}

#[test]
fn a_class_under_two_disjoint_ones() {
    assert_fault(
        ":Both a owl:Class ; rdfs:subClassOf frbroo:F2 ;\n rdfs:subClassOf frbroo:F5 .",
        "2: Both: Both would be under both E28_Conceptual_Object and E18_Physical_Thing, which are disjoint",
        "Both is not put under F5_Item",
    );
}
