//! States what one record says, through the typed methods. `docs/marc.md` has the mapping as a table.

mod agents;
mod chain;
mod copies;
mod dates;
mod entry;
mod headings;
mod identifiers;
mod imprint;
mod isbd;
mod languages;
mod links;
mod mint;
mod namesakes;
mod notes;
mod physical;
mod subjects;
mod titles;
mod vocabulary;
mod withdraw;
mod works;

use std::collections::BTreeMap;

use frbroo_types::prelude::*;

pub(crate) use self::agents::always_named;
pub(crate) use self::chain::{Chain, Form, is_recording, is_serial};
use self::entry::{Entry, Mapped, entries};
use self::identifiers::qualified_number;
pub(crate) use self::identifiers::{CONTROL_NUMBER, HOLDINGS_NUMBER, SYSTEM_NUMBER};
pub(crate) use self::isbd::clean;
pub(crate) use self::languages::{is_translation, languages, original_language};
use self::links::Link;
pub(crate) use self::mint::Mint;
pub(crate) use self::namesakes::Namesakes;
pub(crate) use self::works::traits;
use crate::Record;
use crate::holdings::{CopyField, standard_codes};
use crate::privacy::Privacy;

/// How often each field, or a subfield of a field that was otherwise mapped, was not mapped.
pub(crate) type Unmapped = BTreeMap<([u8; 3], Option<char>), usize>;

pub(crate) struct Mapper<'g> {
    pub mint: Mint<'g>,
    pub unmapped: Unmapped,
    local: &'g [CopyField],
    links: Vec<Link>,
}

impl<'g> Mapper<'g> {
    pub fn new(mint: Mint<'g>, local: &'g [CopyField]) -> Self {
        Self { mint, unmapped: Unmapped::new(), local, links: Vec::new() }
    }

    /// Makes the entities that a record gives authority identifiers for. This comes before any record is mapped.
    pub fn authorities(&mut self, record: &Record) {
        for field in record.fields().filter(|field| field.tag().starts_with(['1', '3', '6', '7'])) {
            self.mint.identified(Entry { tag: field.tag(), field, twin: None });
        }
    }

    /// `replaces` says that the copies have been described by an earlier version, with these notes.
    pub fn bibliographic(&mut self, mut at: Chain<'_>, replaces: Option<&[u32]>) {
        let record = at.record;
        self.numbers(at.source, record, CONTROL_NUMBER);
        let copies = self.mint.copies(at.form, record, self.local, "", replaces);
        replaces.into_iter().for_each(|notes| self.mint.drop_moved_copies(at.source, at.form, &copies, notes));
        at.sole_copy = match (at.form, &copies[..]) {
            (Form::Manuscript(manuscript), _) => Some(manuscript.upcast()),
            (_, &[copy]) => Some(copy),
            _ => None,
        };
        languages(record).iter().for_each(|code| self.mint.language(at.expression, code));
        if record.field("336").is_none() {
            self.mint.content_by_leader(&at);
        }
        // The first title stated is the one that is shown.
        let mut entries = entries(record);
        if let Some(title) = entries.iter().position(|entry| entry.tag == "245") {
            entries[..=title].rotate_right(1);
        }
        let privacy = Privacy::of(record);
        for entry in entries {
            self.count(entry, &privacy, |mapper| mapper.field(&at, entry));
        }
        self.mint.date_and_country(&at);
    }

    pub fn holdings(&mut self, record: &Record, source: E31, form: Form, replaces: Option<&[u32]>) {
        self.numbers(source, record, HOLDINGS_NUMBER);
        let scope = record.for_keys().control("001").unwrap_or_default().trim();
        let copies = self.mint.copies(form, record, self.local, scope, replaces);
        replaces.into_iter().for_each(|notes| self.mint.drop_moved_copies(source, form, &copies, notes));
        copies.iter().for_each(|&copy| _ = source.add_p70_documents(self.mint.g, copy));
        let described = if let [copy] = copies[..] { copy.upcast() } else { form.thing() };
        let privacy = Privacy::of(record);
        for entry in entries(record) {
            self.count(entry, &privacy, |Self { mint, .. }| match entry.tag {
                "001" | "003" | "004" | "005" => Some(""),
                "035" => mint.other_record_number(source, entry),
                "856" => mint.address(described, entry),
                "506" | "541" | "561" | "562" | "563" | "583" | "843" | "845" | "866" | "867" | "868" => {
                    mint.note_from(described, entry)
                }
                tag => standard_codes(tag),
            });
        }
    }

