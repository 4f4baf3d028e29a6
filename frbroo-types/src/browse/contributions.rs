//! Who made something, in which role, and when.

use hashbrown::HashMap;

use super::paths::Walk;
use crate::cataloguing::__shared::bounds_of;
use crate::cataloguing::{Patterns, TimeBounds, follow, periods, roles};
use crate::kind::Operand;
use crate::store::NodeId;
use crate::{Entity, Graph, Time, Value};

/// A work or an expression, and an event that made it.
#[doc(hidden)]
pub type Making = (Entity, Entity);

/// Adds the events that created a thing. Publishing creates only a publication.
#[doc(hidden)]
#[track_caller]
pub fn add_makings(g: &Graph, thing: Entity, with_publishing: bool, makings: &mut Vec<Making>) {
    let patterns = Patterns::of(g);
    for event in follow(g, g.node_of(thing), patterns.created_by) {
        if with_publishing || !g.membership().is(event, patterns.publishing) {
            makings.push((thing, g.handle(event)));
        }
    }
}

/// Adds the events that realised a work and do not say in which expression.
#[doc(hidden)]
pub fn add_realisations(g: &Graph, work: Entity, with_publishing: bool, makings: &mut Vec<Making>) {
    let patterns = Patterns::of(g);
    for event in follow(g, g.node_of(work), patterns.realised.inverse()) {
        if names_no_expression(g, event) && (with_publishing || !g.membership().is(event, patterns.publishing)) {
            makings.push((work, g.handle(event)));
        }
    }
}

fn names_no_expression(g: &Graph, event: NodeId) -> bool {
    follow(g, event, Patterns::of(g).creations[1].inverse()).next().is_none()
}

/// What the events that an actor had a part in made.
#[doc(hidden)]
#[track_caller]
pub fn makings_by(g: &Graph, actor: Entity) -> Vec<Making> {
    let (patterns, mut events) = (Patterns::of(g), Walk::new(g));
    for event in follow(g, g.node_of(actor), patterns.carried_out_by.inverse()) {
        events.add(event);
    }
    let (mut makings, mut visited) = (Vec::new(), 0);
    while let Some(&event) = events.nodes().get(visited) {
        visited += 1;
        for whole in follow(g, event, patterns.consists_of.inverse()) {
            events.add(whole);
        }
        for thing in follow(g, event, patterns.created_by.inverse()) {
            makings.push((g.handle(thing), g.handle(event)));
        }
        if names_no_expression(g, event) {
            for work in follow(g, event, patterns.realised) {
                makings.push((g.handle(work), g.handle(event)));
            }
        }
    }
    makings
}

/// Each actor with a thing, and their roles in making it.
#[doc(hidden)]
pub fn contributions<'g>(g: &'g Graph, makings: &[Making]) -> Vec<(Entity, Entity, Vec<Value<'g>>)> {
    let (mut found, mut positions) = (Vec::<(_, _, Vec<Value<'_>>)>::new(), HashMap::new());
    let patterns = Patterns::of(g);
    for &(to, event) in makings {
        let mut roles_of_periods: Vec<Vec<Value<'_>>> = Vec::new();
        for (period, whole) in periods(g, &[g.node_of(event)]) {
            // The type of the whole event says what happened, not who did what.
            let mut own = Vec::new();
            if let Some(whole) = whole {
                own = roles(g, period);
                if own.is_empty() {
                    own = roles_of_periods[whole].clone();
                }
            }
            for actor in follow(g, period, patterns.carried_out_by) {
                let actor: Entity = g.handle(actor);
                let position = *positions.entry((actor, to)).or_insert(found.len());
                if position == found.len() {
                    found.push((actor, to, Vec::new()));
                }
                let roles = &mut found[position].2;
                if let Some(qualifier) = patterns.in_the_role_of {
                    for role in g.qualifications(period, qualifier, &Operand::Entity(actor)) {
                        add_once(roles, Value::Entity(g.handle(role)));
                    }
                }
                for role in &own {
                    add_once(roles, role.clone());
                }
            }
            roles_of_periods.push(own);
        }
    }
    found
}

fn add_once<'g>(roles: &mut Vec<Value<'g>>, role: Value<'g>) {
    if !roles.contains(&role) {
        roles.push(role);
    }
}

/// The earliest time-span of these events. One with none has the earliest of its parts.
#[doc(hidden)]
pub fn earliest<'g>(g: &'g Graph, makings: &[Making]) -> Option<TimeBounds<'g>> {
    let mut earliest = None;
    for &(_, event) in makings {
        let event = g.node_of(event);
        if !take_earlier(g, event, &mut earliest) {
            for (part, _) in periods(g, &[event]) {
                take_earlier(g, part, &mut earliest);
            }
        }
    }
    earliest
}

/// Says whether the period has a date.
fn take_earlier<'g>(g: &'g Graph, period: NodeId, earliest: &mut Option<TimeBounds<'g>>) -> bool {
    // A time that cannot be read comes last, and the end settles a tie whatever the order stated.
    fn rank<'a, 'g>(bounds: &'a TimeBounds<'g>) -> (bool, Option<&'a Time<'g>>, Option<&'a Time<'g>>) {
        let first = bounds.start.as_ref().or(bounds.end.as_ref());
        (first.and_then(Time::year).is_none(), first, bounds.end.as_ref())
    }
    let mut is_dated = false;
    for span in follow(g, period, Patterns::of(g).has_time_span) {
        let bounds = bounds_of(g, g.handle(span));
        if bounds.start.is_some() || bounds.end.is_some() {
            is_dated = true;
            if earliest.as_ref().is_none_or(|earliest| rank(&bounds) < rank(earliest)) {
                *earliest = Some(bounds);
            }
        }
    }
    is_dated
}
