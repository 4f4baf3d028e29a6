//! Reads the files of a command into one graph.

use std::collections::HashSet;
use std::path::PathBuf;

use frbroo_types::{Error, Graph, Ontology, ReadReport, Reader};
use indicatif::ProgressBar;

use super::source::Source;
use super::unreadable::unreadable;
use crate::failure::Failure;
use crate::progress;

pub struct Catalogue {
    pub graph: Graph,
    pub files: Vec<(Source, ReadReport)>,
}

impl Catalogue {
    /// Tries every file, so that one run names all that cannot be read.
    pub fn read(paths: &[PathBuf], ontology: &'static Ontology, reader: Reader) -> Result<Self, Failure> {
        // A file that was read twice would have each of its blank nodes twice.
        let mut seen = HashSet::new();
        let sources = paths.iter().map(|path| Source::new(path, reader.clone()));
        Self::from_sources(sources.filter(|source| seen.insert(source.identity())).collect(), ontology)
    }

    /// A long pipe cannot.
    pub fn can_be_read_again(&self) -> bool {
        self.files.iter().all(|(source, _)| source.can_be_read_again())
    }

    /// The same files by another ontology.
    pub fn read_again(&self, ontology: &'static Ontology) -> Result<Self, Failure> {
        Self::from_sources(self.files.iter().map(|(source, _)| source.clone()).collect(), ontology)
    }

    fn from_sources(sources: Vec<Source>, ontology: &'static Ontology) -> Result<Self, Failure> {
        let (mut graph, mut files, mut failures) = (Graph::with_ontology(ontology), Vec::new(), Vec::new());
        progress::during("Reading", sources.iter().map(Source::size).sum(), |bar| {
            for mut source in sources {
                match read_one(&mut source, &mut graph, bar) {
                    Ok(report) => files.push((source, report)),
                    Err(failure) => failures.push(failure),
                }
            }
        });
        Failure::all(failures).map_or(Ok(Self { graph, files }), Err)
    }
}

fn read_one(source: &mut Source, graph: &mut Graph, bar: &ProgressBar) -> Result<ReadReport, Failure> {
    if let Some(outcome) = source.read_database_into(graph, bar) {
        return outcome.map_err(Failure::new);
    }
    match source.read_into(graph, bar).map_err(|error| Failure::new(format!("{source}: {error}")))? {
        Ok(report) => Ok(report),
        Err(Error::Read(error)) if error.to_string().contains("an SQLite database") => {
            Err(unreadable(source, &error).help("name the catalogue's own file: it cannot be piped or gzipped"))
        }
        Err(Error::Read(error)) => Err(unreadable(source, &error)),
        Err(error) => Err(Failure::new(error)),
    }
}
