//! Parses one record of MARCMaker text.

use std::borrow::Cow;

use super::lines::{Line, field_lines};
use crate::read::decoding::{Choice, Decoding};
use crate::read::fields::{self, RawField, Reading};
use crate::read::mnemonics::push_named;
use crate::read::syntax::warn;
use crate::record::SUBFIELD_MARK;
use crate::text::{Encoding, braced_character, push_as_marc8};
use crate::{Problem, Record};

const LONGEST_NAME: usize = 12;

pub(super) fn parse(bytes: &[u8], decoding: &Decoding, warnings: &mut Vec<Problem>) -> Result<Record, Problem> {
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
    // Editors save the text as UTF-8 whatever its leader says, so that is no fault.
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let contents = lines.iter().map(|(_, content)| content.as_slice());
    let choice = match is_utf8 {
        true => Choice::only(Encoding::UTF8),
        false => decoding.choose(Choice::guess(&leader, contents.clone()), contents, warnings),
    };
    let record = decode(&leader, &lines, choice, Reading::Best, warnings);
    let choice_for_keys = Choice::only(if is_utf8 { Encoding::UTF8 } else { Encoding::Marc8 });
    Ok(record.keyed_as(decode(&leader, &lines, choice_for_keys, Reading::ForKeys, &mut Vec::new())))
}

fn decode(leader: &[u8], lines: &[Line<'_>], choice: Choice, reading: Reading, warnings: &mut Vec<Problem>) -> Record {
    let mut contents = Vec::with_capacity(lines.len());
    for (tag, content) in lines {
        let tag = String::from_utf8_lossy(tag);
        let content = as_marc8(&tag, content, choice, warnings);
        contents.push(lay_out(&tag, &content, reading, warnings));
    }
    let fields: Vec<_> = lines.iter().zip(&contents).map(|((tag, _), content)| RawField { tag, content }).collect();
    // For keys, text that is not UTF-8 has been left as it stands, and its encoding is guessed with the names in it.
    let choice = match reading {
        Reading::ForKeys if choice != Choice::only(Encoding::UTF8) => {
            Choice::guess(leader, contents.iter().map(Vec::as_slice))
        }
        _ => Choice::only(Encoding::Marc8),
    };
    fields::decode_as(leader, &fields, choice, reading, warnings)
}

fn blank(byte: u8) -> u8 {
    if byte == b'\\' { b' ' } else { byte }
}

/// Names stand for bytes of MARC-8, so the text around them is turned into that too.
fn as_marc8<'a>(tag: &str, content: &'a [u8], choice: Choice, warnings: &mut Vec<Problem>) -> Cow<'a, [u8]> {
    match choice.encoding_of(content) {
        Encoding::Standard(encoding) if !content.is_ascii() => {
            let mut bytes = Vec::new();
            push_as_marc8(&fields::from_standard(encoding, content, tag, warnings), &mut bytes);
            bytes.into()
        }
        _ => content.into(),
    }
}

/// A field's content as ISO 2709 would have it.
fn lay_out(tag: &str, content: &[u8], reading: Reading, warnings: &mut Vec<Problem>) -> Vec<u8> {
    let is_control = tag.starts_with("00");
    let (mut bytes, mut rest) = (Vec::with_capacity(content.len()), content);
    while let Some((&byte, after)) = rest.split_first() {
        let name = name_at(rest);
        rest = after;
        match name {
            Some(name) if push_named(name, reading, &mut bytes) => {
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
