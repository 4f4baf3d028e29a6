//! The state of a walk through JSON-LD. `expand`, `node` and `output` hold its steps.

use super::contexts::Contexts;
use crate::read::delivery::Delivery;
use std::collections::HashSet;

pub(super) struct Expander<'a, 'scope, 'env> {
    pub contexts: Contexts,
    pub delivery: &'a mut Delivery<'scope, 'env>,
    pub statement_count: usize,
    pub undefined_keys: HashSet<String>,
    /// The name of the graph that was last read to its end.
    pub last_graph: Option<String>,
}
