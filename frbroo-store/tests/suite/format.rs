//! `data/format-1.sqlite` is frozen: every release must open it, whole. Never write it anew.

use std::fs;

use frbroo_store::Options;
use frbroo_types::prelude::*;

use crate::support::{Folder, add_copy, iri, lines, query};

fn frozen() -> Folder {
    let folder = Folder::new();
    fs::write(folder.path(), include_bytes!("../data/format-1.sqlite")).unwrap();
    folder
}

#[test]
fn a_file_of_format_1_opens_with_its_statements_prefixes_and_history() {
    let folder = frozen();
    let before = folder.contents();
    let catalogue = folder.open();
    let mut text = String::new();
    for (name, namespace) in catalogue.graph().prefixes() {
        text += &format!("@prefix {name}: <{namespace}> .\n");
    }
    text += &(lines(catalogue.graph()).join(" .\n") + " .\n");
    for edit in catalogue.history() {
        text += &format!("\n{edit}\n{}", catalogue.changes(edit.number()).unwrap());
    }
    assert_eq!(text, include_str!("../data/format-1.txt").replace("\r\n", "\n"));
    drop(catalogue);
    assert!(folder.contents() == before);
}

#[test]
fn a_file_of_format_1_takes_edits_and_reverts_its_own() {
    let folder = frozen();
    let mut catalogue = folder.open();
    add_copy(&mut catalogue, "copy/9").unwrap();
    [4, 3, 2].into_iter().for_each(|number| catalogue.revert(number).unwrap());
    let g = Options::new().read(folder.path()).unwrap();
    assert!(g.get::<F5>(iri("copy/1")).unwrap().labels(&g).map(|it| it.as_str().to_owned()).eq(["Foxed", "Signé"]));
    assert_eq!(lines(&g), lines(catalogue.graph()));
}

#[test]
fn new_files_have_the_tables_of_format_1_and_the_manual_shows_them() {
    let (old, new) = (frozen(), Folder::new());
    new.open();
    let tables = "SELECT replace(sql, char(13), '') FROM sqlite_schema WHERE type = 'table'";
    assert_eq!(query(&new.path(), tables), query(&old.path(), tables));

    let manual = include_str!("../../../docs/catalogue.md").replace("\r\n", "\n");
    assert!(query(&new.path(), tables).iter().all(|table| manual.contains(table)));
    let examples: Vec<_> = manual.split("```sql\n").filter_map(|rest| rest.split_once("```")).map(|it| it.0).collect();
    let queries: Vec<_> =
        examples.iter().filter(|it| it.starts_with("SELECT")).flat_map(|it| it.split_terminator(";\n")).collect();
    assert!(!queries.is_empty() && queries.iter().all(|example| !query(&old.path(), example).is_empty()));
}
