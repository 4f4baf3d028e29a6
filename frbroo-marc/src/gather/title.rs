//! Titles, in the form in which they are compared.

use super::spelled::{Spelled, filed, names_form};
use super::words::{COMPANIONS, DRAMA, EDITIONS, FICTION, FILLERS, ORDINALS, PARTS, SELECTING};

/// From this many words on, a title without a main entry is unlikely to be that of two works.
const LONG_TITLE: usize = 5;
/// How many words of two subtitles are compared each with each.
const WORDS_COMPARED: usize = 24;
/// How many letters two titles must share before a difference can be put down to a slip.
const LEAST_IN_COMMON: usize = 20;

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
    /// Whether it is long enough to be that of one work only, whoever is responsible.
    pub is_long: bool,
    /// The form that the subtitle names, which tells a novel from its author's play.
    pub form: Option<Form>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Form {
    Fiction,
    Drama,
}

impl Form {
    /// Its name in keys, which must never change.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fiction => "fiction",
            Self::Drama => "drama",
        }
    }
}

impl Title {
    pub fn new(spelled: &Spelled, by_person: bool) -> Self {
        let proper = filed(&spelled.proper);
        let mut subtitle = filed(&spelled.subtitle);
        let is_other = |word| PARTS.has(word) || SELECTING.has(word) || word == "study";
        let names_edition = by_person && EDITIONS.occur_in(&subtitle) && !subtitle.split(' ').any(is_other);
        let mut form = None;
        if names_form(&subtitle) || names_edition {
            form = [(&DRAMA, Form::Drama), (&FICTION, Form::Fiction)]
                .iter()
                .find(|it| it.0.occur_in(&subtitle))
                .map(|it| it.1);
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
            is_long: count(&proper) + count(&subtitle) + count(&part) >= LONG_TITLE,
            form,
            subtitle: subtitle.into(),
        }
    }

    /// For a title such as "Annual report of the trustees, 1990", which many bodies use however long it is.
    pub fn common(self) -> Self {
        Self { is_long: false, ..self }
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

fn marks(subtitle: &str) -> String {
    let mut marks = String::new();
    let mut before = "";
    for word in subtitle.split(' ') {
        if word.contains(char::is_numeric) {
            marks.extend(word.chars().filter(|character| character.is_numeric()));
        } else if COMPANIONS.has(word)
            || SELECTING.has(word)
            || (before, word) == ("study", "guide")
            || ORDINALS.has(word)
            || (PARTS.has(before) && !matches!(word, "of" | "for"))
        {
            marks.push_str(word);
        }
        before = word;
    }
    marks
}
