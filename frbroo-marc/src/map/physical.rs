//! Extent, and the kinds of content and carrier.

use frbroo_types::prelude::*;

use super::chain::{Chain, Form};
use super::entry::{Entry, Mapped};
use super::headings::Heading;
use super::isbd::{joined, unbracketed};
use super::mint::Mint;
use super::vocabulary::{code_named, is_code};

const PAGES: &[&str] = &["p", "pp", "page", "pages", "s", "S", "Seiten", "sider", "sidor", "str", "páginas"];
const VOLUMES: &[&str] = &["v", "vol", "vols", "volume", "volumes", "Bd", "Bde", "Bände"];

/// The greatest number in the list that ends with one of these units, as in `xii, 345, [3] p.`.
fn count(extent: &str, units: &[&str]) -> Option<u32> {
    let mut greatest = None;
    // In `[2], v, 120 p.` the v is a numeral, and in `2 v. (120 p.)` a unit.
    let is_numeral = |word: &str| word == "v" && extent.contains(" v,");
    for word in extent.split(|it: char| !it.is_alphanumeric() && it != '-').filter(|word| !word.is_empty()) {
        let (digits, unit) = word.split_at(word.find(|it: char| !it.is_ascii_digit()).unwrap_or(word.len()));
        greatest = greatest.max(digits.parse().ok());
        if units.contains(&unit) && !is_numeral(unit) && greatest.is_some() {
            return greatest;
        }
        if !unit.chars().all(|letter| "ivxlcIVXLC".contains(letter)) || unit == "v" || unit == "l" {
            greatest = None;
        }
    }
    None
}

/// The first measure in `23 cm` or `23 x 30 cm`.
fn height(size: &str) -> Option<u32> {
    let (number, rest) = size.split_at(size.find(|it: char| !it.is_ascii_digit())?);
    let rest = rest.trim_start();
    number.parse().ok().filter(|_| rest.starts_with("cm") || (rest.starts_with(['x', '×']) && rest.contains("cm")))
}

impl Mint<'_> {
    pub(super) fn extent(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        const CODES: &str = "3abcefg";
        entry.forms().for_each(|form| self.typed_note(at.form.thing(), "physical-description", &joined(form, CODES)));
        let extent = entry.field.subfield('a').unwrap_or_default();
        let is_book = matches!(at.record.kind(), b'a' | b'c' | b'd' | b't');
        let centimetres = entry.field.subfield('c').filter(|_| is_book).and_then(height);
        for (value, kind, unit) in [(count(extent, PAGES), "extent", "pages"), (centimetres, "height", "cm")] {
            let Some(value) = value else { continue };
            let (dimension, true) = self.part::<E54>("dimension", at.form.thing(), kind) else { continue };
            let (kind, unit): (E55, E58) = (self.own(kind), self.own(unit));
            dimension.add_p2_has_type(self.g, kind).add_p90_has_value(self.g, value).add_p91_has_unit(self.g, unit);
            match at.form {
                Form::Edition(edition, _) => _ = edition.add_clp43_should_have_dimension(self.g, dimension),
                Form::Manuscript(manuscript) => _ = manuscript.add_p43_has_dimension(self.g, dimension),
            }
        }
        if let (Form::Edition(edition, _), Some(volumes)) = (at.form, count(extent, VOLUMES))
            && edition.clp57_should_have_number_of_parts(self.g).next().is_none()
        {
            edition.add_clp57_should_have_number_of_parts(self.g, volumes);
        }
        Some(CODES)
    }

    /// Fields 336 to 338.
    pub(super) fn content_or_carrier(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let list = match entry.tag {
            "336" => "contentTypes",
            "337" => "mediaTypes",
            _ => "carriers",
        };
        let codes = entry.field.values('b').map(str::trim).filter(|code| is_code(code));
        let mut kinds: Vec<E55> = codes.map(|code| self.coded(list, code)).collect();
        if kinds.is_empty() {
            for term in entry.field.values('a').map(unbracketed) {
                let coded = code_named(list, &term).map(|code| self.coded(list, code));
                kinds.extend(coded.or_else(|| self.concept(&Heading::plain(term))));
            }
        }
        for &kind in &kinds {
            if entry.tag == "336" { _ = at.expression.add_p2_has_type(self.g, kind) } else { self.carrier(at, kind) }
        }
        (!kinds.is_empty()).then_some("ab02")
    }

    /// The kind of content that the leader gives, for a record without 336.
    pub(super) fn content_by_leader(&mut self, at: &Chain<'_>) {
        let code = match at.record.kind() {
            b'a' | b't' => "txt",
            b'c' | b'd' => "ntm",
            b'e' | b'f' => "cri",
            b'i' => "spw",
            b'j' => "prm",
            b'k' => "sti",
            b'r' => "tdf",
            _ => return,
        };
        let kind: E55 = self.coded("contentTypes", code);
        at.expression.add_p2_has_type(self.g, kind);
    }

    /// Field 007.
    pub(super) fn coded_carrier(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let code = match entry.field.value()?.get(..2)? {
            "co" => "cd",
            same @ ("cr" | "hd" | "he" | "mr" | "sd" | "ss" | "vd" | "vf") => same,
            _ => return None,
        };
        let kind = self.coded("carriers", code);
        self.carrier(at, kind);
        Some("")
    }

    pub(super) fn carrier(&mut self, at: &Chain<'_>, kind: E55) {
        match at.form {
            Form::Edition(edition, _) => _ = edition.add_clp2_should_have_type(self.g, kind),
            Form::Manuscript(manuscript) => _ = manuscript.add_p2_has_type(self.g, kind),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extents_give_their_numbers() {
        assert_eq!(count("xii, 345, [3] p. :", PAGES), Some(345));
        assert_eq!(count("v, 120p", PAGES), Some(120));
        assert_eq!(count("1 online resource (1 PDF file, 20 pages)", PAGES), Some(20));
        assert_eq!(count("900 v. (800 p.)", PAGES), Some(800));
        assert_eq!(count("p. 23-45", PAGES), None);
        assert_eq!((count("3 v. ;", VOLUMES), count("v. 2", VOLUMES)), (Some(3), None));
        assert_eq!((height("23 x 30 cm."), height("4 3/4 in."), height("23-25 cm")), (Some(23), None, None));
    }
}
