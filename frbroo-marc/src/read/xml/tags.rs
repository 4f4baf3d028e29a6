//! Finds tags without parsing, so that broken XML costs no more than the record that has it.

use memchr::{memchr, memmem};

use crate::read::window::{MAX_RECORD_BYTES, Window};

/// A tag's name, with its prefix, is within this many bytes.
const LOOK_AHEAD: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    Record,
    RecordEnd,
    Field,
    /// The start or the end of a collection or of a reply's list.
    List,
    Comment,
    CharacterData,
    Other,
}

impl Tag {
    /// From the bytes that begin with its `<`.
    fn of(bytes: &[u8]) -> Self {
        match (bytes, local_name(bytes)) {
            ([_, b'!', b'-', b'-', ..], _) => Self::Comment,
            ([_, b'!', b'[', ..], _) => Self::CharacterData,
            ([_, b'/', ..], b"record") => Self::RecordEnd,
            (_, b"record") => Self::Record,
            ([_, first, ..], b"leader" | b"controlfield" | b"datafield") if *first != b'/' => Self::Field,
            (_, b"collection" | b"records" | b"ListRecords") => Self::List,
            _ => Self::Other,
        }
    }
}

/// The name of a start tag or an end tag without its prefix, from the bytes that begin with its `<`.
#[inline]
pub(super) fn local_name(bytes: &[u8]) -> &[u8] {
    let rest = &bytes[1..bytes.len().min(LOOK_AHEAD)];
    let rest = rest.strip_prefix(b"/").unwrap_or(rest);
    let name = rest.split(|byte| matches!(byte, 0..=b' ' | b'>' | b'/')).next().unwrap_or_default();
    name.rsplit(|&byte| byte == b':').next().unwrap_or_default()
}

pub(super) fn has_field(bytes: &[u8]) -> bool {
    memchr::memchr_iter(b'<', bytes).any(|at| Tag::of(&bytes[at..]) == Tag::Field)
}

pub(super) fn next_tag(window: &mut Window<'_>, from: usize) -> Option<(usize, Tag)> {
    let at = window.find(from, |bytes| memchr(b'<', bytes))?;
    Some((at, Tag::of(&window.at_least(at + LOOK_AHEAD)[at..])))
}

/// The place after `closer`, or the end of what is in reach.
pub(super) fn end_of(window: &mut Window<'_>, from: usize, closer: &[u8]) -> usize {
    window.find(from, |bytes| memmem::find(bytes, closer)).map_or(window.bytes().len(), |at| at + closer.len())
}

pub(super) enum Ending {
    Closed,
    Unclosed,
    /// Another `record` began before any field.
    Envelope,
}

/// The length of the record that the window begins with.
pub(super) fn frame(window: &mut Window<'_>) -> (usize, Ending) {
    let (mut from, mut has_fields) = (1, false);
    while let Some((at, tag)) = next_tag(window, from) {
        from = at + 1;
        match tag {
            _ if at > MAX_RECORD_BYTES => return (at, Ending::Unclosed),
            Tag::Record => return (at, if has_fields { Ending::Unclosed } else { Ending::Envelope }),
            Tag::List if has_fields => return (at, Ending::Unclosed),
            Tag::RecordEnd => return (end_of(window, at, b">"), Ending::Closed),
            Tag::Field => has_fields = true,
            Tag::Comment => from = end_of(window, at, b"-->"),
            Tag::CharacterData if has_fields => from = end_of(window, at, b"]]>"),
            _ => {}
        }
    }
    (window.bytes().len(), Ending::Unclosed)
}
