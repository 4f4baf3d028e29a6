//! Checks the data that the compiler never saw. Every rule works from the ontology's tables.

mod entities;
mod finding;
mod repair;
mod rule;
mod shacl;
mod statements;
mod wording;

use std::sync::Arc;

use frbroo_schema::tables::{ClassId, Step};
use hashbrown::HashMap;

pub use self::finding::Finding;
pub use self::repair::Repair;
pub use self::rule::{ParseRuleError, Rule, Severity};
pub use self::shacl::shapes;
use crate::Graph;
use crate::graph::ClassSet;
use crate::store::{NodeId, PredicateId, StatementId};

/// All that a finding's words depend on, so that they are made once for each cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Cause {
    /// The classes of both ends, each where declared, and the side that does not fit.
    Class {
        step: Step,
        sets: [Option<ClassSet>; 2],
        at_subject: bool,
    },
    LiteralForEntity(Step),
    EntityForLiteral(Step),
    Disjoint {
        set: ClassSet,
        is_declared: bool,
    },
    LiteralKind(Step),
    TooMany {
        step: Step,
        count: usize,
    },
    UnknownTerm(TermUse),
    WrongNamespace(TermUse),
    ItemDiffers {
        step: Step,
        path: &'static [Step],
    },
    TooFew {
        step: Step,
        class: ClassId,
        count: usize,
    },
}

/// Where an IRI that should be an ontology's term stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum TermUse {
    Class(NodeId),
    Predicate(PredicateId),
}

impl Cause {
    fn rule(self) -> Rule {
        match self {
            Self::Class { at_subject: true, .. } => Rule::Domain,
            Self::Class { .. } => Rule::Range,
            Self::LiteralForEntity(_) => Rule::LiteralForEntity,
            Self::EntityForLiteral(_) => Rule::EntityForLiteral,
            Self::Disjoint { .. } => Rule::Disjoint,
            Self::LiteralKind(_) => Rule::LiteralKind,
            Self::TooMany { .. } => Rule::TooMany,
            Self::UnknownTerm(_) => Rule::UnknownTerm,
            Self::WrongNamespace(_) => Rule::WrongNamespace,
            Self::ItemDiffers { .. } => Rule::ItemDiffers,
            Self::TooFew { .. } => Rule::TooFew,
        }
    }
}

/// A finding before it is put into words.
struct Fault {
    statement: StatementId,
    entity: NodeId,
    cause: Cause,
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
        let mut wordings = HashMap::new();
        let finding = |Fault { statement, entity, cause }| Finding {
            rule: cause.rule(),
            statement: self.triple(&self.statements[statement]).into_owned(),
            entity: self.handle(entity),
            wording: Arc::clone(wordings.entry(cause).or_insert_with(|| Arc::new(wording::describe(self, cause)))),
            origin: self.origins.get(statement),
        };
        self.faults(&rules.into_iter().collect::<Vec<_>>()).into_iter().map(finding).collect()
    }

    fn faults(&self, rules: &[Rule]) -> Vec<Fault> {
        let mut faults = Vec::new();
        statements::check(self, &mut faults);
        entities::check(self, rules, &mut faults);
        faults.retain(|fault| rules.contains(&fault.cause.rule()));
        faults.sort_by_key(|fault| (fault.statement, fault.cause.rule()));
        faults
    }
}
