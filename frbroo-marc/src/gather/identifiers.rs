//! The numbers that a record bears, and those by which it points to others.

use super::publication::{Kind, document_number};
use super::spelled::{Spelled, Telling, filed};
use super::text::{hash, normalise};
use super::title::Title;
use super::words::OTHER_WORKS;
use crate::{Field, Record};

/// More than this many numbers or links are those of a set's volumes.
const MOST_KEPT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Scheme {
    /// The authority number of a uniform title, or an ISSN-L.
    Work,
    /// An ISBN, an ISSN, a DOI or a shared control number.
    Publication,
    /// A report number or a government document number.
    Document,
    /// What only serves as the target of a link, since it may be anything in another library.
    Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Identifier {
    pub scheme: Scheme,
    pub hash: u64,
}

/// How far a link can be trusted when the titles at its ends differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Trust {
    Always,
    /// Unless other titles point there too, as the volumes of a set do.
    IfSole,
    Never,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub target: u64,
    pub trust: Trust,
}

/// Cancelled and invalid numbers ($y and $z) are not read.
pub(super) fn borne(record: &Record, work_authority: Option<u64>) -> Vec<Identifier> {
    let mut found = Vec::new();
    let mut add = |scheme, hash: Option<u64>| found.extend(hash.map(|hash| Identifier { scheme, hash }));
    add(Scheme::Work, work_authority);
    if let Some(number) = record.control("001") {
        add(Scheme::Target, control_number("", number));
        add(Scheme::Target, control_number(record.control("003").unwrap_or("?"), number));
    }
    for field in record.fields().filter(|field| field.tag().starts_with('0')) {
        // A book may bear the ISSN of its series.
        if field.tag() == "022" && Kind::of(record) == Kind::Serial {
            add(Scheme::Work, field.subfield('l').and_then(issn).map(|number| hash(("linking", number))));
        }
        let Some(value) = field.subfield('a') else { continue };
        match field.tag() {
            "010" => add(Scheme::Publication, control_number("DLC", value)),
            "016" => add(Scheme::Publication, field.subfield('2').and_then(|agency| control_number(agency, value))),
            "020" if !is_of_set(field) => add(Scheme::Publication, isbn(value)),
            "022" => add(Scheme::Publication, issn(value)),
            "024" if field.subfield('2') == Some("doi") => add(Scheme::Publication, control_number("doi", value)),
            "035" => add(Scheme::Publication, prefixed(value).and_then(|(agency, it)| control_number(agency, it))),
            _ => add(Scheme::Document, document_number(field)),
        }
    }
    found.truncate(MOST_KEPT);
    found
}

/// The links to originals, translations, other editions and other forms. `lead` is the record's first name.
pub(super) fn links(record: &Record, lead: &str) -> Vec<Link> {
    const TAGS: [&str; 4] = ["765", "767", "775", "776"];
    let linking: Vec<Field<'_>> = record.fields().filter(|field| TAGS.contains(&field.tag())).collect();
    let mut links = Vec::new();
    for tag in TAGS {
        let leads_elsewhere = |field: &Field<'_>| field.values('i').any(|it| OTHER_WORKS.occur_in(&normalise(it)));
        let fields: Vec<_> =
            linking.iter().copied().filter(|it| it.tag() == tag && !leads_elsewhere(it)).take(MOST_KEPT).collect();
        let title = |field: &Field<'_>| field.subfield('t').map(|title| filed(&Spelled::of(title).proper));
        let mut titles = fields.iter().filter(|field| field.subfield('e').is_none()).filter_map(title);
        // Links to several titles, other than translations, are those of a volume that holds several works.
        let several = tag != "767" && titles.next().is_some_and(|first| titles.any(|other| other != first));
        let trust = match tag {
            _ if several => Trust::Never,
            "776" => Trust::IfSole,
            _ => Trust::Always,
        };
        for field in fields {
            let mut add = |trust, target: Option<u64>| links.extend(target.map(|target| Link { target, trust }));
            for (code, value) in field.subfields() {
                match (code, prefixed(value)) {
                    ('w', Some((agency, number))) => {
                        add(trust, control_number(agency, number));
                        // The target may not say whose its 001 is.
                        add(Trust::Never, control_number("?", number));
                    }
                    ('w', None) => add(trust, control_number("", value)),
                    ('x', _) => add(trust, issn(value)),
                    ('z', _) => add(trust.max(Trust::IfSole), isbn(value)),
                    _ => {}
                }
            }
            let surname = lead.split([',', ' ']).next().unwrap_or_default();
            let same_name = field.subfield('a').is_none_or(|it| normalise(it).replace(' ', "").starts_with(surname));
            if tag != "776" && same_name && field.subfield('w').is_none() {
                add(trust, field.subfield('t').and_then(|title| cited(lead, &Spelled::of(title))));
            }
        }
    }
    links.truncate(MOST_KEPT);
    links
}

/// The target of a link that gives only a title. "Poems" leads nowhere.
pub(super) fn cited(lead: &str, title: &Spelled) -> Option<u64> {
    let is_telling = title.telling("", true) != Telling::Nothing;
    named(lead, Title::new(title, false).whole()).filter(|_| is_telling)
}

/// What such a link finds a record by.
pub(super) fn named(lead: &str, title: &str) -> Option<u64> {
    (!lead.is_empty() && !title.is_empty()).then(|| hash(("title", lead, title)))
}

fn prefixed(value: &str) -> Option<(&str, &str)> {
    value.trim().strip_prefix('(')?.split_once(')')
}

fn control_number(agency: &str, number: &str) -> Option<u64> {
    let agency = agency.trim().to_ascii_lowercase();
    let mut number = number.trim().trim_end_matches('.').to_ascii_lowercase();
    number.retain(|character| character != ' ');
    let number = if agency == "ocolc" { number.trim_start_matches(['o', 'c', 'm', 'n', '0']) } else { &number };
    number.contains(|character: char| character.is_alphanumeric() && character != '0').then(|| hash((agency, number)))
}

fn is_of_set(field: Field<'_>) -> bool {
    let mut texts = field.subfields().map(|(_, value)| normalise(value));
    texts.any(|text| text.split(' ').any(|word| matches!(word, "set" | "series" | "gesamtwerk" | "obra")))
}

/// The digits that a standard number starts with, an X being 10.
fn digits(value: &str) -> Vec<u32> {
    let characters = value.trim_start().chars().filter(|&character| character != '-');
    characters.map_while(|it| if matches!(it, 'x' | 'X') { Some(10) } else { it.to_digit(10) }).collect()
}

fn checks_modulo_11(digits: &[u32]) -> bool {
    digits.iter().rev().zip(1..).map(|(digit, weight)| digit * weight).sum::<u32>() % 11 == 0
}

/// The same for the two lengths of one ISBN, and none if the check digit is wrong.
fn isbn(value: &str) -> Option<u64> {
    let digits = digits(value);
    let checks_modulo_10 = || digits.iter().zip([1, 3].iter().cycle()).map(|(d, w)| d * w).sum::<u32>() % 10 == 0;
    let (prefix, body) = match digits.len() {
        10 if checks_modulo_11(&digits) => (&[9, 7, 8][..], &digits[..9]),
        13 if checks_modulo_10() => (&digits[..3], &digits[3..12]),
        _ => return None,
    };
    body.iter().any(|&digit| digit != body[0]).then(|| hash(("isbn", prefix, body)))
}

fn issn(value: &str) -> Option<u64> {
    let digits = digits(value);
    (digits.len() == 8 && checks_modulo_11(&digits) && digits != [0; 8]).then(|| hash(("issn", digits)))
}
