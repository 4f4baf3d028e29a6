//! The time and the memory that one run may take.

use std::collections::HashSet;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::Graph;
use frbroo_types::oxrdf::{NamedNode, Variable};
use spargebra::algebra::GraphPattern;

use super::algebra::{HiddenVariables, extend};
use super::memory::Usage;
use crate::Error;
use crate::stop::Stop;

const LEAST_DEFAULT_LIMIT: usize = 512 << 20;
/// Enough to sort all that a statement entails.
const DEFAULT_LIMIT_FOR_A_STATEMENT: usize = 2 << 10;
/// A text is copied several times on its way through an expression.
const TEXTS_IN_THE_LIMIT: usize = 8;

/// The evaluator's own sizes, with the slack of its tables.
const BYTES_FOR_A_COLUMN: usize = 24;
const BYTES_FOR_A_ROW: usize = 96;
const BYTES_FOR_AN_AGGREGATE: usize = 128;

/// The IRI that stands in a row for its empty columns. It starts with a space, so no query has it.
pub const ROW_MARK: &str = " row";

pub fn default_memory_limit(graph: &Graph) -> usize {
    graph.len().saturating_mul(DEFAULT_LIMIT_FOR_A_STATEMENT).saturating_add(LEAST_DEFAULT_LIMIT)
}

pub struct Budget {
    stop: Stop,
    memory_limit: usize,
    costs: Costs,
    /// The bytes of the long texts that were copied out for the result, and that the evaluator may still hold.
    copied_out: AtomicUsize,
}

impl Budget {
    pub fn new(stop: Stop, memory_limit: usize, pattern: &mut GraphPattern) -> Self {
        Self { stop, memory_limit, costs: Costs::of(pattern), copied_out: AtomicUsize::new(0) }
    }

    /// Gives each row that is sorted a mark, if it may have empty columns.
    pub fn mark_sorted_rows(&self, pattern: &mut GraphPattern, hidden: &mut HiddenVariables) {
        visit::within(Part::Pattern(pattern), &mut |part| {
            if let Part::Pattern(GraphPattern::OrderBy { inner, .. }) = part
                && self.costs.mark > 0
            {
                extend(inner, &hidden.fresh(), NamedNode::new_unchecked(ROW_MARK).into());
            }
        });
    }

    pub fn bytes_for_a_mark(&self) -> usize {
        self.costs.mark
    }

    /// Counts a step of work, and says whether to take it.
    pub fn goes_on(&self) -> bool {
        let Usage { values, bytes } = Usage::now();
        let held = values.saturating_mul(self.costs.value).saturating_add(bytes);
        if held.saturating_add(self.copied_out.load(Relaxed)) > self.memory_limit {
            self.stop.end_with(Error::OutOfMemory { limit: self.memory_limit });
        }
        self.stop.goes_on()
    }

    /// Says whether to go on and make a text of this length.
    pub fn allows_text(&self, length: usize) -> bool {
        if length > self.memory_limit / TEXTS_IN_THE_LIMIT {
            self.stop.end_with(Error::OutOfMemory { limit: self.memory_limit });
        }
        self.goes_on()
    }

    /// Says whether to go on and copy a text out. One row can have the same text in any number of columns.
    pub fn allows_copy(&self, length: usize) -> bool {
        self.copied_out.fetch_add(length, Relaxed);
        self.goes_on()
    }

    /// What was copied out is the caller's from now on.
    pub fn hand_over(&self) {
        self.copied_out.store(0, Relaxed);
    }

    pub fn has_ended(&self) -> bool {
        self.stop.check().is_err()
    }

    /// An error if work was cut short, since whatever came of it may be wrong.
    pub fn check(&self) -> Result<(), Error> {
        self.stop.check()
    }
}

/// Only what stands in a row can be counted, and not the row itself.
struct Costs {
    /// A value's share of its group, and of a row that is as full as can be.
    value: usize,
    /// What a row takes beyond the shares of its values, if it is as empty as can be.
    mark: usize,
}

impl Costs {
    fn of(pattern: &mut GraphPattern) -> Self {
        let mut columns = HashSet::new();
        let mut share_of_a_group = 0;
        visit::within(Part::Pattern(pattern), &mut |part| match part {
            Part::Pattern(GraphPattern::Group { variables, aggregates, .. }) if !variables.is_empty() => {
                let group = BYTES_FOR_A_ROW + aggregates.len() * BYTES_FOR_AN_AGGREGATE;
                share_of_a_group = share_of_a_group.max(group / variables.len());
            }
            Part::Pattern(GraphPattern::Project { variables, .. }) => columns.extend(variables.iter().cloned()),
            Part::Pattern(GraphPattern::Extend { variable, .. }) => _ = columns.insert(variable.clone()),
            Part::Pattern(
                leaf @ (GraphPattern::Bgp { .. } | GraphPattern::Path { .. } | GraphPattern::Values { .. }),
            ) => {
                leaf.on_in_scope_variable(|variable| _ = columns.insert(variable.clone()));
            }
            _ => {}
        });
        let row = BYTES_FOR_A_ROW + columns.len() * BYTES_FOR_A_COLUMN;
        let most = filled_columns(pattern, Fill::Most).len().max(1);
        let fewest = filled_columns(pattern, Fill::Fewest).len().max(1);
        Self { value: share_of_a_group + row / most, mark: row * most.saturating_sub(fewest) / most }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fill {
    Most,
    Fewest,
}

/// About the most or the fewest variables that have a value in a row, before it is projected.
fn filled_columns(pattern: &GraphPattern, fill: Fill) -> HashSet<&Variable> {
    use GraphPattern::*;
    let both = |left, right| {
        let mut columns = filled_columns(left, fill);
        columns.extend(filled_columns(right, fill));
        columns
    };
    match pattern {
        Join { left, right } | Lateral { left, right } => both(left, right),
        LeftJoin { left, right, .. } if fill == Fill::Most => both(left, right),
        Union { left, right } if fill == Fill::Most => {
            std::cmp::max_by_key(filled_columns(left, fill), filled_columns(right, fill), HashSet::len)
        }
        Union { left, right } => {
            std::cmp::min_by_key(filled_columns(left, fill), filled_columns(right, fill), HashSet::len)
        }
        Extend { inner, variable, .. } => {
            let mut columns = filled_columns(inner, fill);
            columns.insert(variable);
            columns
        }
        LeftJoin { left: inner, .. } | Minus { left: inner, .. } | Filter { inner, .. } | Graph { inner, .. } => {
            filled_columns(inner, fill)
        }
        OrderBy { inner, .. } | Project { inner, .. } | Slice { inner, .. } | Group { inner, .. } => {
            filled_columns(inner, fill)
        }
        Distinct { inner } | Reduced { inner } => filled_columns(inner, fill),
        Bgp { .. } | Path { .. } | Values { .. } | Service { .. } => {
            let mut columns = HashSet::new();
            pattern.on_in_scope_variable(|variable| _ = columns.insert(variable));
            columns
        }
    }
}
