//! Quotes a line of a file, and marks the part that is meant.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Origin, Snippet};
use frbroo_types::oxrdf::TermRef;
use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::{Finding, Graph, Rule, printable};

use crate::input::Source;
use crate::short_names::prefixed;

/// A place whose text cannot be had.
pub fn place(source: &Source, line: Option<u64>) -> Origin<'static> {
    line.into_iter().fold(Origin::path(source.to_string()), |origin, line| origin.line(line as usize))
}

/// The line with a mark under one character, counted from 1, or else under all of it.
pub fn at_column(source: &Source, line: u64, column: Option<u64>, text: Option<&str>) -> Element<'static> {
    let column = column.map(|column| column as usize);
    let Some(text) = text else {
        return column.into_iter().fold(place(source, Some(line)), Origin::char_column).into();
    };
    let character = |column: usize| match text.char_indices().nth(column.saturating_sub(1)) {
        Some((at, character)) => at..at + character.len_utf8(),
        None => text.len()..text.len(),
    };
    marked(source, line, text, column.map(character))
}

/// The line with a mark under these bytes, or else under all of it.
pub fn marked(source: &Source, line: u64, text: &str, mark: Option<Range<usize>>) -> Element<'static> {
    let mark = mark.unwrap_or_else(|| text.len() - text.trim_start().len()..text.len());
    let shown = |end: usize| printable(&text[..end].replace('\t', " ")).into_owned();
    let mark = AnnotationKind::Primary.span(shown(mark.start).len()..shown(mark.end).len());
    Snippet::source(shown(text.len())).path(source.to_string()).line_start(line as usize).annotation(mark).into()
}

/// Where a line has the term at fault, or else another term of the statement.
pub fn find_fault(graph: &Graph, finding: &Finding, text: &str) -> Option<Range<usize>> {
    let statement = finding.statement();
    let is_class = statement.predicate == rdf::TYPE;
    let at_fault = match finding.rule() {
        Rule::UnknownTerm | Rule::WrongNamespace if !is_class => statement.predicate.into(),
        Rule::Domain | Rule::Range | Rule::TooMany | Rule::TooFew => graph.node(finding.entity()).into(),
        _ => statement.object,
    };
    [at_fault, statement.predicate.into(), statement.object].into_iter().find_map(|term| find(graph, term, text))
}

/// Where a line has a term. The parsers give no columns, so only a form that appears once is trusted.
pub fn find(graph: &Graph, term: TermRef<'_>, text: &str) -> Option<Range<usize>> {
    let forms = match term {
        TermRef::NamedNode(node) => vec![Some(node.to_string()), prefixed(graph, node.as_str()), quoted(node.as_str())],
        TermRef::Literal(literal) => vec![quoted(literal.value()), Some(literal.value().to_owned())],
        _ => vec![Some(term.to_string())],
    };
    let continues_name = |c: char| c.is_alphanumeric() || "_-:".contains(c);
    forms.into_iter().flatten().filter(|form| !form.is_empty()).find_map(|form| {
        let places = text.match_indices(&form).map(|(at, _)| at..at + form.len());
        let mut whole = places
            .filter(|at| !text[..at.start].ends_with(continues_name) && !text[at.end..].starts_with(continues_name));
        whole.next().filter(|_| whole.next().is_none())
    })
}

fn quoted(text: &str) -> Option<String> {
    Some(format!("\"{text}\""))
}
