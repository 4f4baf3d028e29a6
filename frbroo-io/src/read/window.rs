//! The part of the decoded text that a reader is working on.

use super::decode::{CHUNK, Decoder, Progress};
use super::lookahead::Lookahead;
use super::position::Position;
use super::problems::Problems;
use crate::{ReadError, ReadErrorKind};

pub(super) struct Window<'a> {
    input: Lookahead<'a>,
    lenient: bool,
    /// Always valid UTF-8.
    pub text: Vec<u8>,
    /// Where the text starts in the input.
    pub start: Position,
    /// Whether the text reaches the end of the input.
    pub is_last: bool,
    pub problems: Problems,
    discarded: u64,
    /// An error just after the text, held back so that any earlier one is found first.
    malformed: Option<ReadError>,
    /// The first bad bytes that were mended: their index in the first text, and the error.
    first_mended: Option<(usize, ReadError)>,
}

impl<'a> Window<'a> {
    /// It starts out lenient, so that the syntax is told from the same text either way.
    pub fn new(decoder: Decoder<'a>) -> Result<Self, ReadError> {
        let mut window = Self {
            input: Lookahead::new(decoder),
            lenient: true,
            text: Vec::new(),
            start: Position::START,
            is_last: false,
            problems: Problems::default(),
            discarded: 0,
            malformed: None,
            first_mended: None,
        };
        window.slide(0)?;
        Ok(window)
    }

    /// Must come before the window first slides.
    pub fn be_strict(&mut self) {
        self.lenient = false;
        if let Some((index, error)) = self.first_mended.take() {
            self.text.truncate(index);
            (self.malformed, self.is_last) = (Some(error), false);
        }
    }

    /// Discards the first bytes and reads on. What is left at least doubles, so rescanning a long token stays linear.
    pub fn slide(&mut self, discard: usize) -> Result<(), ReadError> {
        self.slide_by(discard, self.text.len() - discard)
    }

    /// Discards the first bytes, and reads on for at least so many.
    pub fn slide_by(&mut self, discard: usize, bytes: usize) -> Result<(), ReadError> {
        if let Some(error) = self.malformed.take() {
            return Err(error);
        }
        self.start = self.position(discard);
        self.discarded += discard as u64;
        self.text.drain(..discard);
        let wanted = self.text.len() + bytes.max(CHUNK);
        let (mut counted, mut position) = (0, self.start);
        while self.text.len() < wanted && !self.is_last {
            match self.input.decode_into(&mut self.text)? {
                Progress::More => {}
                Progress::End => self.is_last = true,
                Progress::Malformed(cause) => {
                    position = position.after(&self.text[counted..]);
                    counted = self.text.len();
                    let error = ReadError::new(ReadErrorKind::Encoding, &cause)
                        .with_remedy("puts U+FFFD for the bad bytes")
                        .at_position(position);
                    if !self.lenient {
                        self.malformed = Some(error);
                        break;
                    }
                    self.problems.add(Some(position.line), error.message());
                    self.first_mended.get_or_insert((counted, error));
                    self.text.extend_from_slice("\u{FFFD}".as_bytes());
                }
            }
        }
        Ok(())
    }

    /// Shows the input from an index into the text, as [`Lookahead::peek`] does. The window stays where it is.
    #[cfg(feature = "all-syntaxes")]
    pub fn peek(&mut self, from: usize, most: u64, wants_more: &mut dyn FnMut(&[u8]) -> bool) -> Result<(), ReadError> {
        if wants_more(&self.text[from..]) && !self.is_last { self.input.peek(most, wants_more) } else { Ok(()) }
    }

    /// The position of an index into the text, or of the text's end.
    pub fn position(&self, index: usize) -> Position {
        self.start.after(&self.text[..index.min(self.text.len())])
    }

    pub fn bytes_read(&self) -> u64 {
        self.discarded + self.text.len() as u64
    }
}
