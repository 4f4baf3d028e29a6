//! Finds the things on which something else was seen than their publication states.

use frbroo_schema::Index;
use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use super::fault::{Cause, Fault};
use crate::lists::{IntoVec, PushAll};
use crate::store::{Edge, NodeId, Statements};
use crate::{Graph, sort};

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
                for edge in graph.values(subject, path[0]) {
                    let fault = difference(graph, subject, step, number, graph.store().far(edge));
                    faults.push_all(fault.filter(|fault| reported.insert(fault.entity)));
                }
            }
        }
    }
}

/// What `check` finds for one thing.
pub(super) fn fault(graph: &Graph, thing: NodeId, step: Step) -> Option<Fault> {
    let mut subjects = Vec::new();
    for (number, path) in paths(graph.index(), step) {
        for edge in graph.edges_under(thing, path[0].inverse()) {
            let subject = graph.store().far(edge);
            if graph.gives(edge.turned(), path[0]) && expects(graph, subject, step) {
                subjects.push((subject, number));
            }
        }
    }
    sort::ascending(&mut subjects);
    subjects.iter().find_map(|&(subject, number)| difference(graph, subject, step, number, thing))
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
    let other = graph.reach(thing, way).into_iter().find(|&it| !is_expected(it))?;
    let last = graph.route(thing, way, other, &|_| true)?.pop()?;
    Some(Fault { statement: last.statement(), entity: thing, cause: Cause::ItemDiffers { step, path } })
}

/// The steps that the comparison for a property follows.
pub(super) fn followed(index: &Index, step: Step) -> Vec<Step> {
    let mut steps = index.property_row(step).induced_from.concat();
    steps.push(step);
    steps
}

/// The things whose comparison may have another outcome, now that these edges have come or gone.
pub(super) fn affected(graph: &Graph, step: Step, edges: &[Edge]) -> Vec<NodeId> {
    let statements = graph.store();
    let ends = |wanted, end: fn(&Statements, Edge) -> NodeId| {
        let under = edges.iter().filter(|&&edge| graph.index().implies(statements.step(edge), wanted));
        under.map(|&edge| end(statements, edge)).into_vec()
    };
    let walk = |mut nodes: Vec<NodeId>, step| {
        sort::distinct(&mut nodes);
        let mut next = Vec::new();
        for node in nodes {
            next.push_all(graph.edges_under(node, step).map(|edge| statements.far(edge)));
        }
        next
    };
    let mut things = Vec::new();
    for (_, path) in paths(graph.index(), step) {
        things.append(&mut walk(ends(step, Statements::near), path[0]));
        things.append(&mut ends(path[0], Statements::far));
        for position in 1..path.len() {
            let mut nodes = ends(path[position], Statements::near);
            for back in path[1..position].iter().rev() {
                nodes = walk(nodes, back.inverse());
            }
            things.append(&mut nodes);
        }
    }
    sort::distinct(&mut things);
    things
}
