//! Induction: what was seen on copies, offered for the publication.

use frbroo_schema::Index;
use frbroo_schema::tables::{End, Step};
use hashbrown::{HashMap, HashSet};

use crate::kind::ToOperand;
use crate::lists::IntoVec;
use crate::memo::Memo;
use crate::store::NodeId;
use crate::{Entity, Graph, Literal, LiteralKind, Number, PropertyInfo, Value, sort};

/// A value that the evidence suggests and nothing implies. It holds only once [accepted](Graph::accept).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    subject: Entity,
    property: PropertyInfo,
    value: Value<'static>,
    agreeing: Vec<Entity>,
    observed: usize,
}

impl Suggestion {
    /// What it is about: in FRBRoo, a publication.
    pub fn subject(&self) -> Entity {
        self.subject
    }

    /// The property, such as CLR6 should carry.
    pub fn property(&self) -> PropertyInfo {
        self.property
    }

    /// The value.
    pub fn value(&self) -> &Value<'static> {
        &self.value
    }

    /// The copies on which this value was seen.
    pub fn agreeing(&self) -> &[Entity] {
        &self.agreeing
    }

    /// On how many copies this or another value was seen.
    pub fn observed(&self) -> usize {
        self.observed
    }
}

/// Induction.
impl Graph {
    /// What the copies of each publication suggest about it, the best supported value first.
    ///
    /// A copy can be defective, so nothing here is ever inferred. Values that the publication has
    /// are left out, and so is a property that allows one value and has it.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// # let mut g = Graph::new();
    /// let (edition, content) = (g.create_blank::<F3>(), g.create_blank::<F24>());
    /// g.create_blank::<F5>().set_r7_is_example_of(&mut g, edition).set_r6_carries(&mut g, content);
    ///
    /// let suggestion = &g.suggestions()[0];
    /// assert_eq!(suggestion.property().id(), "CLR6");
    /// assert_eq!((suggestion.agreeing().len(), suggestion.observed()), (1, 1));
    ///
    /// g.accept(suggestion);
    /// assert_eq!(edition.clr6_should_carry(&g).one()?, Some(content));
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    pub fn suggestions(&self) -> Vec<Suggestion> {
        let is_induced = |step: &Step| !step.is_inverse() && !self.index().property_row(*step).induced_from.is_empty();
        let induced = self.index().steps().filter(is_induced).into_vec();
        let mut suggestions = Vec::new();
        for (subject, _) in self.membership().entities() {
            for &step in induced.iter().filter(|&&step| self.fits_end(subject, self.index().start(step))) {
                suggestions.append(&mut self.suggestions_for(subject, step));
            }
        }
        suggestions
    }

    fn suggestions_for(&self, subject: NodeId, step: Step) -> Vec<Suggestion> {
        let row = self.index().property_row(step);
        let held = self.values(subject, step).map(|edge| self.compared(self.store().far(edge), step)).into_vec();
        if row.per_subject.and_then(|quantifier| quantifier.max()).is_some_and(|max| held.len() >= max as usize) {
            return Vec::new();
        }
        // Each value that is held or was seen has a number. The held ones come first.
        let (mut numbers, mut suggestions) = (HashMap::new(), Vec::new());
        for value in &held {
            let next = numbers.len();
            numbers.entry(value.clone()).or_insert(next);
        }
        let (held, mut observed, mut counted) = (numbers.len(), HashSet::new(), Memo::new());
        for (thing, value) in self.observations(subject, step) {
            observed.insert(thing);
            let (value, next) = (self.compared(value, step), numbers.len());
            let number = *numbers.entry(value.clone()).or_insert(next);
            if number == next {
                let (subject, property) = (self.handle(subject), self.index().property(step));
                suggestions.push(Suggestion { subject, property, value, agreeing: Vec::new(), observed: 0 });
            }
            if let Some(position) = number.checked_sub(held) {
                counted.get_or_insert_with((position as u32, thing), || {
                    suggestions[position].agreeing.push(self.handle(thing))
                });
            }
        }
        for suggestion in &mut suggestions {
            suggestion.observed = observed.len();
        }
        sort::by_key(&mut suggestions, &|suggestion| !suggestion.agreeing.len());
        suggestions
    }

    /// What the `induced_from` paths find: each thing that a first step leads to, with each value that the rest leads to.
    fn observations(&self, subject: NodeId, step: Step) -> Vec<(NodeId, NodeId)> {
        let (row, mut seen) = (self.index().property_row(step), Vec::new());
        for path in row.induced_from {
            let Some((first, rest)) = path.split_at_checked(1) else { continue };
            for thing in self.reach(subject, first) {
                for value in self.reach(thing, rest) {
                    if self.fits_end(value, row.range) {
                        seen.push((thing, value));
                    }
                }
            }
        }
        seen
    }

    /// A value in the form in which two sightings of it are equal: 3 parts are "3" parts.
    pub(crate) fn compared(&self, node: NodeId, step: Step) -> Value<'static> {
        let Some(literal) = self.terms().literal(node) else {
            return Value::Entity(self.handle(node));
        };
        let is_number = self.index().end(step) == End::Literal(LiteralKind::Number);
        let number = Number::from_literal(literal).filter(|_| is_number);
        Value::Literal(number.map_or_else(|| Literal::from(literal).into_owned(), Number::to_literal))
    }

    /// States a suggestion.
    ///
    /// # Panics
    ///
    /// As a handle does: if it is from another graph, or its subject or value was deleted.
    #[track_caller]
    pub fn accept(&mut self, suggestion: &Suggestion) {
        self.add_value(self.node_of(suggestion.subject), Index::step(suggestion.property), &suggestion.value.operand());
    }
}
