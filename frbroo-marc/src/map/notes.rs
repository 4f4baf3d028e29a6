//! Notes, each on the entity that it speaks of.

use frbroo_types::prelude::*;

use super::chain::Chain;
use super::entry::{Entry, Mapped};
use super::isbd::joined;
use super::mint::Mint;

/// `$x` is often a note for staff alone.
const WORDS: &str = "3abcdefghijklmnopqrstuvz";

/// The words that a catalogue shows before a note which has no sense without them.
fn label(entry: Entry<'_>) -> &'static str {
    match (entry.tag, entry.indicator(1)) {
        ("040", _) => "Cataloguing source: ",
        ("042", _) => "Authentication: ",
        ("263", _) => "Projected date: ",
        ("306", _) => "Playing time: ",
        ("362", _) | ("363", _) => "Issues: ",
        ("508", _) => "Credits: ",
        ("510", _) => "References: ",
        ("511", '1') => "Cast: ",
        ("521", _) => "Audience: ",
        ("524", _) => "Cite as: ",
        ("536", _) => "Funding: ",
        ("555", ' ') => "Indexes: ",
        ("586", _) => "Awards: ",
        ("866", _) => "Holdings: ",
        ("867", _) => "Supplements held: ",
        ("868", _) => "Indexes held: ",
        _ => "",
    }
}

impl Mint<'_> {
    pub(super) fn note_from(&mut self, on: E71, entry: Entry<'_>) -> Mapped {
        let texts = entry.forms().map(|form| joined(form, WORDS)).filter(|text| !text.is_empty());
        let mut mapped = None;
        for text in texts {
            match entry.tag {
                "250" => self.typed_note(on, "edition-statement", &text),
                "520" => self.typed_note(on, "summary", &text),
                _ => self.note(on, &[label(entry), &text].concat()),
            }
            mapped = Some(WORDS);
        }
        mapped
    }

    pub(super) fn placed_note(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let of_copy = at.sole_copy.map_or(at.form.thing(), Class::upcast);
        let on: E71 = match entry.tag {
            "040" | "042" | "588" => at.source.upcast(),
            "541" | "561" | "562" | "563" | "583" | "590" | "866" | "867" | "868" => of_copy,
            "500" | "501" if entry.has('5') => of_copy,
            "502" | "520" | "545" | "586" | "382" | "383" | "384" => at.work.upcast(),
            "508" | "511" | "518" | "546" | "255" => at.expression.upcast(),
            "250" | "254" => at.form.content(),
            _ => at.form.thing(),
        };
        self.note_from(on, entry)
    }

    /// Fields 310 and 321.
    pub(super) fn frequency(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let Some(serial) = self.g.cast::<F18>(at.work) else { return self.placed_note(at, entry) };
        let text = Some(joined(entry.field, "ab")).filter(|text| !text.is_empty())?;
        let rule = self.part::<E29>("frequency", serial, &text).0.add_p3_has_note(self.g, &text);
        serial.add_r11_has_issuing_rule(self.g, rule);
        Some("ab")
    }
}
