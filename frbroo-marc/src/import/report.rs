//! What an import did.

use frbroo_types::prelude::*;

use super::identity::Origin;
use crate::map::Unmapped;
use crate::{Position, Problem};

/// What became of each record, and what was not mapped.
#[derive(Clone, Debug)]
pub struct Report {
    pub(super) records: Vec<Imported>,
    pub(super) problems: Vec<Problem>,
    pub(super) unmapped: Unmapped,
    pub(super) unapplied_rulings: Vec<String>,
    pub(super) holdings_records: usize,
}

impl Report {
    pub(super) fn new(problems: Vec<Problem>, unapplied_rulings: Vec<String>) -> Self {
        Self { records: Vec::new(), problems, unmapped: Unmapped::default(), unapplied_rulings, holdings_records: 0 }
    }

    /// Each bibliographic record that is now in the graph, in the order read.
    pub fn records(&self) -> &[Imported] {
        &self.records
    }

    /// The record that another's [reason](Imported::reason) joined it to, unless it stands alone.
    pub fn matched(&self, record: &Imported) -> Option<&Imported> {
        let at = self.records.binary_search_by_key(&record.matched?, |other| other.origin.order);
        self.records.get(at.ok()?)
    }

    /// How many holdings records found their publication.
    pub fn holdings_record_count(&self) -> usize {
        self.holdings_records
    }

    /// What was wrong with records, both those that were left out and those that were not.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Each tag of which some fields were not mapped, and how many.
    ///
    /// Records that the graph had already are not mapped again, and do not count.
    pub fn unmapped_fields(&self) -> impl Iterator<Item = (&str, usize)> {
        self.unmapped.iter().filter(|(key, _)| key.1.is_none()).map(|(key, &count)| (tag(&key.0), count))
    }

    /// Each tag and code of which some subfields were not mapped, though their fields were, and how many.
    pub fn unmapped_subfields(&self) -> impl Iterator<Item = (&str, char, usize)> {
        self.unmapped.iter().filter_map(|(key, &count)| Some((tag(&key.0), key.1?, count)))
    }

    /// A sentence for each name in the rulings that no record has, or that different records have.
    pub fn unapplied_rulings(&self) -> &[String] {
        &self.unapplied_rulings
    }
}

fn tag(bytes: &[u8; 3]) -> &str {
    str::from_utf8(bytes).unwrap_or_default()
}

/// What an import changed for one record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// It was new to the graph.
    Added,
    /// It replaced an earlier version, or a ruling moved it to another work.
    Updated,
    /// The graph had it already, or a later version of it.
    Unchanged,
}

/// One bibliographic record, and its entities in the graph that it was imported into.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Imported {
    pub(super) number: String,
    pub(super) origin: Origin,
    pub(super) change: Change,
    pub(super) source: E31,
    pub(super) publication: E71,
    pub(super) expression: F22,
    pub(super) work: F1,
    pub(super) reason: &'static str,
    /// The order of the record that the reason joined it to.
    pub(super) matched: Option<usize>,
}

impl Imported {
    /// Its field 001, without blanks at the ends.
    pub fn control_number(&self) -> Option<&str> {
        Some(self.number.as_str()).filter(|number| !number.is_empty())
    }

    /// The name under which its file was read.
    pub fn file(&self) -> &str {
        &self.origin.file
    }

    /// Where it stands in that file.
    pub fn position(&self) -> Position {
        self.origin.position
    }

    /// Whether it changed the graph.
    pub fn change(&self) -> Change {
        self.change
    }

    /// The record itself, which documents (P70) the publication.
    pub fn source(&self) -> E31 {
        self.source
    }

    /// What it describes: an F3, or for a manuscript an F4.
    pub fn publication(&self) -> E71 {
        self.publication
    }

    /// The expression that this mainly embodies.
    pub fn expression(&self) -> F22 {
        self.expression
    }

    /// The work of that expression.
    pub fn work(&self) -> F1 {
        self.work
    }

    /// Why it is in that work, such as "same creator and title".
    pub fn reason(&self) -> &str {
        self.reason
    }
}
