//! Which prefixes can be declared, and which of them abbreviates an IRI.

use crate::order::sorted;
use oxrdf::NamedNodeRef;
use std::collections::{BTreeMap, HashMap};

/// The prefixes that Turtle and XML both allow, by name. The first of a name holds.
pub(super) fn usable(prefixes: &[(String, String)]) -> BTreeMap<&str, &str> {
    let mut usable = BTreeMap::new();
    for (name, iri) in prefixes {
        let is_name = name.chars().all(is_name_char)
            && has_plain_ends(name)
            && !name.starts_with(|c: char| c == '_' || c.is_ascii_digit());
        if is_name && NamedNodeRef::new(iri).is_ok() {
            usable.entry(name.as_str()).or_insert(iri.as_str());
        }
    }
    usable
}

/// Finds an IRI's prefix in one look-up: some files declare a prefix for every record.
#[derive(Default)]
pub(super) struct Abbreviations<'a> {
    /// Names and IRIs, the longest IRI first.
    by_stem: HashMap<&'a str, Vec<(&'a str, &'a str)>>,
}

impl<'a> Abbreviations<'a> {
    pub fn new(prefixes: BTreeMap<&'a str, &'a str>) -> Self {
        let mut by_stem = HashMap::<_, Vec<_>>::new();
        for &(name, iri) in sorted(&Vec::from_iter(prefixes), &|a, b| b.1.len().cmp(&a.1.len())) {
            by_stem.entry(stem(iri)).or_default().push((name, iri));
        }
        Self { by_stem }
    }

    pub fn is_empty(&self) -> bool {
        self.by_stem.is_empty()
    }

    /// A prefix's name, and a local name that needs no escape for any parser.
    pub fn split<'i>(&self, iri: &'i str) -> Option<(&'a str, &'i str)> {
        if self.is_empty() {
            return None;
        }
        self.by_stem.get(stem(iri))?.iter().find_map(|&(name, namespace)| {
            Some((name, iri.strip_prefix(namespace).filter(|local| has_plain_ends(local))?))
        })
    }
}

/// The part of an IRI that no plain local name can reach into.
fn stem(iri: &str) -> &str {
    iri.trim_end_matches(is_name_char)
}

fn is_name_char(c: char) -> bool {
    matches!(c, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '-' | '.' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ')
}

fn has_plain_ends(name: &str) -> bool {
    !name.starts_with(['-', '.']) && !name.ends_with('.')
}
