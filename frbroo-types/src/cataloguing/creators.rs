//! Creators, through the event of creation.

use frbroo_schema::tables::{ENTITY, Step};
use hashbrown::{HashMap, HashSet};

use super::events::{gives_role, periods};
use super::found::Found;
use super::patterns::{Patterns, blank, follow, followed};
use crate::kind::Operand;
use crate::store::NodeId;
use crate::{Class, Entity, Graph};

#[doc(hidden)]
#[track_caller]
pub fn creators<Actor: Class>(graph: &Graph, created: Entity) -> Found<Actor> {
    let (created, patterns, mut seen) = (graph.node_of(created), Patterns::of(graph), HashSet::new());
    let periods = periods(graph, &followed(graph, created, patterns.created_by));
    let actors = periods.into_iter().flat_map(|(period, _)| follow(graph, period, patterns.carried_out_by));
    Found::new(actors.filter(|&actor| seen.insert(actor)).map(|actor| graph.handle(actor)))
}

#[doc(hidden)]
#[track_caller]
pub fn add_creator(graph: &mut Graph, thing: impl Class, creator: Entity) {
    let (created, actor) = (graph.node_of(thing), graph.node_of(creator));
    let &Patterns { created_by, carried_out_by, publishing, .. } = Patterns::of(graph);
    // A bad handle must fail before anything is made.
    graph.restore_classes(&[(created, graph.index().start(created_by)), (actor, graph.index().end(carried_out_by))]);

    let way = way_to_creation(graph, thing);
    let is_publication = graph.index().end(way).class() == Some(publishing);
    let events = follow(graph, created, created_by);
    let events: Vec<_> = events.filter(|&event| is_publication || !graph.membership().is(event, publishing)).collect();
    let has_part_in = |(period, _)| graph.link(period, carried_out_by, actor).is_some();
    if periods(graph, &events).into_iter().any(has_part_in) {
        return;
    }
    let own = events.iter().find(|&&event| follow(graph, event, created_by.inverse()).all(|it| it == created));
    let creation = match (own, events.first()) {
        (Some(&own), _) => own,
        (None, Some(&shared)) => graph.copy_for(created, shared),
        (None, None) => {
            let creation = blank(graph, graph.index().end(way).class().unwrap_or(ENTITY));
            graph.add_value(created, way, &Operand::Entity(graph.handle(creation)));
            creation
        }
    };
    graph.add_value(creation, carried_out_by, &Operand::Entity(creator));
    graph.tidy();
}

/// The property that leads from a thing of this class to its creation.
fn way_to_creation<C: Class>(graph: &Graph, thing: C) -> Step {
    // The handle may know a class that only a removed statement implied.
    let is = |class| {
        graph.membership().is(graph.node_of(thing), class)
            || (graph.contains(thing) && graph.index().is_a.get(C::ID, class))
    };
    let patterns = Patterns::of(graph);
    let mut ways = patterns.creations.into_iter();
    ways.find(|&way| graph.index().start(way).class().is_some_and(is)).unwrap_or(patterns.created_by)
}

#[doc(hidden)]
#[track_caller]
pub fn remove_creator(graph: &mut Graph, created: Entity, creator: Entity) {
    let (created, actor, patterns) = (graph.node_of(created), graph.node_of(creator), Patterns::of(graph));
    let mut changed = withdraw(graph, &followed(graph, created, patterns.created_by), actor);
    while let Some((whole, share)) = changed.pop() {
        let is_there = |node| graph.contains(graph.handle::<Entity>(node));
        if is_there(whole) && is_there(share) && is_empty_share(graph, share) {
            let mut links = Vec::new();
            for edge in graph.store().between(whole, share) {
                if graph.gives(edge, patterns.consists_of) {
                    links.push(edge);
                }
            }
            graph.release_parts(whole, &links);
        }
    }
    graph.tidy();
}

/// Takes an actor out of these events and their parts. It gives each part that it changed, after its whole.
fn withdraw(graph: &mut Graph, events: &[NodeId], actor: NodeId) -> Vec<(NodeId, NodeId)> {
    let &Patterns { consists_of, carried_out_by, .. } = Patterns::of(graph);
    let involved = involving(graph, events, actor);
    let (mut pending, mut touched, mut changed) = (events.to_vec(), events.to_vec(), Vec::new());
    // Each period that was met, with what stands for it now.
    let mut copies = HashMap::new();
    for &event in events {
        copies.insert(event, event);
    }
    while let Some(whole) = pending.pop() {
        for part in followed(graph, whole, consists_of) {
            match copies.get(&part) {
                None if involved.contains(&part) => {
                    let own = graph.unshare(whole, part);
                    copies.insert(part, own);
                    pending.push(own);
                    touched.push(own);
                    changed.push((whole, own));
                }
                Some(&copy) if copy != part => {
                    graph.add_value(whole, consists_of, &Operand::Entity(graph.handle(copy)));
                    unlink(graph, whole, consists_of, part);
                    changed.push((whole, copy));
                }
                _ => {}
            }
        }
    }
    for period in touched {
        if graph.fits_end(period, graph.index().start(carried_out_by)) {
            unlink(graph, period, carried_out_by, actor);
        }
    }
    changed
}

fn unlink(graph: &mut Graph, subject: NodeId, step: Step, value: NodeId) {
    let edges = graph.edges_to(subject, step, &Operand::Entity(graph.handle(value)));
    graph.discard_edges(&edges);
}

/// The events and parts that the actor carried out, with all that lies between.
fn involving(graph: &Graph, events: &[NodeId], actor: NodeId) -> HashSet<NodeId> {
    let patterns = Patterns::of(graph);
    let (mut within, mut pending) = (HashSet::new(), Vec::new());
    for (period, _) in periods(graph, events) {
        within.insert(period);
        if graph.link(period, patterns.carried_out_by, actor).is_some() {
            pending.push(period);
        }
    }
    let mut involved = HashSet::new();
    while let Some(period) = pending.pop() {
        if within.contains(&period) && involved.insert(period) {
            pending.append(&mut followed(graph, period, patterns.consists_of.inverse()));
        }
    }
    involved
}

/// Whether a part of an event has nothing left but its class and its role.
fn is_empty_share(graph: &Graph, share: NodeId) -> bool {
    let &Patterns { has_type, consists_of, .. } = Patterns::of(graph);
    let is_frame = |step| step == Step::TYPE || step == consists_of.inverse() || graph.index().implies(step, has_type);
    for edge in graph.all_edges(share) {
        let is_stated = graph.store()[edge.statement()].is_stated();
        if is_stated && !is_frame(graph.store().step(edge)) && !gives_role(graph, edge) {
            return false;
        }
    }
    graph.terms().iri(share).is_none()
}
