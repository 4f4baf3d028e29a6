//! Imports a record into a new catalogue, adds a local property, reopens it, queries it and migrates it.

use std::error::Error;

use desk::prelude::*;
use frbroo_marc::Import;
use frbroo_sparql::query;
use frbroo_store::Options;
use frbroo_types::browse::*;
use frbroo_types::prelude::*;

mod desk {
    frbroo_types::include_ontology!("desk");
}

const RECORD: &str = "=LDR  00000nam a2200000 i 4500
=001  1
=100  1\\$aAusten, Jane,$eauthor.
=245  10$aEmma.
=852  \\\\$aExample Library$p30001
";

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("give the name of a new catalogue")?;
    let open = || Options::new().ontology(&desk::ONTOLOGY).open(&path);

    let mut import = Import::new();
    import.read("record", RECORD.as_bytes())?;
    open()?.edit(|g| {
        let work = import.add_to(g).records()[0].work();
        let copy = work.copies(g).next().expect("field 852 gives a copy");
        copy.add_donor(g, "A friend");
        Ok::<_, frbroo_types::Error>(())
    })?;

    let catalogue = open()?;
    let g = catalogue.graph();
    let rows = query!(desk, "SELECT ?copy ?donor { ?copy desk:donor ?donor }").run(g)?;
    let copy: F5 = rows[0].copy;
    assert_eq!((rows.len(), rows[0].donor.as_str()), (1, "A friend"));
    assert!(copy.works(g).map(|work| work.title_str(g)).eq([Some("Emma")]));

    let (migrated, _) = lrmoo_types::migrate(g);
    assert!(query!(lrmoo_types, "ASK { ?copy lrmoo:R7 ?edition }").run(&migrated)?);
    println!("imported, stored, queried and migrated");
    Ok(())
}
