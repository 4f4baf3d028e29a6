//! Everything that can go wrong.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use frbroo_types::printable;
use rusqlite::ErrorCode;

/// Why an edit was not made. Neither the file nor the graph has any of it.
///
/// Its `Debug` form is the message too, so that `?` in `main` prints a sentence.
#[derive(Clone, PartialEq, Eq)]
pub enum Error<E = frbroo_types::Error> {
    /// The edit gave this error of its own.
    Edit(E),
    /// The file could not be read or written.
    File(FileError),
}

/// Why a catalogue's file could not be read or written. The message names the file and the cause.
#[derive(Clone, PartialEq, Eq)]
pub struct FileError {
    path: PathBuf,
    fault: Fault,
}

/// The kinds of [`FileError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileErrorKind {
    /// It is another program's database, or no database.
    NotACatalogue,
    /// A later release wrote it, in a format that this one does not know.
    NewerFormat,
    /// It does not hold what was written to it.
    Damaged,
    /// Another writer held it for longer than the [timeout](crate::Options::busy_timeout). Try again.
    Busy,
    /// The disk has no room. Try again once it has.
    DiskFull,
    /// It was moved, restored or edited since it was opened, in a way that rules this out. Open it again.
    Outdated,
    /// Its history has no edit with that number.
    NoSuchEdit,
    /// Any other failure, such as a missing folder or permission.
    Io,
}

impl FileError {
    /// What kind of failure it is.
    pub fn kind(&self) -> FileErrorKind {
        self.fault.kind
    }

    /// The file, as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

/// A [`FileError`] that does not know its file yet.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Fault {
    pub kind: FileErrorKind,
    message: String,
}

impl Fault {
    pub fn new(kind: FileErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, message: message.to_string() }
    }

    #[cold]
    pub fn damaged(cause: impl fmt::Display) -> Self {
        Self::new(FileErrorKind::Damaged, format!("the catalogue is damaged: {cause}; restore it from a backup"))
    }

    pub fn at(self, path: &Path) -> FileError {
        FileError { path: path.to_owned(), fault: self }
    }

    /// The same fault, where it kept edits from being copied out of the write-ahead log.
    pub fn leaving_edits_in(self, log: &Path) -> Self {
        let log = log.file_name().unwrap_or_default().display();
        let message = format!(
            "the latest edits are saved, but only in {log}: keep that file with the catalogue, which is not whole \
             without it; they could not be copied over: {}",
            self.message
        );
        Self { message, ..self }
    }

    pub fn read_only() -> Self {
        Self::new(FileErrorKind::Io, "the file or its folder is read-only")
    }

    pub fn busy() -> Self {
        Self::new(FileErrorKind::Busy, "another program is writing to the catalogue; try again")
    }

    fn disk_full() -> Self {
        Self::new(FileErrorKind::DiskFull, "the disk is full")
    }
}

impl From<rusqlite::Error> for Fault {
    #[cold]
    fn from(error: rusqlite::Error) -> Self {
        use rusqlite::Error::{FromSqlConversionFailure, IntegralValueOutOfRange, InvalidColumnType, Utf8Error};
        if matches!(
            error,
            FromSqlConversionFailure(..) | IntegralValueOutOfRange(..) | InvalidColumnType(..) | Utf8Error(..)
        ) {
            return Self::damaged("a value is not of its column's type");
        }
        let code = match &error {
            rusqlite::Error::SqlInputError { msg, .. } => return Self::damaged(msg),
            error => error.sqlite_error_code(),
        };
        match code {
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked | ErrorCode::FileLockingProtocolFailed) => {
                Self::busy()
            }
            Some(ErrorCode::DiskFull) => Self::disk_full(),
            // Our statements are right for our schema, so a plain SQL error means that the schema is not.
            Some(
                ErrorCode::DatabaseCorrupt
                | ErrorCode::NotADatabase
                | ErrorCode::ConstraintViolation
                | ErrorCode::Unknown,
            ) => Self::damaged(error),
            Some(ErrorCode::ReadOnly) => Self::read_only(),
            // SQLite gives no cause, and rusqlite quotes the URI that we made.
            Some(ErrorCode::CannotOpen) => Self::new(
                FileErrorKind::Io,
                "SQLite cannot open it: check the permissions of the file and its folder, and that its full path is \
                 under 500 bytes",
            ),
            Some(ErrorCode::SystemIoFailure) => {
                Self::new(FileErrorKind::Io, format!("{error}; the disk may be full or failing, or a quota used up"))
            }
            _ => Self::new(FileErrorKind::Io, error),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::StorageFull { Self::disk_full() } else { Self::new(FileErrorKind::Io, error) }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", printable(&self.path.to_string_lossy()), printable(&self.fault.message))
    }
}

impl fmt::Debug for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for FileError {}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Edit(error) => error.fmt(f),
            Self::File(error) => fmt::Display::fmt(error, f),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Edit(error) => error.fmt(f),
            Self::File(error) => fmt::Debug::fmt(error, f),
        }
    }
}

// `E` need not be an `Error` itself, so that `String` and `Box<dyn Error>` will do.
impl<E: fmt::Debug + fmt::Display> std::error::Error for Error<E> {}

impl<E> From<FileError> for Error<E> {
    fn from(error: FileError) -> Self {
        Self::File(error)
    }
}

impl From<frbroo_types::Error> for Error {
    fn from(error: frbroo_types::Error) -> Self {
        Self::Edit(error)
    }
}
