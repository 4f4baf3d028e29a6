//! MARCMaker text: a line for each field, as in `=245  10$aEmma`.

use memchr::memchr2;

use super::fields::{self, RawField};
use super::mnemonics::push_named;
use super::syntax::{Found, Syntax, too_long, warn};
use super::window::{MAX_RECORD_BYTES, Window};
use crate::record::SUBFIELD_MARK;
use crate::text::push_as_marc8;
use crate::{Problem, Record};

const LONGEST_NAME: usize = 12;

pub(super) struct Mrk;

impl Syntax for Mrk {
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found> {
        window.skip_while(|byte| byte.is_ascii_whitespace() || matches!(byte, 0x1a | 0xef | 0xbb | 0xbf));
        let offset = window.offset();
        if window.bytes().is_empty() {
            return None;
        }
        let length = record_length(window);
        let outcome =
            if length > MAX_RECORD_BYTES { Err(too_long()) } else { parse(&window.bytes()[..length], warnings) };
        window.consume(length);
        Some((offset, outcome))
    }
}

pub(super) fn is_field(line: &[u8]) -> bool {
    matches!(line, [b'=', a, b, c] | [b'=', a, b, c, b' ' | b'\t', ..] if [a, b, c].iter().all(|it| it.is_ascii_alphanumeric()))
}

fn is_leader(line: &[u8]) -> bool {
    line.starts_with(b"=LDR") || line.starts_with(b"=000")
}

/// A record ends before the next leader or, where that was lost, before a blank line and a 001.
fn record_length(window: &mut Window<'_>) -> usize {
    let (mut start, mut line_ends) = (0, 0);
    while let Some(end) = window.find(start, |bytes| memchr2(b'\n', b'\r', bytes)) {
        let bytes = window.at_least(end + 8);
        let is_second_half = end == start && bytes[end] == b'\n' && bytes[end - 1] == b'\r';
        line_ends = if end > start { 1 } else { line_ends + usize::from(!is_second_half) };
        let (was_leader_alone, next) = (|| bytes[..end].trim_ascii_end().len() <= 32, &bytes[end + 1..]);
        let next = next.strip_prefix("\u{feff}".as_bytes()).unwrap_or(next);
        start = end + 1;
        if is_leader(next)
            || line_ends > 1 && next.starts_with(b"=001") && !was_leader_alone()
            || start > MAX_RECORD_BYTES
        {
            return start;
        }
    }
    window.bytes().len()
}

fn parse(bytes: &[u8], warnings: &mut Vec<Problem>) -> Result<Record, Problem> {
    let mut lines: Vec<(&[u8], Vec<u8>)> = Vec::new();
    for line in bytes.split(|byte| matches!(byte, b'\n' | b'\r' | 0x1a)).filter(|line| !line.trim_ascii().is_empty()) {
        if is_field(line) {
            let content = line[4..].strip_prefix(b"  ").or(line.get(5..)).unwrap_or_default();
            lines.push((&line[1..4], content.to_vec()));
        } else if let Some((_, content)) = lines.last_mut().filter(|_| !line.starts_with(b"=")) {
            // A long field may go on in the next line.
            content
                .extend(content.last().filter(|&&last| last != b' ' && !matches!(line[0], b' ' | b'$')).map(|_| b' '));
            content.extend(line);
        } else {
            let start: String = String::from_utf8_lossy(line).chars().take(30).collect();
            return Err(Problem::damaged(format!("the line that begins “{start}” is no field")));
        }
    }
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let leader = if is_leader(bytes) && !lines.is_empty() { lines.remove(0).1 } else { Vec::new() };
    let leader: Vec<_> = leader.into_iter().map(blank).collect();
    if lines.is_empty() {
        return Err(Problem::damaged("it has no fields"));
    }
    if leader.is_empty() {
        warn(warnings, Problem::repaired("it has no leader"));
    }
    let contents: Vec<_> = lines.iter().map(|(tag, content)| lay_out(tag, content, is_utf8)).collect();
    let fields: Vec<_> = lines.iter().zip(&contents).map(|((tag, _), content)| RawField { tag, content }).collect();
    Ok(if is_utf8 {
        fields::decode_marc8(&leader, &fields, warnings)
    } else {
        fields::decode(&leader, &fields, warnings)
    })
}

fn blank(byte: u8) -> u8 {
    if byte == b'\\' { b' ' } else { byte }
}

/// A field's content as ISO 2709 would have it. Names stand for bytes of MARC-8, so UTF-8 is turned into that too.
fn lay_out(tag: &[u8], content: &[u8], is_utf8: bool) -> Vec<u8> {
    let mut encoded = Vec::new();
    match str::from_utf8(content) {
        Ok(text) if is_utf8 => push_as_marc8(text, &mut encoded),
        _ => encoded.extend(content),
    }
    let is_control = tag.starts_with(b"00");
    let (mut bytes, mut rest) = (Vec::with_capacity(encoded.len()), &encoded[..]);
    while let Some((&byte, after)) = rest.split_first() {
        rest = after;
        if byte == b'{'
            && let Some(end) = rest.iter().take(LONGEST_NAME).position(|&byte| byte == b'}')
            && str::from_utf8(&rest[..end]).is_ok_and(|name| push_named(name, &mut bytes))
        {
            rest = &rest[end + 1..];
        } else if byte == b'$' && !is_control {
            bytes.push(SUBFIELD_MARK as u8);
        } else {
            bytes.push(if is_control || bytes.len() < 2 { blank(byte) } else { byte });
        }
    }
    bytes
}
