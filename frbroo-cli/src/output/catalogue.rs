//! Writes a SQLite catalogue: a new one all at once, and one that exists without harm to its history.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use frbroo_store::{Catalogue, Edit, FileError, FileErrorKind};
use frbroo_types::{Graph, printable};

use super::batch::{Batch, Staged};
use super::target::Target;
use crate::failure::Failure;
use crate::scratch::Scratch;
use crate::terminal::{self, counted};
use crate::{database, progress};

/// A catalogue that may be written to, for as long as no one else edits it.
pub struct Claim {
    path: PathBuf,
    state: State,
}

enum State {
    /// It is to be this file, which is missing or empty.
    New(PathBuf),
    Existing {
        last_edit: Option<Edit>,
    },
}

impl Claim {
    pub fn new(path: &Path, target: &Target, may_replace: bool) -> Result<Self, Failure> {
        if let Some(file) = target.file().filter(|file| !has_content(file)) {
            refuse_leftover_log(file)?;
            return Ok(Self { path: path.to_owned(), state: State::New(file.to_owned()) });
        }
        let catalogue = Catalogue::open(path).map_err(Failure::new)?;
        let history = catalogue.history();
        if !history.is_empty() && !may_replace {
            let message = format!("{target} is a catalogue with a history of {}", counted(history.len(), "edit"));
            return Err(Failure::new(message)
                .help("write to another file, or give --replace to replace its statements as one more edit"));
        }
        Ok(Self { path: path.to_owned(), state: State::Existing { last_edit: history.last().cloned() } })
    }

    /// Writes the graph together with the run's other outputs.
    pub fn write(&self, target: &Target, graph: &Graph, note: &str, others: Batch<'_>) -> Result<(), Failure> {
        match &self.state {
            State::New(file) => {
                let scratch = Scratch::beside(file).map_err(|error| target.failure(error))?;
                progress::during("Writing", None, |_| build(&scratch.file(), target, graph, note))?;
                let copy = |out: &mut dyn io::Write| io::copy(&mut File::open(scratch.file())?, out).map(drop);
                let staged = others.with(target, copy).stage()?;
                self.create(file, target, staged)
            }
            State::Existing { last_edit } => self.replace(last_edit.as_ref(), graph, note, others),
        }
    }

    /// Two runs may both have found the file missing or empty. The lock lets just one put its catalogue there.
    fn create(&self, file: &Path, target: &Target, staged: Staged) -> Result<(), Failure> {
        let was_missing = !file.exists();
        let placeholder =
            File::options().append(true).create(true).open(file).map_err(|error| target.failure(error))?;
        // A file system without locks still gets the check.
        let _ = placeholder.lock();
        if has_content(file) {
            return Err(self.edited_meanwhile());
        }
        let committed = staged.commit();
        if committed.is_err() && was_missing {
            let _ = fs::remove_file(file);
        }
        committed
    }

    fn replace(&self, last_edit: Option<&Edit>, graph: &Graph, note: &str, others: Batch<'_>) -> Result<(), Failure> {
        // Opening would make a new catalogue in the place of one that was moved away.
        if !has_content(&self.path) {
            return Err(self.edited_meanwhile());
        }
        let mut catalogue = progress::during("Opening", None, |_| Catalogue::open(&self.path)).map_err(Failure::new)?;
        if catalogue.history().last() != last_edit {
            return Err(self.edited_meanwhile());
        }
        let before = counted(catalogue.graph().len(), "statement");
        let mut placed = others.stage()?.place()?;
        progress::during("Writing", None, |_| catalogue.draft().note(note).replace(graph)).map_err(Failure::new)?;
        placed.keep();

        let path = printable(&self.path.to_string_lossy()).into_owned();
        match (last_edit, catalogue.history().last()) {
            (Some(old), Some(new)) if old == new => terminal::tell(format!("{path} has these statements already")),
            (Some(_), Some(new)) => {
                terminal::tell(format!("Edit {} replaced the {before} of {path} with {}", new.number(), graph.len()));
            }
            _ => {}
        }
        close(catalogue);
        Ok(())
    }

    fn edited_meanwhile(&self) -> Failure {
        let path = self.path.display();
        Failure::new(format!("another program has edited {path} meanwhile, and replacing it would undo that"))
            .help("nothing was written; run the command again")
    }
}

/// Closes a catalogue that was edited. The edit is saved either way, so a full disk is only a warning here.
pub fn close(catalogue: Catalogue) {
    if let Err(error) = catalogue.close() {
        terminal::warn(error);
    }
}

fn has_content(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|file| file.len() > 0)
}

/// SQLite would apply such a log to the new catalogue, and it may have the only copy of another's latest edits.
fn refuse_leftover_log(file: &Path) -> Result<(), Failure> {
    let Some(log) = database::logs(file).find(|log| has_content(log)) else { return Ok(()) };
    Err(Failure::new(format!("{} is left from an earlier catalogue, and may have its latest edits", log.display()))
        .help("put it with that catalogue, or remove it if that is gone"))
}

/// Makes a whole catalogue in a file of its own, whose name means nothing to the user.
fn build(path: &Path, target: &Target, graph: &Graph, note: &str) -> Result<(), Failure> {
    let failure = |error: FileError| {
        Failure::new(error.to_string().replacen(&*printable(&path.to_string_lossy()), &target.to_string(), 1))
    };
    let mut catalogue = Catalogue::open(path).map_err(failure)?;
    catalogue.draft().note(note).replace(graph).map_err(failure)?;
    catalogue.close().map_err(|error| match error.kind() {
        FileErrorKind::DiskFull => target.failure("the disk is full"),
        _ => target.failure("it cannot be written; the disk may be full or failing, or a quota used up"),
    })
}
