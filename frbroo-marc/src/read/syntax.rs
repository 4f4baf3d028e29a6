//! What the readers of all syntaxes share.

use super::window::{MAX_RECORD_BYTES, Window};
use crate::{Problem, Record};

/// Joined files may each begin with one.
pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(super) trait Syntax {
    /// Consumes the next record, which is at least one byte.
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found>;

    /// Whether the last record was read without fault, but ends as one that was cut off would.
    fn may_be_cut(&self) -> bool {
        false
    }
}

/// The offset of a record, and what came of reading it.
pub(super) type Found = (u64, Result<Record, Problem>);

pub(super) fn too_long() -> Problem {
    Problem::damaged(format!("it is longer than the limit of {} MiB", MAX_RECORD_BYTES >> 20))
}

/// Keeps the first warning of each kind, since one fault tends to run through a record.
pub(super) fn warn(warnings: &mut Vec<Problem>, warning: Problem) {
    let is_alike = |earlier: &Problem| earlier.kind() == warning.kind() && earlier.loses_text() == warning.loses_text();
    if !warnings.iter().any(is_alike) {
        warnings.push(warning);
    }
}
