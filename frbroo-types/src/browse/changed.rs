//! Whose words an edit may have changed.

use oxrdf::vocab::rdf;
use oxrdf::{NamedOrBlankNodeRef, TermRef, TripleRef};

use super::paths::Walk;
use crate::cataloguing::{Patterns, follow};
use crate::{Change, Changes, Entity, Graph};

/// The entities that the changes name, those whose links may count otherwise now, and the owners of any that is a name.
#[doc(hidden)]
pub fn affected(graph: &Graph, changes: &Changes) -> Vec<Entity> {
    let mut walk = Walk::new(graph);
    for step in changes.steps() {
        match step {
            Change::Added(quad) => add_ends(graph, quad.as_ref().into(), &mut walk),
            Change::Removed { statement, .. } => add_ends(graph, statement.as_ref(), &mut walk),
            // Earlier changes may know it by neither name, and undoing gives it the old one.
            Change::Renamed { from, to, .. } => {
                add(graph, from.as_ref(), true, &mut walk);
                add(graph, to.as_ref(), true, &mut walk);
            }
            Change::Dropped(_) | Change::Classified(_) | Change::Prefix { .. } => {}
        }
    }
    let patterns = Patterns::of(graph);
    for step in [patterns.alternative_form, patterns.identified_by] {
        for position in 0..walk.nodes().len() {
            for owner in follow(graph, walk.nodes()[position], step.inverse()) {
                walk.add(owner);
            }
        }
    }
    walk.finish()
}

fn add_ends(graph: &Graph, statement: TripleRef<'_>, walk: &mut Walk<'_>) {
    let is_class = statement.predicate == rdf::TYPE;
    add(graph, statement.subject, is_class, walk);
    match statement.object {
        TermRef::NamedNode(iri) if !is_class => add(graph, iri.into(), false, walk),
        TermRef::BlankNode(blank) => add(graph, blank.into(), false, walk),
        _ => {}
    }
}

/// A class decides which of an entity's links fit, and an event may tie a work to an expression.
fn add(graph: &Graph, name: NamedOrBlankNodeRef<'_>, with_neighbours: bool, walk: &mut Walk<'_>) {
    let Some(entity) = graph.get_node::<Entity>(name) else { return };
    let node = graph.node_of(entity);
    walk.add(node);
    if with_neighbours || graph.membership().is(node, Patterns::of(graph).event) {
        for edge in graph.all_edges(node) {
            if graph.store().step(edge).is_declared() {
                walk.add(graph.store().far(edge));
            }
        }
    }
}
