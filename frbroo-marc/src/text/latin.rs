//! Tells MARC-8 from Windows-1252 by the letters around one byte.
//!
//! The bytes from 0xE0 on are small accented letters in Windows-1252, and in MARC-8 they put a mark on the next letter.
//! So the same bytes spell `Köln` and `Kl̲n`, or `Dvoérâak` and `Dvořák`. Mostly just one reading could be a word.

use super::marc8::extended_latin;

const VOWELS: &[u8] = b"aeiouy";

/// A byte over 127 with its neighbours, which are in lower case.
pub(super) struct HighByte<'a> {
    byte: u8,
    before: u8,
    is_after_small_letter: bool,
    next: u8,
    /// All that follows the byte, as it stands.
    rest: &'a [u8],
}

impl<'a> HighByte<'a> {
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
            // Grave, hook, diaeresis and macron.
            '\u{300}' | '\u{309}' | '\u{308}' | '\u{304}' => is_on(VOWELS),
            // Acute, circumflex, tilde, breve and dot above.
            '\u{301}' => is_on(VOWELS) || is_on(b"csz") || is_on(b"n") && !is_after_consonant,
            '\u{302}' => is_on(b"aeiouwy"),
            '\u{303}' => is_on(VOWELS) || is_on(b"n") && (!is_after_consonant || self.before == b'j'),
            '\u{306}' => is_on(VOWELS) || is_on(b"g") && is_after_vowel,
            '\u{307}' => is_on(b"ezcgmni"),
            // Caron.
            '\u{30c}' if is_on(b"r") => !is_after_consonant || b"bdfhkmptvz".contains(&self.before),
            '\u{30c}' => is_on(b"cszeg") || is_on(b"ndtlaiou") && !is_after_consonant,
            // Ring, double acute and candrabindu.
            '\u{30a}' => is_on(b"au"),
            '\u{30b}' => is_on(b"ou"),
            '\u{310}' => is_on(b"mn") && is_after_vowel,
            // Cedilla and ogonek.
            '\u{327}' => is_on(b"cst") || is_on(b"gkln") && is_after_vowel,
            '\u{328}' => is_on(b"aeiou") && (!is_after_vowel || self.before == b'i'),
            // Below a letter: a dot, a ring, a comma, a half ring, and a breve or two lines.
            '\u{323}' => is_on(VOWELS) || is_on(b"dhklmnrstvz"),
            '\u{325}' => is_on(b"rl"),
            '\u{326}' => is_on(b"st"),
            '\u{31c}' => is_on(b"o"),
            '\u{32e}' | '\u{333}' => is_on(b"h"),
            // Two dots or a line below. A consonant comes first only where both letters have the mark, as in kh.
            '\u{324}' | '\u{332}' if is_after_consonant => {
                is_on(b"h") && b"gkstz".contains(&self.before) && !is_before_consonant
            }
            '\u{324}' | '\u{332}' => is_on(b"dhgklnrstz"),
            // Each half of a tie has the other half beside it.
            '\u{fe20}' | '\u{fe22}' => self.rest.iter().take(4).any(|&byte| byte == self.byte + 1),
            '\u{fe21}' | '\u{fe23}' => self.next.is_ascii_alphabetic() && self.before.is_ascii_alphabetic(),
            // A comma above.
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
        match char::from(self.byte) {
            // Windows-1252 has its quotation marks and dashes where Latin-1 has control characters, with a few gaps.
            '\u{81}' | '\u{88}' | '\u{89}' | '\u{8d}' | '\u{8f}' | '\u{90}' | '\u{9d}' => false,
            '\u{80}'..='\u{a0}' | '«' | '»' | '´' | '·' | '\u{ad}' => true,
            '¤' | '¥' | '¦' | '¨' | '¬' | 'ÿ' | '÷' => false,
            '¡' | '¿' => !is_after_letter && is_before_capital,
            '°' | 'º' if is_after(b"n") => true,
            '¹' | '²' | '³' => !is_before_letter && self.before.is_ascii_alphanumeric(),
            '©' | 'ª' | '®' | '°' | 'º' => !is_before_letter,
            '¢'..='¾' => !is_before_letter && !is_after_letter,
            'À'..='Þ' => !self.is_after_small_letter && (is_after_letter || !self.next.is_ascii_digit()),
            'ß' => true,
            _ if is_before_capital => false,
            'à' | 'ì' | 'ò' | 'ù' => !is_before_letter,
            'á' => !is_before(b"aeouy"),
            'â' => !is_before(b"aeiouy") && !is_after(b"aeo"),
            'ã' => !is_before_letter || is_before(b"eos") && !self.rest.get(1).is_some_and(|&it| is_word_going_on(it)),
            'ä' => !is_before(b"aeo") && !is_after(b"aeou"),
            'å' | 'æ' | 'è' | 'ê' | 'î' | 'ó' | 'ô' | 'û' => !is_before_vowel,
            'ç' => is_before(b"aou") || !self.next.is_ascii(),
            'é' => !is_after(b"ao") || !is_before(b"csz"),
            'ë' | 'ï' => is_after(VOWELS),
            'ð' => is_after(b"aeiouyrgf") || !self.before.is_ascii(),
            'ñ' => is_after(VOWELS) && (is_before_vowel || !self.next.is_ascii()),
            'õ' => is_before(b"e"),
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
