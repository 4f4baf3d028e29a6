//! What reading found: malformed text, and files that validation could say little about.

use frbroo_types::{ReadReport, Severity};

use super::remark::Diagnostic;
use crate::input::{Catalogue, Source};
use crate::terminal::counted;

pub const NOT_UNDERSTOOD: &str = "not-understood";
const PARTLY_UNDERSTOOD: &str = "partly-understood";
const SYNTAX: &str = "syntax";
pub const OTHER_MODEL: &str =
    "`frbroo migrate` makes FRBRoo into LRMoo, but for terms with no successor; without --model, `check` checks both";
pub const FILE_RULES: [&str; 3] = [NOT_UNDERSTOOD, PARTLY_UNDERSTOOD, SYNTAX];

pub fn about_files(catalogue: &Catalogue) -> impl Iterator<Item = Diagnostic<'_>> {
    catalogue.files.iter().flat_map(|(source, report)| {
        let problems = report.problems().iter().map(|problem| Diagnostic {
            message: problem.message().into(),
            line: problem.line(),
            ..about(source, SYNTAX, Severity::Warning, String::new())
        });
        understanding(source, report).into_iter().chain(problems)
    })
}

fn about<'a>(source: &'a Source, rule: &'static str, severity: Severity, message: String) -> Diagnostic<'a> {
    let (message, source) = (message.into(), Some(source));
    Diagnostic { rule, severity, message, suggestion: None, source, line: None, finding: None, graph: None }
}

fn understanding<'a>(source: &'a Source, report: &ReadReport) -> Option<Diagnostic<'a>> {
    let lookalike = report.other_vocabularies().iter().find_map(|other| other.name());
    let named = report.other_vocabularies().iter().filter(|other| other.name() == lookalike);
    let lookalike = lookalike.map(|name| (name, named.map(|other| other.statement_count()).sum()));
    let diagnostic = if report.understood() == 0 {
        let cause = report.why_no_typed_entity().unwrap_or("it uses no class or property of the ontology");
        about(source, NOT_UNDERSTOOD, Severity::Error, format!("nothing in this file was understood: {cause}"))
    } else if let Some((name, count)) = lookalike {
        let message = format!(
            "this file has {} in {name}, which is another ontology and gives the same ids other meanings",
            counted(count, "statement")
        );
        about(source, PARTLY_UNDERSTOOD, Severity::Warning, message)
    } else {
        let message = format!("no entity in this file has a known class: {}", report.why_no_typed_entity()?);
        about(source, PARTLY_UNDERSTOOD, Severity::Warning, message)
    };
    let suggestion = match lookalike {
        Some(_) => Some(OTHER_MODEL),
        None => diagnostic.message.contains("load its ontology").then_some("give --ontology FILE"),
    };
    Some(Diagnostic { suggestion, ..diagnostic })
}
