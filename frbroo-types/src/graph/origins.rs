//! Where statements were read, for those who asked.

use std::num::NonZeroU64;
use std::path::Path;
use std::sync::Arc;

use crate::store::{StatementId, Statements};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Origin {
    pub path: Option<Arc<Path>>,
    pub line: Option<NonZeroU64>,
}

/// By statement number, as far as the last statement that has one.
#[derive(Clone, Default)]
pub(crate) struct Origins(Vec<Origin>);

impl Origins {
    pub fn get(&self, id: StatementId) -> Origin {
        self.0.get(id.index()).cloned().unwrap_or_default()
    }

    pub fn set(&mut self, id: StatementId, origin: Origin) {
        if self.0.len() <= id.index() {
            self.0.resize(id.index() + 1, Origin::default());
        }
        self.0[id.index()] = origin;
    }

    pub fn truncate(&mut self, end: StatementId) {
        self.0.truncate(end.index());
    }

    /// Closes the gaps that `statements` is about to close.
    pub fn compact(&mut self, statements: &Statements) {
        let mut ids = (0..).map(StatementId);
        self.0.retain(|_| ids.next().is_some_and(|id| !statements[id].is_removed()));
    }
}
