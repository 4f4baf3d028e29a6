//! How sound RDFS and OWL is interpreted.

use crate::support::flawless;

#[test]
fn frbroo_may_be_named_in_any_spelling() {
    let loaded = flawless(
        ":A a owl:Class ; rdfs:subClassOf <http://iflastandards.info/ns/fr/frbr/frbroo/F5> .
         :B a rdfs:Class ; rdfs:subClassOf <http://iflastandards.info/ns/fr/frbr/frbroo/F5_Item> .
         :C a owl:Class ; rdfs:subClassOf frbroo:F5_Item, <http://erlangen-crm.org/current/E22_Man-Made_Object> .",
    );
    assert!(["A", "B", "C"].iter().all(|class| loaded.is_a(class, "F54")));
    assert_eq!(loaded.ontology.classes().count(), 160 + 3);
}

#[test]
fn a_missing_end_is_the_inverses_else_the_parents_else_anything() {
    let loaded = flawless(
        ":p a rdf:Property ; rdfs:subPropertyOf frbroo:R6 .
         :q a rdf:Property ; owl:inverseOf :p ; rdfs:range frbroo:F5 .
         :below a rdf:Property ; rdfs:subPropertyOf :q .
         :any a rdf:Property . :link a owl:ObjectProperty . :data a owl:DatatypeProperty .",
    );
    assert_eq!(loaded.ends("p"), "F5 Item -> F24 Publication Expression");
    assert_eq!(loaded.ends("below"), "F24 Publication Expression -> F5 Item");
    assert_eq!(
        ["any", "link", "data"].map(|name| loaded.ends(name)),
        ["entity -> anything", "entity -> entity", "entity -> literal"]
    );
}

#[test]
fn two_domains_mean_both() {
    let loaded = flawless(
        ":narrow a rdf:Property ; rdfs:domain frbroo:F2, frbroo:F22 .
         :both a rdf:Property ; rdfs:domain frbroo:F2, crm:E33 .
         :Text a owl:Class ; rdfs:subClassOf frbroo:F22, crm:E33 .",
    );
    assert_eq!(loaded.property("narrow").domain().id(), "F22");
    let both = loaded.property("both").domain();
    assert_eq!(both.to_string(), "E33 Linguistic Object and F2 Expression");
    assert!(loaded.class("Text").is_a(both) && !loaded.class("F2").is_a(both));
}

#[test]
fn a_union_takes_its_members_and_has_what_they_share() {
    let loaded = flawless(":p a rdf:Property ; rdfs:domain [ owl:unionOf (frbroo:F4 frbroo:F5) ] .");
    let union = loaded.property("p").domain();
    assert!(loaded.class("F4").is_a(union) && loaded.class("F5").is_a(union) && !loaded.class("F53").is_a(union));
    assert!(union.is_a(loaded.class("E24")) && !union.is_named());
}

#[test]
fn a_class_may_be_defined_by_a_list() {
    let loaded = flawless(
        ":A a owl:Class . :B a owl:Class .
         :Either a owl:Class ; owl:equivalentClass [ owl:unionOf (:A :B) ] .
         :Old a owl:Class ; owl:unionOf (:A :B) .
         :Split a owl:Class ; owl:disjointUnionOf (:A :B) .
         :Both a owl:Class ; owl:intersectionOf (:A frbroo:F5) .",
    );
    assert!(["Either", "Old", "Split"].iter().all(|union| loaded.is_a("A", union) && !loaded.is_a(union, "A")));
    assert!(loaded.is_a("Both", "A") && loaded.is_a("Both", "F5"));
    assert!(loaded.class("A").is_disjoint_with(loaded.class("B")));
}

#[test]
fn a_list_of_disjoint_classes_separates_every_pair() {
    let loaded =
        flawless(":A a owl:Class . :B a owl:Class . [] a owl:AllDisjointClasses ; owl:members (:A :B frbroo:F1) .");
    assert!(loaded.class("A").disjoint_classes().map(|class| class.id()).eq(["F1", "B"]));
}

#[test]
fn a_subclass_cycle_is_an_equivalence() {
    let loaded = flawless(":A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class ; rdfs:subClassOf :A, frbroo:F5 .");
    assert!(loaded.class("A").equivalents().eq([loaded.class("B")]));
    assert!(loaded.is_a("A", "F5"));
}

