//! Reads escapes, and finds malformed ones. oxttl reads on past the end of their token, and takes later statements with it.

use super::tokens::Kind;

/// What is wrong with the first malformed escape of a word, an IRI or a text.
#[inline]
pub(super) fn mistake(kind: Kind, token: &[u8]) -> Option<String> {
    let mut rest = token;
    if kind == Kind::Word {
        return rest.ends_with(b"\\").then(|| "a name cannot end with a backslash".to_owned());
    }
    loop {
        rest = &rest[memchr::memchr(b'\\', rest)?..];
        let length = match rest.get(1) {
            Some(b't' | b'b' | b'n' | b'r' | b'f' | b'"' | b'\'' | b'\\') if kind == Kind::Text => Some(2),
            _ => character_length(rest),
        };
        let Some(length) = length else {
            let shown = String::from_utf8_lossy(&rest[..(rest.len() - 1).min(10)]);
            return Some(format!("`{shown}` does not start with a valid escape"));
        };
        rest = &rest[length..];
    }
}

/// The text of an IRI, unless an escape in it stands for no character.
pub(super) fn unescaped(iri: &[u8]) -> Option<String> {
    let mut text = String::with_capacity(iri.len());
    let mut rest = str::from_utf8(iri).ok()?;
    while let Some(at) = rest.find('\\') {
        let (code, length) = code(&rest.as_bytes()[at..])?;
        text.push_str(&rest[..at]);
        text.push(char::from_u32(code)?);
        rest = &rest[at + length..];
    }
    Some(text + rest)
}

/// The length of `\u` or `\U` with its digits. A surrogate pair counts as one, which lenient reading accepts.
fn character_length(text: &[u8]) -> Option<usize> {
    match code(text)? {
        (0xD800..=0xDBFF, 6) => matches!(code(&text[6..])?, (0xDC00..=0xDFFF, 6)).then_some(12),
        (code, length) => char::from_u32(code).map(|_| length),
    }
}

fn code(text: &[u8]) -> Option<(u32, usize)> {
    let length = match text {
        [b'\\', b'u', ..] => 6,
        [b'\\', b'U', ..] => 10,
        _ => return None,
    };
    let mut digits = text.get(2..length)?.iter();
    Some((digits.try_fold(0, |code, &digit| Some(code * 16 + char::from(digit).to_digit(16)?))?, length))
}
