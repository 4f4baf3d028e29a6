//! The parts of an event, and the roles that they stand for.

use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use super::patterns::{Patterns, followed};
use crate::store::{Edge, NodeId};
use crate::{Graph, Value};

/// DOREMUS gives a share its role with U31 had function, under this name or a longer one.
const DOREMUS_ROLE: &str = "http://data.doremus.org/ontology#U31_had_function";

/// These events and their parts to any depth, each once. A part comes after its whole, and with the position of that.
pub(crate) fn periods(graph: &Graph, events: &[NodeId]) -> Vec<(NodeId, Option<usize>)> {
    let consists_of = Patterns::of(graph).consists_of;
    let (mut seen, mut found, mut pending) = (HashSet::new(), Vec::new(), Vec::new());
    for &event in events {
        pending.push((event, None));
        while let Some((period, whole)) = pending.pop() {
            if seen.insert(period) {
                let mut parts = followed(graph, period, consists_of);
                while let Some(part) = parts.pop() {
                    pending.push((part, Some(found.len())));
                }
                found.push((period, whole));
            }
        }
    }
    found
}

/// The roles of one person's share in an event: its types, as entities or as bare text.
pub(crate) fn roles(graph: &Graph, share: NodeId) -> Vec<Value<'_>> {
    let mut roles = Vec::new();
    for edge in graph.all_edges(share) {
        if graph.store().step(edge) != Step::TYPE && gives_role(graph, edge) {
            let role = graph.store().far(edge);
            let role = match graph.terms().literal(role) {
                Some(text) => Value::Literal(text.into()),
                None => Value::Entity(graph.handle(role)),
            };
            if !roles.contains(&role) {
                roles.push(role);
            }
        }
    }
    roles
}

pub(super) fn gives_role(graph: &Graph, edge: Edge) -> bool {
    let predicate = graph.terms().predicate(graph.store()[edge.statement()].predicate);
    graph.index().implies(graph.store().step(edge), Patterns::of(graph).has_type)
        || (edge.is_from_subject() && predicate.as_str().starts_with(DOREMUS_ROLE))
}
