//! The rules that look at an entity's statements together.

use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{Index, Quantifier, Term};
use hashbrown::{HashMap, HashSet};

use super::fault::{Cause, Fault};
use super::order::Order;
use super::{Rule, differences, link_nodes};
use crate::Graph;
use crate::store::{Edge, NodeId};

pub(super) fn check(graph: &Graph, rules: &[Rule], faults: &mut Vec<Fault>) {
    faults.extend(graph.membership().entities().filter_map(|(entity, _)| disjoint(graph, entity)));
    if rules.contains(&Rule::TooMany) {
        let mut counter = Counter::new(graph.index());
        graph.membership().entities().for_each(|(entity, _)| counter.check(graph, entity, |_| true, faults));
    }
    if rules.contains(&Rule::MissingEnd) && graph.membership().has_link_nodes() {
        faults.extend(graph.membership().entities().filter_map(|(entity, _)| link_nodes::missing_end(graph, entity)));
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
        Self { limits, edges: Vec::new() }
    }

    /// The step whose quantifier limits this one, if any does.
    pub(super) fn counted_as(&self, step: Step) -> Option<Step> {
        self.limits[usize::from(step.0)].map(|(step, _)| step)
    }

    /// Counts an entity's values for the steps that are wanted.
    #[inline]
    pub(super) fn check(
        &mut self,
        graph: &Graph,
        entity: NodeId,
        wanted: impl Fn(Step) -> bool,
        faults: &mut Vec<Fault>,
    ) {
        let limit = |step: Step| self.limits[usize::from(step.0)];
        let edges = graph.store().edges(entity, |step| limit(step).is_some_and(|(step, _)| wanted(step)));
        let stated = edges.filter(|edge| graph.store()[edge.statement()].is_stated());
        self.edges.clear();
        self.edges.extend(stated.filter_map(|edge| Some((limit(graph.store().step(edge))?, edge))));
        self.edges.sort_unstable();
        for group in self.edges.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > group[0].0.1) {
            let (step, max) = group[0].0;
            let mut seen = HashSet::new();
            let distinct: Vec<_> = group.iter().filter(|(_, edge)| seen.insert(graph.store().far(*edge))).collect();
            if let Some((_, excess)) = distinct.get(max) {
                let cause = Cause::TooMany { step, count: distinct.len() as u32 };
                faults.push(Fault { statement: excess.statement(), entity, cause });
            }
        }
    }
}

/// Here sub-properties and inferences count: a report must not miss what a getter gives.
fn too_few(graph: &Graph, faults: &mut Vec<Fault>) {
    // A record of an older class is complete without the properties of a later version.
    let is_later = |term| graph.index().is_opt_in(term);
    let is_required = |&(step, class, quantifier): &(Step, ClassId, Quantifier)| {
        quantifier.min() > 0 && (!is_later(Term::Property(step)) || is_later(Term::Class(class)))
    };
    let required: Vec<_> = quantified(graph.index()).filter(is_required).collect();
    let mut by_set = HashMap::new();
    for (entity, member) in graph.membership().entities() {
        let applicable: &Vec<_> = (by_set.entry(member.set)).or_insert_with(|| {
            required.iter().filter(|(_, class, _)| graph.membership().has(member.set, *class)).collect()
        });
        let mut sources = None;
        for &&(step, class, quantifier) in applicable {
            let count = graph.values(entity, step).take(quantifier.min() as usize).count();
            if count < quantifier.min() as usize {
                let sources: &Vec<_> = sources.get_or_insert_with(|| graph.class_sources(entity));
                let source = sources.iter().find(|source| graph.index().is_a.get(source.1, class)).or(sources.first());
                let cause = Cause::TooFew { step, count: count as u32 };
                faults.extend(source.map(|&(statement, _)| Fault { statement, entity, cause }));
            }
        }
    }
}
