//! MARCMaker text: a line for each field, as in `=245  10$aEmma`.

use std::borrow::Cow;

use memchr::{memchr2, memmem};

use super::decoding::Decoding;
use super::fields::{self, RawField};
use super::mnemonics::push_named;
use super::syntax::{BYTE_ORDER_MARK, Found, Syntax, too_long, warn};
use super::window::{MAX_RECORD_BYTES, Window};
use crate::record::SUBFIELD_MARK;
use crate::text::{Encoding, braced_character, push_as_marc8};
use crate::{Problem, Record};

const LONGEST_NAME: usize = 12;
/// DOS ends a text file with this byte.
const END_OF_FILE: u8 = 0x1a;

pub(super) struct Mrk {
    decoding: Decoding,
    lacks_line_end: bool,
}

impl Mrk {
    pub fn new(decoding: Decoding) -> Self {
        Self { decoding, lacks_line_end: false }
    }

    fn record(
        &mut self,
        window: &mut Window<'_>,
        length: usize,
        warnings: &mut Vec<Problem>,
    ) -> Result<Record, Problem> {
        if length > MAX_RECORD_BYTES {
            return Err(too_long());
        }
        self.decoding.survey(window, length);
        let is_last = window.at_least(length + 1).len() == length;
        let bytes = &window.bytes()[..length];
        // Nothing but a blank line marks the end of a record.
        if is_last && window.failure.is_some() && !ends_with_blank_line(bytes) {
            return Err(Problem::damaged("it is cut short"));
        }
        self.lacks_line_end = is_last && !bytes.last().is_some_and(|&last| is_line_end(last));
        parse(bytes, &self.decoding, warnings)
    }
}

impl Syntax for Mrk {
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found> {
        loop {
            window.skip_while(|byte| {
                byte.is_ascii_whitespace() || byte == END_OF_FILE || BYTE_ORDER_MARK.contains(&byte)
            });
            let offset = window.offset();
            if window.bytes().is_empty() {
                return None;
            }
            let length = record_length(window);
            let is_all_comments = lines(&window.bytes()[..length]).all(|line| is_blank(line) || is_comment(line));
            let outcome = (!is_all_comments).then(|| self.record(window, length, warnings));
            window.consume(length);
            if let Some(outcome) = outcome {
                return Some((offset, outcome));
            }
        }
    }

    fn may_be_cut(&self) -> bool {
        self.lacks_line_end
    }
}

pub(super) fn seems_to_be(head: &[u8]) -> bool {
    lines(head).find(|line| !is_blank(line) && !is_comment(line)).is_some_and(is_field)
        || memmem::find(head, b"\n=LDR ").is_some()
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r' | END_OF_FILE)
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = bytes.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    lines.flat_map(|line| line.split(|&byte| is_line_end(byte)))
}

fn ends_with_blank_line(bytes: &[u8]) -> bool {
    lines(&bytes[bytes.trim_ascii_end().len()..]).count() > 2
}

fn is_blank(line: &[u8]) -> bool {
    line.trim_ascii().is_empty()
}

/// A line that begins as `#5` does is rather the rest of a long field.
fn is_comment(line: &[u8]) -> bool {
    line.trim_ascii_start().strip_prefix(b"#").is_some_and(|rest| !rest.first().is_some_and(u8::is_ascii_digit))
}

fn is_field(line: &[u8]) -> bool {
    matches!(line, [b'=', a, b, c] | [b'=', a, b, c, b' ' | b'\t', ..] if [a, b, c].iter().all(|it| it.is_ascii_alphanumeric()))
}

fn is_leader(line: &[u8]) -> bool {
    line.starts_with(b"=LDR") || line.starts_with(b"=000")
}

/// Where a leader begins within a line, as it does when a file without a last line end is joined to another.
fn leader_within(line: &[u8]) -> Option<usize> {
    let is_whole_leader = |rest: &[u8]| {
        let leader = rest[b"=LDR".len()..].trim_ascii();
        is_leader(rest) && is_field(rest) && (18..=26).contains(&leader.len()) && memmem::find(leader, b"22").is_some()
    };
    let at = memchr::memrchr(b'=', line).filter(|&at| at > 0 && line.len() > at + 4)?;
    // A comment may hold a whole record.
    let is_commented_out = line[..at].trim_ascii().iter().all(|&byte| byte == b'#');
    (is_whole_leader(&line[at..]) && !is_commented_out).then_some(at)
}

