//! Induction: what was seen on copies, offered for the publication.

use std::cmp::Reverse;

use frbroo_schema::Index;
use frbroo_schema::tables::{End, Step};
use hashbrown::{HashMap, HashSet};

use crate::kind::ToOperand;
use crate::store::NodeId;
use crate::{Entity, Graph, Literal, LiteralKind, Number, PropertyInfo, Value};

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
        let induced: Vec<_> = self.index().steps().filter(is_induced).collect();
        let mut suggestions = Vec::new();
        for (subject, _) in self.membership().entities() {
            for &step in induced.iter().filter(|&&step| self.fits_end(subject, self.index().start(step))) {
                suggestions.extend(self.suggestions_for(subject, step));
            }
        }
        suggestions
    }

    fn suggestions_for(&self, subject: NodeId, step: Step) -> Vec<Suggestion> {
        let row = self.index().property_row(step);
        let held: Vec<_> = self.values(subject, step).map(|edge| self.compared(self.store().far(edge), step)).collect();
        if row.per_subject.and_then(|quantifier| quantifier.max()).is_some_and(|max| held.len() >= max as usize) {
            return Vec::new();
        }
        let (mut observed, mut counted) = (HashSet::new(), HashSet::new());
        let mut positions = HashMap::new();
        let mut support: Vec<(Value<'static>, Vec<Entity>)> = Vec::new();
        for (thing, values) in row.induced_from.iter().flat_map(|path| self.observations(subject, path)) {
            for value in values.into_iter().filter(|&value| self.fits_end(value, row.range)) {
                observed.insert(thing);
                let position = *positions.entry(self.compared(value, step)).or_insert_with_key(|value| {
                    support.push((value.clone(), Vec::new()));
                    support.len() - 1
                });
                if counted.insert((position, thing)) {
                    support[position].1.push(self.handle(thing));
                }
            }
        }
        let held: HashSet<_> = held.into_iter().collect();
        support.retain(|(value, _)| !held.contains(value));
        support.sort_by_key(|(_, agreeing)| Reverse(agreeing.len()));
        let (subject, property, observed) = (self.handle(subject), self.index().property(step), observed.len());
        support
            .into_iter()
            .map(|(value, agreeing)| Suggestion { subject, property, value, agreeing, observed })
            .collect()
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
