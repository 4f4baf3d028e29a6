//! A file that is refused is named, and neither it nor its folder changes.

use std::fs;

use frbroo_store::FileErrorKind::{Damaged, Io, NewerFormat, NotACatalogue};
use frbroo_store::{Catalogue, FileErrorKind, Options};
use rusqlite::Connection;

use crate::support::{Folder, add_copy, kind, lines, tamper};

#[track_caller]
fn assert_refused(folder: &Folder, kind: FileErrorKind, cause: &str) {
    let before = folder.contents();
    for error in [Catalogue::open(folder.path()).unwrap_err(), Options::new().read(folder.path()).unwrap_err()] {
        let message = error.to_string();
        assert!(error.kind() == kind && message.contains("library.sqlite: ") && message.contains(cause), "{message}");
        assert!(folder.contents() == before, "{message}");
    }
}

fn filled() -> Folder {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    (0..3).for_each(|number| _ = add_copy(&mut catalogue, number).unwrap());
    folder
}

/// The files as a crash would leave them.
fn snapshot(folder: &Folder) -> Folder {
    let copy = Folder::new();
    for (name, bytes) in folder.contents() {
        fs::write(copy.join(name.to_str().unwrap()), bytes).unwrap();
    }
    copy
}

#[test]
fn what_is_no_database() {
    let folder = Folder::new();
    for text in ["x", "<urn:x:a> a <urn:x:B> .", &"\0".repeat(8192)] {
        fs::write(folder.path(), text).unwrap();
        assert_refused(&folder, NotACatalogue, "not a frbroo catalogue");
    }
    assert_eq!(Catalogue::open(folder.join("")).unwrap_err().kind(), NotACatalogue);
    assert_eq!(Catalogue::open(folder.join("missing/library.sqlite")).unwrap_err().kind(), Io);
    assert_eq!(Options::new().read(folder.join("missing.sqlite")).unwrap_err().kind(), Io);
    assert_eq!(folder.contents().len(), 1);
}

#[test]
#[cfg(unix)]
fn another_programs_database_even_after_its_crash() {
    let spilling = "CREATE TABLE t (a); PRAGMA cache_size = 1; BEGIN; INSERT INTO t VALUES (zeroblob(200000))";
    for statements in [
        "CREATE TABLE edit (a)",
        "PRAGMA application_id = 7",
        "PRAGMA journal_mode = WAL; CREATE TABLE t (a)",
        spilling,
    ] {
        let folder = Folder::new();
        let sql = Connection::open(folder.path()).unwrap();
        sql.execute_batch(statements).unwrap();
        assert_refused(&snapshot(&folder), NotACatalogue, "another program's");
        drop(sql);
        assert_refused(&folder, NotACatalogue, "another program's");
    }
}

#[test]
fn a_newer_format_also_when_it_comes_while_the_file_is_open() {
    let folder = filled();
    let mut catalogue = folder.open();
    tamper(&folder.path(), "PRAGMA user_version = 2");
    assert_eq!(kind(add_copy(&mut catalogue, "a")), NewerFormat);
    assert_eq!(Catalogue::open(folder.path()).unwrap_err().kind(), NewerFormat);
    drop(catalogue);
    assert_refused(&folder, NewerFormat, "has format 2");
}

#[test]
fn rows_that_another_program_changed() {
    for (statements, cause) in [
        ("UPDATE term SET text = 'https://example.org/x' WHERE text LIKE '%org/1'", "edit 2 is not as it was written"),
        ("UPDATE change SET subject = 99 WHERE id = 3", "edit 3 is not"),
        ("UPDATE edit SET author = '' WHERE id = 1", "edit 1 is not"),
        ("UPDATE edit SET last_term = 4000000000, last_change = 4294967295 WHERE id = 1", "edit 1 is not"),
        ("UPDATE change SET action = 'add'", "not the number"),
        ("UPDATE edit SET time = 'noon'", "no valid time"),
        ("DELETE FROM change WHERE id = 2", "edit 2 is not"),
        ("DELETE FROM edit WHERE id = 2", "edit 2 is not"),
        ("DELETE FROM edit WHERE id = 3", "edit 3 is missing"),
        ("DROP TABLE term", "no such table"),
        (
            "DROP TABLE edit; CREATE VIEW edit AS WITH r(id) AS (SELECT 1 UNION ALL SELECT 1 FROM r) SELECT * FROM r",
            "damaged",
        ),
    ] {
        let folder = filled();
        tamper(&folder.path(), statements);
        assert_refused(&folder, Damaged, cause);
    }
}

