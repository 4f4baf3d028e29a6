//! The document as JSON: whether it is well formed and within the limits, and where it can be cut.

use crate::read::window::Window;
use crate::{Limits, ReadError};
use json_event_parser::{JsonEvent, LowLevelJsonParser};
use std::ops::Range;

/// Reads all the input into the window, and stops at the first mistake or limit.
pub(super) fn load(window: &mut Window<'_>, limits: Limits) -> Result<(), ReadError> {
    let mut parser = LowLevelJsonParser::new();
    let (mut parsed, mut last_event_end, mut depth) = (0, 0, 0_usize);
    loop {
        let step = parser.parse_next(&window.text[parsed..], window.is_last);
        parsed += step.consumed_bytes;
        let Some(event) = step.event else {
            // White space counts too, since it is kept.
            limits
                .check_token(window.text.len() - last_event_end)
                .map_err(|error| error.at_position(window.position(last_event_end)))?;
            window.slide(0)?;
            continue;
        };
        let size = match event {
            Ok(JsonEvent::Eof) => return Ok(()),
            Ok(JsonEvent::String(text) | JsonEvent::Number(text) | JsonEvent::ObjectKey(text)) => text.len(),
            Ok(JsonEvent::StartArray | JsonEvent::StartObject) => {
                depth += 1;
                0
            }
            Ok(JsonEvent::EndArray | JsonEvent::EndObject) => {
                depth -= 1;
                0
            }
            Ok(_) => 0,
            Err(error) => {
                let position = window.position(error.location().start.offset as usize);
                return Err(ReadError::syntax(error.message()).at_position(position));
            }
        };
        let checked = limits.check_token(size).and_then(|()| limits.check_nesting(depth));
        checked.map_err(|error| error.at_position(window.position(token_start(&window.text, last_event_end))))?;
        last_event_end = parsed;
    }
}

fn token_start(text: &[u8], last_event_end: usize) -> usize {
    last_event_end + text[last_event_end..].iter().take_while(|byte| b" \t\r\n,:".contains(byte)).count()
}

/// The events up to the end or the first mistake, each with its place in the text.
pub(super) fn events(text: &[u8]) -> impl Iterator<Item = (JsonEvent<'_>, Range<usize>)> {
    let (mut parser, mut parsed) = (LowLevelJsonParser::new(), 0);
    std::iter::from_fn(move || {
        let start = token_start(text, parsed);
        let step = parser.parse_next(&text[parsed..], true);
        parsed += step.consumed_bytes;
        Some((step.event?.ok().filter(|event| *event != JsonEvent::Eof)?, start..parsed))
    })
}

/// The document up to the last value that ends by an index, with its brackets closed.
/// With it comes the index of that value's last token.
pub(super) fn cut(text: &[u8], index: usize) -> Option<(Vec<u8>, usize)> {
    let is_value_end = |event: &JsonEvent<'_>| {
        !matches!(event, JsonEvent::StartArray | JsonEvent::StartObject | JsonEvent::ObjectKey(_))
    };
    let (_, last) =
        events(text).take_while(|(_, place)| place.end <= index).filter(|(event, _)| is_value_end(event)).last()?;
    let mut closers = Vec::new();
    for (event, _) in events(text).take_while(|(_, place)| place.end <= last.end) {
        match event {
            JsonEvent::StartArray => closers.push(b']'),
            JsonEvent::StartObject => closers.push(b'}'),
            JsonEvent::EndArray | JsonEvent::EndObject => drop(closers.pop()),
            _ => {}
        }
    }
    closers.reverse();
    Some(([&text[..last.end], &closers].concat(), last.start))
}

/// A broken document up to its last whole top-level node. Part of a node could lack its `@id` and say something else.
pub(super) fn whole_nodes(text: &[u8]) -> Option<Vec<u8>> {
    let (mut depth, mut node_depth, mut end) = (0, 0, None);
    for (event, place) in events(text) {
        match event {
            JsonEvent::StartArray if depth == 0 => (depth, node_depth) = (1, 1),
            JsonEvent::StartArray | JsonEvent::StartObject => depth += 1,
            JsonEvent::ObjectKey(key) if depth == 1 => node_depth = if key == "@graph" { 2 } else { 0 },
            JsonEvent::EndArray | JsonEvent::EndObject => {
                depth -= 1;
                if depth == 0 || depth == node_depth {
                    end = Some(place.end);
                }
            }
            _ => {}
        }
    }
    // Without a context that comes after the mistake, prefixed names would pass for whole IRIs.
    let has_context = |text: &[u8]| memchr::memmem::find(text, b"\"@context\"").is_some();
    let (kept, _) = cut(text, end?)?;
    (has_context(&kept) || !has_context(text)).then_some(kept)
}
