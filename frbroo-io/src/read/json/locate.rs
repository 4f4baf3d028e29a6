//! Finds the place of a mistake. oxjsonld gives none, since it works on an object only after reading all of it.

use super::outline;
use crate::read::position::Position;
use json_event_parser::JsonEvent;
use std::collections::HashMap;

pub(super) struct Locator<'a> {
    text: &'a [u8],
    /// Where the tail of each string first occurs, with and without its prefix.
    strings: Option<HashMap<String, Position>>,
    bytes_reparsed: usize,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, strings: None, bytes_reparsed: 0 }
    }

    /// The first string that an expanded IRI, a tag or a key ends with, preferring the longest.
    pub fn find_string(&mut self, expanded: &str) -> Option<Position> {
        let strings = self.strings.get_or_insert_with(|| index(self.text));
        let expanded = tail(expanded);
        expanded.char_indices().find_map(|(at, _)| strings.get(&expanded[at..])).copied()
    }

    /// The value that ends the shortest front of the document that fails. Gives up when that has cost too much.
    pub fn find_failure(&mut self, fails: &dyn Fn(&[u8]) -> bool) -> Option<Position> {
        const MOST_BYTES_REPARSED: usize = 32 << 20;
        if self.bytes_reparsed > MOST_BYTES_REPARSED {
            return None;
        }
        let (mut passes_to, mut fails_from, mut found) = (0, self.text.len() + 1, None);
        while passes_to + 1 < fails_from {
            let middle = passes_to.midpoint(fails_from);
            self.bytes_reparsed += middle;
            match outline::cut(self.text, middle).filter(|(front, _)| fails(front)) {
                Some((_, value_start)) => (fails_from, found) = (middle, Some(value_start)),
                None => passes_to = middle,
            }
        }
        Some(Position::START.after(&self.text[..found?]))
    }
}

fn index(text: &[u8]) -> HashMap<String, Position> {
    let (mut strings, mut position, mut counted) = (HashMap::new(), Position::START, 0);
    for (event, place) in outline::events(text) {
        if let JsonEvent::String(string) | JsonEvent::ObjectKey(string) = event {
            (position, counted) = (position.after(&text[counted..place.start]), place.start);
            let local = string.split_once(':').map(|(_, local)| local).filter(|local| !local.starts_with("//"));
            for key in local.into_iter().chain([&*string]) {
                strings.entry(tail(key).to_owned()).or_insert(position);
            }
        }
    }
    strings
}

fn tail(text: &str) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(200))..]
}