#[test]
fn a_tool_cannot_change_rows_by_accident_but_may_add_an_index_or_a_column() {
    let folder = filled();
    let sql = Connection::open(folder.path()).unwrap();
    for statement in
        ["UPDATE term SET text = ''", "DELETE FROM edit", "INSERT INTO change (action, subject) VALUES (0, 1)"]
    {
        assert!(sql.execute_batch(statement).unwrap_err().to_string().contains("through frbroo only"));
    }
    for table in ["edit", "term", "change"] {
        sql.execute_batch(&format!("ALTER TABLE {table} ADD COLUMN own")).unwrap();
    }
    sql.execute_batch("CREATE INDEX own ON term (text); VACUUM").unwrap();
    add_copy(&mut folder.open(), "a").unwrap();
    assert_eq!(folder.open().graph().len(), 4);
}

#[test]
#[cfg(unix)]
fn the_log_of_a_damaged_file_is_not_copied_into_it() {
    let folder = filled();
    let mut catalogue = folder.open();
    add_copy(&mut catalogue, "a").unwrap();
    tamper(&folder.path(), "DELETE FROM change WHERE id = 2");
    let crashed = snapshot(&folder);
    let data = || ["library.sqlite", "library.sqlite-wal"].map(|name| fs::read(crashed.join(name)).unwrap());
    let before = data();
    assert_eq!(Catalogue::open(crashed.path()).unwrap_err().kind(), Damaged);
    assert!(data() == before);

    fs::write(crashed.path(), "").unwrap();
    assert_refused(&crashed, Damaged, "is empty");
}

#[test]
fn a_file_cut_short() {
    let folder = filled();
    let bytes = fs::read(folder.path()).unwrap();
    for length in [100, 4096, bytes.len() / 2, bytes.len() - 4096] {
        fs::write(folder.path(), &bytes[..length]).unwrap();
        assert_refused(&folder, Damaged, "damaged");
    }
}

#[test]
fn a_changed_byte_is_refused_or_harmless() {
    let folder = filled();
    let wanted = lines(folder.open().graph());
    let history = folder.open().history().to_vec();
    let bytes = fs::read(folder.path()).unwrap();
    let used: Vec<_> = (0..4 * 4096).filter(|&at| at < 120 || (at >= 4096 && bytes[at] != 0)).collect();
    let (mut random, mut refused) = (fastrand::Rng::with_seed(1), 0);
    for &at in &used {
        let mut damaged = bytes.clone();
        damaged[at] ^= random.u8(1..);
        fs::write(folder.path(), &damaged).unwrap();
        match Catalogue::open(folder.path()) {
            Ok(catalogue) => assert!(lines(catalogue.graph()) == wanted && catalogue.history() == history, "byte {at}"),
            Err(error) => {
                refused += 1;
                assert!(folder.contents().into_values().eq([damaged]), "byte {at}: {error}");
            }
        }
    }
    assert!(refused > used.len() / 2);
}

#[test]
#[cfg(target_os = "linux")]
fn a_path_that_sqlite_cannot_take() {
    let folder = filled();
    let deep = folder.join(&format!("{0}/{0}/{0}", "x".repeat(200)));
    fs::create_dir_all(&deep).unwrap();
    fs::copy(folder.path(), deep.join("old")).unwrap();
    for name in ["old", "new"] {
        let message = Catalogue::open(deep.join(name)).unwrap_err().to_string();
        assert!(message.ends_with("under 500 bytes") && !message.contains("%2F"), "{message}");
    }
}
