//! A graph in memory that follows a file.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use frbroo_types::{Changes, Graph, Ontology};
use rusqlite::Connection;

use crate::error::{Fault, FileError, FileErrorKind};
use crate::file::{self, File, Transaction};
use crate::history::{Edit, Position, Signature};
use crate::rows::{self, Row};
use crate::terms::Terms;
use crate::{log, state};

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
        &self.known.edits
    }

    /// What the edit with this [number](Edit::number) did, under the names of that time. It displays as a diff.
    ///
    /// # Errors
    ///
    /// If the history has no such edit, or the file cannot be read.
    pub fn changes(&self, number: u64) -> Result<Changes, FileError> {
        self.known.changes(&self.file().sql, number).map_err(|fault| fault.at(&self.path))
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
        let _reading = Transaction::read(&file.sql).map_err(failed)?;
        self.known.catch_up(file, &mut self.graph).map_err(failed)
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

/// The edits of the file that the graph has, and their terms.
#[derive(Default)]
pub(crate) struct Known {
    edits: Vec<Edit>,
    terms: Terms,
    /// Set while the graph is not what these edits leave, as after an edit put another in its place.
    pub has_lost_graph: bool,
}

impl Known {
    /// Reads and verifies the whole file.
    pub fn load(sql: &Connection, ontology: &'static Ontology) -> Result<(Self, Graph), Fault> {
        let reading = Transaction::read(sql)?;
        file::check_format(sql)?;
        let (mut start, mut terms, mut rows) = (Position::default(), Terms::default(), Vec::new());
        let edits = log::edits_after(sql, start)?;
        for edit in &edits {
            log::read_new(sql, start, edit, &mut terms, &mut rows)?;
            start = edit.end;
        }
        log::check_end(sql, start)?;
        drop(reading);
        let graph = state::graph_of(&rows, terms.now(), ontology)?;
        Ok((Self { edits, terms, has_lost_graph: false }, graph))
    }

    fn end(&self) -> Position {
        self.edits.last().map(|edit| edit.end).unwrap_or_default()
    }

    /// The edits that others have made. Call it in a transaction.
    pub fn unseen(&self, file: &File) -> Result<Vec<Edit>, Fault> {
        file.check_in_place()?;
        file::check_format(&file.sql)?;
        if self.has_lost_graph {
            return Err(outdated("an edit put another graph in the catalogue's place"));
        }
        if !log::passes(&file.sql, self.end())? {
            return Err(outdated("the file was restored or overwritten since it was opened"));
        }
        log::edits_after(&file.sql, self.end())
    }

    pub fn catch_up(&mut self, file: &File, graph: &mut Graph) -> Result<usize, Fault> {
        let unseen = self.unseen(file)?;
        let count = unseen.len();
        for edit in unseen {
            self.extend(|start, terms| {
                let mut rows = Vec::new();
                log::read_new(&file.sql, start, &edit, terms, &mut rows)?;
                let changes = rows::to_changes(&rows, terms.as_of(start.term), terms.now())?;
                graph
                    .apply(&changes)
                    .map_err(|error| outdated(format!("edit {} does not fit: {error}", edit.number())))?;
                Ok(edit)
            })?;
        }
        Ok(count)
    }

    /// Writes an edit, and ends the transaction.
    pub fn commit(
        &mut self,
        transaction: Transaction<'_>,
        signature: Signature,
        rows: impl FnOnce(&mut Terms) -> Result<Vec<Row>, Fault>,
    ) -> Result<(), Fault> {
        self.extend(|start, terms| {
            let rows = rows(terms)?;
            let edit = log::append(transaction.sql(), start, terms, &rows, signature)?;
            transaction.commit().map(|()| edit)
        })
    }

    /// Takes in one more edit, or on a failure none of its terms.
    fn extend(&mut self, next: impl FnOnce(Position, &mut Terms) -> Result<Edit, Fault>) -> Result<(), Fault> {
        let start = self.end();
        let edit = next(start, &mut self.terms).inspect_err(|_| self.terms.truncate(start.term))?;
        self.edits.push(edit);
        Ok(())
    }

    pub fn changes(&self, sql: &Connection, number: u64) -> Result<Changes, Fault> {
        let position = usize::try_from(number).ok().and_then(|number| number.checked_sub(1));
        let Some(position) = position.filter(|&position| position < self.edits.len()) else {
            let message = format!("there is no edit {number}: the history has {}", self.edits.len());
            return Err(Fault::new(FileErrorKind::NoSuchEdit, message));
        };
        let start = position.checked_sub(1).map(|before| self.edits[before].end).unwrap_or_default();
        let (edit, mut rows) = (&self.edits[position], Vec::new());
        log::read_rows(sql, start, edit, &self.terms, &mut rows)?;
        rows::to_changes(&rows, self.terms.as_of(start.term), self.terms.as_of(edit.end.term))
    }
}

pub(crate) fn outdated(cause: impl fmt::Display) -> Fault {
    Fault::new(FileErrorKind::Outdated, format!("{cause}; open it again"))
}
