//! Decodes the text of a record whose fields have been found.

use std::borrow::Cow;

use encoding_rs::{UTF_8, WINDOWS_1252};
use memchr::{memchr, memmem};

use super::syntax::warn;
use crate::record::SUBFIELD_MARK;
use crate::text::{ESCAPE, Encoding, Marc8, guess, is_surely_utf8, push_as_marc8};
use crate::{Problem, ProblemKind, Record};

const MARK: u8 = SUBFIELD_MARK as u8;

/// A field as ISO 2709 lays it out, without its terminator.
#[derive(Clone, Copy)]
pub(super) struct RawField<'a> {
    pub tag: &'a [u8],
    pub content: &'a [u8],
}

/// Decodes each field in the encoding that it is in. Systems add fields in their own, so one record may have two.
pub(super) fn decode(leader: &[u8], fields: &[RawField<'_>], warnings: &mut Vec<Problem>) -> Record {
    let claimed = if leader.get(9) == Some(&b'a') { Encoding::Utf8 } else { Encoding::Marc8 };
    let contents = || fields.iter().map(|field| field.content).filter(|content| !content.is_ascii());
    let is_all_utf8 = contents().all(|content| str::from_utf8(content).is_ok())
        && (claimed == Encoding::Utf8 || contents().any(is_surely_utf8));
    let others = if is_all_utf8 { Encoding::Utf8 } else { guess(contents().filter(|it| !is_surely_utf8(it)), claimed) };
    let mut record = empty_record(leader, fields);
    for &field in fields {
        let encoding = match field.content {
            ascii if ascii.is_ascii() && memchr(ESCAPE, ascii).is_some() => Encoding::Marc8,
            ascii if ascii.is_ascii() => claimed,
            other if is_all_utf8 || is_surely_utf8(other) => Encoding::Utf8,
            _ => others,
        };
        if encoding != claimed {
            let message = format!("it says that it is in {claimed}, but was read as {encoding}");
            warn(warnings, Problem::new(ProblemKind::MisstatedEncoding, message));
        }
        push_field(&mut record, field, encoding, warnings);
    }
    record
}

pub(super) fn decode_marc8(leader: &[u8], fields: &[RawField<'_>], warnings: &mut Vec<Problem>) -> Record {
    let mut record = empty_record(leader, fields);
    fields.iter().for_each(|&field| push_field(&mut record, field, Encoding::Marc8, warnings));
    record
}

fn empty_record(leader: &[u8], fields: &[RawField<'_>]) -> Record {
    let bytes = fields.iter().map(|field| field.tag.len() + field.content.len()).sum();
    Record::with_capacity(characters(leader), bytes, fields.len())
}

fn characters(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes.iter().copied().map(char::from)
}

fn push_field(record: &mut Record, field: RawField<'_>, encoding: Encoding, warnings: &mut Vec<Problem>) {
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
    let mut decoder = Decoder { encoding, marc8: Marc8::new(), tag: &name, warnings };
    let (head, subfields) = content.split_at(first_mark.unwrap_or(content.len()));
    let is_control = tag.starts_with(b"00") || !tag.iter().all(u8::is_ascii_digit);
    if first_mark.is_none() && is_control {
        return record.push_text(&decoder.text(head));
    }
    // Text where the first subfield should be is kept as a subfield a.
    let is_indicator = |byte: &u8| byte.is_ascii_digit() || b" \\#".contains(byte);
    let indicators = if head.len() <= 2 || head[..2].iter().all(is_indicator) { head.len().min(2) } else { 0 };
    record.push_indicators([0, 1].map(|at| head[..indicators].get(at).map_or(' ', |&byte| char::from(byte))));
    if head.len() != 2 {
        warn(
            decoder.warnings,
            Problem::repaired(format!("field {name} does not begin with two indicators and a subfield")),
        );
    }
    if !head[indicators..].trim_ascii().is_empty() {
        record.push_subfield('a', &decoder.text(&head[indicators..]));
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

/// The text, if it needs no decoding.
fn as_it_stands(bytes: &[u8], encoding: Encoding) -> Option<&str> {
    let has_reference = || memchr(b'&', bytes).is_some() && memmem::find(bytes, b"&#").is_some();
    let is_plain =
        memchr(ESCAPE, bytes).is_none() && (encoding == Encoding::Utf8 || bytes.is_ascii() && !has_reference());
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
        let text = match self.encoding {
            Encoding::Marc8 => return Cow::Owned(from_marc8(&mut self.marc8, bytes, self.tag, self.warnings)),
            Encoding::Windows1252 => WINDOWS_1252.decode_without_bom_handling(bytes).0,
            Encoding::Utf8 => String::from_utf8_lossy(bytes),
        };
        if self.encoding == Encoding::Utf8 && matches!(text, Cow::Owned(_)) {
            let message = format!("field {} has bytes that are not UTF-8", self.tag);
            warn(self.warnings, Problem::new(ProblemKind::UndefinedCharacter, message));
        }
        without_escapes(text, self.tag, self.warnings)
    }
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
pub(super) fn without_escapes<'a>(text: Cow<'a, str>, tag: &str, warnings: &mut Vec<Problem>) -> Cow<'a, str> {
    if memchr(ESCAPE, text.as_bytes()).is_none() {
        return text;
    }
    let message = format!("field {tag} is Unicode with escape sequences of MARC-8, which were obeyed");
    warn(warnings, Problem::new(ProblemKind::MisstatedEncoding, message));
    let mut bytes = Vec::new();
    push_as_marc8(&text, &mut bytes);
    Cow::Owned(from_marc8(&mut Marc8::new(), &bytes, tag, warnings))
}

/// The text of one record of XML or JSON.
pub(super) fn document_text<'a>(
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
    let (text, has_errors) = actual.decode_without_bom_handling(bytes);
    if has_errors {
        let message = format!("it has bytes that are not {}", actual.name());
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
