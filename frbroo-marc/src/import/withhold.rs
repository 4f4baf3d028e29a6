//! Keeps a record that may be damaged from taking the place of its sound version.

use std::collections::HashMap;

use frbroo_types::prelude::*;

use super::identity::{Incoming, MOST_COMPARED, description_key};
use super::stamp::Stamp;
use crate::Problem;
use crate::map::{CONTROL_NUMBER, HOLDINGS_NUMBER, Mint};

/// Takes out each doubtful record that differs from a version in the catalogue, or from a sound one in another file.
///
/// A record is not changed by coming with other options, and `earlier_options` are those that it may have come with.
pub(super) fn withhold(records: &mut Vec<Incoming>, mint: &mut Mint<'_>, earlier_options: &[u64]) -> Vec<Problem> {
    let mut sound: HashMap<&str, Vec<&Incoming>> =
        records.iter().filter(|it| it.doubt.is_some()).map(|it| (it.number.as_str(), Vec::new())).collect();
    for incoming in records.iter().filter(|it| it.doubt.is_none() && !it.number.is_empty()) {
        let namesakes = sound.get_mut(incoming.number.as_str()).filter(|namesakes| namesakes.len() < MOST_COMPARED);
        namesakes.into_iter().for_each(|namesakes| namesakes.push(incoming));
    }
    let mut problems = Vec::new();
    let mut withheld = Vec::new();
    for incoming in records.iter() {
        let Some(doubt) = incoming.doubt else { continue };
        let is_rival = |other: &&&Incoming| {
            other.origin.file != incoming.origin.file && other.record.is_holdings() == incoming.record.is_holdings()
        };
        let mut others = catalogued(incoming, mint);
        others.extend(sound[incoming.number.as_str()].iter().filter(is_rival).map(|other| other.stamp));
        let readings = [&incoming.record, incoming.record.for_keys()];
        let earlier_checksums: Vec<_> = earlier_options
            .iter()
            .flat_map(|&options| readings.map(|reading| Stamp::checksum(reading, options)))
            .collect();
        let is_same = |other: &Stamp| other.whole == incoming.stamp.whole || earlier_checksums.contains(&other.whole);
        if others.iter().any(|other| doubt.gives_way(&incoming.stamp, other)) && !others.iter().any(is_same) {
            problems
                .push(Problem::damaged(doubt.message()).at(incoming.origin.position).in_file(&incoming.origin.file));
            withheld.push(incoming.origin.order);
        }
    }
    records.retain(|incoming| withheld.binary_search(&incoming.origin.order).is_err());
    problems
}

/// The stamps of the records in the catalogue that this one could replace.
fn catalogued(incoming: &Incoming, mint: &mut Mint<'_>) -> Vec<Stamp> {
    let sources: Vec<E31> = if incoming.number.is_empty() {
        mint.find("record", description_key("", &incoming.stamp)).into_iter().collect()
    } else {
        let kind = if incoming.record.is_holdings() { HOLDINGS_NUMBER } else { CONTROL_NUMBER };
        mint.records_numbered(kind, &incoming.number, MOST_COMPARED)
    };
    sources.into_iter().flat_map(|source| Stamp::read(mint.g, source).0).collect()
}
