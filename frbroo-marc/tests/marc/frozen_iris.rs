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
    let subjects = g.statements().map(|statement| statement.subject.to_string());
    subjects.filter_map(|iri| Some(iri.strip_prefix("<https://example.org/")?.strip_suffix('>')?.to_owned())).collect()
}

#[test]
fn every_iri_of_release_0_2_is_still_minted_unless_it_is_listed_as_moved() {
    let mut files = BTreeMap::new();
    let mut lost = rows(FROZEN);
    lost.retain(|&(file, iri)| !files.entry(file).or_insert_with(|| minted(file)).contains(iri));
    assert!(files.len() > 90);
    assert_eq!(lost, rows(MOVED));
}

/// A damaged or deleted record may be left out, which moves nothing.
#[test]
fn no_correction_gives_a_record_a_publication_or_a_copy_another_iri() {
    let frozen = rows(FROZEN);
    for (file, iri) in rows(MOVED) {
        let Some(kind) = LASTING.iter().find(|kind| iri.starts_with(*kind)) else { continue };
        let is_new = |iri: &&String| iri.starts_with(kind) && !frozen.contains(&(file, iri.as_str()));
        assert_eq!(minted(file).iter().find(is_new), None, "{file}");
    }
}
