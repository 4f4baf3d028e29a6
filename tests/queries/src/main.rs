use frbroo_sparql::query;
use frbroo_types::prelude::*;

use crate::rare::prelude::*;

pub mod rare {
    frbroo_types::include_ontology!("rare");
}

pub mod cartography {
    lrmoo_types::include_ontology!("maps");
}

fn main() -> Result<(), frbroo_sparql::Error> {
    let mut g = Graph::with_ontology(&rare::ONTOLOGY);
    let (copy, cover) = (g.create_blank::<Incunable>(), g.create_blank::<Cover>());
    copy.set_bound_in(&mut g, cover).set_leaves(&mut g, 212);
    let rows = query!(rare, "SELECT * { ?cover rare:holds ?copy . ?copy rare:leaves ?n ; crm:P46i ?whole }").run(&g)?;
    let (found, whole): ((Incunable, Cover), E18) = ((rows[0].copy, rows[0].cover), rows[0].whole);
    assert!(found == (copy, cover) && whole.is(cover) && rows[0].n.as_i64() == Some(212));
    assert!(query!(crate::rare, "ASK { $copy rare:boundIn [] }", copy).run(&g)?);
    assert!(query!("ASK { [] a frbroo:F5 }").run(&g)?);

    let mut g = Graph::with_ontology(&cartography::ONTOLOGY);
    let sheet: cartography::Sheet = g.create_blank();
    let rows = query!(cartography as "maps", "SELECT * { ?sheet a map:Sheet . ?item a lrmoo:F5 }").run(&g)?;
    let item: lrmoo_types::prelude::F5 = rows[0].item;
    assert!(rows[0].sheet == sheet && item.is(sheet));
    println!("query! works with an extension of each model");
    Ok(())
}
