//! Seeded catalogues that use every term, with every class that it allows.

use fastrand::Rng;
use lrmoo_types::migration::Migration;
use lrmoo_types::oxrdf::vocab::rdf;
use lrmoo_types::oxrdf::{Literal, NamedNode, Term, Triple};
use lrmoo_types::{ClassInfo, Graph, PropertyInfo, RangeInfo, Severity, frbroo_types};

use crate::support::migrated;

struct Maker {
    random: Rng,
    classes: Vec<ClassInfo>,
    entities: Vec<(NamedNode, ClassInfo)>,
    g: Graph,
}

impl Maker {
    /// An earlier entity that fits, or a new one. A few have their class from their properties alone.
    fn entity(&mut self, class: ClassInfo) -> NamedNode {
        let earlier: Vec<_> = self.entities.iter().filter(|(_, own)| own.is_a(class)).collect();
        if let Some((node, _)) = self.random.choice(earlier).filter(|_| self.random.u8(..3) > 0) {
            return node.clone();
        }
        let node = NamedNode::new_unchecked(format!("urn:x:n{}", self.entities.len()));
        let below: Vec<_> = self.classes.iter().copied().filter(|it| it.is_a(class)).collect();
        let own = self.random.choice(below).filter(|_| self.random.u8(..8) > 0);
        self.g.extend(own.map(|own| Triple::new(node.clone(), rdf::TYPE, NamedNode::new_unchecked(own.iri()))));
        self.entities.push((node.clone(), own.unwrap_or(class)));
        node
    }

    fn link(&mut self, property: PropertyInfo) {
        let property = property.inverse().filter(|_| self.random.bool()).unwrap_or(property);
        let subject = self.entity(property.domain());
        let object: Term = match property.range() {
            RangeInfo::Class(class) => self.entity(class).into(),
            _ => Literal::from(self.random.i32(1000..2000)).into(),
        };
        self.g.insert(&Triple::new(subject, NamedNode::new_unchecked(property.iri()), object));
    }
}

#[test]
fn valid_catalogues_stay_valid_whatever_is_chosen() {
    let old = &frbroo_types::ONTOLOGY;
    let is_link_node = |class: ClassInfo| class.is_a(old.class("PC0").unwrap());
    let properties: Vec<_> = old.properties().filter(|it| !is_link_node(it.domain())).collect();
    let own: Vec<_> = properties.iter().copied().filter(|it| !it.id().starts_with('P')).collect();
    let seeds = std::env::var("LRMOO_SEEDS").map_or(properties.len(), |count| count.parse().unwrap());
    for seed in 0..seeds {
        let classes = old.classes().filter(|&class| !is_link_node(class)).collect();
        let mut maker = Maker { random: Rng::with_seed(seed as u64), classes, entities: Vec::new(), g: Graph::new() };
        maker.link(properties[seed % properties.len()]);
        for turn in 0..16 {
            let property = maker.random.choice(if turn % 2 == 0 { &own } else { &properties });
            maker.link(*property.unwrap());
        }
        assert!(maker.g.validate().iter().all(|finding| finding.severity() < Severity::Error), "seed {seed}");
        let migration = Migration::choices().filter(|_| seed % 2 == 1).fold(Migration::new(), |it, (term, options)| {
            it.choose(term, maker.random.choice(options).unwrap()).unwrap()
        });
        println!("seed {seed}: {migration:?}");
        migrated(&migration, &maker.g);
    }
}
