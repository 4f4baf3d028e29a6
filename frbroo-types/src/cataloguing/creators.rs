//! Creators, through the event of creation.

use frbroo_schema::tables::Step;
use hashbrown::{HashMap, HashSet};

use super::Found;
use super::events::{gives_role, is_publication, periods};
use crate::crm::properties::{P2HasType, P9ConsistsOf, P14CarriedOutBy, P94iWasCreatedBy};
use crate::prelude::*;

/// Who made a work, an expression or any other conceptual object.
pub trait Created: IsE28ConceptualObject {
    /// Everyone who carried out its creation or a part of that (P9 consists of, to any depth), once each.
    ///
    /// For a work, [`browse`](crate::browse) has `contributors`, which adds those of its expressions.
    #[track_caller]
    fn creators(self, graph: &Graph) -> Found<E39> {
        let mut seen = HashSet::new();
        let periods = periods(graph, self.p94i_was_created_by(graph).map(Class::upcast));
        let activities = periods.into_iter().filter_map(|(period, _)| graph.cast::<E7>(period));
        let actors = activities.flat_map(|activity| activity.p14_carried_out_by(graph));
        Found::new(actors.filter(|&actor| seen.insert(actor)))
    }

    /// Adds a person or a group to the event of its creation, which is made if it has none.
    ///
    /// Nothing else gains a creator. Where one event created several things, this one first gets its
    /// own copy of that event, with the same people, date and place. To credit someone with all of
    /// them, call `add_p14_carried_out_by` on the event.
    ///
    /// An F30 Publication Event is never used, since whoever carries that out is the publisher: a
    /// published expression gets an F28 Expression Creation beside it.
    ///
    /// `p94i_was_created_by` gives the event, for its date and place.
    #[track_caller]
    fn add_creator(self, graph: &mut Graph, creator: impl IsE39Actor) -> Self {
        let (created_by, carried_out_by) = (graph.step_of::<P94iWasCreatedBy>(), graph.step_of::<P14CarriedOutBy>());
        let (created, actor) = (graph.node_of(self), graph.node_of(creator));
        // A bad handle must fail before anything is made.
        graph.restore_classes(&[(created, graph.index.start(created_by)), (actor, graph.index.end(carried_out_by))]);

        let events: Vec<_> = self.p94i_was_created_by(graph).filter(|&event| !is_publication(graph, event)).collect();
        let has_part_in = |(period, _): (E4, _)| graph.link(graph.node_of(period), carried_out_by, actor).is_some();
        if periods(graph, events.iter().map(|event| event.upcast())).into_iter().any(has_part_in) {
            return self;
        }
        let own = events.iter().copied().find(|event| event.p94_has_created(graph).all(|thing| thing.is(self)));
        let creation = match (own, events.first()) {
            (Some(own), _) => own,
            (None, Some(&shared)) => {
                let copy = graph.copy_for(created, graph.node_of(shared));
                graph.handle(copy)
            }
            (None, None) => new_creation(graph, self),
        };
        creation.add_p14_carried_out_by(graph, creator);
        graph.tidy();
        self
    }

    /// Removes a person or a group from the events of its creation, and so from all that those created.
    ///
    /// A part of such an event that something else uses is copied first. A blank part that was only
    /// this person's share goes too.
    #[track_caller]
    fn remove_creator(self, graph: &mut Graph, creator: impl IsE39Actor) -> Self {
        // A bad handle must fail even where there is nothing to remove.
        graph.node_of(creator);
        let events: Vec<E4> = self.p94i_was_created_by(graph).map(Class::upcast).collect();
        for (whole, share) in withdraw(graph, &events, creator.upcast()).into_iter().rev() {
            if graph.contains(whole) && graph.contains(share) && is_empty_share(graph, share) {
                let (whole, consists_of) = (graph.node_of(whole), graph.step_of::<P9ConsistsOf>());
                let mut links = graph.statements.between(whole, graph.node_of(share));
                links.retain(|&edge| graph.gives(edge, consists_of));
                graph.release_parts(whole, &links);
            }
        }
        graph.tidy();
        self
    }
}

