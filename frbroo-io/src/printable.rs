//! Makes text from a file safe to show in a terminal or a log.

use std::borrow::Cow;

/// Escapes control characters and those that reorder text, so that a file cannot forge or hide a message.
pub fn printable(text: &str) -> Cow<'_, str> {
    if is_plain_ascii(text) || !text.contains(is_deceptive) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_deceptive(c) {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    Cow::Owned(escaped)
}

/// Quick even when unoptimised, as in the build script, which checks megabytes of documentation.
fn is_plain_ascii(text: &str) -> bool {
    let mut rest = text.as_bytes();
    while let [b' '..=b'~', after @ ..] = rest {
        rest = after;
    }
    rest.is_empty()
}

fn is_deceptive(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
}

/// Printable text without its middle if it is long: a message may quote a token of many megabytes.
pub(crate) fn abridged(text: &str) -> String {
    const KEPT_AT_EACH_END: usize = 300;
    if text.len() <= 2 * KEPT_AT_EACH_END {
        return printable(text).into_owned();
    }
    let head = &text[..text.floor_char_boundary(KEPT_AT_EACH_END)];
    let tail = &text[text.ceil_char_boundary(text.len() - KEPT_AT_EACH_END)..];
    format!("{}…{}", printable(head), printable(tail))
}
