//! Who made something, in which role, and when.

use hashbrown::HashMap;

use crate::cataloguing::__shared::bounds_of;
use crate::cataloguing::{Patterns, TimeBounds, follow, periods, roles};
use crate::kind::Operand;
use crate::{Class, Graph, Time, Value};

/// For things and the events that made them: each actor with a thing, and their roles in making it.
#[doc(hidden)]
pub fn contributions<Actor: Class, Thing: Class>(
    g: &Graph,
    makings: impl IntoIterator<Item = (Thing, impl Class)>,
) -> Vec<(Actor, Thing, Vec<Value<'_>>)> {
    let (mut found, mut positions) = (Vec::<(_, _, Vec<Value<'_>>)>::new(), HashMap::new());
    for (to, event) in makings {
        let mut roles_of_periods: Vec<Vec<Value<'_>>> = Vec::new();
        for (period, whole) in periods(g, [g.node_of(event)]) {
            // The type of the whole event says what happened, not who did what.
            let own = whole.map(|whole| (roles(g, period), whole));
            let own = own.map(|(own, whole)| if own.is_empty() { roles_of_periods[whole].clone() } else { own });
            let own = own.unwrap_or_default();
            for actor in follow(g, period, Patterns::of(g).carried_out_by) {
                let position = *positions.entry((actor, to)).or_insert_with(|| {
                    found.push((g.handle(actor), to, Vec::new()));
                    found.len() - 1
                });
                let roles = &mut found[position].2;
                let qualifier = Patterns::of(g).in_the_role_of.into_iter();
                let qualified =
                    qualifier.flat_map(|it| g.qualifications(period, it, &Operand::Entity(g.handle(actor))));
                for role in qualified.map(|role| Value::Entity(g.handle(role))).chain(own.iter().cloned()) {
                    roles.extend((!roles.contains(&role)).then_some(role));
                }
            }
            roles_of_periods.push(own);
        }
    }
    found
}

/// The earliest time-span of these events. One with none has the earliest of its parts.
#[doc(hidden)]
pub fn earliest(g: &Graph, events: impl IntoIterator<Item = impl Class>) -> Option<TimeBounds<'_>> {
    let spans = |period| {
        let spans = follow(g, period, Patterns::of(g).has_time_span).map(|span| bounds_of(g, g.handle(span)));
        spans.filter(|bounds| bounds.start.is_some() || bounds.end.is_some()).collect::<Vec<_>>()
    };
    let of_event = |event| match spans(event) {
        own if own.is_empty() => periods(g, [event]).into_iter().flat_map(|(part, _)| spans(part)).collect(),
        own => own,
    };
    events.into_iter().map(|event| g.node_of(event)).flat_map(of_event).min_by_key(|bounds| {
        let first = bounds.start.clone().or_else(|| bounds.end.clone());
        // A time that cannot be read comes last, and the end settles a tie whatever the order stated.
        (first.as_ref().and_then(Time::year).is_none(), first, bounds.end.clone())
    })
}
