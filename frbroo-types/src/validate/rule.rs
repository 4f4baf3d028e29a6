//! The rules, and how serious it is to break each.

use std::fmt;
use std::str::FromStr;

/// Something that validation looks for. It displays as its name, such as `literal-for-entity`, and parses from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// A statement's subject has declared classes, all known, and none is the property's domain. The same for the subject
    /// of a link that a node stands for.
    Domain,
    /// The same for its object and the range.
    Range,
    /// A literal stands where an entity belongs.
    LiteralForEntity,
    /// An entity stands where a literal belongs.
    EntityForLiteral,
    /// An entity's declared or implied classes exclude each other.
    Disjoint,
    /// A literal is not the number or time wanted.
    LiteralKind,
    /// An entity has more values than the quantifier allows.
    TooMany,
    /// A class or property has an unknown name in a known namespace.
    UnknownTerm,
    /// A term was understood from the sibling namespace: a CRM term in FRBRoo's, or the reverse.
    WrongNamespace,
    /// A copy carries something other than its edition should.
    ItemDiffers,
    /// An entity has fewer values than the quantifier asks for. It is checked only on request.
    TooFew,
    /// A literal's text is not one that its XML Schema datatype allows.
    IllFormed,
    /// A time-span, or an interval, ends before it begins.
    Backwards,
    /// A node that stands for a link, such as a PC14, lacks the link's subject or its value.
    MissingEnd,
    /// A statement is valid only in a later version of the model, which widened its range.
    LaterVersion,
}

/// How serious a finding is. The more serious compares as greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing, and perhaps true.
    Note,
    /// Probably a mistake.
    Warning,
    /// The data contradicts the model.
    Error,
}

const RULES: [(Rule, &str, Severity); 15] = [
    (Rule::Domain, "domain", Severity::Error),
    (Rule::Range, "range", Severity::Error),
    (Rule::LiteralForEntity, "literal-for-entity", Severity::Error),
    (Rule::EntityForLiteral, "entity-for-literal", Severity::Error),
    (Rule::Disjoint, "disjoint", Severity::Error),
    (Rule::LiteralKind, "literal-kind", Severity::Warning),
    (Rule::TooMany, "too-many", Severity::Warning),
    (Rule::UnknownTerm, "unknown-term", Severity::Warning),
    (Rule::WrongNamespace, "wrong-namespace", Severity::Warning),
    (Rule::ItemDiffers, "item-differs", Severity::Note),
    (Rule::TooFew, "too-few", Severity::Note),
    (Rule::IllFormed, "ill-formed", Severity::Warning),
    (Rule::Backwards, "backwards", Severity::Warning),
    (Rule::MissingEnd, "missing-end", Severity::Warning),
    (Rule::LaterVersion, "later-version", Severity::Note),
];

impl Rule {
    /// Every rule.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        RULES.iter().map(|&(rule, ..)| rule)
    }

    /// Its name, such as `literal-for-entity`.
    pub fn name(self) -> &'static str {
        RULES[self as usize].1
    }

    /// The severity of its findings.
    pub fn severity(self) -> Severity {
        RULES[self as usize].2
    }

    /// Whether [`Graph::validate`](crate::Graph::validate) checks it.
    pub fn is_default(self) -> bool {
        self != Self::TooFew
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Rule {
    type Err = ParseRuleError;

    fn from_str(name: &str) -> Result<Self, ParseRuleError> {
        let plain = name.to_ascii_lowercase().replace('_', "-");
        Self::all().find(|rule| rule.name() == plain).ok_or_else(|| ParseRuleError(name.to_owned()))
    }
}

/// The text is not the name of a [`Rule`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not one of {rules}", rules = RULES.map(|(_, name, _)| name).join(", "))]
pub struct ParseRuleError(String);

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}
