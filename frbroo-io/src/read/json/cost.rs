//! Bounds what expanding a document will cost, beforehand: oxjsonld does it all in one step that cannot be stopped.

use super::Supplied;
use super::outline::events;
use crate::limits::Expansion;
use crate::read::position::Position;
use crate::{Limits, ReadError};
use json_event_parser::JsonEvent;
use std::collections::{HashMap, HashSet};
use std::iter::once;

pub(super) fn check(text: &[u8], supplied: &Supplied, limits: Limits) -> Result<(), ReadError> {
    let mut contexts = Contexts::default();
    let mut bytes_read = text.len();
    for document in supplied.values() {
        contexts.gather(document);
        bytes_read += document.len();
    }
    contexts.gather(text);
    let (chain_length, longest_iri) = contexts.chains();
    let placed = |error: ReadError, index| error.at_position(Position::START.after(&text[..index]));
    // oxjsonld follows a chain of definitions by recursion.
    limits.check_nesting(chain_length).map_err(|error| placed(error, 0))?;

    let mut expansion = Expansion::new(limits);
    let mut open: Vec<Open> = Vec::new();
    for (event, place) in events(text) {
        let mut parent = open.pop().unwrap_or_default();
        let mut cost = 0;
        match &event {
            JsonEvent::ObjectKey(key) => {
                (parent.key_size, parent.is_at_id, parent.is_at_context) =
                    (key.len(), key == "@id" || contexts.id_aliases.contains(front(key)), key == "@context");
            }
            JsonEvent::EndArray | JsonEvent::EndObject => {
                // A node's identifier is copied into each of its statements, and a graph's into all within it.
                cost = parent.id_size.saturating_mul(parent.values);
                let values = parent.values;
                parent = open.pop().unwrap_or_default();
                parent.values += values;
            }
            _ => {
                parent.values += 1;
                cost = parent.key_size + longest_iri + if parent.is_at_context { contexts.copy_cost } else { 0 };
            }
        }
        if let JsonEvent::String(string) | JsonEvent::ObjectKey(string) = &event {
            if parent.is_at_id {
                parent.id_size = parent.id_size.max(string.len());
            }
            if contexts.scoped_terms.contains(front(string)) {
                cost += contexts.copy_cost;
            }
        }
        let child = match event {
            JsonEvent::StartArray => {
                Some(Open { key_size: parent.key_size, is_at_context: parent.is_at_context, ..Open::default() })
            }
            JsonEvent::StartObject => Some(Open::default()),
            _ => None,
        };
        open.extend(once(parent).chain(child));
        expansion.spend(cost, bytes_read as u64).map_err(|error| placed(error, place.start))?;
    }
    Ok(())
}

/// An object or an array that has not ended yet.
#[derive(Default)]
struct Open {
    key_size: usize,
    id_size: usize,
    values: usize,
    is_at_id: bool,
    is_at_context: bool,
}

/// What matters about all the contexts together.
#[derive(Default)]
struct Contexts {
    id_aliases: HashSet<String>,
    scoped_terms: HashSet<String>,
    definitions: HashMap<String, Definition>,
    longest_string: usize,
    /// What it costs to copy the largest context, which oxjsonld does whenever another is applied.
    copy_cost: usize,
}

/// All that any context says of a term which builds on others.
#[derive(Default)]
struct Definition {
    mentioned: HashSet<String>,
    added_size: usize,
}

impl Contexts {
    fn gather(&mut self, text: &[u8]) {
        const COST_PER_DEFINITION: usize = 4;
        let mut events = events(text);
        while events.any(|(event, _)| matches!(event, JsonEvent::ObjectKey(key) if key == "@context")) {
            // The term that each open bracket belongs to, and the one being defined.
            let (mut owners, mut term, mut cost) = (Vec::new(), String::new(), 0);
            for (event, place) in &mut events {
                cost += place.len() / 64;
                match event {
                    JsonEvent::StartArray | JsonEvent::StartObject => owners.push(term.clone()),
                    JsonEvent::EndArray | JsonEvent::EndObject => term = owners.pop().unwrap_or_default(),
                    JsonEvent::ObjectKey(key) if key == "@context" => self.scoped_terms.extend(owners.last().cloned()),
                    JsonEvent::ObjectKey(key) if key.starts_with('@') && key != "@vocab" && key != "@base" => {}
                    JsonEvent::ObjectKey(key) => {
                        cost += COST_PER_DEFINITION;
                        term = front(&key).to_owned();
                        if key.contains(':') {
                            self.define(&term, &key);
                        }
                    }
                    JsonEvent::String(value) => self.define(&term, &value),
                    _ => {}
                }
                if owners.is_empty() {
                    break;
                }
            }
            self.copy_cost = self.copy_cost.max(cost);
        }
    }

    fn define(&mut self, term: &str, value: &str) {
        self.longest_string = self.longest_string.max(value.len());
        let (prefix, local) = value.split_once(':').unwrap_or((value, ""));
        if value == "@id" {
            self.id_aliases.insert(term.to_owned());
        } else if !value.starts_with('@') && !local.starts_with("//") {
            let definition = self.definitions.entry(term.to_owned()).or_default();
            let mentioned = [prefix, value].map(front).into_iter().filter(|name| *name != term);
            definition.mentioned.extend(mentioned.map(str::to_owned));
            // Relative vocabularies and bases add up, where other terms are defined anew.
            let kept = if term.starts_with('@') { definition.added_size } else { 0 };
            definition.added_size = definition.added_size.max(kept + value.len());
        }
    }

    /// Bounds on the number of definitions that build on each other, and on the IRI that they make.
    fn chains(&self) -> (usize, usize) {
        let builds_on = |term: &str| {
            self.definitions[term]
                .mentioned
                .iter()
                .map(String::as_str)
                .filter(|name| self.definitions.contains_key(*name))
        };
        let mut users: HashMap<&str, usize> = self.definitions.keys().map(|term| (term.as_str(), 0)).collect();
        for name in self.definitions.keys().flat_map(|term| builds_on(term)) {
            *users.entry(name).or_default() += 1;
        }
        let (mut length, mut size) = (0, self.longest_string);
        let mut unused = Vec::from_iter(users.iter().filter(|(_, count)| **count == 0).map(|(term, _)| *term));
        // Each round takes the first link off every chain.
        while let Some(most_added) = unused.iter().map(|&term| self.definitions[term].added_size).max() {
            (length, size) = (length + 1, size + most_added);
            for name in std::mem::take(&mut unused).into_iter().flat_map(builds_on) {
                let count = users.entry(name).or_default();
                *count -= 1;
                unused.extend((*count == 0).then_some(name));
            }
        }
        // What is left is circular, as it may be across contexts. No chain passes a term twice.
        let circular =
            users.iter().filter(|(_, count)| **count > 0).map(|(&term, _)| self.definitions[term].added_size);
        circular.fold((length, size), |(length, size), added| (length + 1, size + added))
    }
}

/// Stands for a term, so that copying and hashing a very long one is cheap. Confusing two only raises the bounds.
fn front(term: &str) -> &str {
    &term[..term.floor_char_boundary(256)]
}
