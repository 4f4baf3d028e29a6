//! Cuts XML into text, tags and the rest.
//!
//! quick-xml's reader has no bound on their size, and ends a document type at a `>` in an entity or a comment.

use memchr::{memchr, memmem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Text,
    CData,
    /// A comment or a processing instruction.
    Aside,
    /// `<!DOCTYPE` up to its `[` or `>`, or one declaration inside it.
    Declaration,
    StartTag,
    EndTag,
    /// A `<` that starts no tag, or a tag that the next `<` comes inside.
    Broken,
}

/// The kind and the length of what the text starts with, or none if that may go on beyond the text.
pub(super) fn first(text: &[u8], is_last: bool) -> Option<(Markup, usize)> {
    let through = |from: usize, end: &[u8]| Some(from + memmem::find(&text[from..], end)? + end.len());
    match text {
        [] | [b'<'] => None,
        [b'<', b'!', b'-', b'-', ..] => Some((Markup::Aside, through(4, b"-->")?)),
        [b'<', b'?', ..] => Some((Markup::Aside, through(2, b"?>")?)),
        [b'<', b'!', b'[', ..] => Some((Markup::CData, through(3, b"]]>")?)),
        [b'<', b'!', ..] => Some((Markup::Declaration, end_outside_quotes(text, b"[>")?)),
        [b'<', second, ..] if second.is_ascii() && !second.is_ascii_alphabetic() && !b"/_:".contains(second) => {
            Some((Markup::Broken, 1))
        }
        [b'<', second, ..] => {
            let next = memchr(b'<', &text[1..]).map(|at| at + 1);
            match end_outside_quotes(&text[..next.unwrap_or(text.len())], b">") {
                Some(end) => Some((if *second == b'/' { Markup::EndTag } else { Markup::StartTag }, end)),
                None => Some((Markup::Broken, next?)),
            }
        }
        _ => Some((Markup::Text, memchr(b'<', text).or(is_last.then_some(text.len()))?)),
    }
}

fn end_outside_quotes(text: &[u8], ends: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].iter().position(|byte| matches!(byte, b'"' | b'\'') || ends.contains(byte))?;
        if ends.contains(&text[at]) {
            return Some(at + 1);
        }
        at += 2 + memchr(text[at], &text[at + 1..])?;
    }
}
