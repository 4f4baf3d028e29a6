//! The signs that a record is of another work than the one whose title it bears.

use super::names::{in_role, main_entry, surname};
use super::publication::first;
use super::spelled::filed;
use super::text::normalise;
use super::words::ADAPTING;
use crate::{Field, Record};

/// Who adapted the work, when the record is still entered under the original's author or title.
pub(super) fn adaptation(record: &Record) -> Option<String> {
    let main = main_entry(record).and_then(surname);
    let says_so = |text: &str| ADAPTING.occur_in(text) || text.contains("graphic novel");
    let statements = record.fields().filter(|field| matches!(field.tag(), "245" | "250")).flat_map(|field| {
        field.subfields().filter(move |&(code, _)| code == 'c' || field.tag() == "250").map(|(_, value)| value)
    });
    // Simplified characters are a script.
    let statement = statements.map(normalise).find(|text| says_so(text) && !text.contains("chinese"));
    let names_source = statement.as_ref().is_some_and(|text| {
        text.rsplit_once(" from ").is_some_and(|(before, after)| {
            before.rsplit(' ').next().is_some_and(|it| ADAPTING.has(it)) && !after.contains(" by ")
        })
    });
    let adapts_own = |field: Field<'_>| {
        let is_adaptation = |(code, value): (char, &str)| match (field.tag(), code) {
            ("700", 'i') => value.starts_with("Based on") || (says_so(&normalise(value)) && value.contains(" of")),
            ("600", 'v') => value.starts_with("Adaptations"),
            _ => false,
        };
        matches!(field.tag(), "600" | "700") && field.subfields().any(is_adaptation) && surname(field) == main
    };
    let is_subtitled = || {
        let subtitle = first(record, &["245"], 'b');
        let mut words = subtitle.split(' ').take(3);
        words.any(|word| ADAPTING.has(word)) || subtitle.contains("graphic novel")
    };
    match in_role(record, &ADAPTING) {
        // "Adapted from" is followed by the original's author, and "adapted by" by the adapter.
        Some(name) if (main.as_ref().is_some_and(|main| name.starts_with(main))) != names_source => None,
        Some(name) if !names_source => Some(format!("adapted by {name}")),
        _ => (statement.is_some() || is_subtitled() || record.fields().any(adapts_own)).then(|| "adapted".into()),
    }
}

/// Whether the record has the work of this title as its subject.
pub(super) fn is_about(record: &Record, title: &str) -> bool {
    let mut subjects = record.fields().filter_map(|field| match field.tag() {
        "600" => field.subfield('t'),
        "630" => field.subfield('a'),
        _ => None,
    });
    subjects.any(|subject| filed(subject) == filed(title))
}
