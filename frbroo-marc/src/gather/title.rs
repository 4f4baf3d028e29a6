//! Titles, taken apart for comparison.

use super::text::normalise;
use super::words::{ARTICLES, COMPANIONS, CONJUNCTIONS, EDITIONS, FILLERS, FORMS, GENERIC, ORDINALS, PARTS, RECURRING};
use crate::Field;

/// How many words of two subtitles are compared each with each.
const WORDS_COMPARED: usize = 24;
/// How many letters two titles must share before a difference can be put down to a slip.
const LEAST_IN_COMMON: usize = 20;

/// A title as the record spells it.
#[derive(Clone, Debug, Default)]
pub(super) struct Spelled {
    pub proper: String,
    pub subtitle: String,
    pub part: String,
    /// Whether it lists the titles of several works.
    pub lists_works: bool,
}

impl Spelled {
    /// From a 245.
    pub fn transcribed(field: Field<'_>) -> Self {
        let (mut text, mut part) = (String::new(), String::new());
        let mut before = "";
        for (code, value) in field.subfields() {
            match code {
                'a' => append(&mut text, value),
                'b' if !part.is_empty() => append(&mut part, value),
                'b' => {
                    let mark = [" ;", "="].into_iter().find(|mark| before.ends_with(mark) || value.starts_with(mark));
                    text.truncate(text.trim_end_matches([' ', ':', ';', '=', '/']).len());
                    append(&mut text, mark.map_or(":", str::trim_start));
                    append(&mut text, value.trim_start_matches([' ', ':', '=']));
                }
                'n' | 'p' => append(&mut part, value),
                _ => {}
            }
            before = value.trim_end();
        }
        Self { part, ..Self::of(&text) }
    }

    /// From a 130 or a 240, without what belongs to the expression: language, date, version and arrangement.
    pub fn uniform(field: Field<'_>) -> Self {
        let title = field.subfield('a').unwrap_or_default();
        let carriers = ["(Online)", "(Print)", "(CD-ROM)", " : Online"];
        let mut spelled =
            Self::of(&carriers.iter().fold(title.to_owned(), |title, carrier| title.replace(carrier, "")));
        for (_, value) in field.subfields().filter(|(code, _)| "dgkmnpr".contains(*code)) {
            append(&mut spelled.part, value);
        }
        Self { lists_works: false, ..spelled }
    }

    /// From text with ISBD punctuation. Parallel and alternative titles are left out.
    pub fn of(text: &str) -> Self {
        let ends = [" = ", " / by ", ", or, ", "; or, ", ": or, ", ", ou, ", ", oder, "];
        let found = ends.iter().filter(|end| text.contains(**end)).filter_map(|end| text.find(end));
        let text = &text[..found.min().unwrap_or(text.len())];
        let colon = text.find(": ").filter(|&at| text[..at].rfind('(') <= text[..at].rfind(')'));
        let (proper, subtitle) = text.split_at(colon.unwrap_or(text.len()));
        // A later title after a subtitle, as in "One : a novel ; Two", begins with a capital.
        let later_title = subtitle.split(" ; ").skip(1).any(|title| title.starts_with(char::is_uppercase));
        let lists_works = later_title || has_others(text) || proper.trim_end_matches([' ', ';', '/']).contains(" ; ");
        let (proper, subtitle) = if lists_works { (text, "") } else { (proper, subtitle) };
        Self { proper: proper.into(), subtitle: subtitle.into(), part: String::new(), lists_works }
    }

    /// The title to show, with or without its subtitle.
    pub fn display(&self, with_subtitle: bool) -> String {
        let subtitle = if with_subtitle { trim(self.subtitle.trim_start_matches(':')) } else { "" };
        let mut shown = trim(&self.proper).replace(['\u{98}', '\u{9c}'], "");
        for (mark, more) in [(": ", subtitle), (". ", trim(&self.part))] {
            if !more.is_empty() {
                shown.push_str(if shown.is_empty() { "" } else { mark });
                shown.push_str(more);
            }
        }
        shown
    }
}

