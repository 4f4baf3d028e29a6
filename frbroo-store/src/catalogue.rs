//! A graph in memory that follows a file.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use frbroo_types::{Changes, Graph};

use crate::error::{Fault, FileError};
use crate::file::File;
use crate::history::Edit;
use crate::known::Known;
use crate::transaction::Transaction;

/// A [`Graph`] that is kept in a SQLite file, with the history of its edits.
///
/// All statements are in memory, so reading never touches the file. It is `Send` and `Sync`: threads
/// share one behind a `RwLock`. Any number of them, in any processes of one machine, may have the same file open.
pub struct Catalogue {
    pub(crate) path: PathBuf,
    pub(crate) file: Mutex<File>,
    pub(crate) graph: Graph,
    pub(crate) known: Known,
}

impl Catalogue {
    /// The statements, as of the last edit, [`refresh`](Self::refresh) or opening.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The file, as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Every edit that the graph has had, the oldest first.
    pub fn history(&self) -> &[Edit] {
        self.known.edits()
    }

    /// What the edit with this [number](Edit::number) did, under the names of that time. It displays as a diff.
    ///
    /// # Errors
    ///
    /// If the history has no such edit, or the file cannot be read.
    pub fn changes(&self, number: u64) -> Result<Changes, FileError> {
        self.file_to_read()
            .and_then(|mut file| file.read(|file| self.known.changes(&file.sql, number)))
            .map_err(|fault| fault.at(&self.path))
    }

    /// Takes in the edits that others have made, and says how many there were. It waits for no writer.
    ///
    /// Handles stay good, but for those of entities that the others deleted. [`edit`](Self::edit) does this first.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is no longer the one that was opened.
    pub fn refresh(&mut self) -> Result<usize, FileError> {
        let file = self.file.get_mut().unwrap_or_else(PoisonError::into_inner);
        let failed = |fault: Fault| fault.at(&self.path);
        file.prepare_to_read().map_err(failed)?;
        let earlier = self.known.edits().len();
        file.read(|file| {
            let _reading = Transaction::read(&file.sql)?;
            self.known.catch_up(file, &mut self.graph)
        })
        .map_err(failed)?;
        Ok(self.known.edits().len() - earlier)
    }

    /// Closes it as dropping does, and says if the latest edits could not be copied from the `-wal` file into its own.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// let catalogue = frbroo_store::Catalogue::open(folder.path().join("library.sqlite"))?;
    /// if let Err(warning) = catalogue.close() {
    ///     eprintln!("{warning}");
    /// }
    /// # assert!(!folder.path().join("library.sqlite-wal").exists());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the disk is full or failing. No edit is lost while the two files stay together, and the next program that
    /// closes the catalogue finishes the copying.
    pub fn close(self) -> Result<(), FileError> {
        let file = self.file.into_inner().unwrap_or_else(PoisonError::into_inner);
        file.close().map_err(|fault| fault.at(&self.path))
    }

    /// The file as it is now.
    pub(crate) fn file_to_read(&self) -> Result<MutexGuard<'_, File>, Fault> {
        let mut file = self.file();
        file.prepare_to_read()?;
        Ok(file)
    }

    pub(crate) fn file(&self) -> MutexGuard<'_, File> {
        self.file.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Catalogue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edits = self.history().len();
        f.debug_struct("Catalogue")
            .field("path", &self.path)
            .field("graph", &self.graph)
            .field("edits", &edits)
            .finish()
    }
}
