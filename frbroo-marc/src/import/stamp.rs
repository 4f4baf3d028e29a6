//! What a catalogue remembers of a record, by which a later import knows it again.

use std::fmt::Write;

use frbroo_types::prelude::*;

use crate::gather::normalise;
use crate::key::checksum;
use crate::privacy::was_published_by_release_0_2;
use crate::{Field, Record};

const LABEL: &str = "Import checksums:";

/// Checksums, each 0 if the record lacks what it is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    /// Of the whole record, and the options that decide what is made of it.
    pub whole: u64,
    /// Of the fields that say which publication it is.
    pub description: u64,
    /// Of field 003.
    pub agency: u64,
    title: u64,
    imprint: u64,
    /// Of the day on which it was entered, which MARC 21 says never changes.
    pub entered: u64,
    /// When it was last changed, as field 005 has it.
    pub changed: u64,
}

fn describes(field: &Field<'_>) -> bool {
    let ranges = [("010", "037"), ("041", "041"), ("086", "088"), ("100", "499"), ("533", "533"), ("700", "830")];
    field.tag() == "856" || ranges.iter().any(|&(first, last)| (first..=last).contains(&field.tag()))
}

impl Stamp {
    pub fn of(record: &Record, options: u64) -> Self {
        let short = |text: &str| if text.is_empty() { 0 } else { checksum(text) >> 32 | 1 };
        let for_keys = record.for_keys();
        let fixed = for_keys.control("008").unwrap_or_default();
        let mut description = [&for_keys.leader()[6..8], fixed.get(6..).unwrap_or_default().trim_end()].concat();
        description.extend(for_keys.fields().filter(describes).map(|field| field.laid_out().trim_end()));
        let words = |field: Option<Field<'_>>, codes: &str| {
            let values = field.into_iter().flat_map(Field::subfields).filter(|&(code, _)| codes.contains(code));
            normalise(&values.map(|(_, value)| value).collect::<Vec<_>>().join(" "))
        };
        let changed = record.control("005").and_then(|time| time.trim().get(..14)?.parse().ok());
        Self {
            // Where release 0.2 stated a private note, the flipped bit makes the record count as changed, so the note goes.
            whole: Self::checksum(record, options) ^ u64::from(was_published_by_release_0_2(record)),
            description: checksum(&description),
            agency: short(for_keys.control("003").unwrap_or_default().trim()),
            title: short(&words(record.field("245"), "anp")),
            imprint: short(&words(record.field("264").or_else(|| record.field("260")), "bc")),
            entered: short(fixed.get(..6).filter(|day| day.parse().is_ok_and(|day: u32| day > 0)).unwrap_or_default()),
            changed: changed.unwrap_or(0),
        }
    }

    /// The checksum of a whole record, and of the options that it is imported with.
    pub fn checksum(record: &Record, options: u64) -> u64 {
        checksum(record.laid_out()) ^ checksum(&record.leader()[6..8]) ^ options
    }

    /// Whether two records with one control number are versions of each other: they agree in two things of three.
    pub fn is_version_of(&self, other: &Self) -> bool {
        let (title, imprint) = (self.title == other.title, self.imprint == other.imprint);
        let entered = self.entered == other.entered && self.entered != 0;
        self.agency == other.agency && (title && (imprint || entered) || entered && imprint && self.imprint != 0)
    }

    /// Whether this record could be what is left of another with its control number, had that been cut off.
    pub fn may_be_start_of(&self, other: &Self) -> bool {
        let agrees = |own: u64, others: u64| own == others || own == 0;
        let ends_early = self.title == 0 || self.imprint == 0 && other.imprint != 0;
        self.is_version_of(other)
            || ends_early && agrees(self.agency, other.agency) && agrees(self.entered, other.entered)
    }

    pub fn is_later_than(&self, other: &Self) -> bool {
        other.changed != 0 && self.changed > other.changed
    }

    /// As a note on the record's entity, with the checksums of the notes that were made from the record.
    pub fn note(&self, notes: &[u32]) -> String {
        let Self { whole, description, agency, title, imprint, entered, changed } = self;
        let mut text =
            format!("{LABEL} {changed} {whole:x} {description:x} {agency:x} {title:x} {imprint:x} {entered:x}");
        notes.iter().for_each(|note| _ = write!(text, " {note:x}"));
        text
    }

    /// The stamps on a record's entity, and the sorted checksums of its notes, these among them.
    pub fn read(g: &Graph, source: E31) -> (Vec<Self>, Vec<u32>) {
        let (mut stamps, mut notes) = (Vec::new(), Vec::new());
        for note in source.p3_has_note(g) {
            let mut words = note.as_str().strip_prefix(LABEL).unwrap_or_default().split_whitespace();
            let changed = words.next().and_then(|time| time.parse().ok());
            let numbers: Vec<_> = words.map_while(|word| u64::from_str_radix(word, 16).ok()).collect();
            if let (Some(changed), &[whole, description, agency, title, imprint, entered, ref rest @ ..]) =
                (changed, &*numbers)
            {
                stamps.push(Self { whole, description, agency, title, imprint, entered, changed });
                notes.extend(rest.iter().chain([&checksum(note.as_str())]).map(|&note| note as u32));
            }
        }
        notes.sort_unstable();
        (stamps, notes)
    }
}
