//! FRBRoo's patterns between works, expressions, editions and carriers, each in both directions.

use super::walk::{closure, distinct};
use crate::frbroo::properties::R3iRealises;
use crate::prelude::*;
use crate::property::step_of;

#[track_caller]
pub(super) fn with_members(g: &Graph, work: F1) -> Vec<F1> {
    g.node_of(work);
    closure([work], |work| g.cast::<F15>(work).into_iter().flat_map(|complex| complex.r10_has_member(g)))
}

pub(super) fn expressions_of(g: &Graph, works: &[F1]) -> Vec<F2> {
    distinct(works.iter().flat_map(|&work| {
        let created = work.r19i_was_realised_through(g).flat_map(|creation| created_by(g, creation));
        work.r3_is_realised_in(g).map(Class::upcast).chain(representatives(g, work)).chain(created)
    }))
}

pub(super) fn representatives(g: &Graph, work: F1) -> impl Iterator<Item = F2> {
    let assignments = g.cast::<F15>(work).into_iter().flat_map(|complex| complex.r50i_was_assigned_by(g));
    let assigned = assignments.flat_map(|assignment| assignment.r51_assigned(g));
    work.r40_has_representative_expression(g).map(Class::upcast).chain(assigned)
}

pub(super) fn works_of(g: &Graph, expressions: &[F2]) -> Vec<F1> {
    let works = expressions.iter().flat_map(|&expression| {
        let realised = g.cast::<F22>(expression).into_iter().flat_map(|text| text.r3i_realises(g));
        let creations = expression.r17i_was_created_by(g).filter(move |&it| tells_work(g, it, expression));
        let created = creations.flat_map(|creation| creation.r19_created_a_realisation_of(g));
        let assigned = expression.r51i_was_assigned_by(g).flat_map(|assignment| assignment.r50_assigned_to(g));
        realised.chain(created).chain(assigned.map(Class::upcast))
    });
    closure(works, |work| work.r10i_is_member_of(g).map(Class::upcast))
}

fn created_by(g: &Graph, creation: F28) -> impl Iterator<Item = F2> {
    creation.r17_created(g).filter(move |&expression| tells_work(g, creation, expression))
}

/// An event that realised several works does not say which expression is whose, so R3 decides where it is stated.
fn tells_work(g: &Graph, creation: F28, expression: F2) -> bool {
    let is_stated = |text: F22| {
        let mut links = g.edges_under(g.node_of(text), step_of::<R3iRealises>(g));
        links.any(|edge| g.store()[edge.statement()].is_stated())
    };
    creation.r19_created_a_realisation_of(g).nth(1).is_none() || !g.cast(expression).is_some_and(is_stated)
}

/// These expressions, and all that they are incorporated in or components of.
pub(super) fn with_holders(g: &Graph, expressions: impl IntoIterator<Item = F2>) -> Vec<F2> {
    closure(expressions, |expression| {
        let wholes = g.cast::<F22>(expression).into_iter().flat_map(|text| text.r5i_is_component_of(g));
        expression.p165i_is_incorporated_in(g).filter_map(|holder| g.cast(holder)).chain(wholes)
    })
}

/// These expressions and all that they hold, but for a publication's content where that realises no work.
pub(super) fn held_by(g: &Graph, expressions: impl IntoIterator<Item = F2>) -> Vec<F2> {
    let mut held = closure(expressions, |expression| {
        let components = expression.r5_has_component(g).map(Class::upcast);
        expression.p165_incorporates(g).filter_map(|part| g.cast(part)).chain(components)
    });
    held.retain(|&expression| g.cast::<F24>(expression).is_none() || !works_of(g, &[expression]).is_empty());
    held
}

pub(super) fn editions_of(g: &Graph, holders: &[F2]) -> Vec<F3> {
    distinct(holders.iter().flat_map(|&expression| {
        let carrying = g.cast::<F24>(expression).into_iter().flat_map(|content| content.clr6i_should_be_carried_by(g));
        let assigned = expression.r48i_was_assigned_by(g).flat_map(|assignment| assignment.r49_assigned(g));
        expression.r4_carriers_provided_by(g).chain(carrying).chain(assigned)
    }))
}

pub(super) fn in_edition(g: &Graph, edition: F3) -> impl Iterator<Item = F2> {
    let assigned = edition.r49i_was_assigned_by(g).flat_map(|assignment| assignment.r48_assigned_to(g));
    edition.r4i_comprises_carriers_of(g).chain(edition.clr6_should_carry(g).map(Class::upcast)).chain(assigned)
}

pub(super) fn contents(g: &Graph, edition: F3) -> impl Iterator<Item = F24> {
    edition.clr6_should_carry(g)
}

pub(super) fn publications(g: &Graph, edition: F3) -> impl Iterator<Item = E4> {
    let events = contents(g, edition).flat_map(|content| content.p94i_was_created_by(g));
    events.filter(|&event| g.cast::<F30>(event).is_some()).map(Class::upcast)
}

pub(super) fn productions(g: &Graph, edition: F3) -> impl Iterator<Item = E4> {
    edition.r26i_was_produced_by(g).map(Class::upcast)
}

pub(super) fn is_publication_work(g: &Graph, work: F1) -> bool {
    g.cast::<F19>(work).is_some()
}

pub(super) fn examples_of(g: &Graph, edition: F3) -> impl Iterator<Item = F5> {
    let produced = edition.r26i_was_produced_by(g).flat_map(|production| production.r28_produced(g));
    edition.r7i_has_example(g).chain(produced.filter_map(|carrier| g.cast(carrier)))
}

pub(super) fn editions_of_copy(g: &Graph, thing: E24) -> Vec<F3> {
    distinct(g.cast::<F5>(thing).into_iter().flat_map(|copy| {
        let produced = copy.r28i_was_produced_by(g).flat_map(|production| production.r26_produced_things_of_type(g));
        copy.r7_is_example_of(g).chain(produced)
    }))
}

pub(super) fn copies_of(g: &Graph, holders: &[F2]) -> Vec<F5> {
    let examples = editions_of(g, holders).into_iter().flat_map(|edition| examples_of(g, edition));
    let carriers = holders.iter().flat_map(|holder| holder.p128i_is_carried_by(g));
    distinct(examples.chain(carriers.filter_map(|carrier| g.cast(carrier))))
}

pub(super) fn manuscripts_of(g: &Graph, holders: &[F2]) -> Vec<F4> {
    distinct(holders.iter().flat_map(|&expression| {
        let written = expression.r17i_was_created_by(g).flat_map(|creation| creation.r18_created(g));
        let assigned = expression.r48i_was_assigned_by(g).flat_map(|assignment| assignment.r53_assigned(g));
        expression.p128i_is_carried_by(g).filter_map(|carrier| g.cast(carrier)).chain(written).chain(assigned)
    }))
}

/// What a copy or a manuscript carries, by its own links and by those of its edition.
pub(super) fn on_carrier(g: &Graph, thing: E24) -> impl Iterator<Item = F2> {
    let written = g.cast::<F4>(thing).into_iter().flat_map(|manuscript| {
        let assigned = manuscript.r53i_was_assigned_by(g).flat_map(|assignment| assignment.r48_assigned_to(g));
        manuscript.r18i_was_created_by(g).flat_map(|creation| creation.r17_created(g)).chain(assigned)
    });
    let published = editions_of_copy(g, thing).into_iter().flat_map(|edition| in_edition(g, edition));
    published.chain(thing.p128_carries(g).filter_map(|content| g.cast(content))).chain(written)
}