/// A record ends before the next leader or, where that was lost, before a blank line and a 001.
fn record_length(window: &mut Window<'_>) -> usize {
    let (mut start, mut line_ends) = (0, 0);
    while let Some(end) = window.find(start, |bytes| memchr2(b'\n', b'\r', bytes)) {
        let bytes = window.at_least(end + 8);
        if let Some(at) = leader_within(&bytes[start..end]) {
            return start + at;
        }
        let is_second_half = end == start && bytes[end] == b'\n' && bytes[end - 1] == b'\r';
        line_ends = if end > start { 1 } else { line_ends + usize::from(!is_second_half) };
        let (was_leader_alone, next) = (|| bytes[..end].trim_ascii_end().len() <= 32, &bytes[end + 1..]);
        let next = next.strip_prefix(BYTE_ORDER_MARK).unwrap_or(next);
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

/// A field's tag, and its content with the lines that it goes on in.
type Line<'a> = (&'a [u8], Vec<u8>);

fn field_lines<'a>(bytes: &'a [u8], warnings: &mut Vec<Problem>) -> Result<Vec<Line<'a>>, Problem> {
    let start_of = |line: &[u8]| String::from_utf8_lossy(line).chars().take(30).collect::<String>();
    let mut fields: Vec<Line<'_>> = Vec::new();
    let mut follows_blank_line = false;
    for line in lines(bytes.strip_suffix(BYTE_ORDER_MARK).unwrap_or(bytes)).filter(|line| !is_comment(line)) {
        if is_field(line) {
            let content = line[4..].strip_prefix(b"  ").or(line.get(5..)).unwrap_or_default();
            fields.push((&line[1..4], content.to_vec()));
        } else if !is_blank(line) {
            let Some((tag, content)) = fields.last_mut().filter(|_| !line.starts_with(b"=")) else {
                return Err(Problem::damaged(format!("the line that begins “{}” is no field", start_of(line))));
            };
            if follows_blank_line {
                let (start, tag) = (start_of(line), start_of(tag));
                warn(
                    warnings,
                    Problem::repaired(format!("the line that begins “{start}” was read as part of field {tag}")),
                );
            }
            // A long field may go on in the next line.
            content
                .extend(content.last().filter(|&&last| last != b' ' && !matches!(line[0], b' ' | b'$')).map(|_| b' '));
            content.extend(line);
        }
        follows_blank_line = is_blank(line);
    }
    Ok(fields)
}

fn parse(bytes: &[u8], decoding: &Decoding, warnings: &mut Vec<Problem>) -> Result<Record, Problem> {
    let mut lines = field_lines(bytes, warnings)?;
    let has_leader = lines.first().is_some_and(|(tag, _)| matches!(*tag, b"LDR" | b"000"));
    let leader = if has_leader { lines.remove(0).1 } else { Vec::new() };
    let leader: Vec<_> = leader.into_iter().map(blank).collect();
    if lines.is_empty() {
        return Err(Problem::damaged("it has no fields"));
    }
    if leader.is_empty() {
        warn(warnings, Problem::repaired("it has no leader"));
    }
    let read = |encoding_of: &dyn Fn(&[u8]) -> Encoding, warnings: &mut Vec<Problem>| {
        let mut contents = Vec::with_capacity(lines.len());
        for (tag, content) in &lines {
            let tag = String::from_utf8_lossy(tag);
            contents.push(lay_out(&tag, &as_marc8(&tag, content, encoding_of(content), warnings), warnings));
        }
        let fields: Vec<_> = lines.iter().zip(&contents).map(|((tag, _), content)| RawField { tag, content }).collect();
        fields::decode_as(&leader, &fields, &|_| Encoding::Marc8, warnings)
    };
    // Editors save the text as UTF-8 whatever its leader says, so that is no fault.
    Ok(match str::from_utf8(bytes) {
        Ok(_) => read(&|_| Encoding::UTF8, warnings),
        Err(_) => decoding.decode(&leader, lines.iter().map(|(_, content)| content.as_slice()), warnings, read),
    })
}

fn blank(byte: u8) -> u8 {
    if byte == b'\\' { b' ' } else { byte }
}

/// Names stand for bytes of MARC-8, so the text around them is turned into that too.
fn as_marc8<'a>(tag: &str, content: &'a [u8], encoding: Encoding, warnings: &mut Vec<Problem>) -> Cow<'a, [u8]> {
    match encoding {
        Encoding::Standard(encoding) if !content.is_ascii() => {
            let mut bytes = Vec::new();
            push_as_marc8(&fields::from_standard(encoding, content, tag, warnings), &mut bytes);
            bytes.into()
        }
        _ => content.into(),
    }
}

/// A field's content as ISO 2709 would have it.
fn lay_out(tag: &str, content: &[u8], warnings: &mut Vec<Problem>) -> Vec<u8> {
    let is_control = tag.starts_with("00");
    let (mut bytes, mut rest) = (Vec::with_capacity(content.len()), content);
    while let Some((&byte, after)) = rest.split_first() {
        let name = name_at(rest);
        rest = after;
        match name {
            Some(name) if push_named(name, &mut bytes) => {
                rest = &rest[name.len() + 1..];
                continue;
            }
            Some(name) if name.starts_with(char::is_alphabetic) => {
                let message = format!("field {tag} has {{{name}}}, which names no character and was kept as text");
                warn(warnings, Problem::repaired(message));
            }
            _ => {}
        }
        if byte == b'$' && !is_control {
            bytes.push(SUBFIELD_MARK as u8);
        } else {
            bytes.push(if is_control || bytes.len() < 2 { blank(byte) } else { byte });
        }
    }
    bytes
}

/// The word in the braces that the bytes begin with. Sierra's numbers are left to the decoder, as in every syntax.
fn name_at(bytes: &[u8]) -> Option<&str> {
    let rest = bytes.strip_prefix(b"{").filter(|_| !bytes.starts_with(b"{uD") && braced_character(bytes).is_none())?;
    let length = rest.iter().take(LONGEST_NAME).position(|&byte| !byte.is_ascii_alphanumeric() && byte != b'+')?;
    str::from_utf8(&rest[..length]).ok().filter(|_| rest[length] == b'}')
}
