//! Records here are made up, and written as `leader/06-07 | field | field`, a field being its tag, its indicators if
//! they matter, and its subfields. A first subfield without a code is $a, and a book needs no leader.

mod expressions;
mod merges;
mod rulings;
mod stability;
mod traps;

use super::{Evidence, Gathering, Placement, gather};
use crate::Record;

fn record(number: &str, text: &str) -> Record {
    let (kind, fields) = text.split_once(" | ").filter(|(kind, _)| kind.len() == 2).unwrap_or(("am", text));
    let mut record = Record::new(&format!("00000n{kind} a2200000 i 4500"));
    record.push_control("001", number);
    record.push_data("035", [' ', ' '], [('a', &*format!("(Ours)r{number}"))]);
    for field in fields.split(" | ") {
        let (head, content) = field.split_once(' ').unwrap();
        let (tag, indicators) = head.split_at(3);
        let indicator = |at| indicators.chars().nth(at).unwrap_or(' ');
        let content = content.strip_prefix('$').map_or_else(|| format!("a{content}"), str::to_owned);
        let subfields = content.split('$').map(|it| (it.chars().next().unwrap(), &it[1..]));
        record.push_data(tag, [indicator(0), indicator(1)], subfields);
    }
    record
}

/// Each record has its number as its 001 and as its key. A link finds record 0 as `(Ours)r0`.
fn batch<T: AsRef<str>>(records: impl IntoIterator<Item = (usize, T)>) -> Vec<(String, Evidence)> {
    let entry =
        |(number, text): (usize, T)| (number.to_string(), Evidence::of(&record(&number.to_string(), text.as_ref())));
    records.into_iter().map(entry).collect()
}

/// The records are numbered from 0.
fn ruled<T: AsRef<str>>(records: &[T], rulings: &str) -> Gathering {
    gather(&batch(records.iter().enumerate()), &rulings.parse().unwrap())
}

fn place<T: AsRef<str>>(records: &[T]) -> Vec<Placement> {
    ruled(records, "").placements
}

/// A letter for each value, equal for equal ones: "aab".
fn pattern<T: PartialEq>(values: impl IntoIterator<Item = T>) -> String {
    let mut seen = Vec::new();
    let letter = |value| {
        if !seen.contains(&value) {
            seen.push(value);
            return seen.len() - 1;
        }
        seen.iter().position(|it| *it == value).unwrap()
    };
    values.into_iter().map(letter).map(|at| char::from(b'a' + at as u8)).collect()
}

fn works(placements: &[Placement]) -> String {
    pattern(placements.iter().map(|placement| &placement.work))
}

#[track_caller]
fn assert_works(records: &[&str], wanted: &str) {
    assert_eq!(works(&place(records)), wanted, "{records:#?}");
}

/// Tries each of the others with the first, and with nothing else.
#[track_caller]
fn assert_each(first: &str, others: &[&str], wanted: &str) {
    let wrong: Vec<_> = others.iter().filter(|other| works(&place(&[first, other])) != wanted).collect();
    assert!(wrong.is_empty(), "not {wanted} with {first}: {wrong:#?}");
}

const NOVEL: &str = "100 Marsh, Ada,$d1801-1870. | 245 The salt road /$cAda Marsh.";
