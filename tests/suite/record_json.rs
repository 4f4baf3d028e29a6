//! A record as nested JSON.

use std::collections::BTreeSet;

use frbroo_types::oxrdf::dataset::CanonicalizationAlgorithm;
use frbroo_types::oxrdf::vocab::{rdf, rdfs, xsd};
use frbroo_types::oxrdf::{self, BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, Triple};
use frbroo_types::prelude::*;
use frbroo_types::{ONTOLOGY, Record, Rule, Spelling};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use crate::support::*;

fn record(turtle: &str) -> Record {
    let g = graph(turtle);
    Record::new(&g, the::<Entity>(&g, "it"))
}

/// Without the context, and the namespace of the data.
fn body(record: &Record) -> serde_json::Value {
    let mut json: serde_json::Value = serde_json::from_str(&text(record).replace(HOME, "ex:")).unwrap();
    json.as_object_mut().unwrap().remove("@context");
    json
}

fn text(record: &Record) -> String {
    serde_json::to_string(record).unwrap()
}

fn canonical(g: &Graph) -> BTreeSet<String> {
    let mut statements: oxrdf::Graph = g.statements().collect();
    statements.canonicalize(CanonicalizationAlgorithm::Unstable);
    statements.iter().map(|statement| statement.to_string()).collect()
}

/// Reads JSON as a record and, where the build can, as JSON-LD.
#[track_caller]
fn read_both_ways(json: &str) -> Record {
    let record: Record = serde_json::from_str(json).unwrap();
    if cfg!(feature = "all-syntaxes") {
        let mut g = Graph::new();
        let report = frbroo_types::Reader::new().read(&mut g, json.as_bytes()).unwrap();
        assert_eq!(canonical(&g), canonical(record.graph()), "{json}\n{report}");
    }
    record
}

/// For each IRI, the values that it states for each predicate and for the getters with sub-properties, in order.
fn order(g: &Graph) -> BTreeSet<String> {
    let getters = ["P1", "P12", "P12i"].map(|id| ONTOLOGY.property(id).unwrap());
    let mut lines = BTreeSet::new();
    for entity in g.all::<Entity>().filter(|&it| g.iri(it).is_some()) {
        let own: Vec<_> = g.statements_matching(Some(g.node(entity)), None, None).collect();
        let mut add = |is_wanted: &dyn Fn(&str) -> bool| {
            let values = own.iter().filter(|it| is_wanted(it.predicate.as_str()));
            let shown = values.map(|it| (it.predicate, (!it.object.is_blank_node()).then(|| it.object.to_string())));
            lines.insert(format!("{} {:?}", g.node(entity), shown.collect::<Vec<_>>()));
        };
        own.iter().for_each(|it| add(&|iri| iri == it.predicate.as_str()));
        for getter in getters {
            add(&|iri| {
                ONTOLOGY
                    .property(iri)
                    .is_some_and(|own| own == getter || own.ancestors().any(|it| it.term == getter && it.sound))
            });
        }
    }
    lines
}

#[track_caller]
fn assert_comes_back(record: &Record) {
    let json = text(record);
    let again = read_both_ways(&json);
    assert_eq!(canonical(again.graph()), canonical(record.graph()), "{json}");
    assert_eq!(order(again.graph()), order(record.graph()), "{json}");
    assert_eq!(again.graph().iri(again.entity()), record.graph().iri(record.entity()));
    assert_eq!(text(&again), json);
    let places = |it: &Record| it.findings().len();
    assert_eq!([places(record), places(&again)], [record.graph().validate().len(); 2], "{json}");
    // As a database, or another language, may give it back: with the keys sorted.
    let sorted: Record = serde_json::from_value(serde_json::to_value(record).unwrap()).unwrap();
    assert_eq!(canonical(sorted.graph()), canonical(record.graph()), "{json}");
}

#[test]
fn keys_are_the_names_of_getters_and_parts_are_nested() {
    let record = record(
        ":it a frbroo:F22 ; crm:P102 [ a crm:E35 ; crm:P190 'Odes'@en, 'Oden' ] ; :own 2, 2.50, :x .
         :writing frbroo:R17 :it ; crm:P14 :keats ; crm:P4 [ crm:P82 '1819'^^xsd:gYear ] .
         :keats a frbroo:F10 ; rdfs:label 'Keats' ; crm:P3 'Not of this record' .",
    );
    let wanted = json!({
        "@type": ["F22SelfContainedExpression"],
        "@id": "ex:it",
        "p102_has_title": [{
            "@type": ["E35Title"],
            "p190_has_symbolic_content": [{"@value": "Odes", "@language": "en"}, "Oden"],
        }],
        "ex:own": [2, {"@type": xsd::DECIMAL.as_str(), "@value": "2.50"}, {"@id": "ex:x"}],
        "r17i_was_created_by": [{
            "@id": "ex:writing",
            "p14_carried_out_by": [{"@type": ["F10Person"], "@id": "ex:keats", "label": ["Keats"]}],
            "p4_has_time_span": {"p82_at_some_time_within": [{"@type": xsd::G_YEAR.as_str(), "@value": "1819"}]},
        }],
    });
    assert_eq!(body(&record), wanted);
    assert_comes_back(&record);
}

