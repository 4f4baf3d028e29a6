//! What a record says of the thing that it describes, apart from titles and names.

use super::names::year;
use super::text::{hash, normalise};
use crate::{Field, Record};

/// A work stays within one of these: a novel and its audiobook share one, and its film does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
    Text,
    Article,
    Serial,
    Music,
    Film,
    Map,
    Software,
    /// Pictures, objects, kits and archival collections, whose titles are mostly devised by the cataloguer.
    Thing,
}

impl Kind {
    pub fn of(record: &Record) -> Self {
        let leader = record.leader().as_bytes();
        let is_document = || record.fixed_data().get(26..27) == Some("d");
        match (leader[6], leader[7]) {
            (_, b's' | b'i') => Self::Serial,
            (b'k' | b'o' | b'p' | b'r', _) | (_, b'c') => Self::Thing,
            (b'c' | b'd' | b'j', _) => Self::Music,
            (b'e' | b'f', _) => Self::Map,
            (b'g', _) => Self::Film,
            (b'm', _) if !is_document() && record.field("240").is_none() => Self::Software,
            (_, b'a' | b'b') if record.field("773").is_some() => Self::Article,
            _ if is_moving_image(record) => Self::Film,
            _ => Self::Text,
        }
    }

    /// Its name in keys, which must never change.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Article => "article",
            Self::Serial => "serial",
            Self::Music => "music",
            Self::Film => "film",
            Self::Map => "map",
            Self::Software => "software",
            Self::Thing => "thing",
        }
    }
}

/// For a record whose leader does not say so.
fn is_moving_image(record: &Record) -> bool {
    let designation = material_designation(record);
    ["video", "motion picture", "dvd"].iter().any(|name| designation.contains(name))
        || record.field("336").and_then(|field| field.subfield('a')).is_some_and(|it| it.contains("moving image"))
}

pub(super) fn is_manuscript(record: &Record) -> bool {
    matches!(record.leader().as_bytes()[6], b'd' | b'f' | b't')
}

/// The report number or government document number that a field holds.
pub(super) fn document_number(field: Field<'_>) -> Option<u64> {
    let value = matches!(field.tag(), "027" | "086" | "088").then(|| field.subfield('a'))??;
    // A number that ends at its stem is that of a whole class of documents.
    let is_whole = !value.trim_end().ends_with(':') && value.contains(|character: char| character.is_ascii_digit());
    is_whole.then(|| hash(("document", normalise(value).replace(' ', ""))))
}

/// The 245 $h, normalised.
pub(super) fn material_designation(record: &Record) -> String {
    first(record, &["245"], 'h')
}

/// The first such subfield of these fields, normalised.
pub(super) fn first(record: &Record, tags: &[&str], code: char) -> String {
    let mut fields = record.fields().filter(|field| tags.contains(&field.tag()));
    fields.find_map(|field| field.subfield(code)).map(normalise).unwrap_or_default()
}

pub(super) fn publisher(record: &Record) -> String {
    let name = first(record, &["260", "264"], 'b');
    if name == "s n" || name.contains("not identified") { String::new() } else { name }
}

pub(super) fn published(record: &Record) -> Option<u16> {
    let coded = record.fixed_data().get(7..11).and_then(year);
    coded.or_else(|| year(&first(record, &["260", "264"], 'c')))
}

/// The largest number in the extent, which is that of the pages in print and in its reproductions alike.
pub(super) fn pages(record: &Record) -> Option<u32> {
    let extent = record.field("300")?.subfield('a')?;
    let extent = extent.strip_prefix("1 online").unwrap_or(extent);
    extent.split(|character: char| !character.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).max()
}

/// A report or government document that has a number of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Document {
    number: u64,
    year: u16,
    pages: u32,
}

impl Document {
    pub fn of(record: &Record) -> Option<Self> {
        Some(Self {
            number: record.fields().find_map(document_number)?,
            year: published(record)?,
            pages: pages(record)?,
        })
    }

    /// Documents of one year with different numbers and lengths are instalments, not editions.
    pub fn is_other_instalment(self, other: Self) -> bool {
        self.year == other.year && self.number != other.number && self.pages != other.pages
    }
}

/// A place in a numbered series.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Numbered {
    pub series: u64,
    /// The runs of digits in its number.
    pub number: String,
}

impl Numbered {
    pub fn of(record: &Record) -> Option<Self> {
        let numbered =
            |tags: &[&str]| record.fields().find(|it| tags.contains(&it.tag()) && it.subfield('v').is_some());
        let field = numbered(&["800", "810", "811", "830"]).or_else(|| numbered(&["440", "490"]))?;
        let runs = field.subfield('v')?.split(|character: char| !character.is_ascii_digit());
        let runs: Vec<&str> = runs.map(|run| run.trim_start_matches('0')).filter(|run| !run.is_empty()).collect();
        let series = field.subfield('t').or(field.subfield('a'))?.split(['(', '/']).next()?;
        (!runs.is_empty()).then(|| Self { series: hash(normalise(series)), number: runs.join("-") })
    }
}
