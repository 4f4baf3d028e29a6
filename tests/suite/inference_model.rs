//! Inference against a naive fixed point, on random graphs and an ontology whose rules feed each other.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{NamedNode, Triple};
use frbroo_types::prelude::*;
use frbroo_types::{ClassInfo, ONTOLOGY, Ontology, PropertyInfo, RangeInfo};
use proptest::prelude::*;

use crate::support::*;

static CYCLIC: LazyLock<&Ontology> = LazyLock::new(|| {
    frbroo_build::Config::new("cyclic").standalone().file("tests/data/cyclic-rules.ttl").load().unwrap().0
});

const ENTITIES: usize = 6;

type Link = (usize, &'static str, usize);

struct World {
    ontology: &'static Ontology,
    classes: Vec<ClassInfo>,
    properties: Vec<PropertyInfo>,
}

impl World {
    fn new(ontology: &'static Ontology, classes: &str, properties: &str) -> Self {
        let classes = classes.split(' ').map(|id| ontology.class(id).unwrap()).collect();
        Self { ontology, classes, properties: properties.split(' ').map(|id| ontology.property(id).unwrap()).collect() }
    }

    fn triple(&self, (subject, property, object): Link) -> Triple {
        let predicate = NamedNode::new(self.ontology.property(property).unwrap().iri()).unwrap();
        Triple::new(node(&subject.to_string()), predicate, node(&object.to_string()))
    }

    fn declaration(&self, entity: usize, class: usize) -> Triple {
        Triple::new(node(&entity.to_string()), rdf::TYPE, NamedNode::new(self.classes[class].iri()).unwrap())
    }

    fn property(&self, id: &str) -> PropertyInfo {
        self.properties.iter().copied().find(|it| it.id() == id).unwrap_or_else(|| self.ontology.property(id).unwrap())
    }

    /// Applies every rule to everything until nothing is new.
    fn closure(&self, g: &Graph, stated: &[Link]) -> BTreeSet<Link> {
        let classes: Vec<_> = (0..ENTITIES)
            .map(|entity| {
                g.get::<Entity>(node(&entity.to_string()).as_str()).map(|it| g.classes(it)).unwrap_or_default()
            })
            .collect();
        let is = |entity: usize, class| classes[entity].iter().any(|own| own.is_a(class));
        let fits = |subject, property: PropertyInfo, object| {
            is(subject, property.domain()) && matches!(property.range(), RangeInfo::Class(class) if is(object, class))
        };
        let fitting = stated.iter().map(|&(s, id, o)| (s, self.property(id), o)).filter(|&(s, p, o)| fits(s, p, o));
        let (mut links, mut pending): (BTreeSet<Link>, Vec<_>) = (BTreeSet::new(), fitting.collect());
        while !pending.is_empty() {
            while let Some((subject, property, object)) = pending.pop() {
                if links.insert((subject, property.id(), object)) {
                    // An inverse with no name of its own goes by its forward direction's id.
                    let has_own_id = |it: &PropertyInfo| {
                        it.inverse().is_none_or(|inverse| inverse.id() != it.id() || !it.is_inverse())
                    };
                    pending.extend(property.parents().filter(has_own_id).map(|parent| (subject, parent, object)));
                    let turned = property.inverse().or(property.is_symmetric().then_some(property));
                    pending.extend(turned.map(|inverse| (object, inverse, subject)));
                }
            }
            for head in self.ontology.properties() {
                for (path, start) in
                    head.follows_from().flat_map(|path| (0..ENTITIES).map(move |it| (path.clone(), it)))
                {
                    let ends = path.iter().fold(vec![start], |nodes, step| {
                        (0..ENTITIES)
                            .filter(|&to| nodes.iter().any(|&from| links.contains(&(from, step.id(), to))))
                            .collect()
                    });
                    let is_new = |&end: &usize| fits(start, head, end) && !links.contains(&(start, head.id(), end));
                    pending.extend(ends.into_iter().filter(is_new).map(|end| (start, head, end)));
                }
            }
        }
        links
    }

    fn links_of(&self, triples: &[Triple]) -> Vec<Link> {
        let number = |term: String| term.trim_end_matches('>').rsplit('/').next().unwrap().parse().unwrap();
        let links = triples.iter().filter(|triple| triple.predicate != rdf::TYPE);
        links
            .map(|it| {
                (
                    number(it.subject.to_string()),
                    self.property(it.predicate.as_str()).id(),
                    number(it.object.to_string()),
                )
            })
            .collect()
    }

    /// Each inference follows, and its reasons are stated and are enough for it.
    fn assert_sound(&self, g: &Graph) {
        let closure = self.closure(g, &self.links_of(&owned(g.statements())));
        for inferred in owned(g.inferred_statements()) {
            let link = self.links_of(std::slice::from_ref(&inferred))[0];
            assert!(closure.contains(&link), "{link:?} does not follow");
            let reasons = owned(g.why_statement(&inferred).unwrap());
            assert!(reasons.iter().all(|reason| g.is_stated(reason)));
            assert!(self.closure(g, &self.links_of(&reasons)).contains(&link), "{reasons:?} do not give {link:?}");
        }
    }

    fn assert_complete(&self, g: &Graph) {
        for link in self.closure(g, &self.links_of(&owned(g.statements()))) {
            assert!(g.why_statement(&self.triple(link)).is_some(), "{link:?} is missing");
        }
    }

    fn run(&self, classes: &[usize], links: &[Choice], removals: &[usize]) {
        let mut g = Graph::with_ontology(self.ontology);
        let declared = classes.iter().enumerate().filter(|(_, class)| **class < self.classes.len() * 2);
        g.extend(declared.map(|(entity, class)| self.declaration(entity % ENTITIES, class % self.classes.len())));
        g.extend(links.iter().map(|&(s, p, o)| self.triple((s, self.properties[p % self.properties.len()].id(), o))));
        g.infer();
        self.assert_sound(&g);
        self.assert_complete(&g);
        assert_eq!(g.infer(), 0);

        for &removal in removals {
            let stated = owned(g.statements());
            match removal % 5 {
                0 => g.insert(&self.declaration(removal % ENTITIES, removal % self.classes.len())),
                _ if stated.is_empty() => false,
                _ => g.remove(&stated[removal % stated.len()]),
            };
            self.assert_sound(&g);
        }
        g.infer();
        self.assert_complete(&g);
    }
}

/// A subject, a property and an object, by number.
type Choice = (usize, usize, usize);

fn graphs() -> impl Strategy<Value = (Vec<usize>, Vec<Choice>, Vec<usize>)> {
    let links = prop::collection::vec((0..ENTITIES, 0..100_usize, 0..ENTITIES), 0..22);
    (prop::collection::vec(0..24_usize, 0..10), links, prop::collection::vec(0..1000_usize, 0..5))
}

#[test]
fn an_ontology_with_only_the_empty_prefix_is_written_under_its_name() {
    let (world, mut g) = (World::new(*CYCLIC, "Node", "next"), Graph::with_ontology(*CYCLIC));
    g.insert(&world.declaration(0, 0));
    assert!(g.to_turtle().contains("a cyclic:Node"));
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn frbroo_rules_reach_the_naive_fixed_point((classes, links, removals) in graphs()) {
        let world = World::new(&ONTOLOGY, "F5 F3 F24 E30 F32", "R7 R7i CLP104 CLP104i CLP105 R28 R26 P165 CLR6 R48 R49 R41");
        world.run(&classes, &links, &removals);
    }

    #[test]
    fn cyclic_rules_reach_the_naive_fixed_point((classes, links, removals) in graphs()) {
        World::new(*CYCLIC, "Node Leaf", "next previous reaches meets ends").run(&classes, &links, &removals);
    }
}