#[test]
fn a_vocabulary_that_was_not_supplied_gives_classes_without_parents() {
    let loaded = flawless(
        ": a owl:Ontology ; owl:imports foaf: . foaf:Person a owl:Class .
         :p a rdf:Property ; rdfs:domain foaf:Agent ; rdfs:range foaf:Person ; rdfs:subPropertyOf foaf:knows .",
    );
    assert_eq!(loaded.ends("p"), "Agent -> Person");
    assert_eq!(loaded.class("Agent").parents().count() + loaded.property("p").parents().count(), 0);
}

#[test]
fn datatypes_are_kinds_of_literal() {
    let kinds = [
        ("xsd:string", "text"),
        ("rdf:langString", "text"),
        ("xsd:nonNegativeInteger", "number"),
        ("xsd:double", "number"),
        ("xsd:gYear", "time"),
        ("xsd:dateTime", "time"),
        ("xsd:boolean", "literal"),
        ("rdfs:Literal", "literal"),
        (":Year", "time"),
        ("[ a rdfs:Datatype ; owl:onDatatype xsd:int ]", "number"),
        ("[ a rdfs:Datatype ; owl:unionOf (xsd:date xsd:gYear) ]", "time"),
        ("[ owl:unionOf (xsd:date xsd:int) ]", "literal"),
        ("[ a rdfs:Datatype ; owl:oneOf (1 2) ]", "literal"),
        ("foaf:unknownDatatype", "literal"),
    ];
    for (range, kind) in kinds {
        let year = ":Year a rdfs:Datatype ; owl:equivalentClass [ owl:onDatatype xsd:gYear ] .";
        let loaded = flawless(&format!(":p a owl:DatatypeProperty ; rdfs:range {range} . {year}"));
        assert_eq!(loaded.property("p").range().to_string(), kind, "{range}");
    }
}

#[test]
fn characteristics_and_restrictions_on_the_whole_domain_are_quantifiers() {
    let loaded = flawless(
        ":one a owl:FunctionalProperty . :key a owl:InverseFunctionalProperty .
         :exact a rdf:Property ; rdfs:domain :A . :some a rdf:Property ; rdfs:domain :A .
         :partly a rdf:Property ; rdfs:domain frbroo:F5 . :qualified a rdf:Property ; rdfs:domain :A .
         :A a owl:Class ; rdfs:subClassOf frbroo:F5,
                 [ owl:onProperty :exact ; owl:cardinality 1 ], [ owl:onProperty :partly ; owl:maxCardinality 1 ],
                 [ owl:onProperty :qualified ; owl:qualifiedCardinality 1 ; owl:onClass crm:E55 ] ;
             owl:equivalentClass [ owl:intersectionOf (frbroo:F5 [ owl:onProperty :some ; owl:someValuesFrom :A ]) ] .",
    );
    let bounds = |name| format!("{:#}", loaded.property(name).per_subject().unwrap_or_default());
    assert_eq!(
        ["one", "key", "exact", "some", "partly", "qualified"].map(bounds),
        ["0..1", "0..n", "1..1", "1..n", "0..n", "1..n"]
    );
    assert_eq!(loaded.property("key").per_object().unwrap().max(), Some(1));
}

#[test]
fn chains_and_transitivity_are_paths() {
    let loaded = flawless(
        ":p a owl:TransitiveProperty . :q a rdf:Property ; owl:propertyChainAxiom (frbroo:R7 [ owl:inverseOf frbroo:R4 ]) .",
    );
    let paths = |name| loaded.property(name).follows_from().flatten().map(|step| step.id()).collect::<Vec<_>>();
    assert_eq!((paths("p"), paths("q")), (vec!["p", "p"], vec!["R7", "R4i"]));
}

#[test]
fn inverses_are_paired_by_axiom_or_by_id() {
    let loaded = flawless(
        ":Y1_issued a rdf:Property . :Y1i_was_issued_by a rdf:Property .
         :mirror a rdf:Property ; owl:inverseOf :mirror .
         :copyOf a rdf:Property ; owl:inverseOf frbroo:R7i .",
    );
    assert_eq!(loaded.property("Y1").inverse(), Some(loaded.property("Y1i")));
    assert!(loaded.property("mirror").is_symmetric());
    let (own, inherited) = (loaded.property("copyOf"), loaded.property("R7"));
    assert!(own.parents().any(|parent| parent == inherited) && inherited.parents().any(|parent| parent == own));
}
