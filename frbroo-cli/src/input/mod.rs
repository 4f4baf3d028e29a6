//! Reads the files of a command into one graph.

mod identity;
mod options;
mod source;

use std::collections::HashSet;
use std::path::PathBuf;

use frbroo_types::{Error, Graph, Ontology, ReadReport, Reader};

pub use self::identity::{file_at, file_behind};
pub use self::options::{Reading, SyntaxParser};
pub use self::source::Source;
use crate::diagnostic;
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
        let sources: Vec<_> = sources.filter(|source| seen.insert(source.identity())).collect();

        let (mut graph, mut files, mut failures) = (Graph::with_ontology(ontology), Vec::new(), Vec::new());
        progress::during("Reading", sources.iter().map(Source::size).sum(), |bar| {
            for mut source in sources {
                match source.read_into(&mut graph, bar) {
                    Ok(Ok(report)) => files.push((source, report)),
                    Ok(Err(Error::Read(error))) => failures.push(diagnostic::unreadable(&source, &error)),
                    Ok(Err(error)) => failures.push(Failure::new(error)),
                    Err(error) => failures.push(Failure::new(format!("{source}: {error}"))),
                }
            }
        });
        Failure::all(failures).map_or(Ok(Self { graph, files }), Err)
    }
}
