//! Recognises SQLite catalogues, and writes to one without harm to its history.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use frbroo_store::{Catalogue, Edit};
use frbroo_types::{Graph, printable};

use crate::failure::Failure;
use crate::progress;
use crate::terminal::{self, counted};

pub fn is_named(path: &Path) -> bool {
    let is_known =
        |extension: &std::ffi::OsStr| ["sqlite", "sqlite3", "db"].iter().any(|it| extension.eq_ignore_ascii_case(it));
    path.extension().is_some_and(is_known)
}

/// Whether a file is a SQLite database. Never ask while it is open as one: closing it here would release the locks.
pub fn is_at(path: &Path) -> bool {
    let mut start = [0; 16];
    let is_read = path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    is_read && start == *b"SQLite format 3\0"
}

pub fn refuse_overwriting(path: &Path) -> Result<(), Failure> {
    if is_at(path) {
        let message = format!("{} is a SQLite database, and writing over it would destroy it", path.display());
        return Err(Failure::new(message).help("write to another file"));
    }
    Ok(())
}

/// A catalogue that may be written to, for as long as no one else edits it.
#[derive(Clone)]
pub struct Claim {
    path: PathBuf,
    last_edit: Option<Edit>,
}

impl Claim {
    pub fn new(path: &Path, may_replace: bool) -> Result<Self, Failure> {
        let exists = fs::metadata(path).is_ok_and(|file| file.len() > 0);
        let catalogue = exists.then(|| Catalogue::open(path)).transpose().map_err(Failure::new)?;
        let history = catalogue.as_ref().map_or(&[][..], Catalogue::history);
        if !history.is_empty() && !may_replace {
            let message =
                format!("{} is a catalogue with a history of {}", path.display(), counted(history.len(), "edit"));
            return Err(Failure::new(message)
                .help("write to another file, or give --replace to replace its statements as one more edit"));
        }
        Ok(Self { path: path.to_owned(), last_edit: history.last().cloned() })
    }

    pub fn write(&self, graph: &Graph, note: &str) -> Result<(), Failure> {
        let path = printable(&self.path.to_string_lossy()).into_owned();
        let (before, catalogue) = progress::during("Writing", None, |_| {
            let mut catalogue = Catalogue::open(&self.path).map_err(Failure::new)?;
            if catalogue.history().last() != self.last_edit.as_ref() {
                let message = format!("another program has edited {path} meanwhile, and replacing it would undo that");
                return Err(Failure::new(message).help("nothing was written; run the command again"));
            }
            let before = catalogue.graph().len();
            catalogue.draft().note(note).replace(graph).map_err(Failure::new)?;
            Ok((before, catalogue))
        })?;
        match (&self.last_edit, catalogue.history().last()) {
            (Some(old), Some(new)) if old == new => terminal::tell(format!("{path} has these statements already")),
            (Some(_), Some(new)) => {
                let (number, before) = (new.number(), counted(before, "statement"));
                terminal::tell(format!("Edit {number} replaced the {before} of {path} with {}", graph.len()));
            }
            _ => {}
        }
        Ok(())
    }
}
