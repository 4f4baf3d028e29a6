//! LRMoo's types, and migration to them.

use frbroo_sparql::query;
use lrmoo_types::migration::Migration;
use lrmoo_types::{browse::*, prelude::*};

use crate::support::{Outcome, raven};

#[test]
fn a_catalogue_is_written_in_lrmoo() -> Outcome {
    let g = &mut lrmoo_types::new_graph();
    let (text, edition) = (g.create_blank::<F2>(), g.create_blank::<F3>());
    let work = g.create_blank::<F1>().add_title(g, "Beowulf").add_r3_is_realised_in(g, text);
    edition.add_r4_embodies(g, text);
    let copy = g.create_blank::<F5>().add_r7_exemplifies(g, edition);
    assert!(work.copies(g).eq([copy]) && g.validate().is_empty());
    assert_eq!(query!(lrmoo_types, "SELECT ?copy { ?copy lrmoo:R7 [] }").run(g)?[0].copy, copy);
    Ok(())
}

#[test]
fn a_migrated_work_keeps_its_title_people_and_copies() -> Outcome {
    let mut old = Graph::new();
    raven(&mut old)?;
    let (g, report) = lrmoo_types::migrate(&old);
    let work: F1 = g.get("urn:x:work").unwrap();
    assert_eq!((work.title_str(&g), work.contributors(&g).count(), work.copies(&g).count()), (Some("The Raven"), 2, 1));
    assert_eq!(report.outcomes().len(), old.len());

    let (term, options) = Migration::choices().next().unwrap();
    assert!(!Migration::new().choose(term, options[0])?.run(&old).0.is_empty());
    assert!(Migration::new().choose(term, "no such option").is_err());
    Ok(())
}
