//! The files that release 0.2 wrote. They hold one catalogue, with the edits that `HISTORY` lists.

use std::fs;

use frbroo_marc::Import;
use frbroo_store::Catalogue;
use frbroo_types::oxrdf::dataset::CanonicalizationAlgorithm;
use frbroo_types::oxrdf::{Dataset, NamedNodeRef};
use frbroo_types::{Reader, Record, Syntax, Writer, browse::*, prelude::*};
use tempfile::TempDir;

use crate::support::{Outcome, TRANSLATOR, quads, saved_file};

/// Each edit's note, and the edit that it reverts.
const HISTORY: [(&str, Option<u64>); 9] = [
    ("Import records.mrk", None),
    ("Catalogue a translation", None),
    ("Read a donor's list, with its graph and prefix", None),
    ("Give the text a language", None),
    ("Merge a duplicate of its author", None),
    ("Rename its copy", None),
    ("Withdraw that copy", None),
    ("It was found again", Some(7)),
    ("Label it", None),
];

fn copy_of_catalogue() -> Result<(TempDir, Catalogue), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("catalogue.sqlite");
    fs::write(&path, fs::read(saved_file("catalogue.sqlite"))?)?;
    Ok((folder, Catalogue::open(path)?))
}

fn dataset(g: &Graph) -> Dataset {
    let mut dataset: Dataset = g.quads().collect();
    dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
    dataset
}

fn assert_answers(g: &Graph) {
    let (copy, text) = (g.get::<F5>("urn:x:copy/1").unwrap(), g.get::<F22>("urn:x:text").unwrap());
    assert!(copy.works(g).filter_map(|work| work.title_str(g)).eq(["The Raven"]));
    let (creation, translator) = (text.r17i_was_created_by(g).next().unwrap(), g.get::<E55>(TRANSLATOR).unwrap());
    assert!(creation.p14_1_in_the_role_of(g, g.get::<F10>("urn:x:mallarme").unwrap()).eq([translator]));
    assert!(g.graph_names().eq([NamedNodeRef::new_unchecked("urn:x:donor").into()]));

    let novel = all_works(g).find(|work| work.title_str(g) == Some("Pride and prejudice")).unwrap();
    assert_eq!(novel.editions(g).count(), 3);
    let mut barcodes: Vec<_> = novel.copies(g).flat_map(|copy| copy.identifiers_of_type(g, "barcode")).collect();
    barcodes.sort_by(|a, b| a.as_str().cmp(b.as_str()));
    assert_eq!(barcodes, ["30001", "30002", "30003"]);
}

#[test]
fn the_catalogue_opens_with_every_statement_in_order() -> Outcome {
    let (_folder, catalogue) = copy_of_catalogue()?;
    let listed = fs::read_to_string(saved_file("statements.txt"))?;
    assert_eq!(quads(catalogue.graph()), listed.lines().collect::<Vec<_>>());
    assert!(catalogue.graph().prefixes().any(|prefix| prefix == ("gift", "https://example.org/gift#")));
    assert_answers(catalogue.graph());
    Ok(())
}

#[test]
fn its_history_is_whole_and_can_be_reverted() -> Outcome {
    let (_folder, mut catalogue) = copy_of_catalogue()?;
    assert!(catalogue.history().iter().map(|edit| (edit.note().unwrap(), edit.reverts())).eq(HISTORY));
    assert!(catalogue.history().iter().all(|edit| edit.author() == Some("desk 1")));
    for number in [9, 6, 4] {
        catalogue.revert(number)?;
    }
    let g = catalogue.graph();
    assert!(g.get::<F5>("urn:x:copy").unwrap().label(g).is_none() && g.get::<E33>("urn:x:text").is_none());
    Ok(())
}

#[test]
fn a_second_import_knows_the_records_of_the_first() -> Outcome {
    let (_folder, mut catalogue) = copy_of_catalogue()?;
    let counts =
        |g: &Graph| [g.all::<F1>().count(), g.all::<F3>().count(), g.all::<F5>().count(), g.all::<E39>().count()];
    let before = counts(catalogue.graph());
    let mut import = Import::new().base("https://example.org/")?;
    import.read_path(saved_file("records.mrk"))?;
    let report = catalogue.update(|g| import.add_to(g))?;
    assert!(report.records().iter().all(|record| record.change() != frbroo_marc::Change::Added));
    assert_eq!(counts(catalogue.graph()), before);
    Ok(())
}

#[test]
fn trig_and_compact_json_ld_give_the_same_dataset() -> Outcome {
    let (_folder, catalogue) = copy_of_catalogue()?;
    let mut written = Vec::new();
    Writer::new().syntax(Syntax::JsonLd).compact(true).write(catalogue.graph(), &mut written)?;
    for bytes in [fs::read(saved_file("catalogue.trig"))?, fs::read(saved_file("catalogue.jsonld.gz"))?, written] {
        let mut g = Graph::new();
        Reader::new().graph_names(true).read(&mut g, &bytes[..])?;
        assert_eq!(dataset(&g), dataset(catalogue.graph()));
        assert_answers(&g);
    }
    Ok(())
}

#[test]
fn a_record_in_json_reads_back() -> Outcome {
    let record: Record = serde_json::from_slice(&fs::read(saved_file("work.json"))?)?;
    let (g, work) = (record.graph(), record.graph().cast::<F1>(record.entity()).unwrap());
    assert_eq!((work.title_str(g), work.creators(g).count(), record.findings().len()), (Some("The Raven"), 1, 0));
    Ok(())
}
