//! Who a record says is responsible.

use super::text::{hash, normalise};
use super::words::Words;
use crate::{Field, Record};

/// How many added entries of each kind are compared.
const NAMES_KEPT: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Entry {
    Person,
    Body,
    #[default]
    Title,
}

/// The main entry.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Creator {
    pub entry: Entry,
    /// A person's surname and first forename, with a comma between, or a body's whole heading.
    pub name: String,
    pub born: Option<u16>,
    pub died: Option<u16>,
    /// The hash of the heading's authority number.
    pub authority: Option<u64>,
}

impl Creator {
    pub fn of(record: &Record) -> Self {
        let Some(field) = main_entry(record) else { return Self::default() };
        let (entry, name) =
            if field.tag() == "100" { (Entry::Person, person(field)) } else { (Entry::Body, body(field)) };
        if name.is_empty() {
            return Self::default();
        }
        let dates = field.subfield('d').filter(|_| entry == Entry::Person).unwrap_or_default();
        let (born, died) = dates.split_once('-').map_or((None, None), |(born, died)| (year(born), year(died)));
        Self { entry, name, born, died, authority: authority(field) }
    }

    /// The name cut to the first letter of the forename, under which its shorter and longer forms meet.
    pub fn initialled(&self) -> &str {
        let forename = self.name.find(',').map_or(self.name.len(), |comma| comma + 1);
        &self.name[..forename + self.name[forename..].chars().next().map_or(0, char::len_utf8)]
    }

    pub fn lifetime(&self) -> Option<(u16, u16)> {
        self.born.zip(self.died)
    }

    /// Whether both, credited with one title, may be one person.
    ///
    /// One date in common outweighs a slip in the other, and both outweigh another spelling of the name.
    pub fn may_be(&self, other: &Self) -> bool {
        let differ = |one: Option<u16>, other: Option<u16>| one.zip(other).map(|(one, other)| one != other);
        let dates = [differ(self.born, other.born), differ(self.died, other.died)];
        let names_agree = self.name == other.name || self.name == other.initialled() || self.initialled() == other.name;
        (self.authority.is_some() && self.authority == other.authority)
            || dates == [Some(false); 2]
            || (names_agree && (dates.contains(&Some(false)) || !dates.contains(&Some(true))))
    }
}

pub(super) fn main_entry(record: &Record) -> Option<Field<'_>> {
    record.fields().find(|field| matches!(field.tag(), "100" | "110" | "111"))
}

/// The authority number or IRI of a heading, hashed.
pub(super) fn authority(field: Field<'_>) -> Option<u64> {
    let value = field.subfield('0').or(field.subfield('1'))?.trim().trim_end_matches('.');
    let value = value.split_once("://").map_or(value, |(_, rest)| rest);
    (value.contains(['/', ')']) && value.contains(|character: char| character.is_ascii_digit())).then(|| hash(value))
}

/// The first four digits in a row.
pub(super) fn year(text: &str) -> Option<u16> {
    text.split(|character: char| !character.is_ascii_digit()).find(|digits| digits.len() == 4)?.parse().ok()
}

fn person(field: Field<'_>) -> String {
    let name = field.subfield('a').unwrap_or_default();
    let (surname, forenames) = name.split_once(',').unwrap_or((name, ""));
    let (mut name, forenames) = (normalise(surname).replace(' ', ""), normalise(forenames));
    match forenames.split_whitespace().next() {
        Some(forename) => name.extend([",", forename]),
        // Kings and saints are told apart by their numbers and epithets.
        None => name.extend(field.subfields().filter(|(code, _)| "bc".contains(*code)).map(|(_, it)| normalise(it))),
    }
    name
}

fn body(field: Field<'_>) -> String {
    let codes = if field.tag().ends_with("11") { "acdenq" } else { "abcdgn" };
    let units: Vec<&str> = field.subfields().filter(|(code, _)| codes.contains(*code)).map(|(_, unit)| unit).collect();
    normalise(&units.join(" "))
}

/// The added entries for people and for bodies, less those that name another work or are the record's subject.
pub(super) fn added_entries(record: &Record) -> (Vec<String>, Vec<String>) {
    let named =
        |tags: &'static [&str]| record.fields().filter(|it| tags.contains(&it.tag()) && it.subfield('t').is_none());
    let subjects: Vec<String> = record.fields_tagged("600").take(NAMES_KEPT).map(person).collect();
    let people = named(&["700"]).map(person).filter(|name| !name.is_empty() && !subjects.contains(name));
    let bodies = named(&["710", "711"]).map(body).filter(|name| !name.is_empty());
    (people.take(NAMES_KEPT).collect(), bodies.take(NAMES_KEPT).collect())
}

/// The surname of the first person whom the statement of responsibility or an added entry gives this role.
pub(super) fn in_role(record: &Record, role: &Words) -> Option<String> {
    let has_role = |field: &Field<'_>| {
        let mut relators = field.subfields().filter(|(code, _)| "e4".contains(*code));
        field.subfield('t').is_none() && relators.any(|(_, relator)| role.occur_in(&normalise(relator)))
    };
    let statement = record.field("245").and_then(|title| title.subfield('c')).unwrap_or_default();
    let credited = statement.split(';').filter(|credit| role.occur_in(&normalise(credit))).find_map(|credit| {
        let mut words = credit.split_whitespace();
        words.find(|word| role.occur_in(&normalise(word)))?;
        first_name(words)
    });
    credited.or_else(|| record.fields_tagged("700").find(has_role).and_then(surname))
}

/// The last word of a heading's surname, which is all that running text lets us be sure of.
pub(super) fn surname(field: Field<'_>) -> Option<String> {
    last_word(field.subfield('a')?.split(',').next()?)
}

/// The last of the first two or more capitalised words in a row. One alone may be a language.
pub(super) fn first_name<'a>(words: impl Iterator<Item = &'a str>) -> Option<String> {
    let mut run = Vec::new();
    for word in words {
        let capitalised = word.trim_start_matches(['[', '<', '(']).starts_with(char::is_uppercase);
        if capitalised {
            run.push(word);
        }
        if !capitalised || word.ends_with(',') {
            if run.len() > 1 {
                break;
            }
            run.clear();
        }
    }
    last_word(run.get(1..)?.last()?).filter(|word| word.len() > 1)
}

fn last_word(text: &str) -> Option<String> {
    normalise(text).split_whitespace().next_back().map(str::to_owned)
}
