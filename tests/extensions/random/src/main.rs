//! Runs random data on each random ontology, which must not panic and must survive being saved.

use std::error::Error;

use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{Literal, NamedNode, Term, Triple};
use frbroo_types::{Graph, Ontology, Reader, Rule};

include!(concat!(env!("OUT_DIR"), "/all.rs"));

fn random_graph(ontology: &'static Ontology, random: &mut fastrand::Rng) -> Graph {
    let is_own = |iri: &&str| iri.starts_with("https://example.org/");
    let classes: Vec<_> = ontology.classes().map(|class| class.iri()).filter(is_own).collect();
    let directions = ontology.properties().flat_map(|property| [Some(property), property.inverse()]).flatten();
    let properties: Vec<_> = directions.map(|property| property.iri()).filter(is_own).collect();
    let mut g = Graph::with_ontology(ontology);
    for _ in 0..80 {
        let [subject, other] = [(); 2].map(|()| NamedNode::new_unchecked(format!("urn:x:{}", random.u8(..12))));
        let [class, property] =
            [&classes, &properties].map(|iris| NamedNode::new_unchecked(iris[random.usize(..iris.len())]));
        let (predicate, object): (NamedNode, Term) = match random.u8(..8) {
            0 => (rdf::TYPE.into(), class.into()),
            1 => (property, Literal::from(random.i32(..3)).into()),
            _ => (property, other.into()),
        };
        g.insert(&Triple::new(subject, predicate, object));
    }
    g
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = fastrand::Rng::with_seed(0);
    for &ontology in ONTOLOGIES {
        let mut g = random_graph(ontology, &mut random);
        let mut copy = Graph::with_ontology(ontology);
        Reader::new().read(&mut copy, g.to_turtle().as_bytes())?;
        assert_eq!(copy.len(), g.len(), "{ontology:?}");
        assert_eq!(copy.infer(), g.infer(), "{ontology:?}");
        assert_eq!(copy.suggestions().len(), g.suggestions().len(), "{ontology:?}");
        assert_eq!(copy.validate_rules(Rule::all()).len(), g.validate_rules(Rule::all()).len(), "{ontology:?}");
        assert_eq!(copy.repair().len(), g.repair().len(), "{ontology:?}");
        assert!(!frbroo_types::shapes(ontology, None).is_empty(), "{ontology:?}");
    }
    Ok(())
}
