//! Decides which records belong to one work, and which to one expression.

mod rulings;
mod sets;
mod text;

use std::sync::Arc;

pub use rulings::{Rulings, RulingsError};
pub(crate) use text::normalise;

use crate::Record;

/// What a record says about its work and its expression.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    creator: String,
    title: String,
    language: String,
}

impl Evidence {
    pub(crate) fn of(record: &Record) -> Self {
        let first = |tags: [&str; 3]| tags.iter().find_map(|tag| record.field(tag)?.subfield('a')).unwrap_or_default();
        Self {
            creator: normalise(first(["100", "110", "111"])),
            title: first(["130", "240", "245"]).trim_end_matches([' ', '/', ':', ';', '.']).into(),
            language: record.control("008").and_then(|fixed| fixed.get(35..38)).unwrap_or_default().into(),
        }
    }
}

/// The works and expressions of a batch of records.
#[derive(Debug)]
pub(crate) struct Gathering {
    /// One for each record, in the order given.
    pub placements: Vec<Placement>,
    /// A sentence for each record that the rulings name, but that could not be found in the batch.
    pub unapplied_rulings: Vec<String>,
}

/// Where one record belongs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Placement {
    /// The work's key: any text, to be hashed into an IRI.
    pub work: Arc<str>,
    /// The expression's key, which no expression of another work has.
    pub expression: String,
    /// The work's preferred title, the same for all its records. Empty if none of them has a title.
    pub title: Arc<str>,
    /// Why the record is in this work, as a phrase that can be shown.
    pub reason: &'static str,
}

/// Gathers records, each given with a key of its own that is the same in every run.
pub(crate) fn gather<K: AsRef<str>>(records: &[(K, Evidence)], _rulings: &Rulings) -> Gathering {
    let place = |(key, evidence): &(K, Evidence)| {
        let creator = if evidence.creator.is_empty() { key.as_ref() } else { &evidence.creator };
        let work = format!("{creator}/{}", normalise(&evidence.title));
        Placement {
            expression: format!("{work}/{}", evidence.language),
            work: work.into(),
            title: evidence.title.as_str().into(),
            reason: "same creator and title",
        }
    };
    Gathering { placements: records.iter().map(place).collect(), unapplied_rulings: Vec::new() }
}
