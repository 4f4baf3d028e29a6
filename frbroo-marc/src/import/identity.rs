//! Decides which records are one publication, and whether the catalogue has it already.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use frbroo_types::prelude::*;

use super::doubt::Doubt;
use super::stamp::Stamp;
use crate::key::Key;
use crate::map::{CONTROL_NUMBER, Form, Mint};
use crate::{Position, Record};

/// A control number that more records have than this is a placeholder, and makes none a version of another.
const MOST_VERSIONS: usize = 16;
/// Of the records with one control number, a search looks at no more than this.
pub(super) const MOST_COMPARED: usize = 64;

pub(super) struct Incoming {
    pub record: Record,
    /// Field 001, or nothing.
    pub number: String,
    pub stamp: Stamp,
    pub origin: Origin,
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Origin {
    /// Counts all the records of the import.
    pub order: usize,
    pub file: Arc<str>,
    pub position: Position,
}

pub(super) struct Publication {
    /// The records with its description, the latest first. They may differ in notes, subjects and holdings.
    pub records: Vec<Incoming>,
    /// Earlier versions with another description.
    pub outdated: Vec<Incoming>,
    pub key: Key,
    pub known: Option<Known>,
}

/// A record that an earlier import brought.
pub(super) struct Known {
    pub source: E31,
    pub form: Form,
    pub stamps: Vec<Stamp>,
    pub notes: Vec<u32>,
}

impl Known {
    fn of(g: &Graph, source: E31) -> Option<Self> {
        let form = source.p70_documents(g).find_map(|thing| Form::of(g, thing))?;
        let (stamps, notes) = Stamp::read(g, source);
        (!stamps.is_empty()).then_some(Self { source, form, stamps, notes })
    }
}

impl Publication {
    pub fn first(&self) -> &Incoming {
        &self.records[0]
    }

    /// Whether the catalogue has a later version than any here.
    pub fn is_outdated(&self) -> bool {
        self.known.as_ref().is_some_and(|known| known.stamps.iter().any(|it| it.is_later_than(&self.first().stamp)))
            && !self.is_present()
    }

    pub fn is_present(&self) -> bool {
        let has = |known: &Known, record: &Incoming| known.stamps.iter().any(|it| it.whole == record.stamp.whole);
        self.known.as_ref().is_some_and(|known| self.records.iter().all(|record| has(known, record)))
    }
}

/// The publications, in an order that does not depend on that of the records.
pub(super) fn identify(mut records: Vec<Incoming>, mint: &mut Mint<'_>) -> Vec<Publication> {
    let rank = |it: &Incoming| (it.stamp.agency, it.stamp.description, Reverse(it.stamp.changed), it.stamp.whole);
    records.sort_unstable_by(|one, other| (&one.number, rank(one)).cmp(&(&other.number, rank(other))));
    let (mut all, mut records) = (Vec::with_capacity(records.len()), records.into_iter().peekable());
    let mut namesakes: Vec<Publication> = Vec::new();
    while let Some(first) = records.next() {
        let Incoming { number, stamp, .. } = &first;
        let key = Key::of(&[number, &format!("{:x} {:x}", stamp.agency, stamp.entered)]);
        let mut publication = Publication { records: vec![first], outdated: Vec::new(), key, known: None };
        let is_same = |one: &Incoming, other: &Incoming| {
            (&one.number, one.stamp.agency, one.stamp.description)
                == (&other.number, other.stamp.agency, other.stamp.description)
        };
        while let Some(next) = records.next_if(|next| is_same(next, publication.first())) {
            publication.records.push(next);
        }
        let is_last = records.peek().is_none_or(|next| next.number != publication.first().number);
        namesakes.push(publication);
        if is_last {
            drop_outdated(&mut namesakes);
            name(&mut namesakes, mint);
            all.append(&mut namesakes);
        }
    }
    all
}

fn has_versions(namesakes: &[Publication]) -> bool {
    namesakes.len() <= MOST_VERSIONS && !namesakes[0].first().number.is_empty()
}

fn drop_outdated(namesakes: &mut Vec<Publication>) {
    if !has_versions(namesakes) {
        return;
    }
    namesakes.sort_by_key(|it| Reverse(it.first().stamp.changed));
    for at in (1..namesakes.len()).rev() {
        let stamp = namesakes[at].first().stamp;
        let replaces = |other: &Publication| {
            other.first().stamp.is_later_than(&stamp) && other.first().stamp.is_version_of(&stamp)
        };
        if let Some(later) = namesakes[..at].iter().position(replaces) {
            let earlier = namesakes.remove(at);
            namesakes[later].outdated.extend(earlier.records.into_iter().chain(earlier.outdated));
        }
    }
}

/// The key of a publication that its number does not tell apart. `own` is the key of that number, or nothing.
pub(super) fn description_key(own: &str, stamp: &Stamp) -> Key {
    Key::of(&[own, &format!("{:x} {:x}", stamp.agency, stamp.description)])
}

/// A key is from the control number alone, unless another publication has that key or there is no number.
fn name(namesakes: &mut [Publication], mint: &mut Mint<'_>) {
    let number = namesakes[0].first().number.clone();
    let sources = mint.records_numbered(CONTROL_NUMBER, &number, usize::MAX);
    let known = sources.into_iter().filter_map(|source| Known::of(mint.g, source));
    let mut known: HashMap<_, _> = known.map(|it| ((it.stamps[0].agency, it.stamps[0].description), it)).collect();
    let mut bearers: HashMap<Key, usize> = HashMap::new();
    for publication in &mut *namesakes {
        let mut stamps = publication.records.iter().chain(&publication.outdated).map(|it| it.stamp);
        publication.known = stamps.find_map(|stamp| known.remove(&(stamp.agency, stamp.description)));
        *bearers.entry(publication.key).or_default() += 1;
    }
    let may_be_version = has_versions(namesakes) && known.len() <= MOST_VERSIONS;
    for publication in namesakes {
        let stamp = publication.first().stamp;
        if publication.known.is_none() && may_be_version {
            let earlier = known.iter().filter(|(_, it)| it.stamps[0].is_version_of(&stamp)).map(|(&key, _)| key).min();
            publication.known = earlier.and_then(|key| known.remove(&key));
        }
        let taken = mint.find("record", publication.key).and_then(|source| Known::of(mint.g, source));
        if number.is_empty() || bearers[&publication.key] > 1 || taken.is_some() {
            let own = if number.is_empty() { "" } else { publication.key.as_ref() };
            publication.key = description_key(own, &stamp);
        }
        if publication.known.is_none() {
            publication.known = mint.find("record", publication.key).and_then(|source| Known::of(mint.g, source));
        }
        let known_key = publication.known.as_ref().and_then(|known| Key::ending(mint.g.iri(known.source)?));
        publication.key = known_key.unwrap_or(publication.key);
    }
}
