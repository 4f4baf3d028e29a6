//! UTF-8 that a program took for Windows-1252 or Latin-1 and encoded again, so that `é` became `Ã©`.

use std::ops::Range;

use memchr::memchr_iter;

/// What Windows-1252 has for the bytes 0x80 to 0x9F. Latin-1 has control characters for them all.
const WINDOWS_SIGNS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
/// The characters of the bytes 0x80 to 0xBF that follow an accented letter in sound text too, as in `CAFÉ…` or `Úžas`.
const AFTER_LETTERS: &str = "…‘’“”«»‹›–—´·®™°¹²³†šžŠŽ\u{a0}\u{ad}";
/// A file may have been through such a program more than once.
const MOST_ROUNDS: usize = 6;

pub(crate) enum Twice {
    Mended(String),
    /// Only some of the text is encoded twice, or it may be sound as it stands.
    Uncertain,
}

/// A quick test, which nearly all sound text fails.
pub(crate) fn may_be_encoded_twice(bytes: &[u8]) -> bool {
    let has_sign_at = |at: usize| matches!(bytes.get(at), Some(0xc2 | 0xc5 | 0xc6 | 0xcb | 0xe2));
    // Each character becomes an accented letter, whose first byte is C3, and at least one sign.
    memchr_iter(0xc3, bytes).any(|at| has_sign_at(at + 2))
}

/// `None` for text that shows no sign of it.
pub(crate) fn encoded_twice(text: &str) -> Option<Twice> {
    if !may_be_encoded_twice(text.as_bytes()) {
        return None;
    }
    let mut outcome = decode_once(text)?;
    for _ in 1..MOST_ROUNDS {
        if let Twice::Mended(text) = &outcome
            && let Some(mended @ Twice::Mended(_)) = decode_once(text)
        {
            outcome = mended;
        }
    }
    Some(outcome)
}

fn decode_once(text: &str) -> Option<Twice> {
    let characters: Vec<char> = text.chars().collect();
    let mut mended = String::with_capacity(text.len());
    let mut sequences = Vec::new();
    let mut has_other_characters = false;
    let mut at = 0;
    while let Some(&first) = characters.get(at) {
        let sequence = decoded(&characters[at..]);
        let length = sequence.map_or(1, char::len_utf8);
        mended.push(sequence.unwrap_or(first));
        sequences.extend(sequence.map(|_| at..at + length));
        has_other_characters |= sequence.is_none() && !first.is_ascii();
        at += length;
    }
    let is_telling = sequences.iter().any(|sequence| is_telling(&characters, sequence))
        || sequences.windows(2).any(|pair| pair[0].end == pair[1].start);
    let is_suspect = sequences.iter().any(|sequence| matches!(characters[sequence.start], 'Â' | 'Ã'));
    match (is_telling, has_other_characters) {
        (true, false) => Some(Twice::Mended(mended)),
        (true, true) => Some(Twice::Uncertain),
        (false, false) if is_suspect => Some(Twice::Uncertain),
        (false, _) => None,
    }
}

/// The character whose bytes of UTF-8 the first few characters stand for.
fn decoded(characters: &[char]) -> Option<char> {
    if characters.first()?.is_ascii() {
        return None;
    }
    let bytes: Vec<u8> = characters.iter().take(4).map_while(|&character| byte_of(character)).collect();
    bytes.utf8_chunks().next()?.valid().chars().next()
}

fn byte_of(character: char) -> Option<u8> {
    let sign = || WINDOWS_SIGNS.chars().zip(0x80..).find(|&(sign, _)| sign == character).map(|(_, byte)| byte);
    u8::try_from(character).ok().or_else(sign)
}

/// Whether no sound text has these characters in this place.
fn is_telling(characters: &[char], sequence: &Range<usize>) -> bool {
    let first = characters[sequence.start];
    let before = characters[..sequence.start].last();
    let after = characters.get(sequence.end);
    let is_capital_within_word = first.is_uppercase() && before.is_some_and(|it| it.is_lowercase());
    let is_latin_letter = matches!(first, 'Ã' | 'Å') && after.is_some_and(|it| it.is_alphabetic());
    // No word is a lone Â or Ã, but a mark of quotation and the French à begin with them.
    let stands_alone = matches!(first, 'Â' | 'Ã') && !before.is_some_and(|it| it.is_alphabetic());
    let signs = &characters[sequence.start + 1..sequence.end];
    is_capital_within_word || is_latin_letter || stands_alone || signs.iter().any(|&sign| !AFTER_LETTERS.contains(sign))
}
