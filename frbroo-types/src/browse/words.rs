//! Splits text into the words that a search compares, without case or accents.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// The words of a text, each followed by a space.
pub(super) fn fold(text: &str, folded: &mut String) {
    for letter in text.chars() {
        if letter.is_ascii() {
            push(letter.to_ascii_lowercase(), folded);
        } else if stands_alone(letter) {
            end_word(folded);
            decompose_compatible(letter, |letter| folded.push(letter));
            end_word(folded);
        } else {
            decompose_compatible(letter, |letter| letter.to_lowercase().for_each(|letter| push(letter, folded)));
        }
    }
    end_word(folded);
}

fn end_word(folded: &mut String) {
    if !folded.is_empty() && !folded.ends_with(' ') {
        folded.push(' ');
    }
}

fn push(letter: char, folded: &mut String) {
    match letter {
        'a'..='z' | '0'..='9' => folded.push(letter),
        _ if is_ignored(letter) => {}
        // A sound mark that was typed apart belongs to the kana before it.
        '\u{3099}' | '\u{309A}' => {
            folded.truncate(folded.trim_end().len());
            folded.extend([letter, ' ']);
        }
        _ if letter.is_alphanumeric() || is_combining_mark(letter) => match plain(letter) {
            Some(plain) => folded.push_str(plain),
            None => folded.push(letter),
        },
        _ => end_word(folded),
    }
}

/// Accents, the ties and primes of romanisation, Hebrew and Arabic vowel points, and invisible joiners.
/// The marks of other scripts, such as Devanagari's vowels, are letters to their readers.
fn is_ignored(letter: char) -> bool {
    let is_point = matches!(letter, '\u{591}'..='\u{5C7}' | '\u{610}'..='\u{65F}' | '\u{670}');
    (is_point && is_combining_mark(letter))
        || matches!(letter, '\u{300}'..='\u{36F}' | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}')
        || matches!(letter, '\u{FE00}'..='\u{FE0F}' | '\u{FE20}'..='\u{FE2F}' | '\u{2B9}'..='\u{2BF}')
        || matches!(letter, '\u{AD}' | '\u{640}' | '\u{200C}'..='\u{200F}')
}

/// Letters that Unicode does not decompose, as people type them who lack the key.
fn plain(letter: char) -> Option<&'static str> {
    Some(match letter {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'ł' => "l",
        'đ' | 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ς' => "σ",
        _ => return None,
    })
}

/// Chinese and Japanese have no spaces, so each character counts as a word.
fn stands_alone(letter: char) -> bool {
    let is_kana = matches!(letter, '\u{3041}'..='\u{3096}' | '\u{30A1}'..='\u{30FA}' | '\u{FF66}'..='\u{FF9D}');
    is_kana || matches!(letter, '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{323AF}')
}
