//! What must hold of every ontology, tried on random ones.

use std::collections::HashSet;

use frbroo_build::Config;
use frbroo_schema::{Index, PropertyInfo, RangeInfo};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::random_turtle::{OWN_CLASSES, OWN_PROPERTIES, axiom, ontology};
use crate::support::{FRBROO, Loaded, extension, load_with};

fn load(axioms: &[[u8; 4]], extends: bool) -> Loaded {
    let config = if extends { extension() } else { Config::new("local").standalone() };
    load_with(config, &ontology(axioms)).unwrap()
}

fn iri(name: &str) -> String {
    let namespaces = [
        ("crm:", "http://www.cidoc-crm.org/cidoc-crm/"),
        ("frbroo:", "http://erlangen-crm.org/efrbroo/"),
        (":", "https://example.org/local#"),
    ];
    let expanded =
        namespaces.iter().find_map(|(prefix, namespace)| Some(format!("{namespace}{}", name.strip_prefix(prefix)?)));
    expanded.unwrap_or_default()
}

fn directions(loaded: &Loaded) -> impl Iterator<Item = PropertyInfo> {
    loaded.ontology.properties().flat_map(|property| [Some(property), property.inverse()]).flatten()
}

fn axioms() -> impl Strategy<Value = Vec<[u8; 4]>> {
    prop::collection::vec(any::<[u8; 4]>(), 0..90)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(48, |cases| cases.parse().unwrap()),
        rng_seed: RngSeed::Fixed(24),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_model_is_consistent(axioms in axioms(), extends: bool) {
        let loaded = load(&axioms, extends);
        for class in loaded.ontology.classes() {
            prop_assert!(!class.is_disjoint_with(class), "{class} can have no member");
        }
        for property in directions(&loaded) {
            prop_assert!(!property.domain().is_disjoint_with(property.domain()), "{property} can have no subject");
            for parent in property.parents() {
                prop_assert!(property.domain().is_a(parent.domain()), "{property} under {parent}");
                if let RangeInfo::Class(wide) = parent.range() {
                    let is_within = matches!(property.range(), RangeInfo::Class(narrow) if narrow.is_a(wide));
                    prop_assert!(is_within, "{property} under {parent}");
                }
            }
        }
    }

    #[test]
    fn a_subclass_axiom_holds_or_is_reported_at_its_line(axioms in axioms(), extends: bool) {
        let loaded = load(&axioms, extends);
        prop_assert!(loaded.flaws.iter().all(|flaw| flaw.line().is_some() && !flaw.term().is_empty()));
        for (line, text) in (2..).zip(axioms.iter().copied().map(axiom)) {
            let [child, "rdfs:subClassOf", parent, "."] = text.split(' ').collect::<Vec<_>>()[..] else { continue };
            if let [Some(child), Some(parent)] = [child, parent].map(|name| loaded.ontology.class(&iri(name))) {
                prop_assert!(child.is_a(parent) || loaded.flaws.iter().any(|flaw| flaw.line() == Some(line)), "{text}");
            }
        }
    }

    #[test]
    fn an_extension_leaves_frbroo_as_it_is(axioms in axioms()) {
        let (before, after) = (Index::of(*FRBROO), Index::of(load(&axioms, true).ontology));
        for (a, b) in before.class_ids().flat_map(|a| before.class_ids().map(move |b| (a, b))) {
            prop_assert_eq!(before.is_a.get(a, b), after.is_a.get(a, b));
        }
        for (a, b) in before.steps().flat_map(|a| before.steps().map(move |b| (a, b))) {
            assert_eq!(before.implies(a, b), after.implies(a, b), "{} under {}", after.property(a), after.property(b));
        }
    }

    #[test]
    fn every_term_has_a_rust_name_of_its_own(axioms in axioms(), extends: bool) {
        let loaded = load(&axioms, extends);
        for class in OWN_CLASSES.split(' ') {
            prop_assert!(loaded.ontology.class(&iri(class)).is_some(), "{class} is lost");
        }
        for property in OWN_PROPERTIES.split(' ') {
            let is_left_out = loaded.warnings().iter().any(|text| text.contains(&property[1..]) && text.ends_with("left out"));
            prop_assert!(loaded.ontology.property(&iri(property)).is_some() || is_left_out, "{property} is lost");
        }
        let types = loaded.ontology.classes().map(|class| class.type_name());
        let types = types.flat_map(|name| [name.to_owned(), format!("Is{name}"), format!("{name}Properties")]);
        let methods = directions(&loaded).map(PropertyInfo::method_name);
        let methods = methods.flat_map(|name| ["", "add_", "remove_", "set_"].map(|verb| format!("{verb}{name}")));
        let mut seen = HashSet::new();
        for name in types.chain(methods) {
            prop_assert!(name.starts_with(|c: char| c.is_ascii_alphabetic()), "{name}");
            prop_assert!(name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'), "{name}");
            prop_assert!(seen.insert(name.clone()), "{name} is given twice");
        }
    }

    #[test]
    fn the_same_file_gives_the_same_result(axioms in axioms(), extends: bool) {
        let [first, second] = [(); 2].map(|()| {
            let loaded = load(&axioms, extends);
            (format!("{:?}", Index::of(loaded.ontology).tables()), loaded.warnings())
        });
        prop_assert_eq!(first, second);
    }
}
