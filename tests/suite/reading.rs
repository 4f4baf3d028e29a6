//! Reading into a graph: spellings, merging, the report, and errors that change nothing.

use frbroo_types::oxrdf::{NamedNode, Triple};
use frbroo_types::prelude::*;
use frbroo_types::{Error, ONTOLOGY, ReadErrorKind, Reader};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn every_spelling_is_understood() {
    let g = case("spellings.ttl");
    let copies = names(&g, the::<F3>(&g, "edition").r7i_has_example(&g));
    assert_eq!(copies, ["copy1", "copy2", "copy3", "copy4", "copy5", "copy6", "copy7", "copy8"]);
    assert_eq!(names(&g, g.all::<F22>()), ["text"]);
    assert_eq!(g.classes(the::<E22>(&g, "case")), [E22::info()]);
    assert_eq!(g.classes(the::<F54>(&g, "disk")), [F54::info()]);
    assert_eq!(names(&g, the::<E2>(&g, "printing").p4_has_time_span(&g)), ["spring"]);
    assert!(g.cast::<E33>(the::<E41>(&g, "name")).is_some());
    assert!(the::<F22>(&g, "text").names(&g).eq(["Chants d’hiver"]));
}

#[test]
fn a_number_alone_is_not_enough_when_the_name_says_something_else() {
    let is_r7 = |iri: &str| ONTOLOGY.property(iri).is_some_and(|property| property.id() == "R7");
    assert!(is_r7("https://www.iflastandards.info/ns/fr/frbr/frbroo/r7F_IS-EXAMPLE-OF"));
    assert!(is_r7("http://www.cidoc-crm.org/cidoc-crm/R7_is_example_of"));
    assert!(!is_r7("http://iflastandards.info/ns/fr/frbr/frbroo/R7_exemplifies"));
    assert!(!is_r7("http://iflastandards.info/ns/lrm/lrmoo/R7"));
}

#[test]
fn files_merge_with_their_blank_nodes_apart() {
    let mut g = Graph::new();
    let own: F5 = g.create_blank();
    let text = "_:b1 a frbroo:F5 ; frbroo:R7 :edition . [] frbroo:R7 :edition . :edition a frbroo:F3, frbroo:F3 .";
    let (first, second) = (read_into(&mut g, text), read_into(&mut g, text));
    assert_eq!((first.statement_count(), first.added(), second.statement_count(), second.added()), (4, 4, 4, 3));
    assert_eq!((the::<F3>(&g, "edition").r7i_has_example(&g).count(), own.r7_is_example_of(&g).count()), (4, 0));
}

#[test]
fn the_report_counts_and_names() {
    let report = Graph::new().read_path("tests/data/mistakes.ttl").unwrap();
    assert_eq!((report.statement_count(), report.understood(), report.skipped()), (22, 19, 7));
    assert_eq!(report.other_vocabularies()[0].namespace(), "http://purl.org/dc/terms/");
    assert_eq!(report.why_no_typed_entity(), None);
    let report = Graph::new().read_path("tests/data/spellings.ttl").unwrap().to_string();
    assert!(report.contains("LRMoo <http://iflastandards.info/ns/lrm/lrmoo/> (1)"), "{report}");
}

#[test]
fn a_file_with_no_typed_entity_says_why() {
    let cause = |turtle| read_into(&mut Graph::new(), turtle).why_no_typed_entity().unwrap_or("none").to_owned();
    for (turtle, words) in [
        ("", "no statements"),
        (":a a <efrbroo:F1_Work> .", "unexpanded"),
        (":a a <http://iflastandards.info/ns/lrm/lrmoo/F1_Work> .", "LRMoo"),
        (":a a rdfs:Class .", "an ontology"),
        (":a a 'F1_Work' .", "as strings"),
        (":a a frbroo:F99 .", "unknown names"),
        (":a a <https://schema.org/Book> .", "<https://schema.org/>"),
        (":a frbroo:R7 :b .", "none"),
    ] {
        assert!(cause(turtle).contains(words), "{turtle}: {}", cause(turtle));
    }
}

