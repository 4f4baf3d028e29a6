//! Finds the things on which something else was seen than their publication states.

use frbroo_schema::Index;
use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use super::fault::{Cause, Fault};
use crate::Graph;
use crate::store::{Edge, NodeId};

/// The properties whose values are compared with what was seen.
pub(super) fn compared(index: &Index) -> impl Iterator<Item = Step> {
    index.steps().filter(|&step| !step.is_inverse() && index.property_row(step).reports_difference)
}

fn paths(index: &Index, step: Step) -> impl Iterator<Item = (u32, &'static [Step])> {
    (0..).zip(index.property_row(step).induced_from.iter().copied())
}

pub(super) fn check(graph: &Graph, faults: &mut Vec<Fault>) {
    for step in compared(graph.index()) {
        let mut reported = HashSet::new();
        for (subject, _) in graph.membership().entities().filter(|&(node, _)| expects(graph, node, step)) {
            for (number, path) in paths(graph.index(), step) {
                let things = graph.values(subject, path[0]).map(|edge| graph.store().far(edge));
                let found = things.filter_map(|thing| difference(graph, subject, step, number, thing));
                faults.extend(found.filter(|fault| reported.insert(fault.entity)));
            }
        }
    }
}

/// What `check` finds for one thing.
pub(super) fn fault(graph: &Graph, thing: NodeId, step: Step) -> Option<Fault> {
    let mut subjects = Vec::new();
    for (number, path) in paths(graph.index(), step) {
        let links = graph.edges_under(thing, path[0].inverse()).filter(|edge| graph.gives(edge.turned(), path[0]));
        subjects.extend(links.map(|edge| (graph.store().far(edge), number)));
    }
    subjects.retain(|&(subject, _)| expects(graph, subject, step));
    subjects.sort_unstable();
    subjects.into_iter().find_map(|(subject, number)| difference(graph, subject, step, number, thing))
}

#[inline]
fn expects(graph: &Graph, subject: NodeId, step: Step) -> bool {
    graph.fits_end(subject, graph.index().start(step)) && graph.values(subject, step).next().is_some()
}

fn difference(graph: &Graph, subject: NodeId, step: Step, path: u32, thing: NodeId) -> Option<Fault> {
    let way = &graph.index().property_row(step).induced_from[path as usize][1..];
    let is_expected = |value| {
        let equals = |edge| graph.compared(graph.store().far(edge), step) == graph.compared(value, step);
        graph.link(subject, step, value).is_some()
            || (graph.terms().is_literal(value) && graph.values(subject, step).any(equals))
    };
    let other = graph.observations(thing, way).into_iter().flat_map(|(_, seen)| seen).find(|&it| !is_expected(it))?;
    let last = graph.route(thing, way, other, &|_| true)?.pop()?;
    Some(Fault { statement: last.statement(), entity: thing, cause: Cause::ItemDiffers { step, path } })
}

/// The steps that the comparison for a property follows.
pub(super) fn followed(index: &Index, step: Step) -> impl Iterator<Item = Step> {
    paths(index, step).flat_map(|(_, path)| path.iter().copied()).chain([step])
}

/// The things whose comparison may have another outcome, now that these edges have come or gone.
pub(super) fn affected(graph: &Graph, step: Step, edges: &[Edge]) -> HashSet<NodeId> {
    let statements = graph.store();
    let under =
        |wanted| edges.iter().copied().filter(move |&edge| graph.index().implies(statements.step(edge), wanted));
    let starts = |wanted| under(wanted).map(|edge| statements.near(edge)).collect::<HashSet<_>>();
    let walk = |nodes: HashSet<NodeId>, step: Step| -> HashSet<_> {
        nodes.into_iter().flat_map(|node| graph.edges_under(node, step)).map(|edge| statements.far(edge)).collect()
    };
    let mut things = HashSet::new();
    for (_, path) in paths(graph.index(), step) {
        things.extend(walk(starts(step), path[0]));
        things.extend(under(path[0]).map(|edge| statements.far(edge)));
        for position in 1..path.len() {
            let back = path[1..position].iter().rev().map(|step| step.inverse());
            things.extend(back.fold(starts(path[position]), walk));
        }
    }
    things
}
