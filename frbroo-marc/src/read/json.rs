//! MARC-in-JSON: records in an array, one to a line, or inside any other JSON.

use encoding_rs::UTF_8;
use json_event_parser::{JsonEvent, SliceJsonParser};
use memchr::memmem;

use super::fields::{decode_document, push_subfield};
use super::syntax::{BYTE_ORDER_MARK, Found, Syntax, too_long, warn};
use super::window::{MAX_RECORD_BYTES, Window};
use crate::text::Encoding;
use crate::{Problem, ProblemKind, Record};

#[derive(Default)]
pub(super) struct Json {
    named: Option<Encoding>,
    /// Whether there is more than a list around the records. It is known from the first of them on.
    is_wrapped: Option<bool>,
    /// Whether the last record was damaged, so that what follows may be the rest of it.
    follows_damage: bool,
    /// How many arrays and objects are open around the records.
    depth: usize,
}

impl Json {
    pub fn new(named: Option<Encoding>) -> Self {
        Self { named, ..Self::default() }
    }

    /// Keeps count of the brackets in text that stands between records.
    fn follow(&mut self, text: &[u8]) {
        let mut is_in_string = false;
        let mut bytes = text.iter();
        while let Some(byte) = bytes.next() {
            match byte {
                b'"' => is_in_string = !is_in_string,
                b'\\' if is_in_string => _ = bytes.next(),
                b'[' | b'{' if !is_in_string => self.depth += 1,
                b']' | b'}' if !is_in_string => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
    }

    /// A file that ends within a record needs no second complaint.
    fn at_end(&mut self) -> Option<Problem> {
        let is_cut = std::mem::take(&mut self.depth) > 0 && !self.follows_damage;
        is_cut.then(|| Problem::new(ProblemKind::Unreadable, "the file is cut off: it ends before its JSON does"))
    }
}

impl Syntax for Json {
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found> {
        loop {
            while let Some(&byte) = window.at_least(1).first().filter(|&&byte| is_list_punctuation(byte)) {
                self.follow(&[byte]);
                window.consume(1);
            }
            let offset = window.offset();
            let (start, end) = frame(window);
            if start == 0 && end > 0 {
                self.is_wrapped.get_or_insert(false);
                let outcome = if end > MAX_RECORD_BYTES {
                    Err(too_long())
                } else {
                    decode_document(&window.bytes()[..end], UTF_8, self.named, warnings, parse)
                };
                window.consume(end);
                self.follows_damage = outcome.is_err();
                return Some((offset, outcome));
            }
            if end == 0 {
                return self.at_end().map(|problem| (offset, Err(problem)));
            }
            let has_subfields = memmem::find(&window.bytes()[..start], b"\"subfields\"").is_some();
            let is_stray = has_subfields || !*self.is_wrapped.get_or_insert(true);
            // What is left of a damaged record may have brackets that do not pair.
            if !has_subfields {
                self.follow(&window.bytes()[..start]);
            }
            window.consume(start);
            if is_stray && !std::mem::replace(&mut self.follows_damage, true) {
                return Some((offset, Err(Problem::damaged("it has neither a \"leader\" nor \"fields\""))));
            }
        }
    }
}

fn is_list_punctuation(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'[' | b']' | b',' | 0x1a | 0x1e) || BYTE_ORDER_MARK.contains(&byte)
}

fn is_record_key(bytes: &[u8]) -> bool {
    let rest = bytes.strip_prefix(b"\"leader\"").or_else(|| bytes.strip_prefix(b"\"fields\""));
    rest.is_some_and(|rest| rest.trim_ascii_start().starts_with(b":"))
}

/// Where the next record starts and ends: it is the object with a key `leader` or `fields`. One whose braces or quotes
/// do not pair ends where the next begins. With no record in reach, both are the end of what was searched.
fn frame(window: &mut Window<'_>) -> (usize, usize) {
    let (mut open, mut start) = (Vec::new(), None);
    let (mut at, mut is_in_string) = (0, false);
    while at <= MAX_RECORD_BYTES {
        let bytes = window.at_least(at + 64);
        let Some(&byte) = bytes.get(at) else { break };
        let ahead = || &bytes[at + 1..bytes.len().min(at + 64)];
        match byte {
            b'{' if !is_in_string || is_record_key(ahead().trim_ascii_start()) => {
                open.push(at);
                is_in_string = false;
            }
            b'}' if !is_in_string => {
                if let Some(start) = open.pop().filter(|&opened| Some(opened) == start) {
                    return (start, at + 1);
                }
            }
            b'"' => {
                if !is_in_string && is_record_key(&bytes[at..bytes.len().min(at + 64)]) {
                    match (start, open.last().copied()) {
                        (Some(start), Some(next)) if next > start => return (start, next),
                        (None, Some(first @ 1..)) => return (first, at),
                        (None, first) => start = first,
                        _ => {}
                    }
                }
                is_in_string = !is_in_string;
            }
            b'\\' if is_in_string && bytes.get(at + 1).is_some_and(|&next| next != b'\n') => at += 1,
            b'\n' => is_in_string = false,
            _ => {}
        }
        at += 1;
    }
    (start.unwrap_or(at), at)
}

/// The part of a data field that has been read. Its keys come in any order.
#[derive(Default)]
struct DataField {
    indicators: [Option<char>; 2],
    subfields: Vec<(String, String)>,
}

fn parse(text: &str, warnings: &mut Vec<Problem>) -> Result<Record, Problem> {
    let mut parser = SliceJsonParser::new(text.as_bytes());
    let (mut record, mut leader, mut field) = (Record::new(""), None, DataField::default());
    // The keys that lead to the current value, one for each open object.
    let mut keys = Vec::new();
    loop {
        let event = parser
            .parse_next()
            .map_err(|error| Problem::damaged(format!("its JSON is broken: {}", error.message())))?;
        let mut path = [""; 4];
        path.iter_mut().zip(&keys).for_each(|(step, key): (_, &std::borrow::Cow<'_, str>)| *step = key);
        match (event, &path[..keys.len().min(4)]) {
            (JsonEvent::Eof, _) => break,
            (JsonEvent::StartObject, _) => keys.push("".into()),
            (JsonEvent::ObjectKey(key), _) => keys.last_mut().into_iter().for_each(|last| *last = key.clone()),
            (JsonEvent::EndObject, path) => {
                if let ["fields", tag, _] = path {
                    let DataField { indicators, subfields } = std::mem::take(&mut field);
                    record.push_data(checked(tag)?, indicators.map(|it| it.unwrap_or(' ')), []);
                    subfields.iter().for_each(|(code, value)| push_subfield(&mut record, tag, code, value, warnings));
                }
                keys.pop();
            }
            (JsonEvent::String(value) | JsonEvent::Number(value), path) => match path {
                ["leader"] => leader = Some(value),
                ["fields", tag] => record.push_control(checked(tag)?, &value),
                ["fields", _, "ind1"] => field.indicators[0] = value.chars().next(),
                ["fields", _, "ind2"] => field.indicators[1] = value.chars().next(),
                ["fields", _, "subfields", code] => field.subfields.push(((*code).to_owned(), value.into_owned())),
                ["fields", ..] => return Err(Problem::damaged("its fields are not laid out as in MARC-in-JSON")),
                _ => {}
            },
            _ => {}
        }
    }
    if record.fields().next().is_none() {
        return Err(Problem::damaged("it has no \"fields\""));
    }
    match leader {
        Some(leader) => record.set_leader(&leader),
        None => warn(warnings, Problem::repaired("it has no leader")),
    }
    Ok(record)
}

fn checked(tag: &str) -> Result<&str, Problem> {
    if tag.len() == 3 { Ok(tag) } else { Err(Problem::damaged(format!("“{tag}” stands where a tag should"))) }
}
