//! A window on a stream, which a parser widens until it holds one record.

use std::io::{self, Read};

/// No record may be longer, so that memory stays bounded whatever a file holds.
pub(super) const MAX_RECORD_BYTES: usize = 8 << 20;
const CHUNK: usize = 64 << 10;

pub(super) struct Window<'a> {
    input: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    start: usize,
    offset: u64,
    has_ended: bool,
    /// Why the stream ended early. It is held back until what came before has been read.
    pub failure: Option<io::Error>,
}

impl<'a> Window<'a> {
    pub fn new(input: impl Read + 'a) -> Self {
        Self { input: Box::new(input), buffer: Vec::new(), start: 0, offset: 0, has_ended: false, failure: None }
    }

    /// What has been fetched and not yet consumed.
    pub fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// How many bytes have been consumed.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Whether all has been consumed that came before a failure.
    pub fn has_failed(&self) -> bool {
        self.failure.is_some() && self.bytes().is_empty()
    }

    pub fn consume(&mut self, length: usize) {
        self.start += length;
        self.offset += length as u64;
    }

    /// At least `length` bytes, unless the stream ends first.
    #[inline]
    pub fn at_least(&mut self, length: usize) -> &[u8] {
        while self.bytes().len() < length && !self.has_ended {
            self.fetch();
        }
        self.bytes()
    }

    fn fetch(&mut self) {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let fetched = self.input.by_ref().take(CHUNK as u64).read_to_end(&mut self.buffer);
        self.has_ended = !matches!(fetched, Ok(CHUNK));
        self.failure = fetched.err();
    }

    /// The place of the first match of `search` from `from` on, looking no further than a record may reach.
    /// A match may be up to four bytes long.
    pub fn find(&mut self, mut from: usize, search: impl Fn(&[u8]) -> Option<usize>) -> Option<usize> {
        loop {
            let bytes = self.at_least(from + 4);
            if let Some(found) = search(bytes.get(from..)?) {
                return Some(from + found);
            }
            let length = bytes.len();
            if self.has_ended || length > MAX_RECORD_BYTES {
                return None;
            }
            from = length - 3;
        }
    }

    pub fn skip_while(&mut self, is_skipped: impl Fn(u8) -> bool) {
        while self.at_least(1).first().is_some_and(|&byte| is_skipped(byte)) {
            self.consume(1);
        }
    }

    /// The rest of the stream, for a decoder to stand on.
    pub fn into_stream(mut self) -> impl Read + 'a {
        io::Cursor::new(self.buffer.split_off(self.start)).chain(self.input)
    }
}
