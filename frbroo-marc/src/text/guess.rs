//! Tells from its bytes which encoding a record is in.
//!
//! IRIs are made from the text as these rules read it, so they never change. `evidence` improves on them.

use unicode_normalization::char::compose;

use super::encoding::Encoding;
use super::marc8::{ESCAPE, extended_latin};

/// Whether a field is UTF-8, whatever its record says. MARC-8 is valid as UTF-8 only where a sign that opens a phrase
/// stands before a special capital, as in `©Østergaard`.
pub(crate) fn is_surely_utf8(bytes: &[u8]) -> bool {
    let could_be_marc8 = |at: usize| {
        let starts_word = at == 0 || !bytes[at - 1].is_ascii_alphabetic() || (at >= 2 && bytes[at - 2] == 0x1f);
        starts_word && matches!(bytes[at..], [0xc2 | 0xc3 | 0xc5 | 0xc6, 0xa2..=0xa6, b'a'..=b'z', ..])
    };
    !bytes.contains(&ESCAPE)
        && str::from_utf8(bytes)
            .is_ok_and(|text| text.char_indices().any(|(at, it)| !it.is_ascii() && !could_be_marc8(at)))
}

/// The encoding of fields that are not valid UTF-8, or not surely so. In doubt, it is the one that is claimed.
pub(crate) fn guess<'a>(fields: impl Iterator<Item = &'a [u8]>, claimed: Encoding) -> Encoding {
    let mut signs = Signs::default();
    fields.for_each(|field| signs.count(field));
    let is_odd_as_marc8 = 2 * (signs.undefined + signs.misplaced_marks) >= signs.high_bytes;
    let is_latin = is_odd_as_marc8 && signs.unlike_latin == 0;
    match claimed {
        _ if signs.high_bytes == 0 => claimed,
        _ if claimed == Encoding::UTF8 && signs.in_utf8_sequences > signs.high_bytes / 2 => Encoding::UTF8,
        _ if signs.has_escape => Encoding::Marc8,
        Encoding::Marc8 if is_latin && (signs.undefined > 0 || signs.misplaced_marks > 1) => Encoding::WINDOWS_1252,
        Encoding::Marc8 => Encoding::Marc8,
        _ if is_latin => Encoding::WINDOWS_1252,
        _ if is_odd_as_marc8 => claimed,
        _ => Encoding::Marc8,
    }
}

#[derive(Default)]
struct Signs {
    has_escape: bool,
    high_bytes: usize,
    in_utf8_sequences: usize,
    /// Bytes that MARC-8 does not define.
    undefined: usize,
    /// Marks of MARC-8 before something that no language puts them on.
    misplaced_marks: usize,
    /// Bytes that text in Windows-1252 would hardly have.
    unlike_latin: usize,
}

impl Signs {
    fn count(&mut self, field: &[u8]) {
        self.has_escape |= field.contains(&ESCAPE);
        self.in_utf8_sequences += field.utf8_chunks().flat_map(|it| it.valid().bytes()).filter(|it| *it > 127).count();
        for (at, &byte) in field.iter().enumerate().filter(|(_, byte)| !byte.is_ascii()) {
            self.high_bytes += 1;
            let is_in_long_run = field[at..].iter().take(4).filter(|byte| !byte.is_ascii()).count() == 4;
            self.unlike_latin += usize::from(is_in_long_run || matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d | 0xff));
            match extended_latin(byte) {
                None => self.undefined += 1,
                Some(mark) if mark.is_combining => {
                    self.misplaced_marks += usize::from(is_misplaced(mark.character, field.get(at + 1).copied()));
                }
                Some(_) => {}
            }
        }
    }
}

fn is_misplaced(mark: char, base: Option<u8>) -> bool {
    // Romanisation puts the other marks on nearly any letter.
    let is_choosy = matches!(mark, '\u{300}' | '\u{302}' | '\u{308}' | '\u{309}' | '\u{30a}' | '\u{30c}');
    match base {
        Some(letter) if letter.is_ascii_alphabetic() => is_choosy && compose(char::from(letter), mark).is_none(),
        Some(other) => other.is_ascii(),
        None => true,
    }
}
