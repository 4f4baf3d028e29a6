//! One thing to say about a statement or a file.

use std::borrow::Cow;

use frbroo_types::{Finding, Graph, Severity};

use crate::input::Source;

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
