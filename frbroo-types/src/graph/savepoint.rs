//! Where a transaction began.

use crate::store::{Mark, NodeId, StatementId};

/// How things stood when a transaction began.
#[derive(Clone, Copy)]
pub(super) struct Savepoint {
    pub statements: Mark,
    pub terms: Mark,
    pub classes: Mark,
    pub graph_names: Mark,
    pub first_new: StatementId,
    pub first_new_node: NodeId,
    pub prefix_count: usize,
    pub inferred_count: usize,
    pub last_blank: u64,
    pub spelling: u64,
}

/// That of the innermost open transaction. A clone is in none.
#[derive(Default)]
pub(super) struct Innermost(pub Option<Savepoint>);

impl Clone for Innermost {
    fn clone(&self) -> Self {
        Self(None)
    }
}
