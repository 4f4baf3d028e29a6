//! What the readers of all syntaxes share.

use super::window::{MAX_RECORD_BYTES, Window};
use crate::{Problem, Record};

pub(super) trait Syntax {
    /// Consumes the next record, which is at least one byte.
    fn next(&mut self, window: &mut Window<'_>, warnings: &mut Vec<Problem>) -> Option<Found>;
}

/// The offset of a record, and what came of reading it.
pub(super) type Found = (u64, Result<Record, Problem>);

pub(super) fn too_long() -> Problem {
    Problem::damaged(format!("it is longer than the limit of {} MiB", MAX_RECORD_BYTES >> 20))
}

/// Keeps the first warning of each kind, since one fault tends to run through a record.
pub(super) fn warn(warnings: &mut Vec<Problem>, warning: Problem) {
    if warnings.iter().all(|earlier| earlier.kind() != warning.kind()) {
        warnings.push(warning);
    }
}
