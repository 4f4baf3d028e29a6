//! Tells MARC-8 from Windows-1252 by the letters around one byte.
//!
//! The bytes from 0xE0 on are small accented letters in Windows-1252, and in MARC-8 they put a mark on the next letter.
//! So the same bytes spell `Köln` and `Kl̲n`, or `Dvoérâak` and `Dvořák`. Mostly just one reading could be a word.

use super::marc8::extended_latin;

const VOWELS: &[u8] = b"aeiouy";

/// A byte over 127 with its neighbours, which are in lower case.
pub(super) struct Place<'a> {
    byte: u8,
    before: u8,
    is_after_small_letter: bool,
    next: u8,
    /// All that follows the byte, as it stands.
    rest: &'a [u8],
}

impl<'a> Place<'a> {
    pub fn new(text: &'a [u8], at: usize) -> Self {
        let before = match text[..at] {
            // A subfield's code is no part of its first word.
            [] | [.., 0x1f | b'$', _] => b' ',
            [.., before] => before,
        };
        let rest = &text[at + 1..];
        Self {
            byte: text[at],
            before: before.to_ascii_lowercase(),
            is_after_small_letter: before.is_ascii_lowercase(),
            next: rest.first().map_or(b' ', u8::to_ascii_lowercase),
            rest,
        }
    }

    /// Whether some language, or its romanisation, is spelled as MARC-8 reads this.
    pub fn suits_marc8(&self) -> bool {
        let Some(graphic) = extended_latin(self.byte) else { return false };
        if !graphic.is_combining {
            return self.suits_marc8_sign();
        }
        if !self.next.is_ascii() {
            // Marks stack and stand on special letters, but no letter takes the same mark twice.
            return self.next != self.byte;
        }
        let is_after_vowel = VOWELS.contains(&self.before);
        let is_after_consonant = is_consonant(self.before);
        let is_on = |letters: &[u8]| letters.contains(&self.next);
        let is_before_consonant = self.rest.get(1).is_some_and(|byte| is_consonant(byte.to_ascii_lowercase()));
        match graphic.character {
            '\u{300}' | '\u{309}' | '\u{308}' | '\u{304}' => is_on(VOWELS),
            '\u{301}' => is_on(VOWELS) || is_on(b"csz") || is_on(b"n") && !is_after_consonant,
            '\u{302}' => is_on(b"aeiouwy"),
            '\u{303}' => is_on(VOWELS) || is_on(b"n") && !is_after_consonant,
            '\u{306}' => is_on(VOWELS) || is_on(b"g") && is_after_vowel,
            '\u{307}' => is_on(b"ezcgmni"),
            '\u{30c}' if is_on(b"r") => !is_after_consonant || b"bdfhkmptvz".contains(&self.before),
            '\u{30c}' => is_on(b"cszeg") || is_on(b"ndtlaiou") && !is_after_consonant,
            '\u{30a}' => is_on(b"au"),
            '\u{30b}' => is_on(b"ou"),
            '\u{310}' => is_on(b"mn") && is_after_vowel,
            '\u{327}' => is_on(b"cst") || is_on(b"gkln") && is_after_vowel,
            '\u{328}' => is_on(b"aeiou") && (!is_after_vowel || self.before == b'i'),
            '\u{323}' => is_on(VOWELS) || is_on(b"dhklmnrstvz"),
            '\u{325}' => is_on(b"rl"),
            '\u{326}' => is_on(b"st"),
            '\u{31c}' => is_on(b"o"),
            '\u{32e}' | '\u{333}' => is_on(b"h"),
            '\u{324}' | '\u{332}' => is_on(b"dhgklnrstz") && !(is_after_consonant && is_before_consonant),
            // Each half of a tie has the other half beside it.
            '\u{fe20}' | '\u{fe22}' => self.rest.iter().take(4).any(|&byte| byte == self.byte + 1),
            '\u{fe21}' | '\u{fe23}' => self.next.is_ascii_alphabetic() && self.before.is_ascii_alphabetic(),
            _ => is_on(b"dgklt"),
        }
    }

