//! What became of each statement.

use std::cmp::Reverse;
use std::fmt;
use std::ptr;

use hashbrown::HashMap;

use super::rule::Rule;

/// What became of one statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// It is in the new graph as it was.
    Unchanged,
    /// This rule replaced it, moved it to a merged node, or added to it.
    Rewritten(&'static Rule),
    /// It has no successor, or made no sense, so it still has its old term. A person should decide.
    Kept(&'static Rule),
}

impl Outcome {
    /// The rule that was used, unless it is unchanged.
    pub fn rule(self) -> Option<&'static Rule> {
        match self {
            Self::Unchanged => None,
            Self::Rewritten(rule) | Self::Kept(rule) => Some(rule),
        }
    }
}

/// It displays as `unchanged`, `rewritten` or `kept`.
impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unchanged => "unchanged",
            Self::Rewritten(_) => "rewritten",
            Self::Kept(_) => "kept",
        })
    }
}

/// Accounts for every statement of the old graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report(pub(super) Vec<Outcome>);

impl Report {
    /// One for each statement, in the order of the old graph's [`statements`](crate::Graph::statements).
    pub fn outcomes(&self) -> impl ExactSizeIterator<Item = Outcome> {
        self.0.iter().copied()
    }

    /// Each distinct outcome with the number of statements that had it, the commonest first.
    #[must_use]
    pub fn counts(&self) -> Vec<(Outcome, usize)> {
        let mut counts = HashMap::new();
        for outcome in self.outcomes() {
            let key = (matches!(outcome, Outcome::Kept(_)), outcome.rule().map(ptr::from_ref));
            counts.entry(key).or_insert((outcome, 0)).1 += 1;
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_unstable_by_key(|&(key, (_, count))| (Reverse(count), key));
        counts.into_iter().map(|(_, entry)| entry).collect()
    }
}