impl<T: IsE28ConceptualObject> Created for T {}

/// Takes an actor out of these events and their parts. It gives each part that it changed, after its whole.
fn withdraw(graph: &mut Graph, events: &[E4], actor: E39) -> Vec<(E4, E4)> {
    let involved = involving(graph, events, actor);
    let mut seen: HashSet<_> = events.iter().copied().collect();
    let (mut pending, mut changed) = (events.to_vec(), Vec::new());
    let mut copies = HashMap::new();
    while let Some(whole) = pending.pop() {
        let parts: Vec<_> = whole.p9_consists_of(graph).filter(|part| involved.contains(part)).collect();
        for part in parts {
            if seen.insert(part) {
                let own = graph.unshare(graph.node_of(whole), graph.node_of(part));
                let own: E4 = graph.handle(own);
                copies.insert(part, own);
                pending.push(own);
                changed.push((whole, own));
            } else if let Some(&copy) = copies.get(&part).filter(|&&copy| copy != part) {
                whole.add_p9_consists_of(graph, copy).remove_p9_consists_of(graph, part);
                changed.push((whole, copy));
            }
        }
    }
    for period in events.iter().copied().chain(changed.iter().map(|&(_, part)| part)) {
        if let Some(activity) = graph.cast::<E7>(period) {
            activity.remove_p14_carried_out_by(graph, actor);
        }
    }
    changed
}

/// The events and parts that the actor carried out, with all that lies between.
fn involving(graph: &Graph, events: &[E4], actor: E39) -> HashSet<E4> {
    let within: HashSet<E4> = periods(graph, events.iter().copied()).into_iter().map(|(period, _)| period).collect();
    let (actor, carried_out_by) = (graph.node_of(actor), graph.step_of::<P14CarriedOutBy>());
    let is_carried_out = |&period: &E4| graph.link(graph.node_of(period), carried_out_by, actor).is_some();
    let mut pending: Vec<_> = within.iter().copied().filter(is_carried_out).collect();
    let mut involved = HashSet::new();
    while let Some(period) = pending.pop() {
        if within.contains(&period) && involved.insert(period) {
            pending.extend(period.p9i_forms_part_of(graph));
        }
    }
    involved
}

/// Whether a part of an event has nothing left but its class and its role.
fn is_empty_share(graph: &Graph, share: E4) -> bool {
    let (has_type, part_of) = (graph.step_of::<P2HasType>(), graph.step_of::<P9ConsistsOf>().inverse());
    let is_frame = |step| step == Step::TYPE || step == part_of || graph.index.implies(step, has_type);
    let mut others = graph.statements.edges(graph.node_of(share), |step| !is_frame(step));
    graph.iri(share).is_none()
        && others.all(|edge| !graph.statements[edge.statement()].is_stated() || gives_role(graph, edge))
}

fn new_creation<C: IsE28ConceptualObject>(graph: &mut Graph, created: C) -> E65 {
    // The handle may know a class that only a removed statement implied.
    let is = |graph: &Graph, class| graph.is_a(created, class) || (graph.contains(created) && C::info().is_a(class));
    let node = graph.node_of(created);
    if is(graph, F1::info()) {
        let conception: F27 = graph.create_blank();
        graph.handle::<F1>(node).add_r16i_was_initiated_by(graph, conception);
        conception.upcast()
    } else if is(graph, F2::info()) {
        let creation: F28 = graph.create_blank();
        graph.handle::<F2>(node).add_r17i_was_created_by(graph, creation);
        creation.upcast()
    } else {
        let creation: E65 = graph.create_blank();
        created.add_p94i_was_created_by(graph, creation);
        creation
    }
}
