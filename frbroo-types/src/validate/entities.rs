//! The rules that look at an entity's statements together.

use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{Index, Quantifier, Term};
use hashbrown::HashSet;

use super::fault::{Cause, Fault};
use super::order::Order;
use super::{Rule, differences, link_nodes};
use crate::Graph;
use crate::lists::{IntoVec, PushAll};
use crate::memo::Memo;
use crate::store::{Edge, NodeId};

pub(super) fn check(graph: &Graph, rules: &[Rule], faults: &mut Vec<Fault>) {
    let mut counter = rules.contains(&Rule::TooMany).then(|| Counter::new(graph.index()));
    let checks_ends = rules.contains(&Rule::MissingEnd) && graph.membership().has_link_nodes();
    for (entity, _) in graph.membership().entities() {
        faults.push_all(disjoint(graph, entity));
        if let Some(counter) = &mut counter {
            counter.check(graph, entity, None, faults);
        }
        if checks_ends {
            faults.push_all(link_nodes::missing_end(graph, entity));
        }
    }
    if rules.contains(&Rule::Backwards) {
        Order::new(graph.index()).check(graph, faults);
    }
    if rules.contains(&Rule::ItemDiffers) {
        differences::check(graph, faults);
    }
    if rules.contains(&Rule::TooFew) {
        too_few(graph, faults);
    }
}

/// Each step that starts at an entity and has a quantifier. A symmetric property comes once.
pub(super) fn quantified(index: &'static Index) -> impl Iterator<Item = (Step, ClassId, Quantifier)> {
    index.steps().filter_map(|step| {
        let End::Class(class) = index.start(step) else { return None };
        let is_repeat = step.is_inverse() && index.property_row(step).symmetric;
        Some((step, class, index.property(step).per_subject().filter(|_| !is_repeat)?))
    })
}

#[inline]
pub(super) fn disjoint(graph: &Graph, entity: NodeId) -> Option<Fault> {
    let (one, other) = graph.membership().clash(graph.membership().of(entity).set)?;
    let sources = graph.class_sources(entity);
    let first = |class| sources.iter().find(|source| graph.index().is_a.get(source.1, class)).map(|source| source.0);
    // A class that is an intersection comes from no one statement.
    let last = sources.last().map(|source| source.0);
    let statement = first(one).zip(first(other)).map(|(a, b)| a.max(b)).or(last)?;
    Some(Fault { statement, entity, cause: Cause::Disjoint })
}

/// A step as its quantifier names it, and the most values that it allows.
type Limit = (Step, usize);

/// A quantifier counts the distinct values of its own property, stated in either direction.
pub(super) struct Counter {
    /// By step.
    limits: Vec<Option<Limit>>,
    /// Those of one entity. It is kept for its memory.
    edges: Vec<(Limit, Edge)>,
    /// How many of those each step has. It is all zeros between entities.
    counts: Vec<usize>,
}

impl Counter {
    pub(super) fn new(index: &'static Index) -> Self {
        let mut limits = vec![None; index.step_edges.len()];
        for (step, _, quantifier) in quantified(index) {
            limits[usize::from(step.0)] = quantifier.max().map(|max| (step, max as usize));
            if index.property_row(step).symmetric {
                limits[usize::from(step.inverse().0)] = limits[usize::from(step.0)];
            }
        }
        Self { counts: vec![0; limits.len()], limits, edges: Vec::new() }
    }

    /// The step whose quantifier limits this one, if any does.
    pub(super) fn counted_as(&self, step: Step) -> Option<Step> {
        self.limits[usize::from(step.0)].map(|(step, _)| step)
    }

    /// Counts an entity's values for one limited step, or for all.
    pub(super) fn check(&mut self, graph: &Graph, entity: NodeId, only: Option<Step>, faults: &mut Vec<Fault>) {
        let limit =
            |step: Step| self.limits[usize::from(step.0)].filter(|limit| only.is_none_or(|only| only == limit.0));
        self.edges.clear();
        for edge in graph.store().edges(entity, |step| limit(step).is_some()) {
            if let Some(limit) = limit(graph.store().step(edge)).filter(|_| graph.store()[edge.statement()].is_stated())
            {
                self.counts[usize::from(limit.0.0)] += 1;
                self.edges.push((limit, edge));
            }
        }
        for &((step, max), _) in &self.edges {
            if std::mem::take(&mut self.counts[usize::from(step.0)]) > max {
                faults.push_all(self.excess(graph, entity, (step, max)));
            }
        }
    }

    /// Several edges may lead to one value.
    fn excess(&self, graph: &Graph, entity: NodeId, limit @ (step, max): Limit) -> Option<Fault> {
        let (mut values, mut excess) = (HashSet::new(), None);
        for &(own, edge) in &self.edges {
            if own == limit && values.insert(graph.store().far(edge)) && values.len() > max {
                excess.get_or_insert(edge);
            }
        }
        Some(Fault {
            statement: excess?.statement(),
            entity,
            cause: Cause::TooMany { step, count: values.len() as u32 },
        })
    }
}

/// Here sub-properties and inferences count: a report must not miss what a getter gives.
fn too_few(graph: &Graph, faults: &mut Vec<Fault>) {
    // A record of an older class is complete without the properties of a later version.
    let is_later = |term| graph.index().is_opt_in(term);
    let is_required = |&(step, class, quantifier): &(Step, ClassId, Quantifier)| {
        quantifier.min() > 0 && (!is_later(Term::Property(step)) || is_later(Term::Class(class)))
    };
    let required = quantified(graph.index()).filter(is_required).into_vec();
    let mut by_set = Memo::new();
    for (entity, member) in graph.membership().entities() {
        let applicable: &Vec<_> = by_set.get_or_insert_with(member.set, || {
            required.iter().filter(|(_, class, _)| graph.membership().has(member.set, *class)).into_vec()
        });
        let mut sources = None;
        for &&(step, class, quantifier) in applicable {
            let count = graph.values(entity, step).take(quantifier.min() as usize).count();
            if count < quantifier.min() as usize {
                let sources: &Vec<_> = sources.get_or_insert_with(|| graph.class_sources(entity));
                let source = sources.iter().find(|source| graph.index().is_a.get(source.1, class)).or(sources.first());
                let cause = Cause::TooFew { step, count: count as u32 };
                faults.push_all(source.map(|&(statement, _)| Fault { statement, entity, cause }));
            }
        }
    }
}
