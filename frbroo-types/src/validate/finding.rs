//! One result of validation.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use frbroo_io::printable;
use oxrdf::{Triple, TripleRef};

use super::wording::Wording;
use crate::graph::Origin;
use crate::{Entity, Rule, Severity};

/// A place where the data breaks a [`Rule`]. It does not borrow from the graph.
///
/// It displays as the severity, the rule and the message, with the statement and the suggestion on
/// lines of their own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(super) rule: Rule,
    pub(super) statement: Triple,
    pub(super) entity: Entity,
    pub(super) wording: Arc<Wording>,
    pub(super) origin: Origin,
}

impl Finding {
    /// The rule that is broken.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// How serious that is.
    pub fn severity(&self) -> Severity {
        self.rule.severity()
    }

    /// The statement at fault. Where an entity is, the statement that put it there, and for
    /// [`Rule::TooFew`] the one that gives its class.
    pub fn statement(&self) -> TripleRef<'_> {
        self.statement.as_ref()
    }

    /// The entity at fault: the statement's subject, or its object where that has the wrong class
    /// or number of values.
    pub fn entity(&self) -> Entity {
        self.entity
    }

    /// What is wrong, in a sentence. Findings with the same cause have the same message.
    pub fn message(&self) -> &str {
        &self.wording.message
    }

    /// What would mend it, where something would.
    pub fn suggestion(&self) -> Option<&str> {
        self.wording.suggestion.as_deref()
    }

    /// The file that first had the statement, if it was read with [`track_lines`](crate::Reader::track_lines).
    pub fn path(&self) -> Option<&Path> {
        self.origin.path.as_deref()
    }

    /// The line on which it ends there, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.origin.line.map(u64::from)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.severity(), self.rule, self.message())?;
        if let Some(path) = self.path() {
            write!(f, "\n  --> {}", printable(&path.to_string_lossy()))?;
            self.line().map_or(Ok(()), |line| write!(f, ":{line}"))?;
        }
        write!(f, "\n  {} .", printable(&self.statement.to_string()))?;
        self.suggestion().map_or(Ok(()), |suggestion| write!(f, "\n  help: {suggestion}"))
    }
}
