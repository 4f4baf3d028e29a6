//! Folds text so that differences of case, accents and punctuation do not count.

use std::hash::{DefaultHasher, Hash, Hasher};

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// The words of a heading in lower case, without accents or punctuation, and with one space between them.
///
/// `+`, `#` and the musical accidentals stay, since they tell "C++" from "C#", and `&` becomes "and".
pub(crate) fn normalise(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_ascii() {
            fold_ascii(character, &mut folded);
        } else {
            decompose_compatible(character, |part| part.to_lowercase().for_each(|lower| fold(lower, &mut folded)));
        }
    }
    folded.truncate(folded.trim_end().len());
    folded
}

#[inline(always)]
fn fold_ascii(character: char, folded: &mut String) {
    match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '+' | '#' => folded.push(character.to_ascii_lowercase()),
        '\'' | '[' | ']' => {}
        '&' => {
            end_word(folded);
            folded.push_str("and ");
        }
        _ => end_word(folded),
    }
}

fn fold(character: char, folded: &mut String) {
    match character {
        _ if character.is_ascii() => fold_ascii(character, folded),
        'æ' => folded.push_str("ae"),
        'œ' => folded.push_str("oe"),
        'ß' => folded.push_str("ss"),
        'þ' => folded.push_str("th"),
        'đ' | 'ð' => folded.push('d'),
        'ı' => folded.push('i'),
        'ł' => folded.push('l'),
        'ø' => folded.push('o'),
        'ς' => folded.push('σ'),
        '♯' => folded.push('#'),
        // Apostrophes, the signs of romanisation, and what cannot be seen.
        '‘' | '’' | '\u{2b9}'..='\u{2bf}' | '\u{98}' | '\u{9c}' | '\u{ad}' | '\u{200b}'..='\u{200f}' => {}
        // Accents and optional vowel points. The marks of other scripts, such as Devanagari's vowels, are spelling.
        '\u{300}'..='\u{36f}' | '\u{591}'..='\u{6ff}' | '\u{fe20}'..='\u{fe2f}' if is_combining_mark(character) => {}
        _ if character.is_alphanumeric() || is_combining_mark(character) || character == '♭' => {
            folded.push(character)
        }
        _ => end_word(folded),
    }
}

fn end_word(folded: &mut String) {
    if !folded.is_empty() && !folded.ends_with(' ') {
        folded.push(' ');
    }
}

/// Stands for a value in comparisons within one run. It never goes into a key, since Rust may change the algorithm.
pub(super) fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::normalise;

    #[test]
    fn case_accents_and_punctuation_do_not_count() {
        assert_eq!(normalise("Brontë, Charlotte, 1816-1855."), "bronte charlotte 1816 1855");
        assert_eq!(normalise(" [Łódź] : Straße&Søn / "), "lodz strasse and son");
        assert_eq!(normalise("Qurʼān"), normalise("Qur'an"));
    }

    #[test]
    fn signs_that_are_spelling_count() {
        for (one, other) in [("C++", "C#"), ("B♭", "B"), ("かき", "かぎ"), ("कल", "कुल")] {
            assert_ne!(normalise(one), normalise(other));
        }
    }
}
