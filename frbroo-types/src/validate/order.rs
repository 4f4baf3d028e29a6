//! Finds an end that comes before its beginning. The ontology says which properties those are.

use frbroo_schema::Index;
use frbroo_schema::tables::Step;

use super::fault::{Cause, Fault};
use crate::lists::{IntoVec, PushAll};
use crate::memo::Memo;
use crate::store::{NodeId, StatementId};
use crate::{Graph, Literal, Time, sort};

pub(super) struct Order {
    /// An end, and a beginning that it must not precede.
    pairs: Vec<(Step, Step)>,
    /// For each step, the nearest one at or above it that is in a pair.
    roles: Vec<Option<Step>>,
}

/// A time that an entity has, with the role of its property.
type Bound<'g> = (Step, StatementId, Time<'g>);

impl Order {
    pub(super) fn new(index: &Index) -> Self {
        let (mut pairs, mut roles) = (Vec::new(), vec![None; index.step_edges.len()]);
        let forward = index.steps().filter(|step| !step.is_inverse()).into_vec();
        let mut give_role = |role| {
            for &step in &forward {
                let own = &mut roles[usize::from(step.0)];
                if index.implies(step, role) && own.is_none_or(|own| index.implies(role, own)) {
                    *own = Some(role);
                }
            }
        };
        for &end in &forward {
            for &begin in index.property_row(end).not_before {
                pairs.push((end, begin));
                give_role(end);
                give_role(begin);
            }
        }
        Self { pairs, roles }
    }

    fn role(&self, step: Step) -> Option<Step> {
        self.roles[usize::from(step.0)]
    }

    fn stated(&self, graph: &Graph, entity: NodeId) -> impl Iterator<Item = StatementId> {
        let ids = graph.store().edges(entity, |step| self.role(step).is_some()).map(|edge| edge.statement());
        ids.filter(|&id| graph.store()[id].is_stated())
    }

    fn bound<'g>(&self, graph: &'g Graph, id: StatementId) -> Option<Bound<'g>> {
        let statement = &graph.store()[id];
        Some((self.role(statement.step)?, id, time(graph, statement.ends[1])?))
    }

    pub(super) fn check(&self, graph: &Graph, faults: &mut Vec<Fault>) {
        let mut bounds = Vec::new();
        for (id, statement) in graph.store().stated() {
            if self.compares(statement.step) {
                bounds.push(id);
            }
        }
        let subject = |id: StatementId| graph.store()[id].ends[0];
        sort::by_key(&mut bounds, &|&id| subject(id));
        // Most have two bounds, and the same two as many others. Each such pair is parsed once.
        let mut sound = Memo::new();
        for ids in bounds.chunk_by(|&one, &other| subject(one) == subject(other)) {
            match *ids {
                [_] => {}
                [one, other] => {
                    let (one, other) = (&graph.store()[one], &graph.store()[other]);
                    let known = sound.get_or_insert_with((one.ends[1], other.ends[1]), || None);
                    if *known != Some((one.step, other.step)) {
                        match self.fault(graph, one.ends[0]) {
                            Some(fault) => faults.push(fault),
                            None => *known = Some((one.step, other.step)),
                        }
                    }
                }
                _ => faults.push_all(self.fault(graph, subject(ids[0]))),
            }
        }
    }

    pub(super) fn compares(&self, step: Step) -> bool {
        self.role(step).is_some()
    }

    pub(super) fn fault(&self, graph: &Graph, entity: NodeId) -> Option<Fault> {
        let bounds = self.stated(graph, entity).filter_map(|id| self.bound(graph, id)).into_vec();
        self.pairs.iter().find_map(|&(end, begin)| {
            let (first, last) = (extreme(&bounds, end, ends_sooner)?, extreme(&bounds, begin, starts_later)?);
            let cause = Cause::Backwards { end: graph.store()[first.1].step, begin: graph.store()[last.1].step };
            first.2.is_before(&last.2).then_some(Fault { statement: first.1, entity, cause })
        })
    }

    /// Whether an entity can take this value and stay in order. One with very many times is not vouched for.
    pub(super) fn allows(&self, graph: &Graph, entity: NodeId, step: Step, value: NodeId) -> bool {
        const MOST: usize = 16;
        let Some((role, new)) = self.role(step).and_then(|role| Some((role, time(graph, value)?))) else { return true };
        self.stated(graph, entity).enumerate().all(|(count, id)| {
            let clashes = |(other, _, old): Bound<'_>| {
                (self.pairs.contains(&(role, other)) && new.is_before(&old))
                    || (self.pairs.contains(&(other, role)) && old.is_before(&new))
            };
            count < MOST && !self.bound(graph, id).is_some_and(clashes)
        })
    }
}

pub(super) fn time(graph: &Graph, node: NodeId) -> Option<Time<'_>> {
    Time::from_literal(Literal::from(graph.terms().literal(node)?))
}

/// The bound with this role that no other outdoes. Comparing every two would take quadratic time.
fn extreme<'a, 'g>(
    bounds: &'a [Bound<'g>],
    role: Step,
    outdoes: fn(&Time<'_>, &Time<'_>) -> bool,
) -> Option<&'a Bound<'g>> {
    let own = bounds.iter().filter(|bound| bound.0 == role);
    own.reduce(|best, next| if outdoes(&next.2, &best.2) { next } else { best })
}

fn ends_sooner(time: &Time<'_>, other: &Time<'_>) -> bool {
    time.end().is_some_and(|end| other.end().is_none_or(|other| end.is_before(&other)))
}

fn starts_later(time: &Time<'_>, other: &Time<'_>) -> bool {
    time.start().is_some_and(|start| other.start().is_none_or(|other| other.is_before(&start)))
}
