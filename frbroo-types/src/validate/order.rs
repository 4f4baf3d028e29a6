//! Finds an end that comes before its beginning. The ontology says which properties those are.

use frbroo_schema::Index;
use frbroo_schema::tables::Step;

use super::fault::{Cause, Fault};
use crate::store::{NodeId, StatementId};
use crate::{Graph, Literal, Time};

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
        let forward = || index.steps().filter(|step| !step.is_inverse());
        let pairs: Vec<_> = forward()
            .flat_map(|end| index.property_row(end).not_before.iter().map(move |&begin| (end, begin)))
            .collect();
        let mut roles = vec![None; index.step_edges.len()];
        for role in pairs.iter().flat_map(|&pair| <[Step; 2]>::from(pair)) {
            for step in forward().filter(|&step| index.implies(step, role)) {
                let own = &mut roles[usize::from(step.0)];
                if own.is_none_or(|own| index.implies(role, own)) {
                    *own = Some(role);
                }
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
        let bounded = graph.store().iter().filter(|(_, it)| self.compares(it.step));
        let mut entities: Vec<_> = bounded.map(|(_, statement)| statement.ends[0]).collect();
        entities.sort_unstable();
        let with_several = entities.chunk_by(PartialEq::eq).filter(|uses| uses.len() > 1);
        faults.extend(with_several.filter_map(|uses| self.fault(graph, uses[0])));
    }

    pub(super) fn compares(&self, step: Step) -> bool {
        self.role(step).is_some()
    }

    pub(super) fn fault(&self, graph: &Graph, entity: NodeId) -> Option<Fault> {
        let bounds: Vec<_> = self.stated(graph, entity).filter_map(|id| self.bound(graph, id)).collect();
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
