//! What a work is about, and its genre.

use frbroo_types::prelude::*;

use super::chain::Chain;
use super::entry::{Entry, Mapped};
use super::headings::{Heading, authorities, has_authority};
use super::isbd::{clean, heading, joined, trim};
use super::mint::Mint;
use super::vocabulary::is_code;
use crate::Field;

fn is_subdivision(code: char) -> bool {
    matches!(code, 'v' | 'x' | 'y' | 'z')
}

/// The heading with its subdivisions, as in `England--Fiction`.
fn whole(tag: &str, field: Field<'_>) -> String {
    let is_word = |code: char| code.is_ascii_lowercase() && !is_subdivision(code) && !"eiuw".contains(code);
    let mut text = heading(field.subfields().filter(|&(code, _)| is_word(code)), tag == "600");
    for (_, value) in field.subfields().filter(|&(code, _)| is_subdivision(code)) {
        text.extend([if text.is_empty() { "" } else { "--" }, trim(&clean(value), false)]);
    }
    text
}

fn scheme(entry: Entry<'_>) -> String {
    let stated = entry.field.subfield('2').map(|code| trim(&clean(code), false).to_owned());
    let listed = match entry.indicator(2) {
        _ if !("600"..="651").contains(&entry.tag) && entry.tag != "655" => "",
        '0' => "lcsh",
        '1' => "cyac",
        '2' => "mesh",
        '3' => "nal",
        '5' => "cash",
        '6' => "rvm",
        _ => "",
    };
    stated.filter(|_| listed.is_empty()).unwrap_or_else(|| listed.into())
}

/// Field 689 says in `$D` which of the other fields it is like.
fn plain_entry(entry: Entry<'_>) -> Entry<'_> {
    let tag = match entry.field.subfield('D').filter(|_| entry.tag == "689") {
        Some("p") => "600",
        Some("b") => "610",
        Some("f") => "611",
        Some("g") => "651",
        _ => entry.tag,
    };
    Entry { tag, ..entry }
}

fn main_heading(entry: Entry<'_>) -> Heading {
    let text = |field: Field<'_>| heading(field.subfields().filter(|&(code, _)| "abg".contains(code)), false);
    let is_whole = !entry.field.subfields().any(|(code, _)| is_subdivision(code));
    Heading {
        text: text(entry.field),
        other_script: entry.twin.map(text),
        authorities: authorities(entry.field.subfields().filter(|_| is_whole)),
        scheme: String::new(),
    }
}

impl Mint<'_> {
    /// Makes what a field identifies, so that a record which gives only the heading finds it in whatever order.
    pub(super) fn identified(&mut self, entry: Entry<'_>) {
        let entry = plain_entry(entry);
        if !has_authority(entry.field) || entry.field.subfields().any(|(code, _)| code == 't' || is_subdivision(code)) {
            return;
        }
        match entry.tag {
            "100" | "110" | "111" | "600" | "610" | "611" | "700" | "710" | "711" => _ = self.agent(entry),
            "651" => _ = self.place(&main_heading(entry)),
            "380" | "647" | "648" | "650" | "655" | "689" => _ = self.topic(entry),
            _ => {}
        }
    }

    /// An identifier beside subdivisions may be that of the main heading alone, so it makes no two terms one.
    fn topic(&mut self, entry: Entry<'_>) -> Option<E55> {
        let is_subdivided = entry.field.subfields().any(|(code, _)| is_subdivision(code));
        let topic = self.concept(&Heading {
            text: whole(entry.tag, entry.field),
            other_script: entry.twin.map(|twin| whole(entry.tag, twin)),
            authorities: authorities(entry.field.subfields().filter(|_| !is_subdivided)),
            scheme: scheme(entry),
        })?;
        if is_subdivided {
            self.authority_numbers(topic, entry);
        }
        Some(topic)
    }

    pub(super) fn subject(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let entry = plain_entry(entry);
        let named: Option<E1> = match entry.tag {
            "600" | "610" | "611" | "630" if entry.has('t') || entry.tag == "630" => {
                self.named_work(entry, None).map(|(work, _)| work.upcast())
            }
            "600" | "610" | "611" => self.agent(entry).map(Class::upcast),
            "651" => self.place(&main_heading(entry)).map(Class::upcast),
            _ => None,
        };
        let needs_topic = named.is_none() || entry.field.subfields().any(|(code, _)| is_subdivision(code));
        let topic = needs_topic.then(|| self.topic(entry)).flatten();
        for subject in named.into_iter().chain(topic.map(Class::upcast)).filter(|&it| it != at.work.upcast::<E1>()) {
            at.work.add_p129_is_about(self.g, subject);
        }
        (named.is_some() || topic.is_some()).then_some("abcdfghjklmnopqrstvxyzD012")
    }

    pub(super) fn genre(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let genre = self.topic(entry)?;
        // With $5 it is said of a copy, as "Bookplates" is.
        let of: E71 =
            if entry.has('5') { at.sole_copy.map_or(at.form.thing(), Class::upcast) } else { at.work.upcast() };
        of.add_p2_has_type(self.g, genre);
        Some("abcvxyz0125")
    }

    /// Field 653, in which each subfield is a term of its own.
    pub(super) fn keywords(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let mut mapped = None;
        for keyword in entry.forms().flat_map(|form| form.values('a')) {
            if let Some(topic) = self.concept(&Heading::plain(trim(&clean(keyword), false))) {
                at.work.add_p129_is_about(self.g, topic);
                mapped = Some("a");
            }
        }
        mapped
    }

    pub(super) fn class_number(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let scheme = match entry.tag {
            "050" | "055" => "lcc",
            "060" => "nlm",
            "080" => "udc",
            "082" | "083" => "ddc",
            _ => entry.field.subfield('2').unwrap_or("class").trim(),
        };
        let mut mapped = None;
        for number in entry.field.values('a').map(clean) {
            // Dewey's slashes and primes only show where a number may be cut short.
            let text = if scheme == "ddc" { number.replace(['/', '\''], "") } else { number.into() };
            if let Some(class) = self.concept(&Heading { scheme: scheme.into(), ..Heading::plain(text) }) {
                at.work.add_p129_is_about(self.g, class);
                mapped = Some("ab2");
            }
        }
        if entry.has('b') && mapped.is_some() {
            let scheme = self.own("call-number");
            self.identifier(at.form.thing(), scheme, &joined(entry.field, "ab"));
        }
        mapped
    }

    /// Field 043.
    pub(super) fn area(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let mut mapped = None;
        for code in entry.field.values('a').map(|code| code.trim().trim_end_matches('-')).filter(|code| is_code(code)) {
            let area: E53 = self.coded("geographicAreas", code);
            at.work.add_p129_is_about(self.g, area);
            mapped = Some("a");
        }
        mapped
    }
}
