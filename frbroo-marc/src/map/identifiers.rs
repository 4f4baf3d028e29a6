//! The numbers of a publication, and of its record.

use frbroo_types::prelude::*;

use super::chain::{Chain, is_serial};
use super::entry::{Entry, Mapped};
use super::isbd::{clean, joined, open_ended, trim};
use super::mint::Mint;
use super::vocabulary::is_code;
use crate::key::Key;

/// A record's number elsewhere, as in `(OCoLC)12345`, without the padding that systems differ in.
pub(super) fn qualified_number(text: &str) -> String {
    let text = clean(text).replace(' ', "");
    match text.strip_prefix("(OCoLC)").map(|it| it.trim_start_matches(['o', 'c', 'm', 'n', '0'])) {
        Some(number) => format!("(OCoLC){number}"),
        None => text,
    }
}

/// An ISBN without its hyphens, and the words after it.
fn isbn(text: &str) -> (String, &str) {
    let text = text.trim_start_matches("ISBN").trim_start();
    let end = text.find(|it: char| !it.is_ascii_digit() && !"-Xx".contains(it)).unwrap_or(text.len());
    let number = text[..end].replace('-', "").to_ascii_uppercase();
    if number.len() < 9 { (open_ended(text).into(), "") } else { (number, open_ended(text[end..].trim())) }
}

impl Mint<'_> {
    /// Records that have one number share its node, by which they are found.
    pub fn record_number(&mut self, source: E31, kind: &str, text: &str) {
        if text.is_empty() {
            return;
        }
        let (number, is_new) = self.entity::<E42>("number", Key::of(&[kind, text]));
        source.add_p1_is_identified_by(self.g, number);
        if is_new {
            let kind: E55 = self.own(kind);
            number.add_p190_has_symbolic_content(self.g, text).add_p2_has_type(self.g, kind);
        }
    }

    pub fn records_numbered(&mut self, kind: &str, text: &str, most: usize) -> Vec<E31> {
        let number = self.find::<E42>("number", Key::of(&[kind, text]));
        let bearers = number.into_iter().flat_map(|number| number.p1i_identifies(self.g));
        bearers.filter_map(|bearer| self.g.cast(bearer)).take(most).collect()
    }

    /// Fields 016, 019, 029 and 035.
    pub(super) fn other_record_number(&mut self, source: E31, entry: Entry<'_>) -> Mapped {
        let (agency, code, codes) = match entry.tag {
            "016" => (entry.field.subfield('2').or(Some("CaOONL")), 'a', "a2"),
            "019" => (Some("OCoLC"), 'a', "a"),
            "029" => (entry.field.subfield('a'), 'b', "ab"),
            _ => (None, 'a', "a"),
        };
        entry.field.subfield(code)?;
        for number in entry.field.values(code) {
            let number = agency.map_or_else(|| number.into(), |agency| format!("({agency}){number}"));
            self.record_number(source, SYSTEM_NUMBER, &qualified_number(&number));
        }
        Some(codes)
    }

    pub(super) fn isbn(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let (thing, text) = (at.form.thing(), entry.field.subfield('a').map(clean).unwrap_or_default());
        let (number, words) = isbn(&text);
        let qualifier = [words, &joined(entry.field, "qc")].join(" ");
        let mut described: E1 = thing.upcast();
        // A number that is invalid or another edition's identifies nothing.
        for invalid in entry.field.values('z') {
            self.note(thing, &format!("Cancelled or invalid ISBN: {}", open_ended(&clean(invalid))));
        }
        if !number.is_empty() {
            let scheme = self.coded("identifiers", "isbn");
            described = self.identifier(thing, scheme, &number).upcast();
        }
        self.note(described, qualifier.trim());
        Some("acqz")
    }

    pub(super) fn number(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let source = entry.field.subfield('2').map(str::trim).filter(|code| is_code(code));
        let listed = match (entry.tag, entry.indicator(1)) {
            ("010", _) => Some("lccn"),
            ("022", _) => Some("issn"),
            ("030", _) => Some("coden"),
            ("024", '0') => Some("isrc"),
            ("024", '1') => Some("upc"),
            ("024", '2') => Some("ismn"),
            ("024", '3') => Some("ean"),
            ("024", _) => source,
            _ => None,
        };
        let (own, codes) = match entry.tag {
            "015" => ("national-bibliography-number", "a"),
            "027" | "088" => ("report-number", "a"),
            "028" => ("publisher-number", "ab"),
            "037" => ("stock-number", "ab"),
            "074" => ("GPO-item-number", "a"),
            "086" => ("government-document-number", "a"),
            _ => ("standard-number", "a2"),
        };
        let names_work = matches!(entry.tag, "022" | "030") && is_serial(at.record);
        let mut mapped = None;
        for text in entry.field.values('a').map(clean).filter(|text| !open_ended(text).is_empty()) {
            let text = if entry.tag == "010" { text.replace(' ', "").into() } else { text };
            let scheme = match listed {
                Some(code) => self.coded("identifiers", code),
                None => self.own(own),
            };
            let number = self.identifier(at.form.thing(), scheme, text.trim_end_matches([' ', ':', ';']));
            if codes == "ab" {
                self.note(number, trim(&joined(entry.field, "b"), true));
            }
            if names_work {
                self.identifier(at.work, scheme, &text);
            }
            if entry.tag == "010" {
                self.record_number(at.source, SYSTEM_NUMBER, &format!("(DLC){text}"));
            }
            mapped = Some(codes);
        }
        mapped
    }

    /// Fields 090, 092 and 099.
    pub(super) fn local_call_number(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let text = Some(joined(entry.field, "abef")).filter(|text| !text.is_empty())?;
        let scheme = self.own("call-number");
        self.identifier(at.sole_copy.map_or(at.form.thing(), Class::upcast), scheme, &text);
        Some("abef")
    }

    /// Field 856. An address stays text, since many are not valid IRIs.
    pub(super) fn address(&mut self, thing: E71, entry: Entry<'_>) -> Mapped {
        let mut mapped = None;
        for address in entry.field.values('u').map(clean).filter(|address| !address.is_empty()) {
            let words = joined(entry.field, "3yz");
            if entry.indicator(2) == '0' {
                let (point, _) = self.part::<E51>("address", thing, &address);
                thing.add_p1_is_identified_by(self.g, point);
                point.add_p190_has_symbolic_content(self.g, &*address);
                self.note(point, &words);
            } else {
                self.note(thing, &format!("{}: {address}", if words.is_empty() { "Online" } else { &words }));
            }
            mapped = Some("3uyz");
        }
        mapped
    }
}

pub(crate) const CONTROL_NUMBER: &str = "control-number";
pub(crate) const HOLDINGS_NUMBER: &str = "holdings-number";
pub(crate) const SYSTEM_NUMBER: &str = "system-number";
