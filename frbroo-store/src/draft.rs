//! Making edits.

use std::convert::Infallible;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

use frbroo_types::Graph;

use crate::catalogue::Catalogue;
use crate::error::{Error, Fault, FileError};
use crate::file::File;
use crate::history::{Edit, Signature};
use crate::known::{Known, outdated};
use crate::transaction::Transaction;
use crate::{replace, reverting, rows};

impl Catalogue {
    /// Runs an edit as a [transaction](Graph::transaction) that is on disk when this returns.
    ///
    /// The edit sees all that others have written, and no one else writes until it ends, so keep it short. Another
    /// process may have deleted an entity: look it up inside, or ask [`contains`](Graph::contains). An edit that
    /// changes no statement leaves no entry in the history. [`draft`](Self::draft) adds an author and a note.
    ///
    /// # Errors
    ///
    /// The edit's own, or that of the file. Neither the file nor the graph then has any of the edit, nor after a panic.
    ///
    /// # Panics
    ///
    /// If the edit puts another graph in the place of the one that it is given. The catalogue must then be opened again.
    pub fn edit<T, E>(&mut self, edit: impl FnOnce(&mut Graph) -> Result<T, E>) -> Result<T, Error<E>> {
        self.draft().edit(edit)
    }

    /// As [`edit`](Self::edit), for an edit that cannot fail. It is kept whatever it returns.
    ///
    /// # Errors
    ///
    /// If the file cannot be read or written.
    ///
    /// # Panics
    ///
    /// As for [`edit`](Self::edit).
    pub fn update<T>(&mut self, edit: impl FnOnce(&mut Graph) -> T) -> Result<T, FileError> {
        self.draft().update(edit)
    }

    /// Takes back the edit with this [number](Edit::number), by a new edit. Later ones stay.
    ///
    /// It follows entities that were renamed since.
    ///
    /// # Errors
    ///
    /// If there is no such edit, if later ones [stand in the way](Graph::undo), or as for [`edit`](Self::edit).
    pub fn revert(&mut self, number: u64) -> Result<(), Error> {
        self.draft().revert(number)
    }

    /// Begins an edit that has an author or a note, or whose [number](Draft::edit_numbered) is wanted.
    pub fn draft(&mut self) -> Draft<'_> {
        Draft { catalogue: self, signature: Signature::default() }
    }
}

/// An edit that is about to be made, with what the history is to say of it.
///
/// ```
/// # use frbroo_types::prelude::*;
/// # let folder = tempfile::tempdir()?;
/// # let mut catalogue = frbroo_store::Catalogue::open(folder.path().join("library.sqlite"))?;
/// catalogue.draft().author("desk 2").note("A gift").edit(|g| g.create::<F5>("https://example.org/copy/1"))?;
/// assert_eq!(catalogue.history()[0].author(), Some("desk 2"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use = "nothing happens until `edit`, `update`, `revert` or `replace`"]
pub struct Draft<'a> {
    catalogue: &'a mut Catalogue,
    signature: Signature,
}

