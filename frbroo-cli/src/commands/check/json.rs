//! The report for programs.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use frbroo_types::oxrdf::TermRef;
use frbroo_types::{Graph, printable};
use serde::Serialize;
use serde_json::ser::Formatter;

use crate::diagnostic::Diagnostic;
use crate::model::Model;

#[derive(Serialize)]
struct Entry<'a> {
    rule: &'a str,
    severity: String,
    message: &'a str,
    subject: Option<Cow<'a, str>>,
    predicate: Option<&'a str>,
    object: Option<Cow<'a, str>>,
    entity: Option<Cow<'a, str>>,
    file: Option<Cow<'a, str>>,
    line: Option<u64>,
    suggestion: Option<&'a str>,
}

/// Makes each entry as it is written: there may be millions.
pub fn write<'a>(
    out: &mut dyn Write,
    graph: &Graph,
    models: &[Model],
    diagnostics: impl Iterator<Item = Diagnostic<'a>>,
) -> io::Result<()> {
    write!(out, r#"{{"statements":{},"findings":["#, graph.len())?;
    let mut text = Vec::new();
    for (position, diagnostic) in diagnostics.enumerate() {
        text.clear();
        text.extend((position > 0).then_some(b','));
        entry(&diagnostic).serialize(&mut serde_json::Serializer::with_formatter(&mut text, Printable))?;
        out.write_all(&text)?;
    }
    // For FRBRoo the object stays exactly that of release 0.1.
    let model = match models {
        [] | [Model::Frbroo] => "",
        [Model::Lrmoo] => r#","model":"lrmoo""#,
        _ => r#","model":"mixed""#,
    };
    writeln!(out, "]{model}}}")
}

fn entry<'a>(diagnostic: &'a Diagnostic<'a>) -> Entry<'a> {
    let statement = diagnostic.finding.map(|finding| finding.statement());
    Entry {
        rule: diagnostic.rule,
        severity: diagnostic.severity.to_string(),
        message: &diagnostic.message,
        subject: statement.map(|statement| term(statement.subject.into())),
        predicate: statement.map(|statement| statement.predicate.as_str()),
        object: statement.map(|statement| term(statement.object)),
        entity: diagnostic
            .graph
            .zip(diagnostic.finding)
            .map(|(graph, finding)| term(graph.node(finding.entity()).into())),
        file: diagnostic.source.map(|source| source.path().map_or("-".into(), Path::to_string_lossy)),
        line: diagnostic.line,
        suggestion: diagnostic.suggestion,
    }
}

/// An IRI as it is, and anything else as in N-Triples, so that the first character tells them apart.
fn term(term: TermRef<'_>) -> Cow<'_, str> {
    if let TermRef::NamedNode(node) = term { node.as_str().into() } else { term.to_string().into() }
}

/// Also escapes the control characters that JSON would let through to a terminal.
struct Printable;

impl Formatter for Printable {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        // JSON itself escapes every control character of ASCII but the last.
        if (fragment.is_ascii() && !fragment.contains('\x7f')) || printable(fragment) == fragment {
            return out.write_all(fragment.as_bytes());
        }
        fragment.split_inclusive(|_| true).try_for_each(|character| {
            if printable(character) == character {
                out.write_all(character.as_bytes())
            } else {
                character.encode_utf16().try_for_each(|unit| write!(out, "\\u{unit:04x}"))
            }
        })
    }
}
