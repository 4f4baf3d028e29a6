//! Why a record was refused.

use std::fmt;

use frbroo_io::printable;

/// The mistakes in a [`Record`](super::Record) that could not be read. It displays one a line, after its path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecordError {
    mistakes: Vec<(String, String)>,
    unlisted: usize,
}

impl RecordError {
    /// Paths repeat their keys, so all of them could be far larger than the data.
    const MOST: usize = 1000;

    /// Each mistake's place, as a JSON Pointer such as `/p102_has_title/0/@type`, and what is wrong there.
    ///
    /// The first thousand are listed. Broken syntax ends the reading, and is the only one.
    pub fn mistakes(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.mistakes.iter().map(|(path, message)| (path.as_str(), message.as_str()))
    }

    pub(super) fn new() -> Self {
        Self { mistakes: Vec::new(), unlisted: 0 }
    }

    pub(super) fn add(&mut self, path: &impl fmt::Display, message: impl FnOnce() -> String) {
        if self.mistakes.len() < Self::MOST {
            self.mistakes.push((path.to_string(), printable(&message()).into()));
        } else {
            self.unlisted += 1;
        }
    }
}

impl fmt::Display for RecordError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, (path, message)) in self.mistakes().enumerate() {
            let (line_break, place) =
                (if number > 0 { "\n" } else { "" }, if path.is_empty() { "at the top" } else { path });
            write!(f, "{line_break}{}: {message}", printable(place))?;
        }
        if self.unlisted > 0 { write!(f, "\nand {} more", self.unlisted) } else { Ok(()) }
    }
}

impl std::error::Error for RecordError {}
