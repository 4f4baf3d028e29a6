//! Joins subfields into text, without the punctuation that only separates them.

use std::borrow::Cow;

use crate::Field;

const ABBREVIATIONS: &[&str] = &[
    "A.D", "Aufl", "Bros", "Co", "Corp", "Dept", "Dr", "Esq", "Inc", "Jr", "Ltd", "Mr", "Mrs", "Off", "Pr", "Pub",
    "Sr", "St", "Univ", "Verl", "ca", "cent", "co", "ed", "etc", "inc", "ltd", "Ala", "Ariz", "Ark", "Calif", "Colo",
    "Conn", "Eng", "Fla", "Ga", "Ill", "Ind", "Ky", "Mass", "Md", "Mich", "Minn", "Mo", "Nev", "Okla", "Ont", "Ore",
    "Pa", "Tenn", "Tex", "Va", "Vic", "Vt", "Wash", "Wis",
];

/// The text on one line, without control characters and the marks around words that filing skips.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    if !text.bytes().any(|byte| byte < b' ' || matches!(byte, b'<' | 0x7f | 0xc2 | 0xef)) {
        return text.into();
    }
    let shown = text.chars().filter_map(|character| match character {
        '\t'..='\r' => Some(' '),
        '\u{feff}' | '\u{fffe}' | '\u{ffff}' => None,
        _ => (!character.is_control()).then_some(character),
    });
    let text: String = shown.collect();
    let marked = text.split_once("<<").and_then(|(before, rest)| Some((before, rest.split_once(">>")?)));
    marked.map_or_else(|| text.trim().into(), |(before, (article, after))| [before, article, after].concat()).into()
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, '/' | ':' | ';' | '=' | ',' | '،' | '؛' | '\u{200e}' | '\u{200f}')
}

/// Without what separated it from the next element. A full stop stays.
pub(super) fn open_ended(text: &str) -> &str {
    text.trim_end_matches(is_separator)
}

/// Without its closing punctuation. A full stop stays after an abbreviation, and in a name after an initial.
pub(super) fn trim(text: &str, is_name: bool) -> &str {
    let text = open_ended(text.strip_suffix(" --").unwrap_or(text));
    let Some(rest) = text.strip_suffix('.') else { return text };
    let word = rest.rsplit([' ', '[', '(']).next().unwrap_or_default();
    let is_initial = |part: &str| part.chars().count() == 1 && part.chars().all(char::is_uppercase);
    let is_short = word.ends_with("..")
        || word.rsplit_once('.').is_some_and(|(_, last)| last.len() == 1 && !last.starts_with(char::is_numeric))
        || (is_name && word.rsplit(['-', ',']).next().is_some_and(is_initial))
        || ABBREVIATIONS.contains(&word);
    if is_short { text } else { open_ended(rest) }
}

/// A place or a publisher, without the brackets that say where the cataloguer found it.
pub(super) fn unbracketed(text: &str) -> String {
    let text = clean(text).replace(['[', ']'], "");
    let text = trim(text.trim(), true).trim_end_matches('?');
    match (text.contains('('), text.contains(')')) {
        (true, false) | (false, true) => trim(&text.replace(['(', ')'], ""), true).into(),
        _ => text.into(),
    }
}

/// The subfields with these codes as they stand, with a space between them.
pub(super) fn joined(field: Field<'_>, codes: &str) -> String {
    let mut text = String::new();
    for (_, value) in field.subfields().filter(|&(code, _)| codes.contains(code)) {
        let value = clean(value);
        text.extend((!text.is_empty() && !value.is_empty()).then_some(' '));
        text.push_str(&value);
    }
    text.truncate(open_ended(&text).len());
    text
}

/// A heading, with the punctuation supplied that some agencies leave out.
pub(super) fn heading<'a>(subfields: impl Iterator<Item = (char, &'a str)>, is_person: bool) -> String {
    let mut text = String::new();
    for (code, value) in subfields {
        let value = clean(value);
        if !text.is_empty() && !value.is_empty() {
            let is_punctuated = text.ends_with([',', '.', ':', ';']) || value.starts_with('(');
            text.push_str(match (code, is_person) {
                _ if is_punctuated => " ",
                ('b' | 'q', true) => " ",
                ('b' | 'p' | 'k', false) => ". ",
                _ => ", ",
            });
        }
        text.push_str(&value);
    }
    text.truncate(trim(&text, is_person).len());
    text
}

/// A title with its subtitle and parts, punctuated alike whether or not the record is.
pub(super) fn title(field: Field<'_>, codes: &str) -> String {
    let (mut text, mut before) = (String::new(), (' ', ""));
    for (code, raw) in field.subfields() {
        let value = if codes.contains(code) { clean(raw) } else { "".into() };
        let stated = before.1.trim_end().chars().next_back().into_iter().chain(value.chars().next());
        let sign = stated.into_iter().find(|sign| matches!(sign, '=' | ';'));
        let value = trim(value.trim_start_matches(is_separator), false);
        if !text.is_empty() && !value.is_empty() {
            text.push_str(match (before.0, code, sign) {
                (_, _, Some('=')) => " = ",
                (_, _, Some(_)) => " ; ",
                _ if value.starts_with('(') => " ",
                (_, 'b' | 'k', _) => " : ",
                ('n', 'p', _) | (_, 'f' | 'g', _) => ", ",
                _ if text.ends_with(['.', '?', '!']) => " ",
                _ => ". ",
            });
        }
        text.push_str(value);
        before = (code, raw);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closing_punctuation_goes_and_that_of_words_stays() {
        let kept = ["Made in the U.S.A.", "And then...", "Why?", "Poems, etc.", "C++"];
        kept.into_iter().for_each(|text| assert_eq!(trim(text, false), text));
        for (text, trimmed) in [("Emma /", "Emma"), ("Henry V.", "Henry V"), ("Web 2.0.", "Web 2.0"), (" . ", "")] {
            assert_eq!(trim(text, false), trimmed);
        }
        assert_eq!(trim("Wells, H. G.,", true), "Wells, H. G.");
        assert_eq!(unbracketed("[London?] :"), "London");
        assert_eq!(clean("\u{98}Der\u{9c} Prozess"), clean("<<Der>> Prozess"));
    }
}
