//! The rules that look at an entity's statements together.

use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{Index, Quantifier};
use hashbrown::{HashMap, HashSet};

use super::order::Order;
use super::{Cause, Fault, Rule};
use crate::Graph;
use crate::graph::Membership;
use crate::store::{Edge, NodeId};

pub(super) fn check(graph: &Graph, rules: &[Rule], faults: &mut Vec<Fault>) {
    disjoint(graph, faults);
    if rules.contains(&Rule::TooMany) {
        too_many(graph, faults);
    }
    if rules.contains(&Rule::Backwards) {
        Order::new(graph.index).check(graph, faults);
    }
    if rules.contains(&Rule::ItemDiffers) {
        item_differs(graph, faults);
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

fn disjoint(graph: &Graph, faults: &mut Vec<Fault>) {
    for (entity, Membership { set, .. }) in graph.classes.entities() {
        let Some((one, other)) = graph.classes.clash(set) else { continue };
        let sources = graph.class_sources(entity);
        let first = |class| sources.iter().find(|source| graph.index.is_a.get(source.1, class)).map(|source| source.0);
        // A class that is an intersection comes from no one statement.
        let last = sources.last().map(|source| source.0);
        if let Some(statement) = first(one).zip(first(other)).map(|(a, b)| a.max(b)).or(last) {
            faults.push(Fault { statement, entity, cause: Cause::Disjoint });
        }
    }
}

/// A quantifier counts the distinct values of its own property, stated in either direction.
fn too_many(graph: &Graph, faults: &mut Vec<Fault>) {
    let mut limits = vec![None; graph.index.step_edges.len()];
    for (step, _, quantifier) in quantified(graph.index) {
        limits[usize::from(step.0)] = quantifier.max().map(|max| (step, max as usize));
        if graph.index.property_row(step).symmetric {
            limits[usize::from(step.inverse().0)] = limits[usize::from(step.0)];
        }
    }
    let limit = |step: Step| limits[usize::from(step.0)];
    let mut limited: Vec<((Step, usize), Edge)> = Vec::new();
    for (entity, _) in graph.classes.entities() {
        let edges = graph.statements.edges(entity, |step| limit(step).is_some());
        let stated = edges.filter(|edge| graph.statements[edge.statement()].is_stated());
        limited.clear();
        limited.extend(stated.filter_map(|edge| Some((limit(graph.statements.step(edge))?, edge))));
        limited.sort_unstable();
        for group in limited.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > group[0].0.1) {
            let (step, max) = group[0].0;
            let mut seen = HashSet::new();
            let distinct: Vec<_> = group.iter().filter(|(_, edge)| seen.insert(graph.statements.far(*edge))).collect();
            if let Some((_, excess)) = distinct.get(max) {
                let cause = Cause::TooMany { step, count: distinct.len() as u32 };
                faults.push(Fault { statement: excess.statement(), entity, cause });
            }
        }
    }
}

/// Here sub-properties and inferences count: a report must not miss what a getter gives.
fn too_few(graph: &Graph, faults: &mut Vec<Fault>) {
    let required: Vec<_> = quantified(graph.index).filter(|(.., quantifier)| quantifier.min() > 0).collect();
    let mut by_set = HashMap::new();
    for (entity, member) in graph.classes.entities() {
        let applicable: &Vec<_> = (by_set.entry(member.set))
            .or_insert_with(|| required.iter().filter(|(_, class, _)| graph.classes.has(member.set, *class)).collect());
        let mut sources = None;
        for &&(step, class, quantifier) in applicable {
            let count = graph.values(entity, step).take(quantifier.min() as usize).count();
            if count < quantifier.min() as usize {
                let sources: &Vec<_> = sources.get_or_insert_with(|| graph.class_sources(entity));
                let source = sources.iter().find(|source| graph.index.is_a.get(source.1, class)).or(sources.first());
                let cause = Cause::TooFew { step, count: count as u32 };
                faults.extend(source.map(|&(statement, _)| Fault { statement, entity, cause }));
            }
        }
    }
}

fn item_differs(graph: &Graph, faults: &mut Vec<Fault>) {
    let index = graph.index;
    for step in index.steps().filter(|&step| !step.is_inverse() && index.property_row(step).reports_difference) {
        let mut reported = HashSet::new();
        for (subject, _) in graph.classes.entities().filter(|&(node, _)| graph.fits_end(node, index.start(step))) {
            let expected: Vec<_> = graph.values(subject, step).map(|edge| graph.statements.far(edge)).collect();
            for (number, &path) in (0..).zip(index.property_row(step).induced_from).filter(|_| !expected.is_empty()) {
                for (entity, values) in graph.observations(subject, path) {
                    let other = values.into_iter().find(|&value| !is_among(graph, step, value, subject, &expected));
                    let route = other.and_then(|value| graph.route(entity, &path[1..], value, &|_| true));
                    if let Some(edge) = route.and_then(|mut route| route.pop()).filter(|_| reported.insert(entity)) {
                        faults.push(Fault {
                            statement: edge.statement(),
                            entity,
                            cause: Cause::ItemDiffers { step, path: number },
                        });
                    }
                }
            }
        }
    }
}

fn is_among(graph: &Graph, step: Step, value: NodeId, subject: NodeId, expected: &[NodeId]) -> bool {
    let equals = |&other: &NodeId| graph.compared(other, step) == graph.compared(value, step);
    graph.link(subject, step, value).is_some() || (graph.terms.is_literal(value) && expected.iter().any(equals))
}
