//! Copies of a catalogue in use.

use std::fs;

use frbroo_store::{Catalogue, FileErrorKind};

use crate::support::{Folder, add_copy, kind, lines, query};

#[test]
fn a_backup_is_one_file_with_the_history_and_can_be_edited() {
    let (folder, elsewhere) = (Folder::new(), Folder::new());
    let mut catalogue = folder.open();
    add_copy(&mut catalogue, "a").unwrap();
    catalogue.back_up(elsewhere.path()).unwrap();
    let files = elsewhere.contents();
    assert_eq!(files.len(), 1);

    let mut restored = elsewhere.open();
    assert!(elsewhere.contents() == files);
    assert_eq!((lines(restored.graph()), restored.history()), (lines(catalogue.graph()), catalogue.history()));
    restored.revert(1).unwrap();
    assert_eq!(query(&elsewhere.path(), "PRAGMA journal_mode"), ["wal"]);
    assert_eq!(query(&elsewhere.path(), "PRAGMA integrity_check"), ["ok"]);
}

#[test]
fn a_backup_replaces_no_file() {
    let folder = Folder::new();
    let catalogue = folder.open();
    fs::write(folder.join("old.sqlite-wal"), "left by a crash").unwrap();
    for path in [folder.path(), folder.join("old.sqlite")] {
        assert!(catalogue.back_up(path).unwrap_err().to_string().contains("exists"));
    }
    drop(catalogue);
    assert_eq!(folder.contents().len(), 2);
}

#[test]
fn a_catalogue_notices_that_its_history_was_set_back() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    add_copy(&mut catalogue, "a").unwrap();
    crate::support::tamper(&folder.path(), "DELETE FROM edit; DELETE FROM term; DELETE FROM change");
    add_copy(&mut Catalogue::open(folder.path()).unwrap(), "b").unwrap();
    assert_eq!(kind(add_copy(&mut catalogue, "c")), FileErrorKind::Outdated);
}

#[test]
#[cfg(target_os = "linux")]
fn no_name_of_a_file_means_anything_to_sqlite() {
    use std::os::unix::ffi::OsStrExt;
    let (folder, elsewhere) = (Folder::new(), Folder::new());
    for name in [&b":memory:"[..], b"file:a?mode=ro#b", b"100%41 it's", b"caf\xe9"].map(std::ffi::OsStr::from_bytes) {
        let [path, backup] = [&folder, &elsewhere].map(|it| it.join("").join(name));
        add_copy(&mut Catalogue::open(&path).unwrap(), "a").unwrap();
        Catalogue::open(&path).unwrap().back_up(&backup).unwrap();
        assert_eq!(Catalogue::open(&backup).unwrap().graph().len(), 1);
    }
    assert!(folder.contents().len() == 4 && folder.contents().keys().eq(elsewhere.contents().keys()));
}
