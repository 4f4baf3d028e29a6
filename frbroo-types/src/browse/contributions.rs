//! Who made something, in which role, and when.

use hashbrown::HashMap;

use super::links::{expressions_of, with_members};
use crate::cataloguing::{TimeBounds, bounds_of, is_publication, periods, roles};
use crate::prelude::*;

/// What one person or group did for a work or for one of its expressions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contribution<'g> {
    /// The person or group.
    pub actor: E39,
    /// The work or expression: a translator contributes to one expression alone.
    pub to: E28,
    /// The roles, if the data gives any: types such as a relator term, or bare text.
    ///
    /// First come the actor's own, by P14.1 in the role of. Then come those of the part of the event that the actor
    /// carried out, else of the nearest part above it: its P2 types, and its U31 functions in DOREMUS.
    pub roles: Vec<Value<'g>>,
}

/// An event, and what it made.
pub(super) type Making = (E28, E4);

/// The events that created a thing. Publishing creates only a publication.
pub(super) fn makings(g: &Graph, thing: E28, with_publishing: bool) -> impl Iterator<Item = Making> {
    let events = thing.p94i_was_created_by(g).filter(move |&event| with_publishing || !is_publication(g, event));
    events.map(move |event| (thing, event.upcast()))
}

/// The conceptions of a work and its members, then the creations of their expressions.
#[track_caller]
pub(super) fn makings_of_work(g: &Graph, work: F1) -> [Vec<Making>; 2] {
    let (works, with_publishing) = (with_members(g, work), g.cast::<F19>(work).is_some());
    let conceptions = works.iter().flat_map(|work| makings(g, work.upcast(), with_publishing)).collect();
    let expressions = expressions_of(g, &works).into_iter();
    let mut creations: Vec<_> = expressions.flat_map(|it| makings(g, it.upcast(), with_publishing)).collect();
    for &work in &works {
        let is_alone = |&event: &F28| event.r17_created(g).next().is_none();
        let events = work.r19i_was_realised_through(g).filter(is_alone);
        let events = events.filter(|&event| with_publishing || !is_publication(g, event));
        creations.extend(events.map(|event| (work.upcast(), event.upcast())));
    }
    [conceptions, creations]
}

pub(super) fn contributions(g: &Graph, makings: impl IntoIterator<Item = Making>) -> Vec<Contribution<'_>> {
    let (mut found, mut positions) = (Vec::<Contribution<'_>>::new(), HashMap::new());
    for (to, event) in makings {
        let mut roles_of_periods: Vec<Vec<Value<'_>>> = Vec::new();
        for (period, whole) in periods(g, [event].into_iter()) {
            // The type of the whole event says what happened, not who did what.
            let own = whole.map(|whole| (roles(g, period), whole));
            let own = own.map(|(own, whole)| if own.is_empty() { roles_of_periods[whole].clone() } else { own });
            let own = own.unwrap_or_default();
            let activity = g.cast::<E7>(period).into_iter();
            for (activity, actor) in activity.flat_map(|it| it.p14_carried_out_by(g).map(move |actor| (it, actor))) {
                let position = *positions.entry((actor, to)).or_insert_with(|| {
                    found.push(Contribution { actor, to, roles: Vec::new() });
                    found.len() - 1
                });
                let roles = &mut found[position].roles;
                let qualified = activity.p14_1_in_the_role_of(g, actor).map(|role| Value::Entity(role.entity()));
                for role in qualified.chain(own.iter().cloned()) {
                    roles.extend((!roles.contains(&role)).then_some(role));
                }
            }
            roles_of_periods.push(own);
        }
    }
    found
}

/// The earliest time-span of these events. One with none has the earliest of its parts.
pub(super) fn earliest(g: &Graph, events: impl IntoIterator<Item = E4>) -> Option<TimeBounds<'_>> {
    let spans = |period: E4| {
        let spans = period.p4_has_time_span(g).map(|span| bounds_of(g, span));
        spans.filter(|bounds| bounds.start.is_some() || bounds.end.is_some()).collect::<Vec<_>>()
    };
    let of_event = |event| match spans(event) {
        own if own.is_empty() => {
            periods(g, [event].into_iter()).into_iter().flat_map(|(part, _)| spans(part)).collect()
        }
        own => own,
    };
    events.into_iter().flat_map(of_event).min_by_key(|bounds| {
        let first = bounds.start.clone().or_else(|| bounds.end.clone());
        // A time that cannot be read comes last, and the end settles a tie whatever the order stated.
        (first.as_ref().and_then(Time::year).is_none(), first, bounds.end.clone())
    })
}
