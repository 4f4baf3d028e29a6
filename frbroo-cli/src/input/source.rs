//! One input, which can be looked at again for the lines that messages quote.

use std::collections::BTreeMap;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use frbroo_store::{FileError, Options};
use frbroo_types::{Error, Graph, ReadReport, Reader, printable};
use indicatif::ProgressBar;
use same_file::Handle;

use super::identity::{file_at, file_behind};
use crate::database;

/// Messages about a longer stream quote no lines.
const LONGEST_COPY: usize = 64 << 20;

#[derive(Clone)]
pub struct Source {
    /// `None` for standard input.
    path: Option<PathBuf>,
    reader: Reader,
    /// What a pipe gave, since it cannot be read twice.
    copy: Option<Vec<u8>>,
}

impl Source {
    pub fn new(path: &Path, reader: Reader) -> Self {
        let path = (path != "-").then(|| path.to_owned());
        Self { reader: path.iter().fold(reader, Reader::path), path, copy: None }
    }

    /// The path as given, unless this is standard input.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What all names of one file have in common.
    pub fn identity(&self) -> Option<PathBuf> {
        self.path().map(|path| fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()))
    }

    /// The regular file that it is, also where the shell has made that standard input.
    pub fn file(&self) -> Option<Handle> {
        self.path().map_or_else(|| file_behind(Handle::stdin()), file_at)
    }

    pub fn reader(&self) -> &Reader {
        &self.reader
    }

    /// The size, if it is a regular file.
    pub fn size(&self) -> Option<u64> {
        fs::metadata(self.path()?).ok().filter(fs::Metadata::is_file).map(|file| file.len())
    }

    /// For one that has been read.
    pub fn can_be_read_again(&self) -> bool {
        self.copy.is_some() || self.size().is_some()
    }

    /// The outer error is that of opening the file.
    pub fn read_into(&mut self, graph: &mut Graph, bar: &ProgressBar) -> io::Result<Result<ReadReport, Error>> {
        if let Some(copy) = &self.copy {
            return Ok(self.reader.read(graph, copy.as_slice()));
        }
        let input: Box<dyn Read> = match self.path() {
            Some(path) => Box::new(File::open(path)?),
            None => Box::new(io::stdin().lock()),
        };
        self.copy = self.size().is_none().then(Vec::new);
        Ok(self.reader.read(graph, bar.wrap_read(Copying { input, copy: &mut self.copy })))
    }

    /// As `read_into`, for a SQLite catalogue.
    pub fn read_database_into(&self, graph: &mut Graph, bar: &ProgressBar) -> Option<Result<ReadReport, FileError>> {
        let path = self.path().filter(|path| database::is_at(path))?;
        let stored = Options::new().ontology(graph.ontology()).read(path);
        bar.inc(self.size().unwrap_or(0));
        Some(stored.map(|stored| self.reader.read_graph(graph, &stored)))
    }

    /// The text of those lines that can be had.
    pub fn lines(&self, numbers: impl IntoIterator<Item = u64>) -> BTreeMap<u64, String> {
        let lines = match (&self.copy, self.path().filter(|_| self.size().is_some())) {
            (Some(copy), _) => self.reader.source_lines(copy.as_slice(), numbers).ok(),
            (None, Some(path)) => File::open(path).ok().and_then(|file| self.reader.source_lines(file, numbers).ok()),
            (None, None) => None,
        };
        lines.unwrap_or_default()
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.path().map_or("<stdin>".into(), Path::to_string_lossy)))
    }
}

struct Copying<'a> {
    input: Box<dyn Read>,
    copy: &'a mut Option<Vec<u8>>,
}

impl Read for Copying<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.copy.take_if(|copy| copy.len() + count > LONGEST_COPY);
        if let Some(copy) = self.copy {
            copy.extend_from_slice(&buffer[..count]);
        }
        Ok(count)
    }
}