    /// Makes the links between records. This comes after all are mapped.
    pub fn follow_links(&mut self) {
        std::mem::take(&mut self.links).iter().for_each(|link| _ = self.mint.follow(link));
    }

    fn numbers(&mut self, source: E31, record: &Record, kind: &str) {
        let number = clean(record.control("001").unwrap_or_default());
        self.mint.record_number(source, kind, &number);
        // A later import finds the record by the number that its key is from.
        let for_keys = clean(record.for_keys().control("001").unwrap_or_default());
        if for_keys != number {
            self.mint.record_number(source, kind, &for_keys);
        }
        if let Some(agency) = record.control("003").filter(|_| !number.is_empty() && kind == CONTROL_NUMBER) {
            self.mint.record_number(source, SYSTEM_NUMBER, &qualified_number(&format!("({agency}){number}")));
        }
    }

    /// Maps a field unless it is private or describes a copy, and counts what is left of it.
    fn count<'a>(&mut self, entry: Entry<'a>, privacy: &Privacy<'a>, map: impl FnOnce(&mut Self) -> Mapped) {
        let local = self.local.iter().find_map(|local| local.codes_for(entry.tag));
        let mapped = local.as_deref().or_else(|| if privacy.hides(entry.field) { None } else { map(self) });
        for field in entry.forms() {
            let tag = field.tag().as_bytes().try_into().unwrap_or_default();
            let Some(mapped) = mapped else {
                *self.unmapped.entry((tag, None)).or_default() += 1;
                continue;
            };
            for (code, _) in field.subfields().filter(|&(code, _)| !mapped.contains(code) && !matches!(code, '6' | '8'))
            {
                *self.unmapped.entry((tag, Some(code))).or_default() += 1;
            }
        }
    }

    fn field(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let mint = &mut self.mint;
        let tag: u16 = entry.tag.parse().ok().filter(|_| !entry.tag.starts_with('+'))?;
        match tag {
            1 | 3 | 5 | 8 => Some(""),
            7 => mint.coded_carrier(at, entry),
            16 | 19 | 29 | 35 => mint.other_record_number(at.source, entry),
            20 => mint.isbn(at, entry),
            10 | 15 | 22 | 24 | 27 | 28 | 30 | 37 | 74 | 86 | 88 => mint.number(at, entry),
            41 => Some("adh"),
            43 => mint.area(at, entry),
            44 => entry.field.values('a').fold(None, |mapped, code| mint.country(at, code).or(mapped)),
            50 | 55 | 60 | 80 | 82..=84 => mint.class_number(at, entry),
            90 | 92 | 99 => mint.local_call_number(at, entry),
            700 | 710 | 711 if entry.has('t') => mint.added_work(at, entry),
            100 | 110 | 111 | 700 | 710 | 711 | 720 => mint.contributor(at, entry),
            130 | 240 | 243 => mint.uniform_title(at, entry),
            245 => mint.title_statement(at, entry),
            740 if entry.indicator(2) == '2' => {
                let other_script = entry.twin.map(|twin| isbd::title(twin, "anp"));
                mint.contained_title(at, &isbd::title(entry.field, "anp"), other_script.as_deref())
            }
            210 | 222 | 242 | 246 | 247 | 740 => mint.other_title(at, entry),
            260 | 264 => mint.imprint(at, entry),
            300 | 305 => mint.extent(at, entry),
            310 | 321 => mint.frequency(at, entry),
            336..=338 => mint.content_or_carrier(at, entry),
            380 | 655 => mint.genre(at, entry),
            440 | 490 | 800 | 810 | 811 | 830 => mint.series(at, entry),
            505 => mint.contents(at, entry),
            506 | 540 => mint.right(at, entry, "3abcdefgqu"),
            40 | 42 | 250 | 254..=257 | 263 | 306 | 340..=363 | 382..=384 | 500..=590 | 866..=868 => {
                mint.placed_note(at, entry)
            }
            653 => mint.keywords(at, entry),
            600 | 610 | 611 | 630 | 647 | 648 | 650 | 651 | 654 | 656..=658 | 662 | 689..=691 => {
                mint.subject(at, entry)
            }
            730 => mint.added_work(at, entry),
            752 => mint.place_of_publication(at, entry),
            758 if entry.field.subfields().any(|(code, value)| "i4".contains(code) && names_work(value)) => {
                mint.authority_numbers(at.work, entry)
            }
            760..=787 => mint.linking_entry(at, entry, &mut self.links),
            856 => mint.address(at.form.thing(), entry),
            _ => standard_codes(entry.field.tag()),
        }
    }
}

fn names_work(relation: &str) -> bool {
    relation.starts_with("has work") || relation.ends_with("/hasWork")
}
