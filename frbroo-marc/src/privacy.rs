//! Which fields and subfields a library keeps to itself.

use std::collections::HashSet;

use crate::{Field, Record};

/// The fields whose first indicator is 0 if they are private. MARC 21 defines all but 590, which is OCLC's.
const PRIVACY_INDICATORS: [&str; 6] = ["361", "541", "542", "561", "583", "590"];

/// The fields whose `$x` is a nonpublic note, in MARC 21's bibliographic and holdings formats and in Koha's 952.
/// No mapping reads that subfield.
const NONPUBLIC_NOTES: [&str; 20] = [
    "046", "361", "363", "526", "583", "754", "852", "856", "857", "863", "864", "865", "866", "867", "868", "876",
    "877", "878", "885", "952",
];

/// An 880 is the field that it links to, in another script.
fn meant_tag(field: Field<'_>) -> &str {
    match field.tag() {
        "880" => field.linkage().map_or("880", |(tag, _)| tag),
        tag => tag,
    }
}

pub(crate) fn has_privacy_indicator(tag: &str) -> bool {
    PRIVACY_INDICATORS.contains(&tag)
}

fn is_marked_private(field: Field<'_>) -> bool {
    field.indicators()[0] == '0' && has_privacy_indicator(meant_tag(field))
}

/// The private fields of a record.
pub(crate) struct Privacy<'a> {
    /// The tag and the occurrence number of each that is marked so, and has a form in another script.
    links: HashSet<(&'a str, u32)>,
}

impl<'a> Privacy<'a> {
    pub fn of(record: &'a Record) -> Self {
        Self { links: record.fields().filter(|&field| is_marked_private(field)).filter_map(link).collect() }
    }

    /// A field is private in every script if it is marked so in one.
    pub fn hides(&self, field: Field<'a>) -> bool {
        is_marked_private(field) || !self.links.is_empty() && link(field).is_some_and(|link| self.links.contains(&link))
    }
}

fn link(field: Field<'_>) -> Option<(&str, u32)> {
    field.linkage().filter(|&(_, number)| number != 0).map(|(_, number)| (meant_tag(field), number))
}

pub(crate) fn has_private_text(record: &Record) -> bool {
    let has_nonpublic_note =
        |field: Field<'_>| NONPUBLIC_NOTES.contains(&meant_tag(field)) && field.subfield('x').is_some();
    record.fields().any(|field| is_marked_private(field) || has_nonpublic_note(field))
}

/// Whether release 0.2 stated a private field of this record. It knew four of the tags, and no indicator of an 880.
pub(crate) fn was_published_by_release_0_2(record: &Record) -> bool {
    let privacy = Privacy::of(record);
    record.fields().any(|field| matches!(field.tag(), "361" | "590" | "880") && privacy.hides(field))
}
