//! Writes all the outputs of a run, or none.
//!
//! Files are first staged beside their targets, which is where a disk fills up. Streams come next, since they cannot
//! be taken back. Then the files are put in place, in a way that can be undone until the last step has succeeded.

use std::io::{self, Write};
use std::path::PathBuf;
use std::{fs, mem};

use frbroo_types::StagedFile;

use super::target::Target;
use crate::failure::Failure;
use crate::scratch::Scratch;
use crate::signals::{self, Delay};
use crate::{progress, terminal};

type Fill<'a> = Box<dyn FnMut(&mut dyn Write) -> io::Result<()> + 'a>;

#[derive(Default)]
#[must_use = "nothing is written until `commit` or `stage`"]
pub struct Batch<'a> {
    outputs: Vec<(&'a Target, Fill<'a>)>,
}

impl<'a> Batch<'a> {
    pub fn with(mut self, target: &'a Target, fill: impl FnMut(&mut dyn Write) -> io::Result<()> + 'a) -> Self {
        self.outputs.push((target, Box::new(fill)));
        self
    }

    pub fn commit(self) -> Result<(), Failure> {
        self.stage()?.commit()
    }

    /// Writes everything, and replaces no file yet.
    pub fn stage(self) -> Result<Staged, Failure> {
        let (files, streams): (Vec<_>, Vec<_>) = self.outputs.into_iter().partition(|(it, _)| it.file().is_some());
        let mut staged = Vec::new();
        for (target, mut fill) in files.into_iter().chain(streams) {
            let Some(path) = target.path() else {
                terminal::print(fill)?;
                continue;
            };
            if target.is_standard_error() {
                // Opened anew, it would have an offset of its own, and later messages would land on top of the output.
                let mut stream = io::BufWriter::new(io::stderr().lock());
                fill(&mut stream).and_then(|()| stream.flush()).map_err(|error| target.failure(error))?;
                continue;
            }
            match progress::during("Writing", None, |_| StagedFile::new(path, &mut fill)) {
                Ok(file) => staged.extend(target.file().map(|_| (target.clone(), file))),
                Err(error) if target.file().is_none() && terminal::is_closed_pipe(&error) => {}
                Err(error) if error.kind() == io::ErrorKind::PermissionDenied && target.file().is_some() => {
                    return Err(target
                        .failure(error)
                        .help("saving needs permission to write both the file and its folder"));
                }
                Err(error) => return Err(target.failure(error)),
            }
        }
        Ok(Staged(staged))
    }
}

pub struct Staged(Vec<(Target, StagedFile)>);

impl Staged {
    pub fn commit(mut self) -> Result<(), Failure> {
        // Nothing can fail after the last file, so that one need not be kept for undoing.
        let Some((target, last)) = self.0.pop() else { return Ok(()) };
        let mut placed = self.place()?;
        last.commit().map_err(|error| target.failure(error))?;
        placed.keep();
        Ok(())
    }

    /// For a run whose last step is the edit of a catalogue, which cannot be undone.
    pub fn place(self) -> Result<Placed, Failure> {
        let mut placed = Placed { replaced: Vec::new(), _delay: (!self.0.is_empty()).then(signals::delay) };
        for (target, file) in self.0 {
            let replaced = target.file().map(|path| Replaced::keeping(path.to_owned())).transpose();
            let replaced = replaced.and_then(|replaced| file.commit().map(|()| replaced));
            placed.replaced.extend(replaced.map_err(|error| target.failure(error))?);
        }
        Ok(placed)
    }
}

/// Files that are in place. Dropping this puts the old ones back, and until then Ctrl-C waits.
#[must_use = "the files are taken back unless they are kept"]
pub struct Placed {
    replaced: Vec<Replaced>,
    _delay: Option<Delay>,
}

impl Placed {
    pub fn keep(&mut self) {
        self.replaced.clear();
    }
}

impl Drop for Placed {
    fn drop(&mut self) {
        mem::take(&mut self.replaced).into_iter().for_each(Replaced::undo);
    }
}

struct Replaced {
    path: PathBuf,
    /// It has the old file, if there was one.
    old: Option<Scratch>,
}

impl Replaced {
    fn keeping(path: PathBuf) -> io::Result<Self> {
        if !path.exists() {
            return Ok(Self { path, old: None });
        }
        let old = Scratch::beside(&path)?;
        // Not every file system has hard links.
        fs::hard_link(&path, old.file()).or_else(|_| fs::copy(&path, old.file()).map(drop))?;
        Ok(Self { path, old: Some(old) })
    }

    fn undo(self) {
        let undone = match &self.old {
            Some(old) => fs::rename(old.file(), &self.path),
            None => fs::remove_file(&self.path),
        };
        let Err(error) = undone else { return };
        let mut message = format!("{} was written, and cannot be taken back: {error}", self.path.display());
        if let Some(old) = self.old {
            message += &format!("; the old file is {}", old.keep().display());
        }
        terminal::warn(message);
    }
}