/// Whether it ends as "The dead and other stories" does.
fn has_others(title: &str) -> bool {
    title.contains("and other ")
        && title
            .split("and other ")
            .skip(1)
            .any(|rest| normalise(rest).split(' ').next().is_some_and(|word| GENERIC.has(word)))
}

fn append(text: &mut String, more: &str) {
    if !text.is_empty() {
        text.push(' ');
    }
    text.push_str(more.trim());
}

/// Without closing punctuation, but with the full stop of an initial or an ellipsis.
fn trim(text: &str) -> &str {
    let text = text.trim().trim_end_matches([' ', '/', ':', ';', ',', '=']);
    let is_word = |rest: &&str| !rest.ends_with('.') && !rest.chars().nth_back(1).is_some_and(|c| " .".contains(c));
    text.strip_suffix('.').filter(is_word).unwrap_or(text).trim_end()
}

/// A title as it is compared.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Title {
    /// Title proper, subtitle and part, without spaces, so that "shut-down" is "shutdown".
    whole: Box<str>,
    proper_end: usize,
    part_start: usize,
    /// The subtitle's words. Empty when it only names the form or the edition.
    subtitle: Box<str>,
    /// The subtitle's numbers and its words such as "workbook", which no other edition would lack.
    marks: Box<str>,
    pub proper_words: usize,
    pub words: usize,
}

impl Title {
    pub fn new(spelled: &Spelled, by_person: bool) -> Self {
        let proper = filed(&spelled.proper);
        let mut subtitle = filed(&spelled.subtitle);
        let names_form = subtitle.split(' ').all(|word| FORMS.has(word) || FILLERS.has(word));
        let names_edition = by_person && EDITIONS.occur_in(&subtitle) && !PARTS.occur_in(&subtitle);
        if names_form || names_edition {
            subtitle.clear();
        }
        let part = filed(&spelled.part);
        let mut whole = proper.replace(' ', "");
        let proper_end = whole.len();
        whole.extend(subtitle.split(' '));
        let part_start = whole.len();
        whole.extend(part.split(' '));
        let count = |text: &str| text.split_whitespace().count();
        Self {
            whole: whole.into(),
            proper_end,
            part_start,
            marks: marks(&subtitle).into(),
            proper_words: count(&proper),
            words: count(&proper) + count(&subtitle) + count(&part),
            subtitle: subtitle.into(),
        }
    }

    pub fn whole(&self) -> &str {
        &self.whole
    }

    pub fn proper(&self) -> &str {
        &self.whole[..self.proper_end]
    }

    pub fn part(&self) -> &str {
        &self.whole[self.part_start..]
    }

    pub fn has_subtitle(&self) -> bool {
        !self.subtitle.is_empty()
    }

    pub fn is_marked(&self) -> bool {
        !self.marks.is_empty()
    }

    pub fn has_same_marks(&self, other: &Self) -> bool {
        self.marks == other.marks
    }

    /// Whether the subtitle is marked by nothing but dates.
    pub fn is_only_dated(&self) -> bool {
        self.marks.len() >= 4 && self.marks.bytes().all(|byte| byte.is_ascii_digit()) && !PARTS.occur_in(&self.subtitle)
    }

    /// Whether the titles have the same numbers, and differ only as a slip or a shortening would make them.
    pub fn is_near(&self, other: &Self) -> bool {
        let (this, that) = (self.whole.as_bytes(), other.whole.as_bytes());
        let start = this.iter().zip(that).take_while(|(one, other)| one == other).count();
        let (this, that) = (&this[start..], &that[start..]);
        let end = this.iter().rev().zip(that.iter().rev()).take_while(|(one, other)| one == other).count();
        let (this, that) = (&this[..this.len() - end], &that[..that.len() - end]);
        let is_slip = this.len().max(that.len()) <= 2 && self.has_same_marks(other);
        start + end >= LEAST_IN_COMMON
            && self.part() == other.part()
            && !this.iter().chain(that).any(u8::is_ascii_digit)
            && (this.is_empty() || that.is_empty() || is_slip)
    }