#[cfg(feature = "all-syntaxes")]
#[test]
fn the_published_context_can_take_the_place_of_its_own() {
    let record = record(":it a frbroo:F5 ; frbroo:R7 [ a frbroo:F3 ; rdfs:label 'Odes' ] ; efrbroo:R6_carries :text .");
    for spelling in [None, Some(Spelling::ERLANGEN)] {
        let mut json = serde_json::to_value(&record).unwrap();
        let published: serde_json::Value = frbroo_types::json_ld_context(&ONTOLOGY, spelling).parse().unwrap();
        json["@context"] = published["@context"].clone();
        let again = read_both_ways(&json.to_string());
        let respelled = |it: &Record, writer: frbroo_types::Writer| canonical(&reopened(it.graph(), writer));
        let writer = || frbroo_types::Writer::new().spelling(Spelling::ERLANGEN);
        assert_eq!(respelled(&again, writer()), respelled(&record, writer()));
    }
}

#[test]
fn cycles_long_lists_and_alternating_values_come_back() {
    let numbers: String = (0..100).map(|number| format!("{number} ")).collect();
    let list = record(&format!(":it :own ({numbers}) ."));
    assert_eq!(list.graph().len(), 201);
    assert_comes_back(&list);
    assert_comes_back(&record(":it :own _:a, :it . _:a :own _:b . _:b :own _:a, :it ."));
    assert_comes_back(&record(":it crm:P102 :a ; crm:P1 :b ; crm:P102 :c ."));
    assert_comes_back(&record(":it a frbroo:F22 . :writing frbroo:R17 :a, :it, :b ."));
    assert_comes_back(&record(":copy frbroo:R7 :it ."));
}

#[test]
fn what_people_write_by_hand_is_read_as_json_ld_would_be() {
    let mut json = serde_json::to_value(record(":it a frbroo:F5 ; frbroo:R7 :e ; rdfs:label 'x' .")).unwrap();
    json["@type"] = json!("F5Item");
    json["r7_is_example_of"] = json!(["urn:isbn:1", null, "_:a"]);
    json["label"] = json!([21.5, 3.0, -4, 1e21, true, {"@value": 5, "@type": xsd::DOUBLE.as_str()}, {"@value": null}]);
    assert_eq!(read_both_ways(&json.to_string()).graph().len(), 9);

    json["@context"] = json!("https://example.org/context.jsonld");
    assert_eq!(Record::read(&ONTOLOGY, json).unwrap().graph().len(), 9);
}

fn mistakes(json: &str) -> Vec<String> {
    let error = Record::read(&ONTOLOGY, &mut serde_json::Deserializer::from_str(json)).unwrap_err();
    error.mistakes().map(|(path, message)| format!("{path} {message}")).collect()
}

