use std::fmt;

use crate::description::describes_a_term;
use crate::relatives::walk;
use crate::tables::{ENTITY, End, NotesRow, PropertyRow, Step};
use crate::{ClassInfo, Index, LiteralKind, Quantifier, Relative, Term};

/// What an ontology says about a property, read in one direction.
///
/// It displays as id and label: `R6 carries`. Both directions share the forward one's description.
#[derive(Clone, Copy)]
pub struct PropertyInfo {
    pub(crate) index: &'static Index,
    pub(crate) step: Step,
}

describes_a_term!(PropertyInfo);

/// What the values of a property are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RangeInfo {
    /// Entities of this class.
    Class(ClassInfo),
    /// Literals of this kind.
    Literal(LiteralKind),
    /// Any entity or literal.
    Anything,
}

impl PropertyInfo {
    fn term(self) -> Term {
        Term::Property(self.step)
    }

    fn row(self) -> &'static PropertyRow {
        self.index.property_row(self.step)
    }

    fn notes(self) -> &'static NotesRow {
        &self.row().notes
    }

    /// A step from this property's row, turned to this direction.
    fn turned(self, step: Step) -> Self {
        self.index.property(if self.is_inverse() { step.inverse() } else { step })
    }

    /// The name of its getter, such as `r6_carries`.
    pub fn method_name(self) -> &'static str {
        self.names().method
    }

    /// The class of its subjects.
    pub fn domain(self) -> ClassInfo {
        match self.index.start(self.step) {
            End::Class(class) => self.index.class(class),
            End::Literal(_) | End::Anything => self.index.class(ENTITY),
        }
    }

    /// What its values are.
    pub fn range(self) -> RangeInfo {
        match self.index.end(self.step) {
            End::Class(class) => RangeInfo::Class(self.index.class(class)),
            End::Literal(kind) => RangeInfo::Literal(kind),
            End::Anything => RangeInfo::Anything,
        }
    }

    /// The wider range that a later version gives it, and the name of that version. Its methods keep [`range`](Self::range).
    pub fn later_range(self) -> Option<(ClassInfo, &'static str)> {
        let (class, version) = self.row().wider_range.filter(|_| !self.is_inverse())?;
        Some((self.index.class(class), version))
    }

    /// The other direction, where that has a name.
    pub fn inverse(self) -> Option<Self> {
        let inverse = self.step.inverse();
        self.index.is_named(inverse).then(|| self.index.property(inverse))
    }

    /// Whether this is the direction from range to domain, as R6i is.
    pub fn is_inverse(self) -> bool {
        self.step.is_inverse()
    }

    /// Whether it always holds both ways.
    pub fn is_symmetric(self) -> bool {
        self.row().symmetric
    }

    /// Whether its value is a part of its subject's record, as a title is.
    pub fn owns_value(self) -> bool {
        self.index.owns_value(self.step)
    }

    /// How many values one subject has, where that is stated.
    pub fn per_subject(self) -> Option<Quantifier> {
        if self.is_inverse() { self.row().per_object } else { self.row().per_subject }
    }

    /// How many subjects one value has, where that is stated.
    pub fn per_object(self) -> Option<Quantifier> {
        Self { step: self.step.inverse(), ..self }.per_subject()
    }

    /// The properties that it directly implies.
    pub fn parents(self) -> impl Iterator<Item = Self> {
        let edges = self.index.step_edges[usize::from(self.step.0)].iter().map(|&parent| Step(parent));
        edges.filter(move |&parent| parent != self.step.inverse()).map(move |parent| self.index.property(parent))
    }

    /// The properties that directly imply it.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.all().filter(move |other| other.parents().any(|parent| parent == self))
    }

    /// Published parents that contradict the model, each with the reason. They are never used
    /// for reasoning.
    pub fn unsound_parents(self) -> impl Iterator<Item = (Self, &'static str)> {
        self.row().unsound_parents.iter().map(move |&(parent, reason)| (self.turned(parent), reason))
    }

    /// All properties above it, the nearest first, unsound ones included and marked.
    pub fn ancestors(self) -> impl Iterator<Item = Relative<Self>> {
        let up = |property: Self| property.published_parents().collect();
        walk(vec![self], up, move |other| self.index.implies(self.step, other.step))
    }

    /// All properties below it, the nearest first, unsound ones included and marked.
    pub fn descendants(self) -> impl Iterator<Item = Relative<Self>> {
        let down = move |property| {
            self.all().filter(|other| other.published_parents().any(|parent| parent == property)).collect()
        };
        walk(vec![self], down, move |other| self.index.implies(other.step, self.step))
    }

    fn published_parents(self) -> impl Iterator<Item = Self> {
        self.parents().chain(self.unsound_parents().map(|(parent, _)| parent))
    }

    fn all(self) -> impl Iterator<Item = Self> {
        let index = self.index;
        index.steps().filter(|&step| index.is_named(step)).map(|step| index.property(step))
    }

    /// The paths that imply it, where both ends already are of its domain and range.
    pub fn follows_from(self) -> impl Iterator<Item = Vec<Self>> {
        self.paths(self.row().follows_from)
    }

    /// The paths that only suggest it: what was seen on copies, extrapolated to the publication.
    pub fn induced_from(self) -> impl Iterator<Item = Vec<Self>> {
        self.paths(self.row().induced_from)
    }

    fn paths(self, paths: &'static [&'static [Step]]) -> impl Iterator<Item = Vec<Self>> {
        paths.iter().map(move |path| {
            let steps = path.iter().map(|&step| self.turned(step));
            if self.is_inverse() { steps.rev().collect() } else { steps.collect() }
        })
    }
}

impl Index {
    /// Describes a step.
    pub fn property(&'static self, step: Step) -> PropertyInfo {
        let one_name_for_both = self.property_row(step).symmetric && !self.is_named(step);
        PropertyInfo { index: self, step: if one_name_for_both { step.forward() } else { step } }
    }

    /// The number of a described property.
    pub fn step(property: PropertyInfo) -> Step {
        property.step
    }
}

impl fmt::Display for PropertyInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unnamed = if self.index.is_named(self.step) { "" } else { "the inverse of " };
        f.pad(&format!("{unnamed}{}", self.title()))
    }
}

impl fmt::Display for RangeInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(class) => class.fmt(f),
            Self::Literal(kind) => kind.fmt(f),
            Self::Anything => f.pad("anything"),
        }
    }
}

impl fmt::Display for LiteralKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Text => "text",
            Self::Number => "number",
            Self::Time => "time",
            Self::Any => "literal",
        })
    }
}
