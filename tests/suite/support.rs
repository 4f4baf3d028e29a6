use frbroo_types::oxrdf::{NamedNode, Term, Triple, TripleRef};
use frbroo_types::prelude::*;
use frbroo_types::{ONTOLOGY, ReadReport, Reader, Writer};
use proptest::test_runner::{Config, RngSeed};

pub const HOME: &str = "https://example.org/catalogue/";

const PREFIXES: &str = "@prefix frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/> . \
    @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix efrbroo: <http://erlangen-crm.org/efrbroo/> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . \
    @prefix : <https://example.org/catalogue/> . ";

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1972), failure_persistence: None, ..Config::default() }
}

pub fn read_into(g: &mut Graph, turtle: &str) -> ReadReport {
    Reader::new().read(g, format!("{PREFIXES}{turtle}").as_bytes()).unwrap()
}

pub fn graph(turtle: &str) -> Graph {
    let mut g = Graph::new();
    read_into(&mut g, turtle);
    g
}

pub fn case(name: &str) -> Graph {
    let mut g = Graph::new();
    Reader::new().track_lines(true).read_path(&mut g, format!("tests/data/{name}")).unwrap();
    g
}

#[track_caller]
pub fn the<C: Class>(g: &Graph, name: &str) -> C {
    g.get(format!("{HOME}{name}")).unwrap()
}

pub fn names(g: &Graph, entities: impl IntoIterator<Item = impl Class>) -> Vec<&str> {
    entities.into_iter().map(|entity| g.iri(entity).unwrap().trim_start_matches(HOME)).collect()
}

pub fn node(name: &str) -> NamedNode {
    NamedNode::new(format!("{HOME}{name}")).unwrap()
}

/// A statement from short names. The property `a` takes the id of a class.
pub fn statement(subject: &str, property: &str, object: &str) -> Triple {
    let official = |iri| NamedNode::new(iri).unwrap();
    let (predicate, object): (_, Term) = match property {
        "a" => (frbroo_types::oxrdf::vocab::rdf::TYPE.into(), official(ONTOLOGY.class(object).unwrap().iri()).into()),
        _ => (official(ONTOLOGY.property(property).unwrap().iri()), node(object).into()),
    };
    Triple::new(node(subject), predicate, object)
}

pub fn owned<'a>(statements: impl IntoIterator<Item = TripleRef<'a>>) -> Vec<Triple> {
    statements.into_iter().map(TripleRef::into_owned).collect()
}

pub fn sorted<'a>(statements: impl IntoIterator<Item = TripleRef<'a>>) -> Vec<String> {
    let mut lines: Vec<_> = statements.into_iter().map(|statement| statement.to_string()).collect();
    lines.sort();
    lines
}

pub fn reopened(g: &Graph, writer: Writer) -> Graph {
    let (mut bytes, mut reopened) = (Vec::new(), Graph::with_ontology(g.ontology()));
    writer.write(g, &mut bytes).unwrap();
    Reader::new().read(&mut reopened, &bytes[..]).unwrap();
    reopened
}
