//! What stands around the records: a collection, or a reply of OAI-PMH or SRU.

use quick_xml::events::{BytesStart, Event};

use super::references::unescape;
use crate::{Problem, ProblemKind};

/// A reply may list any number of errors, and the first few say enough.
const MOST_COMPLAINTS: usize = 5;
const LONGEST_COMPLAINT: usize = 300;

/// The outermost element, while it is open.
pub(super) struct Envelope {
    name: Vec<u8>,
    /// How many elements of that name are open.
    depth: usize,
    pub has_records: bool,
    /// How many records an SRU server found.
    pub matches: Option<u64>,
    complaints: Vec<Complaint>,
}

impl Envelope {
    pub fn new(name: &[u8]) -> Self {
        Self { name: name.to_vec(), depth: 0, has_records: false, matches: None, complaints: Vec::new() }
    }

    pub fn start(&mut self, name: &[u8]) {
        self.depth += usize::from(name == self.name);
    }

    /// Says whether this ends the envelope itself.
    pub fn end(&mut self, name: &[u8]) -> bool {
        self.depth -= usize::from(name == self.name);
        self.depth == 0
    }

    /// The protocol of which it is a reply.
    pub fn protocol(&self) -> Option<&'static str> {
        match self.name.as_slice() {
            b"OAI-PMH" => Some("OAI-PMH"),
            b"searchRetrieveResponse" | b"explainResponse" | b"diagnostics" | b"diagnostic" => Some("SRU"),
            _ => None,
        }
    }

    pub fn complain(&mut self, complaint: impl FnOnce() -> Complaint) {
        if self.complaints.len() < MOST_COMPLAINTS {
            self.complaints.push(complaint());
        }
    }

    /// What there is to say of a reply that has ended.
    pub fn verdict(&self) -> Option<Problem> {
        let protocol = self.protocol().or(self.matches.map(|_| "SRU")).or(self.complaints.first().map(|_| "SRU"))?;
        let complaints = self.complaints.iter().map(Complaint::to_string).collect::<Vec<_>>().join("; ");
        let is_empty_result = self.complaints.iter().all(|complaint| complaint.code == "noRecordsMatch");
        let notice = |message| Some(Problem::new(ProblemKind::Notice, message));
        match (self.has_records, self.matches) {
            (true, _) if complaints.is_empty() => None,
            (true, _) => notice(format!("the {protocol} reply may be partial, since the server sent {complaints}")),
            _ if !is_empty_result => {
                let message = format!("the {protocol} server sent no record, but {complaints}");
                Some(Problem::new(ProblemKind::Unreadable, message))
            }
            _ if !complaints.is_empty() => notice(format!("nothing matched: the {protocol} server sent {complaints}")),
            (_, Some(0)) => notice(format!("nothing matched: the {protocol} server found no record")),
            (_, Some(count)) => notice(format!("the {protocol} reply holds no record, though {count} matched")),
            (_, None) => notice(format!("the {protocol} reply holds no record")),
        }
    }
}

/// An error of OAI-PMH, or a diagnostic of SRU.
pub(super) struct Complaint {
    noun: &'static str,
    code: String,
    words: Vec<String>,
}

impl Complaint {
    /// From text that begins with its element.
    pub fn parse(xml: &str) -> Self {
        let mut complaint = Self { noun: "diagnostic", code: String::new(), words: Vec::new() };
        let mut reader = quick_xml::Reader::from_str(xml);
        reader.config_mut().expand_empty_elements = true;
        let mut open = Vec::new();
        while let Ok(event) = reader.read_event() {
            match event {
                Event::Start(element) => {
                    if element.local_name().as_ref() == b"error" {
                        complaint.noun = "error";
                        complaint.code = attribute(&element, "code");
                    }
                    open.push(element);
                }
                Event::Text(text) => complaint.push(open.last(), &text),
                Event::CData(text) => complaint.push(open.last(), &text),
                Event::End(_) if open.len() > 1 => _ = open.pop(),
                Event::End(_) | Event::Eof => break,
                _ => {}
            }
        }
        complaint
    }

    fn push(&mut self, element: Option<&BytesStart<'_>>, text: &[u8]) {
        let text = plain(text);
        match element.map(|element| element.local_name().into_inner()) {
            _ if text.is_empty() => {}
            Some(b"uri") => self.code = text,
            Some(b"message" | b"error") => self.words.insert(0, text),
            Some(b"details") => self.words.push(text),
            _ => {}
        }
    }
}

impl std::fmt::Display for Complaint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "the {} {}", self.noun, if self.code.is_empty() { "without a code" } else { &self.code })?;
        if self.words.is_empty() { Ok(()) } else { write!(f, " ({})", self.words.join(": ")) }
    }
}

/// Whether the start of an OAI-PMH `record` has a header that marks it as deleted.
pub(super) fn is_deletion(xml: &[u8]) -> bool {
    let mut reader = quick_xml::Reader::from_reader(xml);
    loop {
        match reader.read_event() {
            Ok(Event::Start(element) | Event::Empty(element)) if element.local_name().as_ref() == b"header" => {
                return attribute(&element, "status") == "deleted";
            }
            Ok(Event::Eof) | Err(_) => return false,
            _ => {}
        }
    }
}

pub(super) fn deleted() -> Problem {
    Problem::new(ProblemKind::NotImported, "the repository says that it was deleted")
}

fn attribute(element: &BytesStart<'_>, name: &str) -> String {
    element.try_get_attribute(name).ok().flatten().map(|found| plain(&found.value)).unwrap_or_default()
}

/// The text on one line, and short enough for a message.
fn plain(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(text);
    let words = unescape(&text, &mut Vec::new()).split_whitespace().collect::<Vec<_>>().join(" ");
    words.chars().take(LONGEST_COMPLAINT).collect()
}
