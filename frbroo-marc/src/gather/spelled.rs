//! Titles as records spell them, taken apart, and how much they tell.

use std::borrow::Cow;

use super::text::normalise;
use super::words::{ARTICLES, CONJUNCTIONS, FILLERS, FORMS, GENERIC, KEYS, RECURRING};
use crate::Field;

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
                'f' | 'g' | 'k' | 'n' | 'p' => append(&mut part, value),
                _ => {}
            }
            before = value.trim_end();
        }
        Self { part, ..Self::of(&text) }
    }

    /// From a 130 or a 240, without what belongs to the expression: language, date, version and arrangement.
    pub fn uniform(field: Field<'_>) -> Self {
        Self::starting_at(field, 'a')
    }

    /// The same from an added entry, where a name may come first.
    pub fn entered(field: Field<'_>) -> Self {
        Self::starting_at(field, if field.tag() == "730" { 'a' } else { 't' })
    }

    fn starting_at(field: Field<'_>, start: char) -> Self {
        let title = field.subfield(start).unwrap_or_default();
        let carriers = ["(Online)", "(Print)", "(CD-ROM)", " : Online"];
        let mut spelled =
            Self::of(&carriers.iter().fold(title.to_owned(), |title, carrier| title.replace(carrier, "")));
        let rest = field.subfields().skip_while(|&(code, _)| code != start);
        for (_, value) in rest.filter(|(code, _)| "dgkmnpr".contains(*code)) {
            append(&mut spelled.part, value);
        }
        Self { lists_works: false, ..spelled }
    }

    /// From text with ISBD punctuation. Parallel and alternative titles are left out.
    pub fn of(text: &str) -> Self {
        let (text, rest) = split_at_other_title(text);
        let (proper, mut subtitle) = text.split_at(subtitle_start(text).unwrap_or(text.len()));
        if subtitle.is_empty() {
            // In "One = Un : part two", the subtitle belongs to both titles.
            subtitle =
                rest.get(2..).and_then(|rest| Some(split_at_other_title(&rest[rest.find(": ")?..]).0)).unwrap_or("");
        }
        // A later title after a subtitle, as in "One : a novel ; Two", begins with a capital.
        let later_title = subtitle.split(" ; ").skip(1).any(|title| title.starts_with(char::is_uppercase));
        let lists_works = later_title || has_others(text) || proper.trim_end_matches([' ', ';', '/']).contains(" ; ");
        let (proper, subtitle) = if lists_works { (text, "") } else { (proper, subtitle) };
        Self { proper: proper.into(), subtitle: subtitle.into(), part: String::new(), lists_works }
    }

    /// The title to show, with or without its subtitle.
    pub fn display(&self, with_subtitle: bool) -> String {
        let subtitle = if with_subtitle { trim(self.subtitle.trim_start_matches([':', ',', ';', '.'])) } else { "" };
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

/// Parts the text where a parallel or alternative title, or a statement of responsibility, begins.
fn split_at_other_title(text: &str) -> (&str, &str) {
    let starts = [" = ", " / by ", " or, ", ", or The ", "; or ", ", ou, ", ", oder, "];
    let found = starts.iter().filter(|start| text.contains(**start)).filter_map(|start| text.find(start));
    let (title, rest) = text.split_at(found.min().unwrap_or(text.len()));
    (if rest.is_empty() { title } else { title.trim_end_matches([' ', ':', ';', ',']) }, rest)
}

/// At a colon outside parentheses, or before the name of the form in the older style: "Emma; a novel".
fn subtitle_start(text: &str) -> Option<usize> {
    let colon = text.find(": ").filter(|&at| text[..at].rfind('(') <= text[..at].rfind(')'));
    colon.or_else(|| {
        let at = text.trim_end_matches([' ', '.', ',', ';', '/']).rfind([',', ';', '.'])?;
        let is_phrase = text[at + 1..].starts_with(" a ") || text[at + 1..].starts_with(" A ");
        (is_phrase && names_form(&filed(&text[at..]))).then_some(at)
    })
}

pub(super) fn names_form(subtitle: &str) -> bool {
    subtitle.split(' ').all(|word| FORMS.has(word) || FILLERS.has(word))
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

        let proper = without_key(normalise(&self.proper));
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

    /// Whether it is such as cataloguers make up for a manuscript: "Letter to Anna Berg", "[Commonplace book]".
    pub fn is_devised(&self) -> bool {
        self.proper.starts_with('[') || filed(&self.proper).split(' ').next().is_some_and(|word| GENERIC.has(word))
    }

    /// "Hamlet" for "Shakespeare's Hamlet". `name` is the author's normalised heading.
    pub fn without_possessive(&self, name: &str) -> Cow<'_, Self> {
        let is_name = |owner: &str| normalise(owner).split(' ').all(|word| name.split(' ').any(|it| it == word));
        match self.proper.split_once("'s ").or_else(|| self.proper.split_once("’s ")) {
            Some((owner, title)) if is_name(owner) && title.contains(char::is_alphanumeric) => {
                Cow::Owned(Self { proper: title.into(), ..self.clone() })
            }
            _ => Cow::Borrowed(self),
        }
    }

    /// With the subtitle taken into the title proper.
    pub fn undivided(&self) -> Self {
        Self { proper: format!("{}{}", self.proper, self.subtitle), subtitle: String::new(), ..self.clone() }
    }
}

/// Without a musical key, which many of a composer's sonatas share.
fn without_key(title: String) -> String {
    let words = || title.split(' ');
    let Some(mode) = words().position(|word| KEYS.has(word)) else { return title };
    let is_key = |&(at, word): &(usize, &str)| KEYS.has(word) || (at + 1 == mode && word.chars().count() <= 3);
    words().enumerate().filter(|word| !is_key(word)).map(|(_, word)| word).collect::<Vec<_>>().join(" ")
}
