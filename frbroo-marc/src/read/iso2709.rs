//! ISO 2709, the exchange format: a leader, a directory, and fields.

use memchr::memchr;

use super::decoding::Decoding;
use super::fields::{self, RawField};
use super::syntax::{Found, Syntax, too_long};
use super::window::{MAX_RECORD_BYTES, Window};
use crate::record::LEADER_LENGTH;
use crate::{Problem, Record};

const RECORD_END: u8 = 0x1d;
const FIELD_END: u8 = 0x1e;
const ENTRY_LENGTH: usize = 12;

pub(super) struct Iso2709 {
    pub decoding: Decoding,
}

impl Syntax for Iso2709 {
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found> {
        // Line ends, padding and byte order marks between records are common, and hold nothing.
        skip_padding(window, |byte| matches!(byte, 0 | b'\t'..=b'\r' | 0x1a | RECORD_END | b' ' | 0xef | 0xbb | 0xbf));
        let offset = window.offset();
        if window.at_least(LEADER_LENGTH).is_empty() {
            return None;
        }
        let stated = window.bytes().get(..5).and_then(number).unwrap_or(0);
        let available = window.at_least(stated).len().min(stated.max(LEADER_LENGTH));
        self.decoding.survey(window, available);
        if let Some((&RECORD_END, bytes)) = window.bytes().get(..stated).and_then(<[u8]>::split_last)
            && let Some((fields, 0)) = by_directory(bytes)
        {
            let record = fields::decode(&bytes[..LEADER_LENGTH], &fields, &self.decoding, warnings);
            window.consume(stated);
            return Some((offset, Ok(record)));
        }
        let length = true_length(window);
        let outcome = if length > MAX_RECORD_BYTES {
            Err(too_long())
        } else {
            self.decoding.survey(window, length);
            salvage(&window.bytes()[..length], &self.decoding, warnings)
        };
        window.consume(length);
        Some((offset, outcome))
    }
}

/// Stops at a leader that has blanks for its length.
pub(super) fn skip_padding(window: &mut Window<'_>, is_padding: impl Fn(u8) -> bool) {
    while let bytes @ [first, ..] = window.at_least(LEADER_LENGTH)
        && is_padding(*first)
        && !has_blank_length(bytes)
    {
        window.consume(1);
    }
}

fn has_blank_length(bytes: &[u8]) -> bool {
    bytes.starts_with(b"     ") && matches!(bytes[5..], [_, b'a'..=b'z', _, _, _, b'2', b'2', ..])
}

pub(super) fn seems_to_be(head: &[u8]) -> bool {
    let starts_with_length = head.get(..5).and_then(number).is_some() || has_blank_length(head);
    let has_fields = head.contains(&FIELD_END) && head.contains(&0x1f);
    is_leader(head) || has_fields && (starts_with_length || (0..head.len()).any(|at| is_leader(&head[at..])))
}

fn number(digits: &[u8]) -> Option<usize> {
    digits.iter().try_fold(0, |sum, digit| digit.is_ascii_digit().then(|| sum * 10 + usize::from(digit - b'0')))
}

/// Whether a leader and a directory start here.
fn is_leader(bytes: &[u8]) -> bool {
    bytes.len() >= LEADER_LENGTH + ENTRY_LENGTH
        && bytes[6].is_ascii_alphabetic()
        && &bytes[10..12] == b"22"
        && [0..5, 12..17, 27..36].into_iter().all(|digits| number(&bytes[digits]).is_some())
}

/// Up to the first terminator or the next leader, whatever the record says of itself.
fn true_length(window: &mut Window<'_>) -> usize {
    for at in 1..=MAX_RECORD_BYTES {
        let bytes = window.at_least(at + LEADER_LENGTH + ENTRY_LENGTH);
        if at == bytes.len() || bytes[at - 1] == RECORD_END || is_leader(&bytes[at..]) {
            return at;
        }
    }
    MAX_RECORD_BYTES + 1
}

