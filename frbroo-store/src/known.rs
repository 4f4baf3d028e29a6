//! Keeps track of how much of the file is in memory.

use std::fmt;

use frbroo_types::{Changes, Graph, Ontology};
use rusqlite::Connection;

use crate::error::{Fault, FileErrorKind};
use crate::file::{self, File};
use crate::history::{Edit, Position, Signature};
use crate::rows::{self, Action, Row};
use crate::terms::{Names, Terms};
use crate::transaction::Transaction;
use crate::{load, log};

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
        let _reading = Transaction::read(sql)?;
        file::check_format(sql)?;
        let (edits, terms, graph) = load::load(sql, ontology)?;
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

    pub fn catch_up(&mut self, file: &File, graph: &mut Graph) -> Result<(), Fault> {
        for edit in self.unseen(file)? {
            self.extend(|start, terms| {
                let mut rows = Vec::new();
                log::read_terms(&file.sql, start, &edit, terms)?;
                log::read_rows(&file.sql, start, &edit, terms, |_, row| rows.push(row))?;
                rows.iter()
                    .filter(|row| row.action == Action::Rename)
                    .for_each(|row| terms.rename(row.subject, row.object));
                let changes = rows::to_changes(&rows, terms.as_of(start.term), terms.now())?;
                graph
                    .apply(&changes)
                    .map_err(|error| outdated(format!("edit {} does not fit: {error}", edit.number())))?;
                Ok(edit)
            })?;
        }
        Ok(())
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

    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    pub fn rows(&self, sql: &Connection, number: u64) -> Result<Written<'_>, Fault> {
        let position = usize::try_from(number).ok().and_then(|number| number.checked_sub(1));
        let Some(position) = position.filter(|&position| position < self.edits.len()) else {
            let message = format!("there is no edit {number}: the history has {}", self.edits.len());
            return Err(Fault::new(FileErrorKind::NoSuchEdit, message));
        };
        let start = position.checked_sub(1).map(|before| self.edits[before].end).unwrap_or_default();
        let (edit, mut rows) = (&self.edits[position], Vec::new());
        log::read_rows(sql, start, edit, &self.terms, |_, row| rows.push(row))?;
        Ok(Written { rows, old: self.terms.as_of(start.term), new: self.terms.as_of(edit.end.term) })
    }

    pub fn changes(&self, sql: &Connection, number: u64) -> Result<Changes, Fault> {
        let Written { rows, old, new } = self.rows(sql, number)?;
        rows::to_changes(&rows, old, new)
    }
}

/// The rows of an edit, with the names before it and after it.
pub(crate) struct Written<'a> {
    pub rows: Vec<Row>,
    pub old: Names<'a>,
    pub new: Names<'a>,
}

pub(crate) fn outdated(cause: impl fmt::Display) -> Fault {
    Fault::new(FileErrorKind::Outdated, format!("{cause}; open it again"))
}
