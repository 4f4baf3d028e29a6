//! An extension with parts of a record and a qualifier of its own.

use frbroo_sparql::query;
use frbroo_types::{browse::*, later::*, prelude::*};

use crate::binding::{self, prelude::*};
use crate::support::Outcome;

#[test]
fn its_terms_are_owned_qualified_and_queried() -> Outcome {
    let g = &mut Graph::with_ontology(&binding::ONTOLOGY);
    let (copy, other, plate) = (g.create_blank::<F5>(), g.create_blank::<F5>(), g.create_blank::<Bookplate>());
    copy.add_has_bookplate(g, plate).add_position(g, other, 2);
    assert!(copy.bound_with(g).eq([other]) && copy.editions(g).count() == 0);
    assert!(copy.position(g, other).map(|position| position.as_i64()).eq([Some(2)]));
    assert_eq!(g.all::<Pc0>().count(), 1);

    let rows =
        query!(binding, "SELECT ?plate { $copy <https://example.org/binding#hasBookplate> ?plate }", copy).run(g)?;
    assert_eq!(rows[0].plate, plate);
    g.delete_record(copy);
    assert!(!g.contains(plate) && g.contains(other));
    Ok(())
}
