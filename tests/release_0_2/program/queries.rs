//! SPARQL, checked when compiled and when run.

use std::time::Duration;

use frbroo_sparql::{Answer, Cancel, Error, Parser, Query, Store, StoreOptions, query};
use frbroo_types::{ONTOLOGY, prelude::*};

use crate::support::{Outcome, Raven, raven};

#[test]
fn a_macro_gives_typed_rows() -> Outcome {
    let g = &mut Graph::new();
    let Raven { edition, copy, .. } = raven(g)?;
    let rows = query!("SELECT * { ?copy frbroo:R7 $edition OPTIONAL { ?copy rdfs:label ?label } }", edition).run(g)?;
    let (found, label): (F5, &Option<Literal>) = (rows[0].copy, &rows[0].label);
    assert!(rows.len() == 1 && found == copy && label.is_none());

    let carriers = query!("ASK { [] a frbroo:F54 }");
    assert!(carriers.run(g)? && !carriers.stated(true).run(g)?);
    let built: Graph = query!("CONSTRUCT { ?e frbroo:R7i ?c } { ?c frbroo:R7 ?e }").run(g)?;
    assert_eq!(built.len(), 1);
    Ok(())
}

#[test]
fn text_is_checked_and_run() -> Outcome {
    let g = &mut Graph::new();
    raven(g)?;
    let query = Query::parse("SELECT ?role { ?role rdfs:label $name }")?.bind("name", "translator");
    let Answer::Solutions(rows) = query.time_limit(Duration::from_secs(60)).cancel_with(&Cancel::new()).run(g)? else {
        panic!("SELECT gives solutions");
    };
    let rows: Vec<_> = rows.collect::<Result<_, _>>()?;
    assert!(rows.len() == 1 && rows[0].get("role").is_some_and(|role| role.is_named_node()));

    let swapped = "ASK { x:edition frbroo:R7 ?copy . ?copy a frbroo:F5 }";
    let parser = Parser::new(&ONTOLOGY).prefix("x", "urn:x:");
    assert!(matches!(parser.parse(swapped), Err(Error::Refused(_))));
    assert!(!parser.lenient(true).parse(swapped)?.problems().is_empty());
    Ok(())
}

#[test]
fn credentials_are_not_sent_in_the_clear() {
    let options = StoreOptions::new("http://store.invalid/query").update_address("http://store.invalid/update");
    let options = options.graph("urn:x:catalogue").timeout(Duration::from_secs(1)).batch_size(100);
    assert!(options.basic_auth("desk", "secret").open().is_err());
}

#[expect(dead_code, reason = "it needs a triple store, so it is only compiled")]
fn work_in_a_store(store: &Store, g: &mut Graph) -> Result<(), Error> {
    store.push(g)?;
    for row in query!("SELECT ?copy { ?copy a frbroo:F5 }").run_in(store, g)? {
        let _: F5 = row.copy;
    }
    let mut record = store.fetch("urn:x:copy")?;
    if let Some(copy) = record.entity::<F5>() {
        copy.add_label(record.graph_mut(), "Rebound");
    }
    match store.save(&mut record) {
        Err(Error::Conflict(_)) => Ok(()),
        saved => saved,
    }
}
