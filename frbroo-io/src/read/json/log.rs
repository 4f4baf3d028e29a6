//! What reading a document has found wrong, and what its abbreviations have cost.

use super::value::Place;
use crate::limits::Expansion;
use crate::read::problems::Problems;
use crate::{ReadError, ReadErrorKind};

pub(super) struct Log {
    pub is_lenient: bool,
    pub problems: Problems,
    pub expansion: Expansion,
    pub bytes_read: u64,
}

impl Log {
    /// Lists a mistake and goes on, if reading is lenient. The place is for an error that has none.
    pub fn recover<T>(&mut self, at: Place, outcome: Result<T, ReadError>) -> Result<Option<T>, ReadError> {
        match outcome.map_err(|error| at.of(error)) {
            Err(error) if self.is_lenient && error.kind() == ReadErrorKind::Syntax => {
                self.problems.add(error.line(), error.message());
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    pub fn tolerate(&mut self, at: Place, message: &str) -> Result<(), ReadError> {
        self.recover::<()>(at, Err(ReadError::syntax(message))).map(drop)
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.expansion.spend(bytes, self.bytes_read)
    }
}
