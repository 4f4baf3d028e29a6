//! Reads records from a stream.
//!
//! Each syntax first finds where a record ends and only then parses it, so that damage stays within one record.

mod fields;
mod iso2709;
mod json;
mod mnemonics;
mod mrk;
mod sniff;
mod syntax;
mod window;
mod xml;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::{fmt, mem};

use self::syntax::Syntax;
use self::window::Window;
use crate::{Position, Problem, ProblemKind, Record};

/// The records of a file, one at a time.
///
/// It reads ISO 2709, MARCXML, MarcXchange, MARC-in-JSON and MARCMaker text, with or without gzip, and tells them by
/// their content. A record that cannot be read is an `Err`, and reading goes on after it. It takes any source, and so
/// is not `Send`: open it on the thread that reads.
///
/// ```
/// let text = "=LDR  00000nam  2200000 a 4500\n=245  10$aTh{acute}er{grave}ese Raquin\n";
/// let mut reader = frbroo_marc::Reader::new(text.as_bytes())?;
/// while let Some(record) = reader.next() {
///     assert_eq!(record?.field("245").unwrap().subfield('a'), Some("Thérèse Raquin"));
///     assert!(reader.warnings().is_empty());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Reader<'a> {
    window: Window<'a>,
    syntax: Box<dyn Syntax>,
    position: Position,
    warnings: Vec<Problem>,
}

impl<'a> Reader<'a> {
    /// Opens a file.
    ///
    /// # Errors
    ///
    /// If it cannot be opened, or as for [`new`](Self::new).
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        Self::new(File::open(path)?)
    }

    /// Reads from any source of bytes, which need not be buffered.
    ///
    /// # Errors
    ///
    /// If the start cannot be read or, with [`io::ErrorKind::InvalidData`], is in no syntax of MARC.
    pub fn new(input: impl Read + 'a) -> io::Result<Self> {
        let mut window = sniff::unwrap(Window::new(input))?;
        let syntax = sniff::syntax(&mut window)?;
        Ok(Self { window, syntax, position: Position::BEFORE_FIRST, warnings: Vec::new() })
    }

    /// Where the last record stands.
    pub fn position(&self) -> Position {
        self.position
    }

    /// What was wrong with the last record, though it was read.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Record, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        self.warnings.clear();
        let (offset, outcome) = self.syntax.next(&mut self.window, &mut self.warnings).or_else(|| {
            let message = format!("the rest of the file cannot be read: {}", self.window.failure.take()?);
            Some((self.window.offset(), Err(Problem::new(ProblemKind::Unreadable, message))))
        })?;
        self.position = Position { number: self.position.number + 1, offset };
        let outcome = outcome.and_then(|record| match record.is_unimarc() {
            true => Err(Problem::new(ProblemKind::OtherFormat, "it is UNIMARC, not MARC 21")),
            false => Ok(record),
        });
        let warnings = mem::take(&mut self.warnings).into_iter().filter(|_| outcome.is_ok());
        self.warnings = warnings.map(|warning| warning.at(self.position)).collect();
        Some(outcome.map_err(|problem| problem.at(self.position)))
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("position", &self.position).finish_non_exhaustive()
    }
}