    /// Whether one subtitle is the other with words left out.
    pub fn subtitle_shortens(&self, other: &Self) -> bool {
        let (short, long) = if self.subtitle.len() < other.subtitle.len() { (self, other) } else { (other, self) };
        let mut words = long.subtitle.split(' ');
        short.subtitle.split(' ').all(|word| words.any(|found| found == word))
    }

    /// Whether two thirds of each subtitle's words are in the other.
    pub fn subtitle_resembles(&self, other: &Self) -> bool {
        fn words(title: &Title) -> Vec<&str> {
            title.subtitle.split(' ').filter(|word| !FILLERS.has(word)).take(WORDS_COMPARED).collect()
        }
        let (these, those) = (words(self), words(other));
        3 * these.iter().filter(|word| those.contains(word)).count() >= 2 * these.len().max(those.len())
    }
}

/// Normalised, without its initial article and its conjunctions.
///
/// The non-filing indicator is not used: it is too often wrong, and uniform titles omit the article anyway.
pub(super) fn filed(text: &str) -> String {
    let text = text.trim_start_matches(|character: char| !character.is_alphanumeric());
    if text.is_empty() {
        return String::new();
    }
    let elided = ["l'", "L'", "l’", "L’", "al-", "Al-", "ha-", "Ha-"].iter().find_map(|start| text.strip_prefix(start));
    let text = normalise(elided.unwrap_or(text));
    let text = text.split_once(' ').filter(|(first, _)| ARTICLES.has(first)).map_or(&*text, |(_, rest)| rest);
    let words: Vec<&str> = text.split(' ').filter(|word| word.len() > 3 || !CONJUNCTIONS.has(word)).collect();
    if words.is_empty() { text.into() } else { words.join(" ") }
}

fn marks(subtitle: &str) -> String {
    let mut marks = String::new();
    let mut before = "";
    for word in subtitle.split(' ') {
        if word.contains(char::is_numeric) {
            marks.extend(word.chars().filter(|character| character.is_numeric()));
        } else if COMPANIONS.has(word) || ORDINALS.has(word) || (PARTS.has(before) && !matches!(word, "of" | "for")) {
            marks.push_str(word);
        }
        before = word;
    }
    marks
}

/// How much a title says about which work it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Telling {
    Proper,
    /// Only together with its subtitle: "Statistics : concepts and controversies".
    WithSubtitle,
    /// "Poems", "The plays of X" by X, "Annual report".
    Nothing,
}

impl Spelled {
    /// `name` is the normalised heading of whoever is responsible. Under a main entry, a year makes a title particular.
    pub fn telling(&self, name: &str, has_main_entry: bool) -> Telling {
        let is_name = |word: &str| name.split(' ').any(|name| word == name || word.strip_suffix('s') == Some(name));
        let is_word = |word: &&str| !word.is_empty() && !FILLERS.has(word) && word.parse::<u32>().is_err();
        let is_telling = |word: &&str| !GENERIC.has(word) && !is_name(word);
        let is_year = |word: &str| word.len() == 4 && word.bytes().all(|byte| byte.is_ascii_digit());

        let proper = normalise(&self.proper);
        let mut words = proper.split(' ').filter(is_word).peekable();
        let is_generic = words.peek().is_some() && !words.any(|word| is_telling(&word));
        let recurs = RECURRING.occur_in(&proper);
        if !is_generic && !recurs {
            return Telling::Proper;
        }
        let (subtitle, part) = (normalise(&self.subtitle), normalise(&self.part));
        let is_dated = [&proper, &subtitle, &part].iter().any(|text| text.split(' ').any(is_year));
        let has_subject = !recurs && subtitle.split(' ').filter(is_word).filter(is_telling).count() > 1;
        if (is_dated && (has_main_entry || !is_generic)) || has_subject {
            Telling::WithSubtitle
        } else {
            Telling::Nothing
        }
    }

    /// With the subtitle taken into the title proper.
    pub fn undivided(&self) -> Self {
        Self { proper: format!("{}{}", self.proper, self.subtitle), subtitle: String::new(), ..self.clone() }
    }
}