impl Draft<'_> {
    /// Says who makes it.
    pub fn author(mut self, author: impl Into<String>) -> Self {
        self.signature.author = Some(author.into());
        self
    }

    /// Says why.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.signature.note = Some(note.into());
        self
    }

    /// As [`Catalogue::edit`].
    ///
    /// # Errors
    ///
    /// As there.
    pub fn edit<T, E>(self, edit: impl FnOnce(&mut Graph) -> Result<T, E>) -> Result<T, Error<E>> {
        self.edit_numbered(edit).map(|(value, _)| value)
    }

    /// As [`Catalogue::update`].
    ///
    /// # Errors
    ///
    /// As there.
    pub fn update<T>(self, edit: impl FnOnce(&mut Graph) -> T) -> Result<T, FileError> {
        self.edit(|g| Ok::<_, Infallible>(edit(g))).map_err(|Error::File(error)| error)
    }

    /// As [`edit`](Self::edit), and gives the [number](Edit::number) by which to show or revert it.
    ///
    /// An edit that changed nothing has none, and the last entry of the history is then an earlier one, or another's.
    ///
    /// # Errors
    ///
    /// As for [`Catalogue::edit`].
    pub fn edit_numbered<T, E>(
        self,
        edit: impl FnOnce(&mut Graph) -> Result<T, E>,
    ) -> Result<(T, Option<u64>), Error<E>> {
        let Catalogue { path, file, graph, known } = self.catalogue;
        let failed = |fault: Fault| Error::File(fault.at(path));
        let (file, transaction) = lock(file).map_err(failed)?;
        known.catch_up(file, graph).map_err(failed)?;
        let earlier = known.edits().len();
        let value = transact(known, graph, transaction, self.signature, |g| edit(g).map_err(Error::Edit), failed)?;
        Ok((value, known.edits().get(earlier).map(Edit::number)))
    }

    /// As [`Catalogue::revert`].
    ///
    /// # Errors
    ///
    /// As there.
    pub fn revert(mut self, number: u64) -> Result<(), Error> {
        let Catalogue { path, file, graph, known } = self.catalogue;
        let failed = |fault: Fault| Error::File(fault.at(path));
        let (file, transaction) = lock(file).map_err(failed)?;
        known.catch_up(file, graph).map_err(failed)?;
        let changes = reverting::changes_today(known, &file.sql, number).map_err(failed)??;
        self.signature.reverts = number.try_into().ok();
        transact(known, graph, transaction, self.signature, |g| Ok(g.undo(&changes)?), failed)
    }

    /// Gives the catalogue exactly the stated statements of a graph, in their order, and adds its prefixes.
    ///
    /// It is one edit, which can be reverted. It is also the quickest way to fill a new catalogue.
    ///
    /// # Errors
    ///
    /// If others have made edits that this catalogue has not [seen](Catalogue::refresh), since it would undo
    /// those unawares. Or if the file cannot be written.
    pub fn replace(self, wanted: &Graph) -> Result<(), FileError> {
        let Catalogue { path, file, graph, known } = self.catalogue;
        let failed = |fault: Fault| fault.at(path);
        let (file, transaction) = lock(file).map_err(failed)?;
        if !known.unseen(file).map_err(failed)?.is_empty() {
            return Err(failed(outdated(
                "another program has edited the catalogue meanwhile, and this would undo that",
            )));
        }
        let edit = |g: &mut Graph| replace::make_equal(g, wanted).map_err(|error| failed(outdated(error)));
        if graph.is_empty() && graph.prefixes().next().is_none() && !wanted.is_empty() {
            // The `Changes` of a whole graph would take several times its memory.
            known.commit(transaction, self.signature, |terms| Ok(rows::of_graph(wanted, terms))).map_err(failed)?;
            return edit(graph);
        }
        transact(known, graph, transaction, self.signature, edit, failed)
    }
}

/// Waits for any other writer, and keeps them out until the transaction ends.
fn lock(file: &mut Mutex<File>) -> Result<(&File, Transaction<'_>), Fault> {
    let file = file.get_mut().unwrap_or_else(PoisonError::into_inner);
    file.prepare_to_write()?;
    Ok((file, Transaction::write(&file.sql)?))
}

/// Commits to the file inside the graph's transaction, so that a failed write rolls the graph back.
fn transact<T, E>(
    known: &mut Known,
    graph: &mut Graph,
    transaction: Transaction<'_>,
    signature: Signature,
    edit: impl FnOnce(&mut Graph) -> Result<T, E>,
    failed: impl FnOnce(Fault) -> E,
) -> Result<T, E> {
    let (size, mut has_returned) = (graph.len(), false);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        graph.transaction(|g| {
            // This one panics, before anything is written, if the edit has put another graph in its place.
            let value = g.transaction(|g| {
                let outcome = edit(g);
                has_returned = true;
                outcome
            })?;
            let changes = g.changes();
            if !changes.is_empty() {
                known.commit(transaction, signature, |terms| rows::of_changes(&changes, terms)).map_err(failed)?;
            }
            Ok(value)
        })
    }));
    outcome.unwrap_or_else(|panic| {
        known.has_lost_graph |= has_returned || graph.len() != size;
        panic::resume_unwind(panic)
    })
}

#[cfg(test)]
mod tests {
    use frbroo_types::prelude::*;

    use crate::{Catalogue, Error, FileErrorKind};

    /// SQLite reports its limit on pages as it does a full disk.
    #[test]
    fn an_edit_that_met_a_full_disk_succeeds_once_there_is_room() {
        let folder = tempfile::tempdir().unwrap();
        let mut catalogue = Catalogue::open(folder.path().join("library.sqlite")).unwrap();
        let copy = catalogue.edit(|g| g.create::<F5>("urn:x:1")).unwrap();
        let edit = |g: &mut Graph| g.set_iri(copy, "urn:x:2").map(|()| copy.add_label(g, "long ".repeat(9000)));

        catalogue.file().sql.execute_batch("PRAGMA max_page_count = 1").unwrap();
        assert!(matches!(catalogue.edit(edit), Err(Error::File(error)) if error.kind() == FileErrorKind::DiskFull));
        assert_eq!((catalogue.graph().iri(copy), catalogue.graph().len()), (Some("urn:x:1"), 1));

        catalogue.file().sql.execute_batch("PRAGMA max_page_count = 1000").unwrap();
        catalogue.edit(edit).unwrap();
        assert!(Catalogue::open(catalogue.path()).unwrap().graph().quads().eq(catalogue.graph().quads()));
    }
}
