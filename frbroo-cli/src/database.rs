//! Recognises SQLite catalogues, and the files that SQLite keeps beside them.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

const LOGS: [&str; 2] = ["-wal", "-journal"];
/// The index of the write-ahead log, which SQLite can make again.
const INDEX: &str = "-shm";

/// What every SQLite database starts with.
pub const HEADER: &[u8; 16] = b"SQLite format 3\0";

pub fn is_named(path: &Path) -> bool {
    let is_known =
        |extension: &std::ffi::OsStr| ["sqlite", "sqlite3", "db"].iter().any(|it| extension.eq_ignore_ascii_case(it));
    path.extension().is_some_and(is_known)
}

/// Whether a file is a SQLite database. Never ask while it is open as one: closing it here would release the locks.
pub fn is_at(path: &Path) -> bool {
    let mut start = [0; 16];
    let is_read = path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    is_read && start == *HEADER
}

/// The files beside a catalogue that may hold some of its edits. They need not exist.
pub fn logs(catalogue: &Path) -> impl Iterator<Item = PathBuf> {
    LOGS.into_iter().map(|suffix| beside(catalogue, suffix))
}

/// All the files that SQLite may keep beside a catalogue.
pub fn side_files(catalogue: &Path) -> impl Iterator<Item = PathBuf> {
    logs(catalogue).chain([beside(catalogue, INDEX)])
}

/// The database that has a side file of this name.
pub fn owner_of(side_file: &Path) -> Option<PathBuf> {
    let name = side_file.file_name()?.to_str()?;
    let owner = LOGS.into_iter().chain([INDEX]).find_map(|suffix| name.strip_suffix(suffix))?;
    Some(side_file.with_file_name(owner)).filter(|owner| is_at(owner))
}

fn beside(catalogue: &Path, suffix: &str) -> PathBuf {
    let mut name = catalogue.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
