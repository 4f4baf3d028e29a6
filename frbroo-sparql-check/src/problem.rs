//! What is wrong with a query.

use std::fmt;

use frbroo_types::{Severity, printable};

/// Something wrong with a query. It displays as its message, and a line of help if it has one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    severity: Severity,
    message: String,
    suggestion: Option<String>,
}

impl Problem {
    pub(crate) fn error(message: impl AsRef<str>, suggestion: Option<String>) -> Self {
        let shown = |text: &str| printable(text).into_owned();
        Self {
            severity: Severity::Error,
            message: shown(message.as_ref()),
            suggestion: suggestion.as_deref().map(shown),
        }
    }

    pub(crate) fn warning(message: impl AsRef<str>, suggestion: Option<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message, suggestion) }
    }

    /// The same fault, in a part that the query can do without.
    pub(crate) fn within(self, part: &str) -> Self {
        Self { severity: Severity::Warning, message: format!("in {part}, {}", self.message), ..self }
    }

    /// An error if a term is unknown or the query has no solution in any valid data, and else a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, with the pattern.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to write instead.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.suggestion.iter().try_for_each(|suggestion| write!(f, "\nhelp: {suggestion}"))
    }
}
