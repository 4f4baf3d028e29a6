//! Refuses a list or set object as the value of a term whose container is `@graph`, on which oxjsonld panics.

use super::Supplied;
use super::outline::events;
use crate::read::position::Position;
use crate::{ReadError, ReadErrorKind};
use json_event_parser::JsonEvent;
use std::borrow::Cow;
use std::collections::HashSet;

pub(super) fn check(text: &[u8], supplied: &Supplied) -> Result<(), ReadError> {
    let (mut graph_terms, mut map_terms) = (HashSet::new(), HashSet::new());
    let mut list_keys = HashSet::from(["@list", "@set"].map(Cow::from));
    for document in supplied.values().map(Vec::as_slice).chain([text]) {
        walk(document, |keys, event, _| {
            let JsonEvent::String(value) = event else { return };
            let (terms, term) = match (keys, &**value) {
                ([.., term, key], "@graph") if key == "@container" => (&mut graph_terms, term),
                ([.., term, key], "@id" | "@index") if key == "@container" => (&mut map_terms, term),
                ([.., term, key], "@list" | "@set") if key == "@id" => (&mut list_keys, term),
                ([.., term], "@list" | "@set") if !term.starts_with('@') => (&mut list_keys, term),
                _ => return,
            };
            if !terms.contains(term) {
                terms.insert(term.clone());
            }
        });
    }
    if graph_terms.is_empty() {
        return Ok(());
    }
    let mut first = None;
    walk(text, |keys, event, index| {
        if let [outer @ .., _] = keys
            && matches!(event, JsonEvent::ObjectKey(key) if list_keys.contains(key))
            && let Some(term) = outer.iter().rev().take(2).enumerate().find_map(|(distance, term)| {
                (graph_terms.contains(term) && (distance == 0 || map_terms.contains(term))).then_some(term)
            })
        {
            first.get_or_insert_with(|| (term.to_string(), index));
        }
    });
    let Some((term, index)) = first else { return Ok(()) };
    let message = format!("a list or set object is not supported in the graph container `{term}`; use an array");
    Err(ReadError::new(ReadErrorKind::Unsupported, &message).at_position(Position::START.after(&text[..index])))
}

/// Visits each event with the current key of each open object, and its index in the text.
fn walk<'a>(text: &'a [u8], mut visit: impl FnMut(&[Cow<'a, str>], &JsonEvent<'a>, usize)) {
    let mut keys = Vec::new();
    for (event, place) in events(text) {
        match &event {
            JsonEvent::StartObject => keys.push(Cow::from("")),
            JsonEvent::EndObject => drop(keys.pop()),
            JsonEvent::ObjectKey(key) => drop(keys.splice(keys.len() - 1.., [key.clone()])),
            _ => {}
        }
        visit(&keys, &event, place.start);
    }
}