/// The fields, if the directory is right about each, and how many bytes it leaves out.
fn by_directory(bytes: &[u8]) -> Option<(Vec<RawField<'_>>, usize)> {
    let rest = bytes.get(LEADER_LENGTH..)?;
    let (directory, data) = rest.split_at(memchr(FIELD_END, rest)?);
    let (entries, []) = directory.as_chunks::<ENTRY_LENGTH>() else { return None };
    let (data, mut fields) = (&data[1..], Vec::with_capacity(entries.len()));
    let mut unlisted = data.len();
    for entry in entries {
        let (length, start) = (number(&entry[3..7])?, number(&entry[7..])?);
        let (&FIELD_END, content) = data.get(start..start + length)?.split_last()? else { return None };
        if start > 0 && data[start - 1] != FIELD_END {
            return None;
        }
        unlisted = unlisted.checked_sub(length)?;
        fields.push(RawField { tag: &entry[..3], content });
    }
    Some((fields, unlisted))
}

/// The leader and the fields, if there are as many terminators as entries. The entries are counted back from the end
/// of the directory, since the leader may be a byte short or long.
fn by_terminators(bytes: &[u8]) -> Option<(&[u8], Vec<RawField<'_>>)> {
    let mut parts = bytes.strip_suffix(&[FIELD_END])?.split(|&byte| byte == FIELD_END);
    let (head, contents) = (parts.next()?, parts.collect::<Vec<_>>());
    let (leader, directory) = head.split_at(head.len().checked_sub(contents.len() * ENTRY_LENGTH)?);
    let entries = directory.as_chunks::<ENTRY_LENGTH>().0;
    let has_tags = entries.iter().all(|entry| entry[..3].iter().all(u8::is_ascii_alphanumeric));
    let starts: Vec<_> = entries.iter().filter_map(|entry| number(&entry[7..])).collect();
    // Starts that do not rise may be the true order of the fields, or wrong; past 99,999 they have only overflowed.
    let is_in_order = starts.is_sorted() || bytes.len() > 99_999;
    let is_sound = leader.len().abs_diff(LEADER_LENGTH) <= 2 && has_tags && is_in_order && !contents.is_empty();
    let is_aligned = leader.len() == LEADER_LENGTH
        || entries.iter().zip(&contents).all(|(entry, content)| number(&entry[3..7]) == Some(content.len() + 1));
    let fields = entries.iter().zip(contents).map(|(entry, content)| RawField { tag: &entry[..3], content });
    (is_sound && is_aligned).then(|| (leader, fields.collect()))
}

fn salvage(whole: &[u8], decoding: &Decoding, warnings: &mut Vec<Problem>) -> Result<Record, Problem> {
    let terminated = whole.strip_suffix(&[RECORD_END]);
    let bytes = terminated.unwrap_or(whole.trim_ascii_end());
    let (stated, length) = (whole.get(..5).and_then(number), whole.len());
    let (leader, fields, fault) = match (by_directory(bytes), by_terminators(bytes)) {
        (Some((fields, 0)), _) => {
            let fault = match terminated {
                Some(_) => format!("its leader misstates its length, which is {length} bytes"),
                None => "it lacks its terminator".to_owned(),
            };
            (&bytes[..LEADER_LENGTH], fields, fault)
        }
        (_, Some((leader, fields))) if leader.len() != LEADER_LENGTH => {
            (leader, fields, format!("its leader has {} bytes, not {LEADER_LENGTH}", leader.len()))
        }
        (_, Some((leader, fields))) => {
            (leader, fields, "its directory has wrong lengths, so its fields were told by their terminators".to_owned())
        }
        (Some((fields, unlisted)), None) if !fields.is_empty() => {
            (&bytes[..LEADER_LENGTH], fields, format!("{unlisted} of its bytes are in no field, and were left out"))
        }
        _ => {
            return Err(Problem::damaged(match stated {
                Some(stated) if stated > length => format!("it is cut short, at {length} of its {stated} bytes"),
                Some(_) => "its directory does not match its fields".to_owned(),
                None => format!("these {length} bytes do not begin with a leader"),
            }));
        }
    };
    // Where the directory lists more bytes than the fields have, some of their text has gone.
    let entries = bytes[leader.len()..].as_chunks::<ENTRY_LENGTH>().0;
    let is_short =
        entries.iter().zip(&fields).any(|(entry, field)| number(&entry[3..7]) > Some(field.content.len() + 1));
    let has_lost_text = is_short && stated.is_some_and(|stated| stated > length);
    warnings.push(if has_lost_text { Problem::repaired(fault).losing_text() } else { Problem::repaired(fault) });
    Ok(fields::decode(leader, &fields, decoding, warnings))
}
