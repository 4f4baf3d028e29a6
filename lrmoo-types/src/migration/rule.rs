//! A rule, as `rules.txt` states it.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::model::{NewClass, Step};
use crate::{ClassInfo, PropertyInfo};

/// What one term of FRBRoo becomes. It displays as a phrase, such as `is reversed, to R4i is embodied in`.
pub struct Rule {
    pub(super) term: &'static str,
    pub(super) action: &'static str,
    /// The ids of its successors. A space makes a path, `+` means all of them and `/` a choice.
    pub(super) target: &'static str,
    pub(super) note: &'static str,
    pub(super) rows: Vec<Row>,
}

impl Rule {
    /// The id of the term, such as `R4`. It is `unknown` in the rule for a term that neither model has.
    pub fn term(&self) -> &'static str {
        self.term
    }

    /// One of `same`, `renamed`, `reversed`, `merged-into`, `path`, `type-with-E55`, `needs-choice` and `none`.
    pub fn action(&self) -> &'static str {
        self.action
    }

    /// What else to know, such as the cases in which it becomes something else.
    pub fn note(&self) -> Option<&'static str> {
        Some(self.note).filter(|note| !note.is_empty())
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (phrase, step) = match self.action {
            "none" => return f.write_str("has no successor"),
            "same" => ("stays", ""),
            "renamed" => ("is now", ""),
            "reversed" => ("is reversed, to", ""),
            "merged-into" => ("is merged into", ""),
            "path" => ("becomes the path", ","),
            _ => ("becomes", ""),
        };
        f.write_str(phrase)?;
        for (position, word) in self.target.split(' ').enumerate() {
            f.write_str(if position > 0 { step } else { "" })?;
            let class = || crate::ONTOLOGY.class(word).map(|it| it.to_string());
            match word {
                "+" => f.write_str(" and")?,
                "/" => f.write_str(" or")?,
                "drop" => f.write_str(" nothing")?,
                _ => write!(
                    f,
                    " {}",
                    crate::ONTOLOGY.property(word).map(|it| it.to_string()).or_else(class).unwrap_or_default()
                )?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rule").field(&self.term).finish()
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.term == other.term
    }
}

impl Eq for Rule {}

impl Hash for Rule {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.term.hash(state);
    }
}

pub(super) struct Row {
    /// Each with whether it must hold, or must not.
    pub conditions: Vec<(bool, Condition)>,
    pub results: Vec<Pattern>,
}

pub(super) enum Condition {
    Is(Nodes, &'static NewClass),
    Was(Nodes, ClassInfo),
    Has(Nodes, Vec<Vec<PropertyInfo>>),
    HasOne(Nodes, PropertyInfo),
    Publication(Nodes),
    Dissolved(Nodes),
    Same(Nodes, Nodes),
    Moved,
    SaidOf(ClassInfo),
    /// The numbers of a choice and of one of its options.
    Chose(usize, usize),
}

pub(super) enum Pattern {
    Link(Nodes, Step, Nodes),
    Class(Nodes, &'static NewClass),
    /// With the local name and the label of the type.
    Type(Nodes, &'static str, String),
    SeeAlso(Nodes, Nodes),
    Keep,
}

/// The nodes that a word of a row stands for.
pub(super) struct Nodes {
    /// 0 for the subject and 1 for the object.
    pub end: usize,
    pub way: Way,
    pub may_gain_class: bool,
}

pub(super) enum Way {
    Itself,
    Path(Vec<PropertyInfo>),
    /// The number of a [`Supplied`] node.
    Supplied(usize),
    Text,
    Iri(PropertyInfo),
}

/// A kind of node that LRMoo needs and FRBRoo did without.
pub(super) struct Supplied {
    pub name: &'static str,
    /// The property whose value serves, if the owner has one.
    pub existing: Option<PropertyInfo>,
    /// The class that the owner has lost, and for which it takes the owner's place.
    pub stands_in_for: Option<&'static NewClass>,
    pub row: Row,
}

pub(super) struct Choice {
    pub term: &'static str,
    pub options: Vec<&'static str>,
    /// Its own number, or that of the choice that it follows.
    pub leader: usize,
}
