//! Checks the data that the compiler never saw. Every rule works from the ontology's tables.

mod advice;
mod appellations;
mod candidates;
mod caused;
mod class_names;
mod datatypes;
mod differences;
mod entities;
mod finding;
mod link_nodes;
mod order;
mod repair;
mod rule;
mod shacl;
mod statements;
mod terms;
mod trial;
mod wording;

use frbroo_schema::tables::{ClassId, Step};

use self::datatypes::Datatype;
pub use self::finding::Finding;
pub use self::repair::Repair;
pub use self::rule::{ParseRuleError, Rule, Severity};
pub use self::shacl::shapes;
use crate::Graph;
use crate::store::{NodeId, StatementId};

/// What is wrong. It is small, since there may be millions: the graph has the terms and the classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Cause {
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
    fn rule(self) -> Rule {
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
struct Fault {
    statement: StatementId,
    entity: NodeId,
    cause: Cause,
}

impl Fault {
    fn position(&self) -> (StatementId, Rule) {
        (self.statement, self.cause.rule())
    }
}

/// Validation.
impl Graph {
    /// Checks the stated statements by every [`Rule`] but [`TooFew`](Rule::TooFew).
    ///
    /// Findings come in the order of their statements, and for one statement in the order of the rules.
    ///
    /// ```
    /// use frbroo_types::{Reader, Rule, prelude::*};
    ///
    /// let turtle = "
    ///     @prefix frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/> .
    ///     _:edition a frbroo:F3 ; frbroo:R6 [ a frbroo:F24 ] .";
    /// let mut g = Graph::new();
    /// Reader::new().read(&mut g, turtle.as_bytes())?;
    ///
    /// let finding = &g.validate()[0];
    /// assert_eq!(finding.rule(), Rule::Domain);
    /// assert_eq!(finding.suggestion(), Some("use CLR6 should carry, which links these two classes"));
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    #[must_use]
    pub fn validate(&self) -> Vec<Finding> {
        self.validate_rules(Rule::all().filter(|rule| rule.is_default()))
    }

    /// Checks these rules only. `[Rule::TooFew]` gives a completeness report.
    #[must_use]
    pub fn validate_rules(&self, rules: impl IntoIterator<Item = Rule>) -> Vec<Finding> {
        self.described(self.faults(&rules.into_iter().collect::<Vec<_>>()))
    }

    fn described(&self, faults: Vec<Fault>) -> Vec<Finding> {
        if faults.is_empty() {
            return Vec::new();
        }
        let (numbers, wordings) = wording::describe(self, &faults);
        finding::findings(self, faults, numbers, wordings)
    }

    fn faults(&self, rules: &[Rule]) -> Vec<Fault> {
        let mut faults = Vec::new();
        statements::check(self, rules, &mut faults);
        entities::check(self, rules, &mut faults);
        faults.retain(|fault| rules.contains(&fault.cause.rule()));
        faults.sort_by_key(Fault::position);
        faults
    }
}
