//! Compact JSON-LD has readable keys and loses nothing.

use frbroo_types::oxrdf::vocab::{rdf, rdfs, xsd};
use frbroo_types::oxrdf::{BlankNode, GraphName, Literal, NamedNode, NamedOrBlankNode, Quad, Term};
use frbroo_types::{Graph, ONTOLOGY, Reader, Spelling, Syntax, Writer, json_ld_context};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{HOME, graph, seeded};

fn compact(g: &Graph, writer: Writer) -> String {
    let mut output = Vec::new();
    writer.syntax(Syntax::JsonLd).compact(true).write(g, &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

/// What follows the context, without the namespace of the data.
fn body(g: &Graph) -> String {
    compact(g, Writer::new()).split_once("\n  },\n").unwrap().1.replace(HOME, "ex:")
}

#[test]
fn keys_are_the_names_of_methods_and_classes_those_of_types() {
    let g = graph(
        ":c frbroo:R7 :e ; a frbroo:F5 ; rdfs:label 'Copy', 'Exemplaire'@fr ; crm:P57_has_number_of_parts 2 ;
            crm:P102_has_title 'text' ; crm:P2_has_type :t ; :own :x .",
    );
    let wanted = r#"  "@graph": [
    {
      "@type": ["F5Item"],
      "@id": "ex:c",
      "r7_is_example_of": "ex:e",
      "label": [
        "Copy",
        {"@value": "Exemplaire", "@language": "fr"}
      ],
      "p57_has_number_of_parts": 2,
      "p102_has_title": [{"@value": "text"}],
      "p2_has_type": ["ex:t"],
      "ex:own": [{"@id": "ex:x"}]
    }
  ]
}
"#;
    assert_eq!(body(&g), wanted);
}

#[test]
fn the_context_is_the_ontologys_in_the_spelling_written() {
    let g = graph(":c a frbroo:F5 ; frbroo:R7 :e .");
    for spelling in ONTOLOGY.spellings().map(Some).chain([None]) {
        let written = compact(&g, spelling.into_iter().fold(Writer::new(), Writer::spelling));
        assert!(written.starts_with(json_ld_context(&ONTOLOGY, spelling).strip_suffix("\n}\n").unwrap()));
        assert!(written.ends_with(compact(&g, Writer::new()).split_once("\"@graph\"").unwrap().1));
    }
    let context = json_ld_context(&ONTOLOGY, Some(Spelling::ERLANGEN));
    for property in ONTOLOGY.properties().flat_map(|it| [it].into_iter().chain(it.inverse())) {
        let (name, iri) = (property.method_name(), property.iri_in(Spelling::ERLANGEN));
        assert!(context.contains(&format!("\"{name}\": {{\"@id\": \"{iri}\"")), "{name}");
    }
}

#[test]
fn a_key_stands_for_the_commonest_spelling_and_others_are_written_in_full() {
    let dated = "http://erlangen-crm.org/efrbroo/121016/R7_is_example_of";
    let g = graph(&format!(":a <{dated}> :e . :b <{dated}> :e . :c frbroo:R7 :e ."));
    assert!(compact(&g, Writer::new()).contains(&format!("\"r7_is_example_of\": {{\"@id\": \"{dated}\"")));
    assert_eq!(["\"r7_is_example_of\"", "frbroo/R7\""].map(|key| body(&g).matches(key).count()), [2, 1]);
}

fn iri() -> impl Strategy<Value = NamedNode> {
    let mut iris = vec![
        "label:x",
        "F5Item:1",
        "urn:isbn:1",
        "http://e/é#",
        "xsd:string",
        rdf::TYPE.as_str(),
        rdfs::LABEL.as_str(),
    ];
    for spelling in ONTOLOGY.spellings() {
        iris.push(ONTOLOGY.class("F5").unwrap().iri_in(spelling));
        iris.extend(["R7", "R7i", "P3", "P57"].map(|id| ONTOLOGY.property(id).unwrap().iri_in(spelling)));
    }
    prop_oneof![1 => Just(rdf::TYPE.as_str()), 6 => select(iris)].prop_map(|iri| NamedNode::new(iri).unwrap())
}

fn resource() -> impl Strategy<Value = NamedOrBlankNode> {
    prop_oneof![3 => iri().prop_map_into(), 1 => select(&["a", "b"]).prop_map(|it| BlankNode::new(it).unwrap().into())]
}

fn literal() -> impl Strategy<Value = Literal> {
    const TEXTS: [&str; 12] =
        ["", "0", "7", "007", "-0", "9007199254740993", "true", "@id", "_:a", "label", "F5Item", "\"\\\n\u{1}"];
    let datatypes = [xsd::STRING, xsd::INTEGER, xsd::BOOLEAN, xsd::DOUBLE, xsd::ANY_URI].map(NamedNode::from);
    let datatype = prop_oneof![4 => select(datatypes.to_vec()), 1 => iri()];
    prop_oneof![
        4 => (select(&TEXTS), datatype).prop_map(|(text, datatype)| Literal::new_typed_literal(text, datatype)),
        1 => select(&TEXTS).prop_map(|text| Literal::new_language_tagged_literal(text, "fr-ca").unwrap()),
    ]
}

fn quad() -> impl Strategy<Value = Quad> {
    let object = prop_oneof![resource().prop_map(Term::from), literal().prop_map(Term::from)];
    let name = prop_oneof![Just(GraphName::DefaultGraph), resource().prop_map_into()];
    (resource(), iri(), object, name)
        .prop_map(|(subject, predicate, object, name)| Quad::new(subject, predicate, object, name))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_dataset_comes_back_the_same(quads in prop::collection::vec(quad(), 0..80)) {
        let (mut g, mut again) = (Graph::new(), Graph::new());
        for quad in &quads {
            g.insert_quad(quad);
        }
        let report = Reader::new().graph_names(true).read(&mut again, compact(&g, Writer::new()).as_bytes()).unwrap();
        let sorted = |g: &Graph| g.quads().map(|quad| quad.to_string()).collect::<std::collections::BTreeSet<_>>();
        prop_assert_eq!(sorted(&again), sorted(&g));
        prop_assert_eq!(report.problems(), []);
    }
}
