//! Refuses an output that would destroy an input, another output, or data of another kind.

use std::fs;
use std::path::{Path, PathBuf};

use frbroo_types::StagedFile;

use super::content::{Clue, Content};
use super::identity::Identity;
use super::target::Target;
use crate::failure::Failure;
use crate::shared::Shared;
use crate::{database, scratch, signals, terminal};

/// Knows every file of a run. Admit all outputs before a catalogue is open: looking at its file would release the locks.
pub struct Door {
    /// The inputs that nothing may replace.
    kept: Vec<PathBuf>,
    /// The inputs that their own conversion may replace.
    converted: Vec<PathBuf>,
    outputs: Vec<(Target, Content)>,
}

impl Door {
    pub fn new(shared: &Shared) -> Self {
        let door = Self { kept: Vec::new(), converted: Vec::new(), outputs: Vec::new() };
        door.reading(&shared.ontology.ontologies).reading(shared.reading.context_files())
    }

    /// Adds inputs. `-` is standard input.
    pub fn reading<'a>(mut self, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        self.kept.extend(inputs.into_iter().cloned());
        self
    }

    /// Adds inputs that may be converted in place.
    pub fn converting(mut self, inputs: &[PathBuf]) -> Self {
        self.converted.extend_from_slice(inputs);
        self
    }

    /// No path, or `-`, is standard output.
    pub fn admit(&mut self, path: Option<&Path>, content: Content) -> Result<Target, Failure> {
        let target = Target::new(path);
        let identity = Identity::of_output(&target);
        self.spare_inputs(&target, &identity, content)?;
        self.spare_outputs(&target, &identity)?;
        self.outputs.push((target.clone(), content));
        self.spare_side_files()?;
        if let Some(path) = target.path() {
            spare_other_content(path, content)?;
            refuse_missing_folder(&target)?;
            signals::watch();
        }
        Ok(target)
    }

    /// For a command that only prints.
    pub fn admit_printing(self) -> Result<(), Failure> {
        let target = Target::new(None);
        self.spare_inputs(&target, &Identity::of_output(&target), Content::Table)
    }

    fn spare_inputs(&self, target: &Target, identity: &Identity, content: Content) -> Result<(), Failure> {
        let is_target = |input: &&PathBuf| Identity::of_input(input).is(identity);
        let converted = self.converted.iter().find(is_target);
        let Some(input) = converted.or_else(|| self.kept.iter().find(is_target)) else { return Ok(()) };
        let input = if input == "-" { Path::new("<stdin>") } else { input }.display();
        if target.is_standard_output() {
            // By now the shell has emptied the file, unless it was told to append.
            let help = match converted {
                Some(_) => "to replace a file with its conversion, give -o FILE",
                None => "write to another file",
            };
            return Err(Failure::new(format!("{input} is both an input and standard output"))
                .help(format!("{help}; `> FILE` empties it before it is read")));
        }
        let is_data = matches!(content, Content::Rdf | Content::Catalogue);
        if converted.is_some() && is_data && target.file().is_some() {
            return Ok(());
        }
        Err(named_twice(target, &format!("the input {input}")))
    }

    fn spare_outputs(&self, target: &Target, identity: &Identity) -> Result<(), Failure> {
        for (other, _) in &self.outputs {
            match (target.is_standard_output(), other.is_standard_output()) {
                // Nothing is lost, and a script may cut them apart again.
                (true, true) => {
                    terminal::warn("several outputs share standard output, one after the other; name a file for each");
                    break;
                }
                _ if !Identity::of_output(other).is(identity) => {}
                // The shell has opened one log for both, as `>log 2>&1` does, and each output is added to it.
                _ if target.is_standard_stream() && other.is_standard_stream() => {}
                (true, false) => return Err(named_twice(other, "standard output")),
                (false, true) => return Err(named_twice(target, "standard output")),
                (false, false) => return Err(named_twice(target, &format!("the output {other}"))),
            }
        }
        Ok(())
    }

    /// SQLite's files need not exist yet, and the catalogue may be admitted after the output that clashes with them.
    fn spare_side_files(&self) -> Result<(), Failure> {
        let read = self.kept.iter().chain(&self.converted).filter(|input| database::is_at(input));
        let written = self.outputs.iter().filter(|(_, content)| *content == Content::Catalogue);
        let mut catalogues: Vec<_> = read.filter_map(StagedFile::target).collect();
        catalogues.extend(written.filter_map(|(target, _)| target.file().map(Path::to_owned)));
        catalogues.extend(self.outputs.iter().filter_map(|(target, _)| database::owner_of(target.file()?)));
        for catalogue in catalogues {
            for side_file in database::side_files(&catalogue).map(|path| Identity::of_input(&path)) {
                if let Some((target, _)) = self.outputs.iter().find(|(it, _)| Identity::of_output(it).is(&side_file)) {
                    let message = format!("{target} is a part of the catalogue {}", catalogue.display());
                    return Err(Failure::new(message).help("write to another file"));
                }
            }
        }
        Ok(())
    }
}

fn named_twice(target: &Target, other: &str) -> Failure {
    Failure::new(format!("{target} is named twice, and would be overwritten: it is also {other}"))
        .help("write to another file")
}

fn spare_other_content(path: &Path, new: Content) -> Result<(), Failure> {
    let Some((old, clue)) = Content::at(path).filter(|&(old, _)| !new.may_replace(old)) else { return Ok(()) };
    let is = match clue {
        Clue::Bytes => "is",
        Clue::Name => "is named like",
    };
    Err(Failure::new(format!("{} {is} {old}, and writing {new} over it would destroy it", path.display()))
        .help("write to another file, or remove that one first"))
}

/// Writing would find this too, but only after all the work.
fn refuse_missing_folder(target: &Target) -> Result<(), Failure> {
    let folder = target.file().map(|file| fs::metadata(scratch::folder_of(file)));
    folder.transpose().map(drop).map_err(|error| target.failure(error))
}
