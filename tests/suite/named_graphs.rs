//! A statement's graphs are kept through reading, editing and writing.

use std::panic::{AssertUnwindSafe, catch_unwind};

use frbroo_types::oxrdf::{GraphNameRef, Quad};
use frbroo_types::prelude::*;
use frbroo_types::{ReadReport, Reader, Spelling, Syntax, Writer};
use proptest::prelude::*;

use crate::support::{HOME, graph, names, node, seeded, statement, the};

const SYNTAXES: [Syntax; 3] = [Syntax::TriG, Syntax::NQuads, Syntax::JsonLd];
const PREFIXES: [(&str, &str); 4] = [
    ("frbroo", "http://iflastandards.info/ns/fr/frbr/frbroo/"),
    ("crm", "http://www.cidoc-crm.org/cidoc-crm/"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("", HOME),
];

fn read(g: &mut Graph, trig: &str) -> Result<ReadReport, frbroo_types::Error> {
    let prefixes = PREFIXES.map(|(name, iri)| format!("@prefix {name}: <{iri}> . ")).concat();
    Reader::new().graph_names(true).read(g, (prefixes + trig).as_bytes())
}

fn dataset(trig: &str) -> Graph {
    let mut g = Graph::new();
    assert!(!read(&mut g, trig).unwrap().dropped_graph_names());
    g
}

/// The quads without their namespaces, sorted.
fn quads(g: &Graph) -> Vec<String> {
    let short = |text: String| PREFIXES.iter().fold(text, |text, (_, iri)| text.replace(iri, ""));
    let mut quads: Vec<_> = g.quads().map(|quad| short(quad.to_string()).replace(['<', '>'], "")).collect();
    quads.sort();
    quads
}

fn text(g: &Graph, writer: Writer) -> String {
    let mut output = Vec::new();
    writer.write(g, &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

fn reopened(g: &Graph, writer: Writer) -> Graph {
    let mut again = Graph::new();
    Reader::new().graph_names(true).read(&mut again, text(g, writer).as_bytes()).unwrap();
    again
}

#[test]
fn names_are_dropped_and_reported_unless_asked_for() {
    let path = "frbroo-cli/tests/data/named-graphs.trig";
    let (mut plain, mut named) = (Graph::new(), Graph::new());
    assert!(plain.read_path(path).unwrap().dropped_graph_names());
    assert_eq!((plain.len(), plain.graph_names().count()), (2, 0));

    assert!(!Reader::new().graph_names(true).read_path(&mut named, path).unwrap().dropped_graph_names());
    let listed: Vec<_> = named.graph_names().map(|name| name.to_string()).collect();
    assert_eq!(listed, ["<https://example.org/accepted>", "<https://example.org/doubted>"]);
    assert_eq!(named.get::<F1>("https://example.org/book").unwrap().p2_has_type(&named).count(), 1);
    assert!(named.get::<Entity>("https://example.org/doubted").is_none(), "a name alone is no entity");
    assert_eq!(named.to_turtle(), plain.to_turtle());
}

#[test]
fn a_statement_may_be_in_the_default_graph_and_in_named_ones() {
    let wanted = ["c type F5", "c type F5 g", "c type F5 h"];
    let parts = [":g { :c a frbroo:F5 }", ":c a frbroo:F5 .", ":h { :c a frbroo:F5, frbroo:F5 }"];
    for first in 0..3 {
        let mut g = Graph::new();
        parts.iter().cycle().skip(first).take(4).for_each(|part| drop(read(&mut g, part).unwrap()));
        assert_eq!((g.len(), g.graphs_of(&statement("c", "a", "F5")).count()), (1, 3));
        assert_eq!(quads(&g), wanted);
        for syntax in SYNTAXES {
            assert_eq!(quads(&reopened(&g, Writer::new().syntax(syntax))), wanted, "{syntax}");
        }
        assert_eq!(text(&g, Writer::new().syntax(Syntax::NTriples)).lines().count(), 1);
    }
}

#[test]
fn trig_has_a_block_for_each_graph_and_prefixes_for_their_names() {
    let g = dataset("@prefix in: <urn:graphs/> . in:a { :c a frbroo:F5, crm:E22 } :c :p 1 . in:a { :d :p 2 ; :q 3 }");
    let body = "\nin:a {\n    :c\n        a frbroo:F5 ,\n            crm:E22 .\n\n    :d\n        :p 2 ;\n        :q 3 .\n}\n\n:c\n    :p 1 .\n";
    let trig = text(&g, Writer::new().syntax(Syntax::TriG));
    assert!(trig.ends_with(body), "{trig}");
    assert!(!g.to_turtle().contains("urn:graphs"));
}

#[test]
fn new_statements_go_to_the_graph_that_the_caller_names() {
    let mut g = dataset(":old { :e a frbroo:F3 }");
    let copy = g.in_graph(&node("g"), |g| {
        let copy: F5 = g.create(format!("{HOME}c")).unwrap();
        g.in_graph(GraphNameRef::DefaultGraph, |g| g.insert(&statement("d", "a", "F5")));
        read(g, ":x :p :y . :own { :x :p :z }").unwrap();
        g.merge(&graph(":x :p :w ."));
        copy
    });
    let edition: F3 = the(&g, "e");
    copy.set_r7_is_example_of(&mut g, edition);
    assert!(!g.insert(&statement("e", "a", "F3")));
    assert_eq!(quads(&g), ["c R7 e", "c type F5 g", "d type F5", "e type F3 old", "x p w g", "x p y g", "x p z own"]);
}

#[test]
fn a_typed_method_puts_what_is_known_into_the_named_graph_too() {
    let mut g = dataset(":old { :c a frbroo:F5_Item . :e frbroo:R7i :c . :c crm:P57_has_number_of_parts '2' }");
    let before = quads(&g);
    let edition: F3 = the(&g, "e");
    let edit = |g: &mut Graph| {
        let copy: F5 = g.create(format!("{HOME}c")).unwrap();
        copy.set_r7_is_example_of(g, edition).add_p57_has_number_of_parts(g, 2);
    };
    edit(&mut g);
    assert_eq!(quads(&g), before);
    g.in_graph(&node("new"), edit);
    assert_eq!(g.statements().map(|statement| g.graphs_of(statement).count()).collect::<Vec<_>>(), [2, 2, 2]);
}

#[test]
fn a_graph_outlives_the_entity_that_names_it() {
    let trig = ":g { :a :p :b } _:h { :a :p :b } :g :by :me . _:h :by :me .";
    let mut g = dataset(trig);
    let sources: Vec<Entity> = g.graph_names().map(|name| g.get_node(name).unwrap()).collect();
    sources.into_iter().for_each(|source| g.delete(source));
    assert_eq!(quads(&g), ["a p b _:h", "a p b g"]);
    read(&mut g, trig).unwrap();
    assert_eq!(quads(&g), ["_:b1 by me", "a p b _:b1", "a p b _:h", "a p b g", "g by me"]);
}

#[test]
fn a_quad_is_new_until_its_graph_has_it() {
    let mut g = Graph::new();
    let triple = statement("c", "a", "F5");
    let all: [Quad; 2] = [triple.clone().in_graph(node("g")), triple.clone().in_graph(GraphNameRef::DefaultGraph)];
    assert_eq!([0, 0, 1, 1].map(|number| g.insert_quad(&all[number])), [true, false, true, false]);
    assert_eq!(Writer::new().to_quads(&g), all);
    assert_eq!(g.graphs_of(&statement("c", "a", "F3")).count(), 0);
}

#[test]
fn the_choice_of_graph_outlives_no_panic_and_reaches_no_clone() {
    let mut g = Graph::new();
    assert!(catch_unwind(AssertUnwindSafe(|| g.in_graph(&node("g"), |_| panic!("stop")))).is_err());
    let clone = g.in_graph(&node("g"), |g| g.clone());
    let mut replaced = Graph::new();
    replaced.in_graph(&node("g"), |g| g.in_graph(&node("h"), |g| *g = Graph::new()));
    for mut g in [g, clone, replaced] {
        g.insert(&statement("c", "a", "F5"));
        assert_eq!(quads(&g), ["c type F5"]);
    }
}

#[test]
fn removal_removes_from_all_graphs_and_leaves_the_others_in_theirs() {
    let many: String = (0..200).map(|number| format!(":gone {{ :c{number} a frbroo:F5 }} ")).collect();
    let mut g = dataset(&format!("{many} :g {{ :c frbroo:R7 :e . :k :p 1 }} :h {{ :c frbroo:R7 :e . :k :p 1 }}"));
    let (copy, edition): (F5, F3) = (the(&g, "c"), the(&g, "e"));
    g.in_graph(&node("g"), |g| copy.remove_r7_is_example_of(g, edition));
    (0..200).for_each(|number| assert!(g.remove(&statement(&format!("c{number}"), "a", "F5"))));
    g.insert(&statement("c", "R7", "e"));
    let graphs: Vec<_> = quads(&g).iter().map(|quad| quad.rsplit(' ').next().unwrap().to_owned()).collect();
    assert_eq!((graphs, g.graph_names().count()), (["e", "g", "h"].map(String::from).to_vec(), 2));
}

#[test]
fn a_blank_name_is_the_same_node_within_a_file_and_another_in_the_next() {
    let trig = "_:g { :c :p :d } _:g :by :me .";
    let mut g = dataset(trig);
    read(&mut g, trig).unwrap();
    g.merge(&dataset(trig));
    for g in SYNTAXES.map(|syntax| reopened(&g, Writer::new().syntax(syntax))).iter().chain([&g]) {
        let described = |name| g.statements_matching(Some(name), None, None).count();
        assert_eq!(g.graph_names().map(described).collect::<Vec<_>>(), [1, 1, 1]);
    }
}

#[test]
fn a_failed_read_leaves_no_name() {
    let mut g = dataset(":g { :a :p :b }");
    assert!(read(&mut g, ":h { :a :p :b } _:i { :c :p :d } oops").is_err());
    read(&mut g, ":x :p :y . :j { :a :p :b }").unwrap();
    assert_eq!(quads(&g), ["a p b g", "a p b j", "x p y"]);
}

#[test]
fn respelling_and_repair_keep_each_statement_in_its_graphs() {
    let g = dataset(":g { :c frbroo:R7 :e } :h { :c frbroo:R7_is_example_of :e } :c a frbroo:F5_Item .");
    let respelled = reopened(&g, Writer::new().syntax(Syntax::NQuads).spelling(Spelling::IFLA));
    assert_eq!(quads(&respelled), ["c R7 e g", "c R7 e h", "c type F5"]);

    let mut g = dataset(":g { :w crm:P102_has_title 'T' } :h { :w crm:P102_has_title 'T' }");
    assert_eq!(g.repair().len(), 1);
    assert_eq!(g.len(), 3);
    for statement in g.statements() {
        assert!(g.graphs_of(statement).eq([node("g").as_ref().into(), node("h").as_ref().into()]), "{statement}");
    }
}

#[test]
fn what_one_statement_entails_is_in_its_graphs_and_a_conclusion_in_the_default_one() {
    let mut g = dataset(":g { :c a frbroo:F5 } :h { :c frbroo:R7 :e } :i { :e frbroo:CLP104 :r . :e a frbroo:F3 }");
    let graphs = |g: &Graph, [subject, property, object]: [&str; 3]| {
        let graphs = g.graphs_of(&statement(subject, property, object)).map(|it| it.to_string()).collect::<Vec<_>>();
        graphs.join(" ").replace(HOME, "")
    };
    let entailed = reopened(&g, Writer::new().syntax(Syntax::TriG).entailed(true));
    let asked = [["c", "a", "E1"], ["e", "R7i", "c"], ["r", "a", "E30"], ["c", "P104", "r"], ["r", "P104i", "c"]];
    assert_eq!(asked.map(|it| graphs(&entailed, it)), ["<g>", "<h>", "<i>", "DEFAULT", "DEFAULT"]);

    g.in_graph(&node("g"), Graph::infer);
    let inferred = reopened(&g, Writer::new().syntax(Syntax::TriG).inferred(true));
    assert_eq!([&g, &inferred].map(|g| graphs(g, ["c", "P104", "r"])), ["", "DEFAULT"]);
}

#[test]
fn one_statement_may_be_in_very_many_graphs() {
    let mut g = Graph::new();
    let triple = statement("c", "a", "F5");
    for number in 0..30_000 {
        assert!(g.insert_quad(triple.as_ref().in_graph(&node(&number.to_string()))));
    }
    let again = reopened(&g, Writer::new().syntax(Syntax::NQuads));
    assert_eq!((again.len(), again.graphs_of(&triple).count()), (1, 30_000));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_dataset_comes_back_with_its_values_in_order(
        rows in prop::collection::vec((0..3_u8, 0..3_usize, 0..6_u8, 0..4_usize), 0..30),
    ) {
        let row = |&(subject, property, value, name): &(u8, usize, u8, usize)| {
            let property = ["crm:P1_is_identified_by", "crm:P102_has_title", "crm:P2_has_type"][property];
            format!("{} {{ :s{subject} {property} :v{value} }} ", ["", ":g", ":h", "_:i"][name])
        };
        let g = dataset(&rows.iter().map(row).collect::<String>());
        for syntax in SYNTAXES {
            let again = reopened(&g, Writer::new().syntax(syntax));
            prop_assert_eq!(quads(&again), quads(&g));
            for subject in g.all::<E1>() {
                let twin: E1 = again.get(g.iri(subject).unwrap()).unwrap();
                prop_assert_eq!(names(&g, subject.p2_has_type(&g)), names(&again, twin.p2_has_type(&again)));
                // JSON-LD has a key for each property, so it parts titles from other appellations.
                if syntax != Syntax::JsonLd {
                    let identifiers = names(&again, twin.p1_is_identified_by(&again));
                    prop_assert_eq!(names(&g, subject.p1_is_identified_by(&g)), identifiers);
                }
            }
        }
    }
}
