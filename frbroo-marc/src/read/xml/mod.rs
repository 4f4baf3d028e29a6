//! MARCXML and MarcXchange, alone or inside a reply of SRU or OAI-PMH.
//!
//! Elements go by their local names, since real files have any namespace or none.

mod envelope;
mod record;
mod references;
mod tags;

use encoding_rs::UTF_8;
use memchr::memchr2;
use quick_xml::events::Event;

use self::envelope::{Complaint, Envelope};
use self::references::unescape;
use self::tags::{Ending, Tag, end_of, frame, has_field, local_name, next_tag};
use super::fields::decode_document;
use super::syntax::{Found, Syntax, too_long};
use super::window::{MAX_RECORD_BYTES, Window};
use crate::text::Encoding;
use crate::{Problem, ProblemKind, Record};

/// A declaration, a tag or a server's complaint is within this many bytes.
const LONGEST_MARKUP: usize = 16 << 10;

pub(super) struct Xml {
    named: Option<Encoding>,
    declared: &'static encoding_rs::Encoding,
    /// Whether a record, a collection or a reply has been met.
    is_marc: bool,
    envelope: Option<Envelope>,
    /// Whether the header of OAI-PMH before the next record marks it as deleted.
    is_deleted: bool,
}

/// What comes next outside the records.
enum Stop {
    Record(Tag),
    Verdict(Problem),
}

impl Xml {
    pub fn new(named: Option<Encoding>) -> Self {
        Self { named, declared: UTF_8, is_marc: false, envelope: None, is_deleted: false }
    }

    /// Moves to the start tag of the next `record`, be it MARC's or an envelope's, or to the end of a reply.
    fn seek(&mut self, window: &mut Window<'_>) -> Option<Stop> {
        loop {
            let Some((at, tag)) = next_tag(window, 0) else {
                let rest = window.bytes().len();
                window.consume(rest);
                if rest == 0 { return self.at_end().map(Stop::Verdict) } else { continue }
            };
            window.consume(at);
            match tag {
                Tag::Record | Tag::Field => return Some(Stop::Record(tag)),
                Tag::Comment => {
                    let end = end_of(window, 0, b"-->");
                    window.consume(end);
                    continue;
                }
                Tag::List => self.is_marc = true,
                _ => {}
            }
            let ahead = window.at_least(LONGEST_MARKUP);
            let verdict = self.follow(&ahead[..ahead.len().min(LONGEST_MARKUP)]);
            window.consume(1);
            if let Some(verdict) = verdict {
                self.is_marc = true;
                return Some(Stop::Verdict(verdict));
            }
        }
    }

    /// Takes in the tag that the bytes begin with. If it ends a reply, there may be something to say of that.
    fn follow(&mut self, markup: &[u8]) -> Option<Problem> {
        let name = local_name(markup);
        let (tag, content) = markup.split_at(memchr2(b'<', b'>', &markup[1..]).map_or(markup.len(), |at| at + 2));
        match tag {
            // Joined files may each have an encoding of their own.
            [_, b'?', ..] if name == b"?xml" => self.declared = declared_encoding(tag),
            [_, b'?' | b'!', ..] => {}
            [_, b'/', .., b'>'] => return self.end(name),
            [_, b'/', ..] => {}
            // A server's script may print a notice in HTML, where these have no end tag.
            _ if matches!(name, b"br" | b"hr") => {}
            _ => {
                let envelope = self.envelope.get_or_insert_with(|| Envelope::new(name));
                envelope.start(name);
                match name {
                    b"error" if envelope.protocol().is_none() => {}
                    b"error" | b"diagnostic" => {
                        envelope.complain(|| Complaint::parse(&String::from_utf8_lossy(markup)))
                    }
                    b"numberOfRecords" => envelope.matches = number(content),
                    _ => {}
                }
                if tag.ends_with(b"/>") {
                    return self.end(name);
                }
            }
        }
        None
    }

    fn end(&mut self, name: &[u8]) -> Option<Problem> {
        self.envelope.take_if(|envelope| envelope.end(name))?.verdict()
    }

    fn at_end(&mut self) -> Option<Problem> {
        let was_marc = std::mem::replace(&mut self.is_marc, true);
        let message = match self.envelope.take() {
            Some(open) if was_marc || open.protocol().is_some() => "the file ends before its XML does",
            _ if was_marc => return None,
            _ => "it is XML, but holds no MARC record",
        };
        Some(Problem::new(ProblemKind::Unreadable, message))
    }

    fn parse(&self, bytes: &[u8], warnings: &mut Vec<Problem>) -> Result<Record, Problem> {
        decode_document(bytes, self.declared, self.named, warnings, |text, warnings| {
            match Some(text).filter(|_| !has_field(bytes)).and_then(packed) {
                Some(packed) => record::parse(&unescape(packed, warnings), warnings),
                None => record::parse(text, warnings),
            }
        })
    }
}

impl Syntax for Xml {
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found> {
        loop {
            let first = match self.seek(window)? {
                Stop::Record(first) => first,
                Stop::Verdict(problem) => return Some((window.offset(), Err(problem))),
            };
            let offset = window.offset();
            let (length, ending) = frame(window);
            let bytes = &window.bytes()[..length];
            let outcome = match ending {
                Ending::Envelope if first == Tag::Record => None,
                _ if length > MAX_RECORD_BYTES => Some(Err(too_long())),
                _ if first == Tag::Field => Some(Err(Problem::damaged("it has no start tag"))),
                Ending::Closed if self.is_deleted => Some(Err(envelope::deleted())),
                Ending::Closed => Some(self.parse(bytes, warnings)),
                Ending::Unclosed | Ending::Envelope => Some(Err(Problem::damaged("it has no end tag"))),
            };
            self.is_deleted = outcome.is_none() && envelope::is_deletion(bytes);
            window.consume(length);
            let Some(outcome) = outcome else { continue };
            self.is_marc = true;
            self.envelope.iter_mut().for_each(|envelope| envelope.has_records = true);
            // A file that ends within a record needs no second complaint.
            if outcome.as_ref().is_err_and(|it| it.kind() == ProblemKind::Damaged) && window.at_least(1).is_empty() {
                self.envelope = None;
            }
            return Some((offset, outcome));
        }
    }
}

fn declared_encoding(declaration: &[u8]) -> &'static encoding_rs::Encoding {
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_reader(declaration).read_event() else { return UTF_8 };
    let declared = declaration.encoding().and_then(|label| encoding_rs::Encoding::for_label(&label.ok()?));
    declared.filter(|it| it.is_ascii_compatible()).unwrap_or(UTF_8)
}

/// The number that an element's content begins with.
fn number(content: &[u8]) -> Option<u64> {
    str::from_utf8(content.split(|&byte| byte == b'<').next()?).ok()?.trim().parse().ok()
}

/// SRU may pack a record as a string, with any of the references for `<`.
fn packed(xml: &str) -> Option<&str> {
    let texts = xml.split('<').filter_map(|piece| Some(piece.split_once('>')?.1));
    texts.filter(|text| text.contains('&')).find(|text| unescape(text, &mut Vec::new()).contains("</"))
}
