//! MARCXML and MarcXchange, alone or inside a reply of SRU or OAI-PMH.
//!
//! Elements go by their local names, since real files have any namespace or none.

mod record;

use encoding_rs::{Encoding, UTF_8};
use memchr::{memchr, memmem};
use quick_xml::events::Event;

use super::fields::document_text;
use super::syntax::{Found, Syntax, too_long};
use super::window::{MAX_RECORD_BYTES, Window};
use crate::{Problem, ProblemKind, Record};

/// A tag's name, with its prefix, is within this many bytes.
const LOOK_AHEAD: usize = 80;
const LONGEST_TAG: usize = 1024;

pub(super) struct Xml {
    encoding: &'static Encoding,
    /// Whether a record or a collection has been met.
    is_marc: bool,
    /// Whether a collection or a reply has begun and not ended.
    is_open: bool,
}

impl Xml {
    pub fn new(head: &[u8]) -> Self {
        let declared = match quick_xml::Reader::from_reader(head).read_event() {
            Ok(Event::Decl(declaration)) => declaration.encoding().and_then(|label| Encoding::for_label(&label.ok()?)),
            _ => None,
        };
        Self {
            encoding: declared.filter(|it| it.is_ascii_compatible()).unwrap_or(UTF_8),
            is_marc: false,
            is_open: false,
        }
    }

    /// Moves to the start tag of the next `record`, be it MARC's or an envelope's.
    fn seek(&mut self, window: &mut Window<'_>) -> Option<Tag> {
        loop {
            let Some((at, tag)) = next_tag(window, 0) else {
                let rest = window.bytes().len();
                window.consume(rest);
                if rest == 0 { return None } else { continue }
            };
            window.consume(at);
            match tag {
                Tag::Record | Tag::Field => return Some(tag),
                Tag::Comment => {
                    let end = end_of(window, 0, b"-->");
                    window.consume(end);
                    continue;
                }
                Tag::Root { is_open } => (self.is_marc, self.is_open) = (true, is_open),
                _ => {}
            }
            window.consume(1);
        }
    }

    fn at_end(&mut self) -> Option<Problem> {
        let (was_marc, was_open) = (self.is_marc, self.is_open);
        (self.is_marc, self.is_open) = (true, false);
        let message =
            if was_marc { "the file ends before its XML does" } else { "it is XML, but holds no MARC record" };
        (!was_marc || was_open).then(|| Problem::new(ProblemKind::Unreadable, message))
    }

    fn parse(&self, bytes: &[u8], warnings: &mut Vec<Problem>) -> Result<Record, Problem> {
        let text = document_text(bytes, self.encoding, warnings);
        // SRU may pack a record as a string.
        if !has_field(bytes)
            && let Some(packed) = text.find("&lt;").and_then(|start| text[start..].split('<').next())
        {
            return record::parse(&record::unescape(packed, warnings), warnings);
        }
        record::parse(&text, warnings)
    }
}

impl Syntax for Xml {
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found> {
        loop {
            let Some(first) = self.seek(window) else {
                return self.at_end().map(|problem| (window.offset(), Err(problem)));
            };
            let offset = window.offset();
            let (length, ending) = frame(window);
            let outcome = match ending {
                Ending::Envelope if first == Tag::Record => None,
                _ if length > MAX_RECORD_BYTES => Some(Err(too_long())),
                _ if first == Tag::Field => Some(Err(Problem::damaged("it has no start tag"))),
                Ending::Closed => Some(self.parse(&window.bytes()[..length], warnings)),
                Ending::Unclosed | Ending::Envelope => Some(Err(Problem::damaged("it has no end tag"))),
            };
            window.consume(length);
            if let Some(outcome) = outcome {
                self.is_marc = true;
                self.is_open &= !window.at_least(1).is_empty();
                return Some((offset, outcome));
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tag {
    Record,
    RecordEnd,
    Field,
    /// The start or the end of a collection or of a reply's list.
    Root {
        is_open: bool,
    },
    Comment,
    CharacterData,
    Other,
}

impl Tag {
    /// From the bytes that begin with its `<`.
    fn of(bytes: &[u8]) -> Self {
        let (is_end, rest) = match &bytes[1..bytes.len().min(LOOK_AHEAD)] {
            [b'!', b'-', b'-', ..] => return Self::Comment,
            [b'!', b'[', ..] => return Self::CharacterData,
            [b'/', rest @ ..] => (true, rest),
            rest => (false, rest),
        };
        let name = rest.split(|byte| matches!(byte, 0..=b' ' | b'>' | b'/')).next().unwrap_or_default();
        match (name.rsplit(|&byte| byte == b':').next().unwrap_or_default(), is_end) {
            (b"record", false) => Self::Record,
            (b"record", true) => Self::RecordEnd,
            (b"leader" | b"controlfield" | b"datafield", false) => Self::Field,
            (b"collection" | b"records" | b"ListRecords", _) => {
                let is_empty =
                    memchr(b'>', &bytes[..bytes.len().min(LONGEST_TAG)]).is_some_and(|end| bytes[end - 1] == b'/');
                Self::Root { is_open: !is_end && !is_empty }
            }
            _ => Self::Other,
        }
    }
}

fn has_field(bytes: &[u8]) -> bool {
    memchr::memchr_iter(b'<', bytes).any(|at| Tag::of(&bytes[at..]) == Tag::Field)
}

fn next_tag(window: &mut Window<'_>, from: usize) -> Option<(usize, Tag)> {
    let at = window.find(from, |bytes| memchr(b'<', bytes))?;
    Some((at, Tag::of(&window.at_least(at + LOOK_AHEAD)[at..])))
}

/// The place after `closer`, or the end of what is in reach.
fn end_of(window: &mut Window<'_>, from: usize, closer: &[u8]) -> usize {
    window.find(from, |bytes| memmem::find(bytes, closer)).map_or(window.bytes().len(), |at| at + closer.len())
}

enum Ending {
    Closed,
    Unclosed,
    /// Another `record` began before any field.
    Envelope,
}

/// The length of the record that the window begins with.
fn frame(window: &mut Window<'_>) -> (usize, Ending) {
    let (mut from, mut has_fields) = (1, false);
    while let Some((at, tag)) = next_tag(window, from) {
        from = at + 1;
        match tag {
            _ if at > MAX_RECORD_BYTES => return (at, Ending::Unclosed),
            Tag::Record => return (at, if has_fields { Ending::Unclosed } else { Ending::Envelope }),
            Tag::Root { .. } if has_fields => return (at, Ending::Unclosed),
            Tag::RecordEnd => return (end_of(window, at, b">"), Ending::Closed),
            Tag::Field => has_fields = true,
            Tag::Comment => from = end_of(window, at, b"-->"),
            Tag::CharacterData if has_fields => from = end_of(window, at, b"]]>"),
            _ => {}
        }
    }
    (window.bytes().len(), Ending::Unclosed)
}
