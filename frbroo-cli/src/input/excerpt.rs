//! Quotes a line of a file, and marks the part that is meant.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Origin, Snippet};
use frbroo_types::printable;

use super::source::Source;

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
