//! What would mend a fault. A change is advised only if it would bring no error or warning of its own.

use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{Nearest, Term};
use hashbrown::HashMap;

use super::appellations::text_pattern;
use super::candidates::{Candidates, Misfit, candidates, is_about_link};
use super::datatypes::Datatype;
use super::fault::{Cause, Fault};
use super::link_nodes::steps_from_end;
use super::trial::Trial;
use crate::Graph;
use crate::lists::IntoVec;
use crate::memo::Memo;
use crate::store::{NodeId, Statement, StatementId};

/// One change to the statement at fault, or to the entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Advice {
    /// Exchange the ends of this step.
    Swap(Step),
    /// Give the entity a further class.
    Declare(ClassId),
    /// Use another property, where the classes of both ends are known.
    UseBetween(Step),
    /// The same, where only one is.
    UseFor(Step),
    /// Make the value the entity's own text.
    UseAsText(Step),
    /// Move the statement to the part that this link leads to.
    MoveToPart(Step),
    /// Move it to a new one.
    MoveToNewPart(Step),
    /// Put a new entity of the class in the place of its name, and link the two by the step.
    InsertNamed(ClassId, Step),
    /// Put a new entity of the class in the literal's place, to hold it by the step. Repair does so.
    WrapText(ClassId, Step),
    /// The same for a number or a time, which repair leaves.
    WrapValue(ClassId, Step),
    /// Put an entity that exists elsewhere in the literal's place.
    GiveIri(ClassId),
    /// Write a value of the kind that this step takes.
    Rewrite(Step),
    Retype(Datatype),
    /// Make two entities of one.
    Split,
}

/// Alternatives, the likeliest first.
pub(super) type Advices = [Option<Advice>; 2];

pub(super) struct Adviser<'g> {
    graph: &'g Graph,
    trial: Trial<'g>,
    candidates: HashMap<Misfit, Candidates>,
    /// The class and the text property for a string, by step.
    text_patterns: Memo<Step, Option<(ClassId, Step)>>,
}

