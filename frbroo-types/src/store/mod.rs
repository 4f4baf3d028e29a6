//! Storage that knows nothing of classes or rules: numbered terms, and statements between them.

mod buckets;
mod cursor;
mod hub;
mod interner;
mod log;
mod statement;
mod statements;
mod terms;

pub(crate) use buckets::Buckets;
pub(crate) use cursor::Cursor;
pub(crate) use interner::Interner;
pub(crate) use log::{Log, Mark};
pub(crate) use statement::{Edge, Statement, StatementId, TermUse};
pub(crate) use statements::Statements;
pub use terms::NodeId;
pub(crate) use terms::{Checkpoint, PredicateId, Terms};

/// Makes room for one more. A graph is mostly a few long vectors, and doubling would leave up to
/// half of its memory unused.
#[inline]
pub(crate) fn make_room<T>(items: &mut Vec<T>) -> &mut Vec<T> {
    if items.len() == items.capacity() {
        items.reserve_exact(items.len() / 4 + 16);
    }
    items
}

/// Numbers have 31 bits, which leaves one for the side of an edge. That takes over 64 GiB to fill.
#[inline]
fn next_id(len: usize) -> u32 {
    assert!(len < i32::MAX as usize, "a graph holds fewer than 2^31 statements and terms");
    len as u32
}
