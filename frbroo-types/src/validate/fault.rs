//! What is wrong, as numbers.

use frbroo_schema::tables::{ClassId, Step};

use super::datatypes::Datatype;
use super::rule::Rule;
use crate::store::{NodeId, StatementId};

/// What is wrong. It is small, since there may be millions: the graph has the terms and the classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    Class {
        step: Step,
        at_subject: bool,
    },
    LiteralForEntity(Step),
    EntityForLiteral(Step),
    Disjoint,
    LiteralKind(Step),
    TooMany {
        step: Step,
        count: u32,
    },
    UnknownTerm,
    WrongNamespace,
    /// The path is a position among those that the step is induced from.
    ItemDiffers {
        step: Step,
        path: u32,
    },
    TooFew {
        step: Step,
        count: u32,
    },
    IllFormed(Datatype),
    Backwards {
        end: Step,
        begin: Step,
    },
    BackwardsInterval(Step),
    /// A node of the class stands for a link by the step, and has an end that the step does not take.
    LinkEnd {
        class: ClassId,
        step: Step,
        at_subject: bool,
    },
    /// Whether such a node lacks its subject, then its value.
    MissingEnd {
        class: ClassId,
        step: Step,
        lacks: [bool; 2],
    },
    /// The value is only of the range that a later version gives this step.
    LaterRange(Step),
}

impl Cause {
    pub fn rule(self) -> Rule {
        match self {
            Self::Class { at_subject: true, .. } | Self::LinkEnd { at_subject: true, .. } => Rule::Domain,
            Self::Class { .. } | Self::LinkEnd { .. } => Rule::Range,
            Self::MissingEnd { .. } => Rule::MissingEnd,
            Self::LaterRange(_) => Rule::LaterVersion,
            Self::LiteralForEntity(_) => Rule::LiteralForEntity,
            Self::EntityForLiteral(_) => Rule::EntityForLiteral,
            Self::Disjoint => Rule::Disjoint,
            Self::LiteralKind(_) => Rule::LiteralKind,
            Self::TooMany { .. } => Rule::TooMany,
            Self::UnknownTerm => Rule::UnknownTerm,
            Self::WrongNamespace => Rule::WrongNamespace,
            Self::ItemDiffers { .. } => Rule::ItemDiffers,
            Self::TooFew { .. } => Rule::TooFew,
            Self::IllFormed(_) => Rule::IllFormed,
            Self::Backwards { .. } | Self::BackwardsInterval(_) => Rule::Backwards,
        }
    }
}

/// A finding before it is put into words.
pub(super) struct Fault {
    pub statement: StatementId,
    pub entity: NodeId,
    pub cause: Cause,
}

impl Fault {
    pub fn position(&self) -> (StatementId, u16) {
        (self.statement, self.cause.rule() as u16)
    }
}