    fn suits_marc8_sign(&self) -> bool {
        let is_before_letter = self.next.is_ascii_alphabetic();
        let is_after_letter = self.before.is_ascii_alphabetic();
        match self.byte {
            // Capitals.
            0xa1..=0xa6 | 0xac | 0xad => is_before_letter || is_after_letter || !self.next.is_ascii(),
            // Degree, script l, phonogram, copyright and sharp.
            0xc0..=0xc4 => !(is_before_letter && self.rest[0].is_ascii_lowercase()),
            // The inverted marks of Spanish.
            0xc5 | 0xc6 => !is_after_letter,
            // Flat, registered and plus or minus.
            0xa9 | 0xaa => self.before != b' ' && !is_before_letter,
            0xab => !is_before_letter,
            // Small letters and the marks of romanisation.
            0xa7 | 0xae | 0xb0..=0xb8 | 0xba | 0xbc | 0xbd => {
                is_before_letter || is_after_letter || !self.next.is_ascii() || !self.before.is_ascii()
            }
            _ => true,
        }
    }

    /// Whether some language of western Europe is spelled as Windows-1252 reads this.
    pub fn suits_windows_1252(&self) -> bool {
        let is_before_letter = self.next.is_ascii_alphabetic();
        let is_after_letter = self.before.is_ascii_alphabetic();
        let is_before = |letters: &[u8]| letters.contains(&self.next);
        let is_after = |letters: &[u8]| letters.contains(&self.before);
        let is_before_vowel = is_before(b"aeiou");
        let is_before_capital = self.rest.first().is_some_and(u8::is_ascii_uppercase);
        match self.byte {
            0x81 | 0x8d | 0x8f | 0x90 | 0x9d | 0xff | 0x88 | 0x89 | 0xa4..=0xa6 | 0xa8 | 0xac => false,
            0x80..=0xa0 | 0xab | 0xad | 0xb4 | 0xb7 | 0xbb => true,
            0xa1 | 0xbf => !is_after_letter && is_before_capital,
            0xb0 | 0xba if is_after(b"n") => true,
            0xb2 | 0xb3 | 0xb9 => !is_before_letter && self.before.is_ascii_alphanumeric(),
            0xa2..=0xbf => {
                !is_before_letter && (!is_after_letter || matches!(self.byte, 0xa9 | 0xaa | 0xae | 0xb0 | 0xba))
            }
            0xc0..=0xde => !self.is_after_small_letter && (is_after_letter || !self.next.is_ascii_digit()),
            0xdf => true,
            _ if is_before_capital => false,
            0xe0 | 0xec | 0xf2 | 0xf9 => !is_before_letter,
            0xe1 => !is_before(b"aeouy"),
            0xe2 => !is_before(b"aeiouy") && !is_after(b"aeo"),
            0xe3 => !is_before_letter || is_before(b"eos") && !self.rest.get(1).is_some_and(|&it| is_word_going_on(it)),
            0xe4 => !is_before(b"aeo") && !is_after(b"aeou"),
            0xe5 | 0xe6 | 0xe8 | 0xea | 0xee | 0xf3 | 0xf4 | 0xfb => !is_before_vowel,
            0xe7 => is_before(b"aou") || !self.next.is_ascii(),
            0xe9 => !is_after(b"ao") || !is_before(b"csz"),
            0xeb | 0xef => is_after(VOWELS),
            0xf0 => is_after(b"aeiouyrgf") || !self.before.is_ascii(),
            0xf1 => is_after(VOWELS) && (is_before_vowel || !self.next.is_ascii()),
            0xf5 => is_before(b"e"),
            0xf7 => false,
            _ => true,
        }
    }
}

fn is_consonant(byte: u8) -> bool {
    byte.is_ascii_lowercase() && !VOWELS.contains(&byte)
}

/// Portuguese has `ão` and `ãe` at the end of a word, or before its plural s.
fn is_word_going_on(byte: u8) -> bool {
    byte.is_ascii_alphabetic() && byte != b's'
}
