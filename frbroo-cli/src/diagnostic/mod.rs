//! What is said about the data, whether validation or reading found it.

mod excerpt;
mod files;
mod text;
mod unreadable;

use std::borrow::Cow;

use frbroo_types::{Finding, Graph, Severity};

pub use self::files::{FILE_RULES, NOT_UNDERSTOOD, about_files};
pub use self::text::write_text;
pub use self::unreadable::unreadable;
use crate::input::{Catalogue, Source};
use crate::terminal;

pub struct Diagnostic<'a> {
    pub rule: &'static str,
    pub severity: Severity,
    pub message: Cow<'a, str>,
    pub suggestion: Option<&'a str>,
    pub source: Option<&'a Source>,
    pub line: Option<u64>,
    /// `None` where it is about a file and not a statement.
    pub finding: Option<&'a Finding>,
    /// The graph of the finding's entity.
    pub graph: Option<&'a Graph>,
}

impl<'a> Diagnostic<'a> {
    pub fn of_finding(finding: &'a Finding, graph: &'a Graph, source: Option<&'a Source>) -> Self {
        Self {
            rule: finding.rule().name(),
            severity: finding.severity(),
            message: finding.message().into(),
            suggestion: finding.suggestion(),
            source,
            line: finding.line(),
            finding: Some(finding),
            graph: Some(graph),
        }
    }
}

/// For the commands that do not judge the data: what reading found, as warnings on standard error.
pub fn tell_about_files(catalogue: &Catalogue, verbose: bool) {
    tell(about_files(catalogue), verbose);
}

/// The same for a command that takes both models.
pub fn tell_but_for_models(catalogue: &Catalogue, verbose: bool) {
    tell(about_files(catalogue).filter(|it| it.suggestion != Some(files::OTHER_MODEL)), verbose);
}

fn tell<'a>(diagnostics: impl Iterator<Item = Diagnostic<'a>>, verbose: bool) {
    let warnings = diagnostics.map(|it| Diagnostic { severity: Severity::Warning, ..it });
    terminal::tell_with(|out| write_text(out, warnings, verbose));
}
