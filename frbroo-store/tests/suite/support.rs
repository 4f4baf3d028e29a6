use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use frbroo_store::{Catalogue, Error, FileErrorKind};
use frbroo_types::prelude::*;
use rusqlite::Connection;
use rusqlite::config::DbConfig;
use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn join(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn path(&self) -> PathBuf {
        self.join("library.sqlite")
    }

    pub fn open(&self) -> Catalogue {
        Catalogue::open(self.path()).unwrap()
    }

    /// Every file, with its bytes.
    pub fn contents(&self) -> BTreeMap<OsString, Vec<u8>> {
        let files = fs::read_dir(self.0.path()).unwrap().map(Result::unwrap);
        files.map(|file| (file.file_name(), fs::read(file.path()).unwrap())).collect()
    }
}

pub fn iri(name: impl std::fmt::Display) -> String {
    format!("https://example.org/{name}")
}

pub fn add_copy(catalogue: &mut Catalogue, name: impl std::fmt::Display) -> Result<F5, Error> {
    catalogue.edit(|g| g.create::<F5>(iri(name)))
}

pub fn lines(g: &Graph) -> Vec<String> {
    g.quads().map(|quad| quad.to_string()).collect()
}

#[track_caller]
pub fn kind<T: std::fmt::Debug>(outcome: Result<T, Error>) -> FileErrorKind {
    match outcome {
        Err(Error::File(error)) => error.kind(),
        other => panic!("no error of the file: {other:?}"),
    }
}

/// Runs SQL that the file's triggers would stop.
pub fn tamper(path: &Path, statements: &str) {
    let sql = Connection::open(path).unwrap();
    sql.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, false).unwrap();
    sql.execute_batch(statements).unwrap();
}

/// The first column of each row.
pub fn query(path: &Path, query: &str) -> Vec<String> {
    let sql = Connection::open(path).unwrap();
    let mut select = sql.prepare(query).unwrap();
    select.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
}
