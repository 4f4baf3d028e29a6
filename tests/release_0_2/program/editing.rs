//! Edits in memory, and in a catalogue file.

use std::time::Duration;

use frbroo_store::{Catalogue, Error, FileErrorKind, Options};
use frbroo_types::vocabularies::OtherValues;
use frbroo_types::{Change, Changes, Finding, ONTOLOGY, Record, Rule, prelude::*};

use crate::support::{Outcome, Raven, quads, raven};

fn checked(g: &mut Graph) -> Result<(), Vec<Finding>> {
    let findings = g.new_findings();
    if findings.is_empty() { Ok(()) } else { Err(findings) }
}

#[test]
fn a_transaction_rolls_back_or_can_be_undone() -> Outcome {
    let g = &mut Graph::new();
    let Raven { copy, .. } = raven(g)?;
    let before = quads(g);
    let refused = g.transaction(|g| {
        let second: F3 = g.create_blank();
        copy.add_r7_is_example_of(g, second);
        checked(g)
    });
    assert!(refused.unwrap_err()[0].rule() == Rule::TooMany && quads(g) == before);

    let changes: Changes = g.transaction(|g| {
        copy.add_label(g, "Foxed");
        Ok::<_, String>(g.changes())
    })?;
    assert_eq!((changes.added().len(), changes.removed().len(), changes.is_empty()), (1, 0, false));
    assert!(changes.steps().iter().any(|step| matches!(step, Change::Added(_))));
    g.undo(&changes)?;
    assert_eq!(quads(g), before);
    g.apply(&changes)?;
    assert_eq!(copy.label(g).unwrap(), "Foxed");
    Ok(())
}

#[test]
fn records_are_merged_renamed_exported_and_deleted() -> Outcome {
    let g = &mut Graph::new();
    let Raven { poe, work, .. } = raven(g)?;
    let duplicate = g.create::<F10>("urn:x:duplicate")?.add_name(g, "Edgar Allan Poe");
    assert_eq!(g.merge_entities(poe, duplicate)?, poe);
    g.set_iri(poe, "urn:x:author")?;
    assert!(g.get("urn:x:author") == Some(poe) && poe.names(g).count() == 1);
    assert!(poe.other_iris(g, "owl:sameAs")?.any(|iri| iri == "urn:x:duplicate"));

    let record: Graph = g.record(work);
    assert_eq!(record.get::<F1>("urn:x:work").unwrap().title(&record).unwrap().as_str(), "The Raven");
    let json = serde_json::to_value(Record::new(g, work))?;
    assert_eq!(Record::read(&ONTOLOGY, json)?.into_graph().len(), record.len());
    let error = Record::read(&ONTOLOGY, serde_json::json!({"@type": "F5Item", "colour": 1})).unwrap_err();
    assert!(error.mistakes().map(|(path, _)| path).eq(["/colour"]));

    g.delete_whole_record(work);
    assert_eq!(g.all::<F27>().count(), 0);
    Ok(())
}

#[test]
fn a_catalogue_keeps_edits_and_their_history() -> Outcome {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("library.sqlite");
    let mut desk = Catalogue::open(&path)?;
    let mut other = Options::new().ontology(&ONTOLOGY).busy_timeout(Duration::from_secs(1)).open(&path)?;
    let Raven { copy, .. } = desk.edit(raven)?;

    let refused = desk.edit(|g| {
        g.delete_record(copy);
        Err::<(), _>("no")
    });
    assert!(matches!(refused, Err(Error::Edit("no"))) && desk.graph().contains(copy));
    let draft = desk.draft().author("desk 1").note("Seen on the shelf");
    let (_, number) = draft.edit_numbered(|g| Ok::<_, frbroo_types::Error>(copy.add_label(g, "Foxed")))?;
    assert_eq!((number, other.refresh()?), (Some(2), 2));
    assert_eq!((other.history()[1].author(), other.changes(2)?.added().len()), (Some("desk 1"), 1));

    other.revert(2)?;
    assert!(desk.update(|g| copy.label(g).is_none())?);
    assert_eq!(desk.changes(9).unwrap_err().kind(), FileErrorKind::NoSuchEdit);

    let backup = folder.path().join("backup.sqlite");
    desk.back_up(&backup)?;
    assert_eq!(quads(&Options::new().read(&backup)?), quads(desk.graph()));
    desk.draft().replace(&Graph::new())?;
    assert!(desk.graph().is_empty());
    Ok(())
}
