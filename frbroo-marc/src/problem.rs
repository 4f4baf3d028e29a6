//! What can be wrong with a record.

use std::fmt;
use std::sync::Arc;

use frbroo_types::printable;

/// Where a record stands in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// Counts from 1, damaged records included. It is 0 where a [`Problem`] is about the whole file.
    pub number: u64,
    /// The bytes before it, after any gzip is undone and any UTF-16 is turned into UTF-8.
    pub offset: u64,
}

impl Position {
    pub(crate) const BEFORE_FIRST: Self = Self { number: 0, offset: 0 };
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "record {} at byte {}", self.number, self.offset)
    }
}

/// The sort of a [`Problem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ProblemKind {
    /// The file cannot be read from here on.
    Unreadable,
    /// The record cannot be read. Those after it can.
    Damaged,
    /// It is no MARC 21 record: it is UNIMARC, say.
    OtherFormat,
    /// It is MARC 21, but not for importing: an authority record, say, or one marked as deleted.
    NotImported,
    /// Its structure is wrong, but all of it was read.
    Repaired,
    /// It is not in the encoding that it states, and was read in the one that it is in.
    MisstatedEncoding,
    /// Some bytes stand for no character, and were read as U+FFFD.
    UndefinedCharacter,
    /// A reply of OAI-PMH or SRU is empty, or says that it may be partial. This is about the file, and no record.
    Notice,
    /// It has private fields or subfields, and [its source is kept](crate::Import::keep_source) with them.
    PrivateTextKept,
}

impl ProblemKind {
    /// Whether a record with such a problem is left out.
    pub fn loses_record(self) -> bool {
        matches!(self, Self::Unreadable | Self::Damaged | Self::OtherFormat | Self::NotImported)
    }
}

/// Something wrong with one record, or with a whole file. It prints with the record's number and offset.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub struct Problem {
    file: Option<Arc<str>>,
    position: Position,
    kind: ProblemKind,
    message: String,
    loses_text: bool,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position.number {
            0 => f.write_str(&self.message),
            _ => write!(f, "{}: {}", self.position, self.message),
        }
    }
}

impl Problem {
    pub(crate) fn new(kind: ProblemKind, message: impl AsRef<str>) -> Self {
        let message = printable(message.as_ref()).to_string();
        let loses_text = kind == ProblemKind::UndefinedCharacter;
        Self { file: None, position: Position::BEFORE_FIRST, kind, message, loses_text }
    }

    /// Marks a warning that means that some of the record's text is lost or garbled.
    pub(crate) fn losing_text(self) -> Self {
        Self { loses_text: true, ..self }
    }

    pub(crate) fn loses_text(&self) -> bool {
        self.loses_text
    }

    pub(crate) fn damaged(message: impl AsRef<str>) -> Self {
        Self::new(ProblemKind::Damaged, message)
    }

    pub(crate) fn repaired(message: impl AsRef<str>) -> Self {
        Self::new(ProblemKind::Repaired, message)
    }

    pub(crate) fn at(self, position: Position) -> Self {
        Self { position, ..self }
    }

    pub(crate) fn in_file(self, file: &Arc<str>) -> Self {
        Self { file: Some(file.clone()).filter(|file| !file.is_empty()), ..self }
    }

    /// The name under which an [`Import`](crate::Import) read the file.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// Which record it is.
    pub fn position(&self) -> Position {
        self.position
    }

    /// What sort of problem it is.
    pub fn kind(&self) -> ProblemKind {
        self.kind
    }

    /// What is wrong, safe to print on a terminal.
    pub fn message(&self) -> &str {
        &self.message
    }
}