#[test]
fn a_syntax_error_leaves_the_graph_exactly_as_it_was() {
    let (mut g, mut untouched) = (case("clean.ttl"), case("clean.ttl"));
    let broken: String =
        (0..30_000).map(|n| format!("<urn:x:{n}> <urn:p:{}> [ <urn:q> 'a'@x-{} ] .\n", n % 9, n % 7)).collect();
    let Err(Error::Read(error)) = Reader::new().read(&mut g, (broken + "<urn:x> oops").as_bytes()) else { panic!() };
    assert_eq!((error.kind(), error.line(), error.column()), (ReadErrorKind::Syntax, Some(30_001), Some(9)));
    assert_eq!(g.get::<Entity>("urn:x:1"), None);
    for g in [&mut g, &mut untouched] {
        g.create_blank::<F5>().add_label(g, Literal::tagged("a", "x-1").unwrap());
    }
    assert_eq!(g.to_turtle(), untouched.to_turtle());
}

#[test]
fn lenient_reading_keeps_all_three_statements() {
    let mut g = Graph::new();
    let error = g.read_path("tests/data/one-bad-iri.nt").unwrap_err().to_string();
    assert!(error.contains("one-bad-iri.nt:3:") && error.contains("lenient") && g.is_empty(), "{error}");
    let report = Reader::new().lenient(true).read_path(&mut g, "tests/data/one-bad-iri.nt").unwrap();
    assert!(report.problems().iter().map(|problem| problem.line()).eq([Some(3)]));
    assert_eq!((g.all::<F5>().count(), oxttl::TurtleParser::new().for_slice(&g.to_turtle()).flatten().count()), (3, 3));
}

#[test]
fn a_prefix_without_its_iri_is_refused_by_line() {
    let error = Graph::new().read_path("tests/data/lost-iris.ttl").unwrap_err().to_string();
    assert!(error.contains("lost-iris.ttl:3:") && error.contains("the prefix has no IRI"), "{error}");
}

#[cfg(feature = "all-syntaxes")]
#[test]
fn legacy_xml_and_named_graphs_are_read() {
    let g = case("latin1-entities.rdf");
    assert!(g.all::<F1>().flat_map(|work| work.labels(&g)).eq(["Les Misérables"]));
    assert!(read_into(&mut Graph::new(), ":g { :a a frbroo:F1 }").dropped_graph_names());
}

/// A real IRI of the ontology with a few characters changed.
fn mutated_iris() -> impl Strategy<Value = String> {
    let iris = ONTOLOGY.properties().flat_map(|it| ONTOLOGY.spellings().map(move |spelling| it.iri_in(spelling)));
    let edits = prop::collection::vec((0..30_usize, "[_#/:.%a-cB-Fi0-9İßé-]{0,2}", any::<bool>()), 0..4);
    (prop::sample::select(iris.collect::<Vec<_>>()), edits).prop_map(|(iri, edits)| {
        let mut letters: Vec<_> = iri.chars().collect();
        for (from_end, text, replaces) in edits {
            let at = letters.len() - from_end;
            letters.splice(at - usize::from(replaces)..at, text.chars());
        }
        letters.into_iter().collect()
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_name_is_kept_as_spelled_and_repair_settles(iri in mutated_iris()) {
        let Ok(term) = NamedNode::new(iri) else { return Ok(()) };
        let statements = [
            Triple::new(node("a"), term.clone(), node("b")),
            Triple::new(node("a"), frbroo_types::oxrdf::vocab::rdf::TYPE, term),
        ];
        let mut g: Graph = statements.iter().map(Triple::as_ref).collect();
        prop_assert!(g.validate().iter().all(|finding| g.is_stated(finding.statement())));
        prop_assert_eq!(owned(g.statements()), statements);
        g.repair();
        prop_assert_eq!((g.len(), g.repair().len()), (2, 0));
    }
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn a_name_after_a_large_json_ld_graph_reaches_its_statements() {
    let nodes = String::from_iter((0..300).map(|n| format!(r#"{{"@id": "x:{n}", "x:p": "{}"}},"#, "a".repeat(9000))));
    let inner = r#"{"@id": "x:h", "@graph": {"x:p": 1}}"#;
    let text = format!(r#"{{"@context": {{}}, "@graph": [{nodes} {inner}], "@id": "x:g", "x:p": 2}}"#);
    let mut g = Graph::new();
    Reader::new().graph_names(true).read(&mut g, text.as_bytes()).unwrap();
    let count = |name: &str| g.quads().filter(|quad| quad.graph_name.to_string() == name).count();
    assert_eq!(["<x:g>", "<x:h>", "DEFAULT"].map(count), [300, 1, 1]);
}
