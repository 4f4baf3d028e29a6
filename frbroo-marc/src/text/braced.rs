//! Characters that Sierra writes by their number, as in `{u1230}`.

use std::borrow::Cow;

use memchr::memchr_iter;

pub(crate) fn has_braced(bytes: &[u8]) -> bool {
    memchr_iter(b'{', bytes).any(|at| braced_character(&bytes[at..]).is_some())
}

/// The character that the bytes begin with in that form, and how many bytes it takes.
pub(crate) fn braced_character(bytes: &[u8]) -> Option<(usize, char)> {
    let (length, code) = number(bytes)?;
    if let Some(character) = char::from_u32(code) {
        return (character >= ' ').then_some((length, character));
    }
    // A character past U+FFFF may come as the two halves that UTF-16 gives it.
    let (second_length, second) = number(&bytes[length..])?;
    let halves = [u16::try_from(code).ok()?, u16::try_from(second).ok()?];
    Some((length + second_length, char::decode_utf16(halves).next()?.ok()?))
}

fn number(bytes: &[u8]) -> Option<(usize, u32)> {
    let rest = bytes.strip_prefix(b"{u")?;
    let count = rest.iter().take(6).take_while(|byte| byte.is_ascii_hexdigit()).count();
    if count < 4 || rest.get(count) != Some(&b'}') {
        return None;
    }
    let code = u32::from_str_radix(str::from_utf8(&rest[..count]).ok()?, 16).ok()?;
    Some(("{u}".len() + count, code))
}

/// The text with each such number replaced by its character.
pub(crate) fn without_braced(text: &str) -> Cow<'_, str> {
    if !has_braced(text.as_bytes()) {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find('{') {
        let (length, character) = braced_character(&rest.as_bytes()[at..]).unwrap_or((1, '{'));
        plain.push_str(&rest[..at]);
        plain.push(character);
        rest = &rest[at + length..];
    }
    Cow::Owned(plain + rest)
}
