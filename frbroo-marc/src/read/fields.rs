//! Decodes the text of a record whose fields have been found.

use std::borrow::Cow;

use encoding_rs::{UTF_8, WINDOWS_1252};
use memchr::{memchr, memmem};
use unicode_normalization::UnicodeNormalization;

use super::decoding::{Choice, Decoding};
use super::syntax::warn;
use crate::privacy::has_privacy_indicator;
use crate::record::{LEADER_LENGTH, SUBFIELD_MARK};
use crate::text::{ESCAPE, Encoding, Marc8, has_braced, push_as_marc8};
use crate::{Problem, ProblemKind, Record};

const MARK: u8 = SUBFIELD_MARK as u8;

/// A field as ISO 2709 lays it out, without its terminator.
#[derive(Clone, Copy)]
pub(super) struct RawField<'a> {
    pub tag: &'a [u8],
    pub content: &'a [u8],
}

/// Which of a record's two readings is made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Best,
    /// As release 0.2 read it, faults included. See [`Record::for_keys`].
    ForKeys,
}

/// Decodes each field in the encoding that it is in.
pub(super) fn decode(
    leader: &[u8],
    fields: &[RawField<'_>],
    decoding: &Decoding,
    warnings: &mut Vec<Problem>,
) -> Record {
    let contents = fields.iter().map(|field| field.content);
    let guessed = Choice::guess(leader, contents.clone());
    let chosen = decoding.choose(guessed, contents, warnings);
    let record = decode_as(leader, fields, chosen, Reading::Best, warnings);
    // The readings differ only by the encoding, by a repair that has a warning, or by Sierra's numbers.
    if chosen == guessed && warnings.is_empty() && !has_braced(record.laid_out().as_bytes()) {
        return record;
    }
    record.keyed_as(decode_as(leader, fields, guessed, Reading::ForKeys, &mut Vec::new()))
}

pub(super) fn decode_as(
    leader: &[u8],
    fields: &[RawField<'_>],
    choice: Choice,
    reading: Reading,
    warnings: &mut Vec<Problem>,
) -> Record {
    let bytes = fields.iter().map(|field| field.tag.len() + field.content.len()).sum();
    // A leader that is too long only in bytes has a wide character in one position.
    let mut record = match str::from_utf8(leader) {
        Ok(text) if leader.len() > LEADER_LENGTH && reading == Reading::Best => {
            Record::with_capacity(text.chars(), bytes, fields.len())
        }
        _ => Record::with_capacity(characters(leader), bytes, fields.len()),
    };
    for &field in fields {
        push_field(&mut record, field, choice.encoding_of(field.content), reading, warnings);
    }
    record
}

fn characters(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes.iter().copied().map(char::from)
}

fn push_field(
    record: &mut Record,
    field: RawField<'_>,
    encoding: Encoding,
    reading: Reading,
    warnings: &mut Vec<Problem>,
) {
    let RawField { tag, content } = field;
    record.start_field(characters(tag));
    let first_mark = memchr(MARK, content);
    let has_indicators = matches!(content, [b' '..=b'~', b' '..=b'~', MARK, ..]);
    if (has_indicators || first_mark.is_none() && tag.starts_with(b"00"))
        && let Some(text) = as_it_stands(content, encoding)
        && record.push_content(text)
    {
        return;
    }
    let name = String::from_utf8_lossy(tag);
    let mut marc8 = Marc8::new();
    marc8.keeps_braced = reading == Reading::Best;
    let mut decoder = Decoder { encoding, marc8, tag: &name, warnings };
    let (head, subfields) = content.split_at(first_mark.unwrap_or(content.len()));
    let is_control = tag.starts_with(b"00") || !tag.iter().all(u8::is_ascii_digit);
    if first_mark.is_none() && is_control {
        return record.push_text(&decoder.text(head));
    }
    match wide_indicators(head, encoding).filter(|_| first_mark.is_some() && reading == Reading::Best) {
        Some(indicators) => {
            record.push_indicators(indicators);
            let message = format!("field {name} has an indicator that is not ASCII, which was read as a blank");
            warn(decoder.warnings, Problem::repaired(message));
        }
        None => push_head(record, head, reading, &mut decoder),
    }
    for subfield in subfields.split(|&byte| byte == MARK) {
        let (code, value) = match subfield.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
            Some(code) => (code, &subfield[code.len_utf8()..]),
            None if subfield.is_empty() => continue,
            None => (char::REPLACEMENT_CHARACTER, &subfield[1..]),
        };
        record.push_subfield(code, &decoder.text(value));
    }
}

/// Two characters that take more than two bytes.
fn wide_indicators(head: &[u8], encoding: Encoding) -> Option<[char; 2]> {
    if head.len() <= 2 {
        return None;
    }
    let text = Decoder { encoding, marc8: Marc8::new(), tag: "", warnings: &mut Vec::new() }.text(head);
    let characters: Vec<_> = text.nfc().map(|character| if character == '\\' { ' ' } else { character }).collect();
    characters.try_into().ok().filter(|_| !text.is_ascii())
}

/// Adds what stands before the first subfield. Text after the indicators, or in their place, is kept as a subfield a.
fn push_head(record: &mut Record, head: &[u8], reading: Reading, decoder: &mut Decoder<'_>) {
    let is_indicator = |byte: &u8| byte.is_ascii_digit() || b" \\#".contains(byte);
    let indicators = match head {
        [] | [_] | [_, _] => head.len(),
        [first, second, ..] if is_indicator(first) && is_indicator(second) => 2,
        // Whatever else is wrong with it, a field that may be marked as private stays so.
        [b'0', ..] if reading == Reading::Best && has_privacy_indicator(decoder.tag) => 1,
        _ => 0,
    };
    record.push_indicators([0, 1].map(|at| head[..indicators].get(at).map_or(' ', |&byte| char::from(byte))));
    if head.len() != 2 {
        let message = format!("field {} does not begin with two indicators and a subfield", decoder.tag);
        warn(decoder.warnings, Problem::repaired(message));
    }
    if !head[indicators..].trim_ascii().is_empty() {
        record.push_subfield('a', &decoder.text(&head[indicators..]));
    }
}

/// The text, if it needs no decoding.
fn as_it_stands(bytes: &[u8], encoding: Encoding) -> Option<&str> {
    let has_reference = || memchr(b'&', bytes).is_some() && memmem::find(bytes, b"&#").is_some();
    let is_plain =
        memchr(ESCAPE, bytes).is_none() && (encoding == Encoding::UTF8 || bytes.is_ascii() && !has_reference());
    is_plain.then(|| str::from_utf8(bytes).ok())?
}

struct Decoder<'a> {
    encoding: Encoding,
    marc8: Marc8,
    tag: &'a str,
    warnings: &'a mut Vec<Problem>,
}

