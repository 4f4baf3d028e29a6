//! Matches any name against the ontology. The first byte chooses the namespace.

#![no_main]

use frbroo_types::prelude::*;
use frbroo_types::{ONTOLOGY, Rule};
use oxrdf::vocab::rdf;
use oxrdf::{LiteralRef, NamedNodeRef, TripleRef};

const NAMESPACES: [&str; 4] = [
    "",
    "http://iflastandards.info/ns/fr/frbr/frbroo/",
    "http://erlangen-crm.org/",
    "http://www.cidoc-crm.org/cidoc-crm/",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, Ok(name))) = input.split_first().map(|(choice, name)| (choice, str::from_utf8(name))) else {
        return;
    };
    if let Ok(time) = name.parse::<Time<'_>>() {
        assert!(time.start().is_some() || time.end().is_some());
    }
    Literal::from(name).to_number();
    ONTOLOGY.property(name);

    let iri = format!("{}{name}", NAMESPACES[usize::from(choice) % NAMESPACES.len()]);
    let Ok(term) = NamedNodeRef::new(&iri) else { return };
    let subject = NamedNodeRef::new_unchecked("urn:subject");
    let statements =
        [TripleRef::new(subject, rdf::TYPE, term), TripleRef::new(subject, term, LiteralRef::new_simple_literal(name))];
    let mut g: Graph = statements.into_iter().collect();
    assert!(g.statements().eq(statements));
    assert!(g.validate_rules(Rule::all()).iter().all(|finding| g.is_stated(finding.statement())));
    g.repair();
    assert_eq!(g.repair(), []);
});
