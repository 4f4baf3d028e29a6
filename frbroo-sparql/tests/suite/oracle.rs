//! Random queries, against Oxigraph and against the checks.

use frbroo_sparql::{Answer, Parser};
use frbroo_types::oxrdf::{GraphName, Quad};
use frbroo_types::{Graph, ONTOLOGY, Spelling, Writer};
use oxigraph::sparql::{QueryResults, SparqlEvaluator};
use oxigraph::store::Store;

use crate::random::{ENTITIES, Random};
use crate::support::{EX, PREFIXES, ask, graph, line, lines, parse, shortened};

/// The entailed output, with the union of its graphs as the default graph.
fn entailed(g: &Graph) -> Vec<Quad> {
    let quads = Writer::new().entailed(true).spelling(Spelling::IFLA).to_quads(g);
    quads.into_iter().flat_map(|quad| [Quad { graph_name: GraphName::DefaultGraph, ..quad.clone() }, quad]).collect()
}

fn oxigraph(quads: Vec<Quad>) -> Store {
    let store = Store::new().unwrap();
    store.extend(quads).unwrap();
    store
}

fn solutions(store: &Store, text: &str) -> Vec<String> {
    let query = SparqlEvaluator::new().parse_query(&format!("{PREFIXES}{text}")).unwrap();
    let QueryResults::Solutions(rows) = query.on_store(store).execute().unwrap() else { panic!() };
    let mut lines: Vec<_> = rows.map(|row| shortened(&line(row.unwrap().values()))).collect();
    lines.sort();
    lines
}

const EVERYTHING: [&str; 2] = ["SELECT * { ?s ?p ?o }", "SELECT * { GRAPH ?g { ?s ?p ?o } }"];

pub fn assert_entails_the_same(g: &Graph) {
    let store = oxigraph(entailed(g));
    EVERYTHING.iter().for_each(|text| assert_eq!(ask(g, text), solutions(&store, text), "{text}"));
}

/// Unlike the standard, Oxigraph lets a path of no steps start only from a term that the graph has.
fn list_every_entity(g: &mut Graph) {
    let listed: String = (0..ENTITIES).map(|number| format!(":list :has :e{number} . ")).collect();
    graph(&format!(":g0 {{ {listed} }} :g1 {{ {listed} }}")).quads().for_each(|quad| _ = g.insert_quad(quad));
}

#[test]
fn random_queries_give_the_solutions_of_oxigraph_over_the_entailed_output() {
    let mut answered = 0;
    for seed in 0..6 {
        let mut g = Random::new(seed).graph(seed % 2 == 0);
        list_every_entity(&mut g);
        let store = oxigraph(entailed(&g));
        g.infer();
        for text in EVERYTHING {
            assert_eq!(ask(&g, text), solutions(&store, text), "seed {seed}: {text}");
        }
        for number in 0..60 {
            let official = Random::new(seed * 1000 + number).query();
            let expected = solutions(&store, &official);
            assert_eq!(ask(&g, &official), expected, "seed {seed}: {official}");
            let mut random = Random::new(seed * 1000 + number);
            random.respells = true;
            let respelled = random.query();
            // A limit changes the plan.
            let limited = parse(&respelled).time_limit(std::time::Duration::from_secs(3600));
            assert_eq!(lines(limited.run(&g).unwrap()), expected, "seed {seed}: {respelled}");
            answered += usize::from(!expected.is_empty());
        }
    }
    assert!(answered > 100, "only {answered} queries had a solution");
}

#[test]
fn stated_queries_give_the_solutions_of_oxigraph_over_the_statements() {
    for seed in 0..3 {
        let mut random = Random::new(seed);
        let mut g = Graph::new();
        Writer::new()
            .spelling(Spelling::IFLA)
            .to_quads(&random.graph(false))
            .iter()
            .for_each(|it| _ = g.insert_quad(it));
        let union = g.statements().map(|it| it.into_owned().in_graph(GraphName::DefaultGraph));
        let store = oxigraph(g.quads().map(|it| it.into_owned()).chain(union).collect());
        g.infer();
        for text in (0..60).map(|_| random.query()).chain(EVERYTHING.map(String::from)) {
            assert_eq!(
                lines(parse(&text).stated(true).run(&g).unwrap()),
                solutions(&store, &text),
                "seed {seed}: {text}"
            );
        }
    }
}

#[test]
fn no_query_with_a_solution_in_valid_data_is_refused() {
    let graphs: Vec<_> = (100..105).map(|seed| Random::new(seed).graph(true)).map(|mut g| (g.infer(), g).1).collect();
    let (mut random, mut refused) = (Random::new(7), 0);
    for text in (0..800).map(|_| random.query()) {
        let Err(refusal) = Parser::new(&ONTOLOGY).prefix("", EX).parse(&text) else { continue };
        let query = parse(&text);
        for g in &graphs {
            let Answer::Solutions(mut rows) = query.run(g).unwrap() else { panic!() };
            assert!(rows.next().is_none(), "{text}\n{refusal}");
        }
        refused += 1;
    }
    assert!(refused > 80, "only {refused} queries were refused");
}
