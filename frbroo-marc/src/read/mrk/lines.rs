//! Tells the lines of MARCMaker text apart: fields, the lines that they go on in, and comments.

use crate::Problem;
use crate::read::syntax::{BYTE_ORDER_MARK, warn};

/// DOS ends a text file with this byte.
pub(super) const END_OF_FILE: u8 = 0x1a;

pub(super) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r' | END_OF_FILE)
}

pub(super) fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = bytes.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    lines.flat_map(|line| line.split(|&byte| is_line_end(byte)))
}

pub(super) fn ends_with_blank_line(bytes: &[u8]) -> bool {
    lines(&bytes[bytes.trim_ascii_end().len()..]).count() > 2
}

pub(super) fn is_blank(line: &[u8]) -> bool {
    line.trim_ascii().is_empty()
}

pub(super) fn is_comment(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"#")
}

pub(super) fn is_field(line: &[u8]) -> bool {
    matches!(line, [b'=', a, b, c] | [b'=', a, b, c, b' ' | b'\t', ..] if [a, b, c].iter().all(|it| it.is_ascii_alphanumeric()))
}

/// A field's tag, and its content with the lines that it goes on in.
pub(super) type Line<'a> = (&'a [u8], Vec<u8>);

/// What a line is, which may depend on the line before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LineKind {
    Blank,
    Field,
    /// A long field may go on in the next line.
    Continuation,
    Comment,
    /// A line of a field that was commented out.
    UnusedField,
}

impl LineKind {
    fn of(line: &[u8], previous: Self) -> Self {
        let is_within_field = matches!(previous, Self::Field | Self::Continuation);
        match line.trim_ascii_start() {
            [] => Self::Blank,
            text if is_field(text) => Self::Field,
            text @ [b'#', ..] if is_unused_field(text) => Self::UnusedField,
            [b'#', rest @ ..] if is_within_field && reads_as_field_text(rest) => Self::Continuation,
            [b'#', ..] => Self::Comment,
            [first, ..] if previous == Self::UnusedField && *first != b'=' => Self::UnusedField,
            _ => Self::Continuation,
        }
    }
}

/// Whether a comment is a field, with or without its `=`.
fn is_unused_field(comment: &[u8]) -> bool {
    let text = &comment[comment.iter().take_while(|&&byte| byte == b'#' || byte.is_ascii_whitespace()).count()..];
    let has_tag = matches!(text, [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b' ' | b'\t', ..]);
    is_field(text) || has_tag && text.contains(&b'$')
}

/// Whether what follows a `#` is rather the rest of a field, as in `#5 of 12` or `#MeToo :$ba history`.
fn reads_as_field_text(text: &[u8]) -> bool {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let is_number = digits > 0 && !matches!(text.get(digits), Some(b'-' | b'/'));
    let has_subfield = text.windows(2).any(|pair| pair[0] == b'$' && pair[1].is_ascii_lowercase());
    is_number || text.first().is_some_and(u8::is_ascii_alphabetic) && has_subfield
}

pub(super) fn field_lines<'a>(bytes: &'a [u8], warnings: &mut Vec<Problem>) -> Result<Vec<Line<'a>>, Problem> {
    let mut fields: Vec<Line<'_>> = Vec::new();
    let mut previous = LineKind::Blank;
    for line in lines(bytes.strip_suffix(BYTE_ORDER_MARK).unwrap_or(bytes)) {
        let described =
            || format!("the line that begins “{}”", String::from_utf8_lossy(line).chars().take(30).collect::<String>());
        let kind = LineKind::of(line, previous);
        let is_within_field = matches!(previous, LineKind::Field | LineKind::Continuation);
        match (kind, fields.last_mut()) {
            (LineKind::Field, _) => {
                let line = line.trim_ascii_start();
                let content = line[4..].strip_prefix(b"  ").or(line.get(5..)).unwrap_or_default();
                fields.push((&line[1..4], content.to_vec()));
            }
            (LineKind::Continuation, Some((_, content))) if !line.starts_with(b"=") => {
                if !is_within_field || is_comment(line) {
                    warn(
                        warnings,
                        Problem::repaired(format!("{} was read as part of the field before it", described())),
                    );
                }
                let needs_space = content.last().is_some_and(|&last| last != b' ') && !matches!(line[0], b' ' | b'$');
                content.extend(needs_space.then_some(b' '));
                content.extend(line);
            }
            (LineKind::Continuation, _) => return Err(Problem::damaged(format!("{} is no field", described()))),
            (LineKind::Comment, _) if is_within_field && line.get(1).is_some_and(u8::is_ascii_alphanumeric) => {
                warn(warnings, Problem::repaired(format!("{} was taken for a comment", described())).losing_text());
            }
            _ => {}
        }
        previous = kind;
    }
    Ok(fields)
}
