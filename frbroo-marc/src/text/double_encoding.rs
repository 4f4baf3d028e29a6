//! UTF-8 that a program took for Windows-1252 or Latin-1 and encoded again, so that `é` became `Ã©`.

use std::ops::Range;

use memchr::memchr_iter;

/// What Windows-1252 has for the bytes 0x80 to 0x9F. Latin-1 has control characters for them all.
const WINDOWS_SIGNS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
/// The characters of the bytes 0x80 to 0xBF that follow an accented letter in sound text too, as in `CAFÉ…` or `Úžas`.
const AFTER_LETTERS: &str = "…‘’“”«»‹›–—´·®™°¹²³†šžŠŽ\u{a0}\u{ad}";
/// A file may have been through such a program more than once.
const MOST_ROUNDS: usize = 6;

pub(crate) enum DoubleEncoding {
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
pub(crate) fn encoded_twice(text: &str) -> Option<DoubleEncoding> {
    if !may_be_encoded_twice(text.as_bytes()) {
        return None;
    }
    let mut outcome = decode_once(text)?;
    for _ in 1..MOST_ROUNDS {
        if let DoubleEncoding::Mended(text) = &outcome
            && let Some(mended @ DoubleEncoding::Mended(_)) = decode_once(text)
        {
            outcome = mended;
        }
    }
    Some(outcome)
}

fn decode_once(text: &str) -> Option<DoubleEncoding> {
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
    // Czech capitals such as ÍŽÍŠ are adjacent sequences too, but of letters alone.
    let has_sign =
        |sequence: &Range<usize>| characters[sequence.start + 1..sequence.end].iter().any(|&it| !"šžŠŽ".contains(it));
    let is_unmistakable = sequences.iter().any(|sequence| is_unmistakable(&characters, sequence))
        || sequences.windows(2).any(|pair| pair[0].end == pair[1].start && pair.iter().any(has_sign));
    let is_suspect = sequences.iter().any(|sequence| matches!(characters[sequence.start], 'Â' | 'Ã' | 'Ð' | 'Ñ'));
    match (is_unmistakable, has_other_characters) {
        (true, false) => Some(DoubleEncoding::Mended(mended)),
        (true, true) => Some(DoubleEncoding::Uncertain),
        (false, false) if is_suspect => Some(DoubleEncoding::Uncertain),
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
fn is_unmistakable(characters: &[char], sequence: &Range<usize>) -> bool {
    let first = characters[sequence.start];
    let signs = &characters[sequence.start + 1..sequence.end];
    let before = characters[..sequence.start].last();
    let after = &characters[sequence.end..];
    let is_capital_within_word = first.is_uppercase() && before.is_some_and(|it| it.is_lowercase());
    if is_capital_within_word || signs.iter().any(|sign| sign.is_control()) {
        return true;
    }
    let has_odd_sign = signs.iter().any(|&sign| !AFTER_LETTERS.contains(sign));
    let letters_after = |is_letter: fn(char) -> bool| after.iter().take_while(|&&it| is_letter(it)).count();
    match first {
        // `Â–Z` would be a control character, `IRMÃ—romance` a multiplication, and `IRMÃ’S` is a possessive.
        'Â' if signs.iter().any(|&sign| WINDOWS_SIGNS.contains(sign)) => false,
        'Ã' if signs == ['—'] && letters_after(char::is_alphabetic) > 0 => false,
        'Ã' if signs == ['’'] && letters_after(char::is_alphabetic) == 1 => false,
        // No word is a lone Â or Ã, but a pound sign and the French à begin with them.
        'Â' | 'Ã' if !before.is_some_and(|it| it.is_alphabetic()) => true,
        'Ã' => has_odd_sign || letters_after(char::is_alphabetic) > 0,
        // `Å’uvres` is garbled, where `Å–Z` and `Å’s` are not.
        'Å' => has_odd_sign || letters_after(char::is_lowercase) > 1,
        'Â' | 'Ä' => has_odd_sign,
        // One sign after any other letter may be sound, as in `JOSÉ©` or `3×¾`.
        _ => has_odd_sign && signs.len() > 1,
    }
}
