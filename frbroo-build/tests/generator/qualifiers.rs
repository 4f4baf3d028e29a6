//! Qualifiers, versions, and an extension's own declarations of later terms.

use crate::support::*;

const BOUND: &str = ":boundWith a owl:ObjectProperty ; rdfs:domain frbroo:F5_Item ; rdfs:range frbroo:F5_Item . ";

#[test]
fn a_qualifier_needs_only_its_property_and_a_class_for_its_nodes() {
    let loaded = flawless(&format!(
        "{BOUND} :Binding a owl:Class . :U1.1_position a owl:DatatypeProperty ; meta:qualifies :boundWith ;
        rdfs:domain :Binding ; rdfs:range xsd:integer .
        :fee a owl:DatatypeProperty ; meta:qualifies crm:P14_carried_out_by ; rdfs:domain crm:PC14_carried_out_by ."
    ));
    let (position, bound) = (loaded.property("U1.1"), loaded.property("boundWith"));
    assert_eq!((position.qualifies(), loaded.class("Binding").stands_for()), (Some(bound), Some(bound)));
    assert_eq!((position.type_name(), position.method_name()), ("U1_1Position", "u1_1_position"));
    assert!(loaded.is_a("Binding", "PC0"));
    assert!(loaded.property("P22").qualifiers().map(|it| it.id()).eq(["P14.1", "fee"]));
}

#[test]
fn a_qualifier_that_cannot_work_is_an_ordinary_property() {
    for (turtle, cause) in [
        ("meta:qualifies :boundWith", "its domain must be a class of its own"),
        ("meta:qualifies :boundWith ; rdfs:domain frbroo:F5_Item", "its domain must be a class of its own"),
        ("meta:qualifies :boundWith ; rdfs:domain crm:PC0_Typed_CRM_Property", "its domain must be a class of its own"),
        ("meta:qualifies :boundWith ; rdfs:domain crm:PC14_carried_out_by", "stands for P14_carried_out_by already"),
        ("meta:qualifies crm:P14.1_in_the_role_of ; rdfs:domain :Node", "be no qualifier itself"),
        ("meta:qualifies :q ; rdfs:domain :Node", "be no qualifier itself"),
        ("meta:qualifies foaf:knows ; rdfs:domain :Node", "is not known"),
    ] {
        let loaded = load(&format!("{BOUND} :Node a owl:Class . :q a owl:ObjectProperty ; {turtle} ."));
        assert!(loaded.warnings().concat().contains(cause), "{turtle}: {:?}", loaded.warnings());
        assert_eq!(loaded.property("q").qualifies(), None);
    }
}

#[test]
fn a_version_is_checked() {
    let loaded = load(&format!(
        "{BOUND} [] meta:name 'Local 2' ; meta:adds :boundWith, frbroo:F5_Item ;
        meta:widens [ meta:property :boundWith ; meta:range frbroo:F1_Work ] ."
    ));
    assert_eq!(loaded.property("boundWith").added_in(), Some("Local 2"));
    let warnings = loaded.warnings().concat();
    assert!(warnings.contains("is no term of this ontology's own") && warnings.contains("does not include the range"));
}

#[test]
fn an_extension_that_declares_any_later_term_keeps_its_own_with_its_names() {
    let is_later = |added_in: Option<&str>, id| added_in.is_some() && !["E33_E41", "P190"].contains(&id);
    let classes: Vec<_> = FRBROO.classes().filter(|it| is_later(it.added_in(), it.id())).collect();
    let properties: Vec<_> = FRBROO.properties().filter(|it| is_later(it.added_in(), it.id())).collect();
    let declared = classes.iter().map(|it| format!("<{}> a owl:Class .", it.iri()));
    let declared = declared.chain(properties.iter().map(|it| format!("<{}> a rdf:Property .", it.iri())));
    let loaded = flawless(&declared.collect::<String>());
    for base in classes {
        let own = loaded.class(base.iri());
        assert!(own != base && own.is_a(base) && own.type_name() == base.type_name(), "{base}");
    }
    for base in properties {
        let own = loaded.property(base.iri());
        assert_eq!((own.method_name(), own.type_name()), (base.method_name(), &*base.type_name().replace('_', "")));
        assert_eq!(loaded.ends(base.iri()), "entity -> anything");
    }
    let counts =
        |ontology: &'static frbroo_schema::Ontology| (ontology.classes().count(), ontology.properties().count());
    assert_eq!(counts(loaded.ontology), counts(&FRBROO));
}