#[test]
fn each_mistake_is_named_by_its_path() {
    let found = mistakes(
        r#"{"@context": {"label": {"@id": "urn:other"}}, "@id": "copy 1", "@type": ["F5", 5, "F1Wrok"],
            "r7_is_exampel_of": {"p102_has_title": [{"label": [[]]}, "Odes"], "colour": 1},
            "label": [{"@value": "a", "@language": "en_GB"}, {"@value": "1", "@type": "xsd:int", "x": 1}],
            "label": "again", "@graph": [], "http://example.org/a b": 1, "@reverse": {"label": "a"}}"#,
    );
    let wanted = [
        ("/@context/label", "no such definition"),
        ("/@id", "copy 1"),
        ("/@type/0", "no class has this name; the nearest is F5Item"),
        ("/@type/1", "must be a string, not a number"),
        ("/@type/2", "the nearest is F1Work"),
        ("/r7_is_exampel_of", "the nearest is r7_is_example_of"),
        ("/r7_is_exampel_of/p102_has_title/0/label/0", "must be one value, not an array"),
        ("/r7_is_exampel_of/p102_has_title/1", "takes an entity"),
        ("/r7_is_exampel_of/colour", "no property has this name"),
        ("/label/0/@language", "\"en_GB\" is not a language tag"),
        ("/label/1/@type", "write the IRI in full"),
        ("/label/1/x", "beside @value"),
        ("/label", "comes twice"),
        ("/@graph", "use `Reader`"),
        ("/http:~1~1example.org~1a b", "IRI"),
        ("/@reverse/label", "must be an entity"),
    ];
    assert_eq!(found.len(), wanted.len(), "{found:#?}");
    for (found, (path, words)) in found.iter().zip(wanted) {
        assert!(found.starts_with(&format!("{path} ")) && found.contains(words), "{found}");
    }
    assert_eq!(mistakes("[]"), [" this must be an object, not an array"]);
    assert!(mistakes(r#"{"label": ["a", tru]}"#)[0].starts_with("/label/1 expected ident"));
}

#[test]
fn too_much_that_is_wrong_is_refused_briefly() {
    let error = Record::read(&ONTOLOGY, json!({"@type": vec![0; 1500], "\u{1b}": 1})).unwrap_err().to_string();
    assert!(error.ends_with("\nand 501 more") && !error.contains('\u{1b}'));
    let deep = (0..200).fold(json!({}), |inner, _| json!({"urn:x:y": inner}));
    assert!(Record::read(&ONTOLOGY, deep).unwrap_err().to_string().ends_with("nests more than 128 levels deep"));
}

#[test]
fn what_breaks_the_model_is_kept_and_found_by_its_path() {
    let json = json!({"@type": "F5Item", "r7_is_example_of": [
        {"@type": "F3ManifestationProductType", "clp57_should_have_number_of_parts": "many"},
        {"@type": "F1Work"},
    ]});
    let findings = Record::read(&ONTOLOGY, json).unwrap().findings();
    let found: Vec<_> = findings.iter().map(|(path, finding)| (path.as_str(), finding.rule())).collect();
    let parts = "/r7_is_example_of/0/clp57_should_have_number_of_parts";
    let second = "/r7_is_example_of/1";
    assert_eq!(found, [(parts, Rule::LiteralKind), (second, Rule::Range), (second, Rule::TooMany)]);
}

fn iris(iris: Vec<&'static str>) -> impl Strategy<Value = NamedNode> {
    select(iris).prop_map(|iri| NamedNode::new(iri).unwrap())
}

fn resource() -> impl Strategy<Value = NamedOrBlankNode> {
    let blank = select(&["a", "b", "c"]).prop_map(|label| BlankNode::new(label).unwrap().into());
    prop_oneof![Just(node("it").into()), iris(vec!["urn:x:1", "label:x", "skos:x"]).prop_map_into(), blank]
}

fn triple() -> impl Strategy<Value = Triple> {
    const TEXTS: [&str; 10] = ["", "7", "007", "-0", "-7", "9007199254740993", "true", "_:a", "label", "\"\\\n\u{1}"];
    let spelled = |iri: &dyn Fn(Spelling) -> &'static str| ONTOLOGY.spellings().take(2).map(iri).collect::<Vec<_>>();
    let ids = ["P102", "P102i", "P1", "R17", "R17i", "P14", "P14i", "P139", "R3", "P3", "P57"];
    let mut predicates = ids.map(|id| spelled(&|it| ONTOLOGY.property(id).unwrap().iri_in(it))).concat();
    predicates.extend([rdf::TYPE.as_str(), rdfs::LABEL.as_str(), "urn:x:own", "dc:title"].repeat(3));
    let classes = ["F22", "E35"].map(|id| spelled(&|it| ONTOLOGY.class(id).unwrap().iri_in(it))).concat();
    let datatype = iris(vec![xsd::STRING.as_str(), xsd::INTEGER.as_str(), xsd::BOOLEAN.as_str(), "xsd:date"]);
    let object = prop_oneof![
        6 => resource().prop_map(Term::from),
        2 => (select(&TEXTS), datatype).prop_map(|(text, datatype)| Literal::new_typed_literal(text, datatype).into()),
        1 => select(&TEXTS).prop_map(|text| Literal::new_language_tagged_literal(text, "fr-ca").unwrap().into()),
    ];
    prop_oneof![
        12 => (resource(), iris(predicates), object).prop_map(|(it, predicate, object)| Triple::new(it, predicate, object)),
        1 => (resource(), iris(classes)).prop_map(|(it, class)| Triple::new(it, rdf::TYPE, class)),
    ]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_record_comes_back_the_same(triples in prop::collection::vec(triple(), 0..40)) {
        let g: Graph = triples.into_iter().collect();
        if let Some(entity) = g.all::<Entity>().next() {
            assert_comes_back(&Record::new(&g, entity));
        }
    }
}
