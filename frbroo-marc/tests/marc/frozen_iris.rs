//! Libraries have published the IRIs that release 0.2 minted, so the same records must give them for good.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use frbroo_marc::Import;
use frbroo_types::Graph;

const FROZEN: &str = include_str!("../frozen_iris/release_0_2.tsv");
const MOVED: &str = include_str!("../frozen_iris/moved.tsv");
const LASTING: [&str; 6] = ["record/", "edition/", "content/", "manuscript/", "holdings/", "copy/"];

/// The file and the IRI of each row.
fn rows(table: &str) -> BTreeSet<(&str, &str)> {
    let lines = table.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.split('\t')).map(|mut cells| (cells.next().unwrap(), cells.next().unwrap())).collect()
}

fn minted(file: &str) -> BTreeSet<String> {
    let mut import = Import::new().copy_field("koha".parse().unwrap()).copy_field("sierra".parse().unwrap());
    import.read_path(Path::new(env!("CARGO_MANIFEST_DIR")).join(file)).unwrap();
    let mut g = Graph::new();
    import.add_to(&mut g);
    g.statements().map(|statement| statement.subject.to_string()).collect()
}

#[test]
fn every_iri_of_release_0_2_is_still_minted_unless_it_is_listed_as_moved() {
    let mut files = BTreeMap::new();
    let mut lost = rows(FROZEN);
    lost.retain(|&(file, iri)| {
        !files.entry(file).or_insert_with(|| minted(file)).contains(&format!("<https://example.org/{iri}>"))
    });
    assert!(files.len() > 90);
    assert_eq!(lost, rows(MOVED));
}

#[test]
fn no_correction_moves_a_record_a_publication_or_a_copy() {
    let mut moved = rows(MOVED);
    moved.retain(|(_, iri)| LASTING.iter().any(|kind| iri.starts_with(kind)));
    assert_eq!(moved, BTreeSet::new());
}
