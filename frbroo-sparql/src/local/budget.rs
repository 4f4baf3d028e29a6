//! The time and the memory that one run may take.

use std::collections::HashSet;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::Graph;
use frbroo_types::oxrdf::Variable;
use spargebra::algebra::GraphPattern;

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

pub fn default_memory_limit(graph: &Graph) -> usize {
    graph.len().saturating_mul(DEFAULT_LIMIT_FOR_A_STATEMENT).saturating_add(LEAST_DEFAULT_LIMIT)
}

pub struct Budget {
    stop: Stop,
    memory_limit: usize,
    bytes_for_a_value: usize,
    /// The bytes of the long texts that were copied out for the result, and that the evaluator may still hold.
    copied_out: AtomicUsize,
}

impl Budget {
    pub fn new(stop: Stop, memory_limit: usize, pattern: &mut GraphPattern) -> Self {
        Self { stop, memory_limit, bytes_for_a_value: bytes_for_a_value(pattern), copied_out: AtomicUsize::new(0) }
    }

    /// Counts a step of work, and says whether to take it.
    pub fn goes_on(&self) -> bool {
        let Usage { values, bytes } = Usage::now();
        let held = values.saturating_mul(self.bytes_for_a_value).saturating_add(bytes);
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

/// Only values can be counted, so each bears a share of its row, with the row's empty columns, and of its group.
fn bytes_for_a_value(pattern: &mut GraphPattern) -> usize {
    let mut columns = HashSet::new();
    let mut share_of_a_group = 0;
    visit::within(Part::Pattern(pattern), &mut |part| match part {
        Part::Pattern(GraphPattern::Group { variables, aggregates, .. }) if !variables.is_empty() => {
            let group = BYTES_FOR_A_ROW + aggregates.len() * BYTES_FOR_AN_AGGREGATE;
            share_of_a_group = share_of_a_group.max(group / variables.len());
        }
        Part::Pattern(GraphPattern::Project { variables, .. }) => columns.extend(variables.iter().cloned()),
        Part::Pattern(GraphPattern::Extend { variable, .. }) => _ = columns.insert(variable.clone()),
        Part::Pattern(leaf @ (GraphPattern::Bgp { .. } | GraphPattern::Path { .. } | GraphPattern::Values { .. })) => {
            leaf.on_in_scope_variable(|variable| _ = columns.insert(variable.clone()));
        }
        _ => {}
    });
    let row = BYTES_FOR_A_ROW + columns.len() * BYTES_FOR_A_COLUMN;
    share_of_a_group + row / filled_columns(pattern).len().max(1)
}

/// About the fewest variables that have a value in a row, before it is projected.
fn filled_columns(pattern: &GraphPattern) -> HashSet<&Variable> {
    use GraphPattern::*;
    match pattern {
        Join { left, right } | Lateral { left, right } => {
            let mut columns = filled_columns(left);
            columns.extend(filled_columns(right));
            columns
        }
        Union { left, right } => std::cmp::min_by_key(filled_columns(left), filled_columns(right), HashSet::len),
        Extend { inner, variable, .. } => {
            let mut columns = filled_columns(inner);
            columns.insert(variable);
            columns
        }
        LeftJoin { left: inner, .. } | Minus { left: inner, .. } | Filter { inner, .. } | Graph { inner, .. } => {
            filled_columns(inner)
        }
        OrderBy { inner, .. } | Project { inner, .. } | Slice { inner, .. } | Group { inner, .. } => {
            filled_columns(inner)
        }
        Distinct { inner } | Reduced { inner } => filled_columns(inner),
        Bgp { .. } | Path { .. } | Values { .. } | Service { .. } => {
            let mut columns = HashSet::new();
            pattern.on_in_scope_variable(|variable| _ = columns.insert(variable));
            columns
        }
    }
}
