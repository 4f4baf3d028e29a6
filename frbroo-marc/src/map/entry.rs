//! A record's fields, each with its form in another script.

use std::collections::HashMap;

use crate::{Field, Record};

/// The codes of the subfields that were mapped, or `None` if the field was not.
pub(super) type Mapped = Option<&'static str>;

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    /// For an 880 with no partner, the tag that it stands for.
    pub tag: &'a str,
    pub field: Field<'a>,
    /// The 880 that is linked to it.
    pub twin: Option<Field<'a>>,
}

impl<'a> Entry<'a> {
    pub fn indicator(self, which: usize) -> char {
        self.field.indicators()[which - 1]
    }

    pub fn has(self, code: char) -> bool {
        self.field.subfield(code).is_some()
    }

    pub fn forms(self) -> impl Iterator<Item = Field<'a>> {
        [self.field].into_iter().chain(self.twin)
    }
}

pub(super) fn entries(record: &Record) -> Vec<Entry<'_>> {
    let own = record.fields().filter(|field| field.tag() != "880");
    let mut entries: Vec<_> = own.map(|field| Entry { tag: field.tag(), field, twin: None }).collect();
    let mut twins = record.fields_tagged("880").peekable();
    if twins.peek().is_none() {
        return entries;
    }
    let linked = entries.iter().enumerate().filter_map(|(at, entry)| Some(((entry.tag, entry.field.linkage()?.1), at)));
    let mut partners: HashMap<_, _> = linked.collect();
    for field in twins {
        let link = field.linkage();
        match link.filter(|link| link.1 != 0).and_then(|link| partners.remove(&link)) {
            Some(at) => entries[at].twin = Some(field),
            None => entries.push(Entry { tag: link.map_or("880", |link| link.0), field, twin: None }),
        }
    }
    entries
}
