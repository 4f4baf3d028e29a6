//! The options of `Config`.

use frbroo_build::Config;

use crate::support::{extension, load_with};

const TWO_FLAWED_PROPERTIES: &str = "
    :Y1_holds a rdf:Property ; rdfs:domain crm:E1 ; rdfs:subPropertyOf frbroo:R6 .
    :Y1i_is_held_by a rdf:Property ; rdfs:subPropertyOf frbroo:R6i .
    :other a owl:ObjectProperty, owl:DatatypeProperty .";

#[test]
fn allowing_a_property_covers_both_directions_and_no_other_term() {
    assert_eq!(load_with(extension(), TWO_FLAWED_PROPERTIES).unwrap().flaws.len(), 3);
    for name in ["Y1", "Y1i", "Y1_holds", "https://example.org/local#Y1_holds"] {
        let error = load_with(extension().allow(name).deny_warnings(), TWO_FLAWED_PROPERTIES).unwrap_err();
        assert!(error.flaws().iter().map(|flaw| flaw.term()).eq(["other"]), "{name}: {error}");
        assert!(error.to_string().ends_with(r#"`.allow("other")`"#), "{error}");
    }
}

#[test]
fn the_term_of_any_flaw_can_be_allowed() {
    let turtle = format!(
        "{TWO_FLAWED_PROPERTIES} crm: meta:prefix \"c\" . [] a owl:AllDisjointClasses ; owl:members (crm:E1 crm:E2) ."
    );
    let flaws = load_with(extension(), &turtle).unwrap().flaws;
    assert_eq!(flaws.len(), 5);
    let config = flaws.iter().fold(extension(), |config, flaw| config.allow(flaw.term()));
    assert_eq!(load_with(config, &turtle).unwrap().flaws, []);
}

#[test]
fn labels_fall_back_from_the_chosen_language_to_english() {
    let turtle = ":Map a owl:Class ; rdfs:label \"Karte\"@de, \"map\"@en-GB, \"carte\"@fr, \"mappa\" .";
    let label = |tag| load_with(extension().language(tag), turtle).unwrap().class("Map").label();
    assert_eq!(["DE", "fr-CA", "en", "ja"].map(label), ["Karte", "carte", "map", "map"]);
}

#[test]
fn a_standalone_ontology_has_only_its_own_terms() {
    let loaded =
        load_with(Config::new("local").standalone(), ":A a owl:Class ; rdfs:subClassOf frbroo:F5_Item .").unwrap();
    assert!(loaded.ontology.classes().map(|class| class.name()).eq(["A", "F5_Item"]));
    assert_eq!((loaded.ontology.properties().count(), loaded.flaws.len()), (0, 0));
}

#[test]
fn another_namespace_can_be_declared_as_a_spelling() {
    let loaded = load_with(
        extension(),
        ": meta:spelling [ meta:name \"old\" ; meta:namespace \"https://example.org/old/\" ] .
         :A a owl:Class . :B a owl:Class ; rdfs:subClassOf <https://example.org/old/A> .",
    )
    .unwrap();
    assert!(loaded.is_a("https://example.org/old/B", "A"));
    let old = loaded.ontology.spellings().find(|spelling| spelling.name() == "old").unwrap();
    assert_eq!(loaded.class("A").iri_in(old), "https://example.org/old/A");
}

#[test]
fn a_call_that_cannot_work_says_what_to_do() {
    assert_eq!(extension().load().unwrap_err().to_string(), "no ontology file was given: call `file`");
    let no_base = load_with(Config::new("local"), ":A a owl:Class .").unwrap_err().to_string();
    assert!(no_base.contains("`.base(&frbroo_types::ONTOLOGY)` or `.standalone()`"), "{no_base}");
    let bad_name = Config::new("../x").compile().unwrap_err().to_string();
    assert_eq!(bad_name, r#"the ontology name "../x" must be letters, digits, `_` and `-`"#);
}