impl Decoder<'_> {
    fn text<'b>(&mut self, bytes: &'b [u8]) -> Cow<'b, str> {
        match self.encoding {
            Encoding::Marc8 => from_marc8(&mut self.marc8, bytes, self.tag, self.warnings).into(),
            Encoding::Standard(encoding) => {
                without_escapes(from_standard(encoding, bytes, self.tag, self.warnings), self.tag, self.warnings)
            }
        }
    }
}

pub(super) fn from_standard<'a>(
    encoding: &'static encoding_rs::Encoding,
    bytes: &'a [u8],
    tag: &str,
    warnings: &mut Vec<Problem>,
) -> Cow<'a, str> {
    let (text, has_errors) = encoding.decode_without_bom_handling(bytes);
    if has_errors {
        let message = format!("field {tag} has bytes that are not {}", Encoding::Standard(encoding));
        warn(warnings, Problem::new(ProblemKind::UndefinedCharacter, message));
    }
    text
}

fn from_marc8(marc8: &mut Marc8, bytes: &[u8], tag: &str, warnings: &mut Vec<Problem>) -> String {
    let mut text = String::with_capacity(bytes.len());
    marc8.decode(bytes, &mut text);
    if let Some(undefined) = marc8.undefined.take() {
        let hex: Vec<_> = undefined.iter().map(|byte| format!("{byte:02X}")).collect();
        let message = format!("field {tag} has the bytes {}, which are no character of MARC-8 there", hex.join(" "));
        warn(warnings, Problem::new(ProblemKind::UndefinedCharacter, message));
    }
    text
}

/// Obeys the escape sequences that a careless conversion from MARC-8 left in Unicode text.
fn without_escapes<'a>(text: Cow<'a, str>, tag: &str, warnings: &mut Vec<Problem>) -> Cow<'a, str> {
    if memchr(ESCAPE, text.as_bytes()).is_none() {
        return text;
    }
    let message = format!("field {tag} is Unicode with escape sequences of MARC-8, which were obeyed");
    warn(warnings, Problem::new(ProblemKind::MisstatedEncoding, message));
    let mut bytes = Vec::new();
    push_as_marc8(&text, &mut bytes);
    Cow::Owned(from_marc8(&mut Marc8::new(), &bytes, tag, warnings))
}

/// Has `parse` make a record of XML or JSON from its text.
pub(super) fn decode_document(
    bytes: &[u8],
    declared: &'static encoding_rs::Encoding,
    named: Option<Encoding>,
    warnings: &mut Vec<Problem>,
    parse: impl Fn(&str, &mut Vec<Problem>) -> Result<Record, Problem>,
) -> Result<Record, Problem> {
    let named = named.filter(|_| str::from_utf8(bytes).is_err());
    let Some(Encoding::Standard(named)) = named else {
        return parse(&document_text(bytes, declared, warnings), warnings);
    };
    let record = parse(&text_in(named, bytes, warnings), warnings)?;
    Ok(match parse(&document_text(bytes, declared, &mut Vec::new()), &mut Vec::new()) {
        Ok(guessed) => record.keyed_as(guessed),
        Err(_) => record,
    })
}

fn document_text<'a>(
    bytes: &'a [u8],
    declared: &'static encoding_rs::Encoding,
    warnings: &mut Vec<Problem>,
) -> Cow<'a, str> {
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let actual = match is_utf8 {
        true if bytes.is_ascii() => declared,
        true => UTF_8,
        false if declared != UTF_8 || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => declared,
        false => WINDOWS_1252,
    };
    if actual != declared {
        let message = format!("it should be in {}, but was read as {}", declared.name(), actual.name());
        warn(warnings, Problem::new(ProblemKind::MisstatedEncoding, message));
    }
    text_in(actual, bytes, warnings)
}

fn text_in<'a>(encoding: &'static encoding_rs::Encoding, bytes: &'a [u8], warnings: &mut Vec<Problem>) -> Cow<'a, str> {
    let (text, has_errors) = encoding.decode_without_bom_handling(bytes);
    if has_errors {
        let message = format!("it has bytes that are not {}", encoding.name());
        warn(warnings, Problem::new(ProblemKind::UndefinedCharacter, message));
    }
    text
}

/// Adds a subfield of XML or JSON. A code of several characters, which MarcXchange allows, is kept in the value of a
/// subfield `_`.
pub(super) fn push_subfield(record: &mut Record, tag: &str, code: &str, value: &str, warnings: &mut Vec<Problem>) {
    let value = without_escapes(value.into(), tag, warnings);
    match code.parse() {
        Ok(code) => record.push_subfield(code, &value),
        Err(_) => record.push_subfield('_', &format!("{code}={value}")),
    }
}