impl<'g> Adviser<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        Self { graph, trial: Trial::new(graph), candidates: HashMap::new(), text_patterns: Memo::new() }
    }

    pub(super) fn advise(&mut self, fault: &Fault) -> Advices {
        let value = self.graph.store()[fault.statement].ends[1];
        let only = match fault.cause {
            // Which link a node was meant to stand for cannot be told.
            Cause::Class { step, .. } if is_about_link(self.graph.index(), step) => None,
            Cause::Class { at_subject, .. } => return self.for_wrong_class(fault.statement, usize::from(!at_subject)),
            Cause::LiteralForEntity(step) => self.for_literal(fault.statement, step),
            Cause::LiteralKind(step) => Some(Advice::Rewrite(step)),
            Cause::Disjoint => Some(Advice::Split),
            Cause::IllFormed(datatype) => self
                .graph
                .terms()
                .literal(value)
                .and_then(|it| datatype.alternative_for(it.value()))
                .map(Advice::Retype),
            _ => None,
        };
        [only, None]
    }

    /// Whether a statement with an unknown term would be sound with the nearest one.
    pub(super) fn can_substitute(&mut self, id: StatementId, nearest: Nearest) -> bool {
        let [subject, object] = self.graph.store()[id].ends;
        match nearest.substitute() {
            Some(Term::Class(class)) => self.trial.accepts_class(subject, class),
            Some(Term::Property(step)) => {
                // Repair goes on to make an entity of the string.
                let is_repaired = matches!(nearest, Nearest::Clear(_) | Nearest::Inverse(_))
                    && self.graph.terms().is_literal(object)
                    && self.text_pattern(step).is_some();
                self.trial.accepts(id, (Some(subject), step, Some(object).filter(|_| !is_repaired)))
            }
            None => false,
        }
    }

    fn text_pattern(&mut self, step: Step) -> Option<(ClassId, Step)> {
        *self.text_patterns.get_or_insert_with(step, || text_pattern(self.graph.index(), step))
    }

    fn for_literal(&mut self, id: StatementId, step: Step) -> Option<Advice> {
        let (index, [subject, value]) = (self.graph.index(), self.graph.store()[id].ends);
        if let Some(&(_, from_end)) =
            steps_from_end(self.graph, self.graph.membership().link_classes(subject), step).first()
        {
            return index.start(from_end).class().map(Advice::GiveIri);
        }
        let End::Class(range) = index.end(step) else { return None };
        let wrapped = self.text_pattern(step).map(|(class, text)| Advice::WrapText(class, text)).or_else(|| {
            let holder = index.class_row(range).value_property?;
            self.trial.accepts(id, (None, holder, Some(value))).then_some(Advice::WrapValue(range, holder))
        });
        wrapped.or(Some(Advice::GiveIri(range)))
    }

    fn for_wrong_class(&mut self, id: StatementId, side: usize) -> Advices {
        let (graph, trial) = (self.graph, &self.trial);
        let Statement { ends, step, .. } = graph.store()[id];
        let sets = ends.map(|node| Some(graph.membership().of(node)).filter(|it| it.is_declared).map(|it| it.set));
        let misfit = Misfit { step, sets, side };
        let found = &*self.candidates.entry(misfit).or_insert_with(|| candidates(graph, misfit));
        let outward = if side == 0 { step } else { step.inverse() };
        let End::Class(wanted) = graph.index().start(outward) else { return [None; 2] };
        let (entity, other) = (ends[side], ends[1 - side]);
        let accepts = |step| trial.accepts(id, (Some(ends[0]), step, Some(ends[1])));

        let declare = found.takes_class.then_some(Advice::Declare(wanted));
        if found.is_swapped {
            return alternatives(&[declare, accepts(step.inverse()).then_some(Advice::Swap(step))]);
        }
        let used = if sets.contains(&None) { Advice::UseFor } else { Advice::UseBetween };
        let first_sound = |steps: &[Step]| steps.iter().copied().find(|&other| accepts(other)).map(used);
        let (property, parent) = (first_sound(&found.properties), first_sound(&found.parents));
        if declare.is_some() || property.is_some() {
            return alternatives(&[declare, property, parent.filter(|_| !sets.contains(&None))]);
        }
        // The entity that takes this one's place is `None` if it is new.
        let accepts_instead = |stand_in| {
            let (subject, object) = if side == 0 { (stand_in, Some(other)) } else { (Some(other), stand_in) };
            trial.accepts(id, (subject, step, object))
        };
        let part =
            |&(link, top): &(Step, Option<Step>)| match top.and_then(|top| existing_part(graph, entity, top, wanted)) {
                Some((link, part)) => accepts_instead(Some(part)).then_some(Advice::MoveToPart(link)),
                None => (trial.accepts(id, (Some(entity), link, None)) && accepts_instead(None))
                    .then_some(Advice::MoveToNewPart(link)),
            };
        let has_no_text = |&text: &Step| graph.edges_under(entity, text).next().is_none() && accepts(text);
        let can_name = |&link: &Step| trial.accepts(id, (None, link, Some(entity))) && accepts_instead(None);
        let text = found.text.filter(has_no_text).map(Advice::UseAsText);
        let naming = found.naming.filter(can_name).map(|link| Advice::InsertNamed(wanted, link));
        let mut all = found.parts.iter().map(part).into_vec();
        all.extend_from_slice(&[text, naming, parent]);
        alternatives(&all)
    }
}

fn alternatives(all: &[Option<Advice>]) -> Advices {
    let first_but = |taken| all.iter().copied().find(|&advice| advice.is_some() && advice != taken).flatten();
    let first = first_but(None);
    [first, first_but(first)]
}

/// The first part that the entity has by a link, with the link as it was stated.
fn existing_part(graph: &Graph, entity: NodeId, link: Step, class: ClassId) -> Option<(Step, NodeId)> {
    let edge = graph.edges_under(entity, link).next()?;
    let part = graph.store().far(edge);
    graph.membership().is(part, class).then_some((graph.store().step(edge), part))
}
