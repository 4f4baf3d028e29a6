//! Reads records from a stream.
//!
//! Each syntax first finds where a record ends and only then parses it, so that damage stays within one record.

mod budget;
mod decoding;
mod fields;
mod gzip;
mod iso2709;
mod json;
mod mend;
mod mnemonics;
mod mrk;
mod sniff;
mod survey;
mod syntax;
mod window;
mod xml;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::{fmt, mem};

pub(crate) use self::budget::Budget;
pub(crate) use self::gzip::GzipFault;
use self::syntax::{Found, Syntax};
use self::window::Window;
use crate::text::Encoding;
use crate::{Position, Problem, ProblemKind, Record};

/// A file may join any number of replies.
const MOST_NOTICES: usize = 100;

/// The records of a file, one at a time.
///
/// It reads ISO 2709, MARCXML, MarcXchange, MARC-in-JSON and MARCMaker text, with or without gzip, and tells them by
/// their content. A record that cannot be read is an `Err`, and reading goes on after it. It takes any source, and so
/// is not `Send`: open it on the thread that reads.
///
/// The checksum of gzip comes at its end. So a last `Err` of the kind [`Unreadable`](ProblemKind::Unreadable) may say
/// that the records before it cannot be trusted. An [`Import`](crate::Import) then leaves them out.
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
    /// What the replies of servers have said of themselves so far.
    notices: Vec<Problem>,
    gzip_fault: Option<GzipFault>,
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
        Self::start(input, None, None)
    }

    /// As [`new`](Self::new), where text that is not UTF-8 is known to be in one encoding, whatever the records say.
    ///
    /// The name is `marc-8`, or one that browsers know, such as `windows-1251`, `koi8-r` or `gbk`.
    ///
    /// ```
    /// let text = b"=LDR  00000nam  2200000 a 4500\n=245  10$a\xcc\xe8\xf0\n";
    /// let record = frbroo_marc::Reader::with_encoding(&text[..], "windows-1251")?.next().unwrap()?;
    /// assert_eq!(record.field("245").unwrap().subfield('a'), Some("Мир"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With [`io::ErrorKind::InvalidInput`] if the name is not known, or as for [`new`](Self::new).
    pub fn with_encoding(input: impl Read + 'a, name: &str) -> io::Result<Self> {
        Self::start(input, Some(Encoding::named(name)?), None)
    }

    pub(crate) fn start(input: impl Read + 'a, named: Option<Encoding>, budget: Option<&Budget>) -> io::Result<Self> {
        let mut window = sniff::unwrap(Window::new(input), budget)?;
        let syntax = sniff::syntax(&mut window, named)?;
        Ok(Self {
            window,
            syntax,
            position: Position::BEFORE_FIRST,
            warnings: Vec::new(),
            notices: Vec::new(),
            gzip_fault: None,
        })
    }

    /// Where the last record stands.
    pub fn position(&self) -> Position {
        self.position
    }

    /// What was wrong with the last record, though it was read. Once the records have ended, it is what a server's
    /// reply says of itself, such as that nothing matched.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// Whether the last record ends as one that was cut off would.
    pub(crate) fn may_be_cut(&self) -> bool {
        self.syntax.may_be_cut()
    }

    /// What is wrong with the file's gzip data. It is known once the records have ended.
    pub(crate) fn gzip_fault(&self) -> Option<GzipFault> {
        self.gzip_fault
    }

    fn find(&mut self) -> Option<Found> {
        loop {
            let is_damaged = self.window.failure.as_ref().and_then(GzipFault::of) == Some(GzipFault::Damaged);
            if is_damaged || self.gzip_fault == Some(GzipFault::Damaged) {
                return self.failure();
            }
            match self.syntax.next(&mut self.window, &mut self.warnings) {
                Some((_, Err(notice))) if notice.kind() == ProblemKind::Notice => {
                    if self.notices.len() < MOST_NOTICES && !self.notices.contains(&notice) {
                        self.notices.push(notice);
                    }
                }
                // The stream's failure is why the XML or the JSON has not ended, so it is the one to report.
                Some((_, Err(problem))) if problem.kind() == ProblemKind::Unreadable && self.window.has_failed() => {}
                Some(found) => return Some(found),
                None => return self.failure(),
            }
        }
    }

    fn failure(&mut self) -> Option<Found> {
        let error = self.window.failure.take()?;
        self.gzip_fault = GzipFault::of(&error);
        let message = match self.gzip_fault {
            Some(GzipFault::Damaged) => error.to_string(),
            _ => format!("the rest of the file cannot be read: {error}"),
        };
        Some((self.window.offset(), Err(Problem::new(ProblemKind::Unreadable, message))))
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Record, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        self.warnings.clear();
        let Some((offset, outcome)) = self.find() else {
            self.warnings = mem::take(&mut self.notices);
            return None;
        };
        let mut warnings = mem::take(&mut self.warnings);
        let is_unreadable = outcome.as_ref().is_err_and(|problem| problem.kind() == ProblemKind::Unreadable);
        if is_unreadable && self.position.number == 0 {
            // There is no first record to blame.
            let position = Position { number: 0, offset };
            return Some(outcome.map_err(|problem| problem.at(position)));
        }
        self.position = Position { number: self.position.number + 1, offset };
        let outcome = outcome.and_then(|record| match record.is_unimarc() {
            true => Err(Problem::new(ProblemKind::OtherFormat, "it is UNIMARC, not MARC 21")),
            false => Ok(mend::mend(record, &mut warnings)),
        });
        let warnings = warnings.into_iter().filter(|_| outcome.is_ok());
        self.warnings = warnings.map(|warning| warning.at(self.position)).collect();
        Some(outcome.map_err(|problem| problem.at(self.position)))
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("position", &self.position).finish_non_exhaustive()
    }
}
