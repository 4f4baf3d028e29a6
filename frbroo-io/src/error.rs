//! What can go wrong in reading and writing.

use crate::printable::{abridged, printable};
use std::path::{Path, PathBuf};
use std::{error::Error, fmt, io};

const REMEDY: &str = "; lenient reading ";

/// Why input could not be read. It prints as `file:line:column: cause`.
///
/// If lenient reading would get past the mistake, the cause ends with what it would do.
#[derive(Debug)]
pub struct ReadError(Box<ReadFailure>);

#[derive(Debug)]
struct ReadFailure {
    kind: ReadErrorKind,
    path: Option<PathBuf>,
    line: Option<u64>,
    column: Option<u64>,
    message: String,
    source: Option<io::Error>,
}

/// The kinds of [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The input could not be opened, read or decompressed. The error's source is the [`io::Error`].
    Io,
    /// The input breaks the rules of its syntax.
    Syntax,
    /// The bytes are not text in the encoding that was declared or assumed.
    Encoding,
    /// The input is something else, such as a web page or a MARC record.
    NotRdf,
    /// The input goes past one of the [`Limits`](crate::Limits).
    Limit,
    /// The input needs a remote JSON-LD context or an external XML entity. Nothing is ever fetched.
    Remote,
    /// The input needs a Cargo feature that is turned off, or RDF 1.2.
    Unsupported,
    /// The base IRI or the encoding that the caller gave is not valid.
    InvalidOption,
}

impl ReadError {
    pub(crate) fn new(kind: ReadErrorKind, message: &str) -> Self {
        let message = abridged(message);
        Self(Box::new(ReadFailure { kind, path: None, line: None, column: None, message, source: None }))
    }

    #[cold]
    pub(crate) fn limit(what: &str, limit: &str) -> Self {
        Self::new(ReadErrorKind::Limit, &format!("{what}; if the input is trusted, raise the {limit} limit"))
    }

    pub(crate) fn syntax(cause: &str) -> Self {
        Self::new(ReadErrorKind::Syntax, cause)
    }

    pub(crate) fn rdf_12() -> Self {
        let message = "the triple terms and text directions of RDF 1.2 and RDF-star are not supported";
        Self::new(ReadErrorKind::Unsupported, message)
    }

    /// Unwraps a `ReadError` that travelled through a [`Read`](io::Read), and wraps any other error.
    pub(crate) fn from_io(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(|error| {
            let mut wrapped = Self::new(ReadErrorKind::Io, &error.to_string());
            wrapped.0.source = Some(error);
            wrapped
        })
    }

    pub(crate) fn at(mut self, line: u64, column: Option<u64>) -> Self {
        (self.0.line, self.0.column) = (Some(line), column);
        self
    }

    /// Adds what lenient reading does about it, in words that follow "lenient reading", unless that has been said.
    pub(crate) fn with_remedy(mut self, remedy: &str) -> Self {
        if !self.message().contains(REMEDY) {
            self.0.message.extend([REMEDY, remedy]);
        }
        self
    }

    pub(crate) fn without_remedy(mut self) -> Self {
        self.0.message.truncate(self.0.message.rfind(REMEDY).unwrap_or(usize::MAX));
        self
    }

    /// Says what a mistake is in, unless that has been said.
    #[cfg(feature = "all-syntaxes")]
    pub(crate) fn within(mut self, part: &str) -> Self {
        if self.kind() == ReadErrorKind::Syntax && !self.message().starts_with("in ") {
            self.0.message = format!("in {}: {}", abridged(part), self.message());
        }
        self
    }

    pub(crate) fn in_file(mut self, path: Option<&Path>) -> Self {
        self.0.path = path.map(Path::to_owned);
        self
    }

    /// What kind of failure it is.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The file, if the input came from one.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// What the system said, such as [`NotFound`](io::ErrorKind::NotFound), if the kind is [`Io`](ReadErrorKind::Io).
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.source.as_ref().map(io::Error::kind)
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> Option<u64> {
        self.0.column
    }

    /// The cause, without the file or the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.path().map(Path::to_string_lossy);
        match (path.as_deref().map(printable), self.line(), self.column()) {
            (Some(path), Some(line), Some(column)) => write!(f, "{path}:{line}:{column}: ")?,
            (Some(path), Some(line), None) => write!(f, "{path}:{line}: ")?,
            (Some(path), None, _) => write!(f, "{path}: ")?,
            (None, Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (None, Some(line), None) => write!(f, "line {line}: ")?,
            (None, None, _) => {}
        }
        f.write_str(self.message())
    }
}

impl Error for ReadError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.0.source.as_ref().map(|error| error as _)
    }
}

/// Something that lenient reading mended or dropped.
///
/// Strict reading lists only what is allowed but likely a mistake, such as a JSON-LD key that no context defines.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ReadProblem {
    line: Option<u64>,
    message: String,
    is_kept_as_written: bool,
}

impl ReadProblem {
    pub(crate) fn new(line: Option<u64>, message: &str) -> Self {
        Self { line, message: abridged(message), is_kept_as_written: false }
    }

    pub(crate) fn warning(line: Option<u64>, message: &str) -> Self {
        Self { is_kept_as_written: true, ..Self::new(line, message) }
    }

    /// Whether it is only a warning, with nothing mended or left out.
    pub fn is_kept_as_written(&self) -> bool {
        self.is_kept_as_written
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// What was wrong, and what was done about it.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for ReadProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

/// Why statements could not be written. It prints as `file: cause`.
#[derive(Debug)]
pub struct WriteError {
    kind: WriteErrorKind,
    path: Option<PathBuf>,
    message: String,
    source: Option<io::Error>,
}

/// The kinds of [`WriteError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WriteErrorKind {
    /// The output could not be created or written. The error's source is the [`io::Error`].
    Io,
    /// The syntax has no way to write one of the statements.
    Inexpressible,
    /// No syntax was given, and the file's extension names none.
    UnknownSyntax,
    /// The syntax needs a Cargo feature that is turned off.
    Unsupported,
}

impl WriteError {
    pub(crate) fn new(kind: WriteErrorKind, message: &str) -> Self {
        Self { kind, path: None, message: abridged(message), source: None }
    }

    pub(crate) fn from_io(error: io::Error) -> Self {
        let wrapped = Self::new(WriteErrorKind::Io, &error.to_string());
        Self { source: Some(error), ..wrapped }
    }

    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self { path: Some(path.to_owned()), ..self }
    }

    /// What kind of failure it is.
    pub fn kind(&self) -> WriteErrorKind {
        self.kind
    }

    /// The file, if the output was one.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The cause, without the file.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            write!(f, "{}: ", printable(&path.to_string_lossy()))?;
        }
        f.write_str(&self.message)
    }
}

impl Error for WriteError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.source.as_ref().map(|error| error as _)
    }
}
