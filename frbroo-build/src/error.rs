//! What can be wrong with an ontology or with the call.

use std::fmt;
use std::path::{Path, PathBuf};

use frbroo_io::{ReadError, printable};
use frbroo_schema::names::{split_id, split_iri};

/// A fault in an ontology that the generator can work around.
///
/// It displays as `file:line: term: cause; what was done`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Flaw {
    pub(crate) path: PathBuf,
    pub(crate) line: Option<u64>,
    pub(crate) term: String,
    pub(crate) cause: String,
    pub(crate) remedy: String,
}

impl Flaw {
    /// The file that has the flaw.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The name of the term, as [`Config::allow`](crate::Config::allow) takes it.
    pub fn term(&self) -> &str {
        &self.term
    }

    pub(crate) fn concerns(&self, term: &str) -> bool {
        let name = split_iri(term).1;
        (!name.is_empty() && name == split_id(&self.term).0) || [name, term].contains(&self.term.as_str())
    }

    fn without_remedy(&self) -> String {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        printable(&format!("{}{line}: {}: {}", self.path.display(), self.term, self.cause)).into_owned()
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.without_remedy(), printable(&self.remedy))
    }
}

/// Why no bindings were generated.
pub struct Error(Cause);

enum Cause {
    Read(ReadError),
    Denied(Vec<Flaw>),
    Other(String),
}

impl Error {
    pub(crate) fn read(error: ReadError) -> Self {
        Self(Cause::Read(error))
    }

    pub(crate) fn denied(flaws: Vec<Flaw>) -> Self {
        Self(Cause::Denied(flaws))
    }

    pub(crate) fn other(message: impl Into<String>) -> Self {
        Self(Cause::Other(message.into()))
    }

    /// The flaws that [`Config::deny_warnings`](crate::Config::deny_warnings) made into this error.
    pub fn flaws(&self) -> &[Flaw] {
        match &self.0 {
            Cause::Denied(flaws) => flaws,
            Cause::Read(_) | Cause::Other(_) => &[],
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Read(error) => error.fmt(f),
            Cause::Denied(flaws) => {
                for flaw in flaws {
                    writeln!(f, "{}", flaw.without_remedy())?;
                }
                let example = flaws.first().map_or("", Flaw::term);
                write!(
                    f,
                    "`deny_warnings` is set: correct the ontology, or accept a term's flaws with `.allow({example:?})`"
                )
            }
            Cause::Other(message) => f.write_str(&printable(message)),
        }
    }
}

/// The same as `Display`, because this is what Cargo shows when a build script's `main` fails.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
