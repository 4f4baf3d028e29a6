//! Chooses the encoding of each field of a record that comes as bytes.

use memchr::{memchr, memchr3_iter};

use super::syntax::warn;
use super::window::{MAX_RECORD_BYTES, Window};
use crate::text::{Alternative, ESCAPE, Encoding, Evidence, guess, is_surely_utf8};
use crate::{Problem, ProblemKind, Record};

/// How far ahead of a record its file is searched for evidence of the encoding.
const SURVEYED_AHEAD: usize = MAX_RECORD_BYTES;

/// What is known of a file's encoding.
pub(super) struct Decoding {
    /// The encoding that the user named.
    named: Option<Encoding>,
    file: Evidence,
    /// The offset up to which the file's evidence has been counted.
    surveyed: u64,
}

impl Decoding {
    pub fn new(named: Option<Encoding>) -> Self {
        Self { named, file: Evidence::default(), surveyed: 0 }
    }

    /// Counts the evidence in the next few MiB, if the record of this length that the window begins with needs it.
    pub fn survey(&mut self, window: &mut Window<'_>, length: usize) {
        let record = &window.bytes()[..length];
        let counted = self.surveyed.saturating_sub(window.offset()) as usize;
        if self.named.is_some() || counted > SURVEYED_AHEAD / 2 || record.is_ascii() || is_surely_utf8(record) {
            return;
        }
        let offset = window.offset();
        let ahead = window.at_least(SURVEYED_AHEAD);
        let mut start = counted;
        for end in memchr3_iter(0x1e, b'\n', b'\r', &ahead[counted..]).map(|at| counted + at).chain([ahead.len()]) {
            self.file.count(&ahead[start..end]);
            start = end;
        }
        self.surveyed = offset + ahead.len() as u64;
    }

    /// Has `read` make a record of fields with these contents, from the encoding that each is in.
    pub fn decode<'a>(
        &self,
        leader: &[u8],
        contents: impl Iterator<Item = &'a [u8]> + Clone,
        warnings: &mut Vec<Problem>,
        read: impl Fn(&dyn Fn(&[u8]) -> Encoding, &mut Vec<Problem>) -> Record,
    ) -> Record {
        let claimed = if leader.get(9) == Some(&b'a') { Encoding::UTF8 } else { Encoding::Marc8 };
        let wide = contents.clone().filter(|content| !content.is_ascii());
        let is_all_utf8 = wide.clone().all(|content| str::from_utf8(content).is_ok())
            && (claimed == Encoding::UTF8 || wide.clone().any(is_surely_utf8));
        let guessed = match is_all_utf8 {
            true => Encoding::UTF8,
            false => guess(wide.clone().filter(|content| !is_surely_utf8(content)), claimed),
        };
        let chosen = match self.named {
            _ if is_all_utf8 => Encoding::UTF8,
            Some(named) => named,
            None => self.weigh(wide, guessed, warnings),
        };
        let actual = |content: &[u8]| encoding_of(content, claimed, chosen);
        if let Some(actual) = contents.map(actual).find(|&actual| actual != claimed && Some(actual) != self.named) {
            let message = format!("it says that it is in {claimed}, but was read as {actual}");
            warn(warnings, Problem::new(ProblemKind::MisstatedEncoding, message));
        }
        let record = read(&actual, warnings);
        if chosen == guessed {
            return record;
        }
        record.keyed_as(read(&|content| encoding_of(content, claimed, guessed), &mut Vec::new()))
    }

    fn weigh<'a>(
        &self,
        contents: impl Iterator<Item = &'a [u8]>,
        guessed: Encoding,
        warnings: &mut Vec<Problem>,
    ) -> Encoding {
        let mut record = Evidence::default();
        contents.for_each(|content| record.count(content));
        let (encoding, alternative) = record.weigh(guessed, &self.file);
        let doubtful = |other: &str| {
            let message = format!("it was read as {encoding}, but {other}; if so, name that with the encoding option");
            Problem::new(ProblemKind::MisstatedEncoding, message)
        };
        match alternative {
            Some(Alternative::Windows1252) => warn(warnings, doubtful("may be in Windows-1252")),
            Some(Alternative::OtherScript) => {
                warn(warnings, doubtful("seems to be in another encoding, such as Windows-1251").losing_text());
            }
            None => {}
        }
        encoding
    }
}

/// Systems add fields in their own encoding, so a field may be in another than the one chosen for its record.
fn encoding_of(content: &[u8], claimed: Encoding, chosen: Encoding) -> Encoding {
    // A short word in an encoding of Chinese, Japanese or Korean is often valid UTF-8 by chance.
    let may_mix = || !matches!(chosen, Encoding::Standard(encoding) if !encoding.is_single_byte());
    match content {
        ascii if ascii.is_ascii() && memchr(ESCAPE, ascii).is_some() => Encoding::Marc8,
        ascii if ascii.is_ascii() => claimed,
        other if may_mix() && is_surely_utf8(other) => Encoding::UTF8,
        _ => chosen,
    }
}
