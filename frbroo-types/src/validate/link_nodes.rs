//! The rules for a node that stands for a link: it has both ends, and they are what the link calls for.

use frbroo_schema::LinkClass;
use frbroo_schema::tables::Step;

use super::ends::{is_accused, is_wrong_kind};
use super::fault::{Cause, Fault};
use crate::Graph;
use crate::store::{NodeId, StatementId};

/// The link's step as read from the end that `to_end` leads to, for each of these classes that has such an end.
pub(super) fn steps_from_end<'a>(graph: &Graph, classes: &'a [LinkClass], to_end: Step) -> Vec<(&'a LinkClass, Step)> {
    let mut steps = Vec::new();
    for class in classes {
        if graph.index().implies(to_end, class.subject) {
            steps.push((class, class.step));
        }
        if graph.index().implies(to_end, class.value) {
            steps.push((class, class.step.inverse()));
        }
    }
    steps
}

/// What is wrong with the end that a statement gives a node, if it gives one.
pub(super) fn wrong_end(graph: &Graph, id: StatementId) -> Option<Fault> {
    id.edges().into_iter().find_map(|edge| {
        let (node, end) = (graph.store().near(edge), graph.store().far(edge));
        let steps = steps_from_end(graph, graph.membership().link_classes(node), graph.store().step(edge));
        steps.iter().find_map(|&(&LinkClass { class, step, .. }, from_end)| {
            let at_subject = from_end == step;
            if is_accused(graph, graph.membership().of(end), from_end) {
                return Some(Fault { statement: id, entity: end, cause: Cause::LinkEnd { class, step, at_subject } });
            }
            let is_wrong = !at_subject && graph.terms().is_literal(end) && is_wrong_kind(graph, step, end);
            is_wrong.then_some(Fault { statement: id, entity: node, cause: Cause::LiteralKind(step) })
        })
    })
}

#[inline]
pub(super) fn missing_end(graph: &Graph, node: NodeId) -> Option<Fault> {
    graph.membership().link_classes(node).iter().find_map(|link| {
        let lacks = |end| graph.end_edges(node, end).next().is_none();
        let lacks = [lacks(link.subject), lacks(link.value)];
        let mut sources = lacks.contains(&true).then(|| graph.class_sources(node))?.into_iter();
        let (statement, _) = sources.find(|source| graph.index().is_a.get(source.1, link.class))?;
        Some(Fault { statement, entity: node, cause: Cause::MissingEnd { class: link.class, step: link.step, lacks } })
    })
}
