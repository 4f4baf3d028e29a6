//! LRMoo's patterns between works, expressions, manifestations and items, each in both directions.

use frbroo_types::browse::__shared::{closure, distinct};

use crate::former::{MANUSCRIPT, PUBLICATION_WORK, SUPPLIED, has_type};
use crate::prelude::*;

/// What an expression can be in.
pub(super) type Holder = E73;

#[track_caller]
pub(super) fn with_members(g: &Graph, work: F1) -> Vec<F1> {
    // A bad handle must fail at the caller.
    g.node(work);
    closure([work], |work| work.r10i_has_member(g).chain(work.r67_has_part(g)))
}

pub(super) fn with_wholes(g: &Graph, work: F1) -> Vec<F1> {
    closure([work], |work| wholes(g, work))
}

fn wholes(g: &Graph, work: F1) -> impl Iterator<Item = F1> {
    work.r10_is_member_of(g).filter_map(|whole| g.cast(whole)).chain(work.r67i_forms_part_of(g))
}

pub(super) fn expressions_of(g: &Graph, works: &[F1]) -> Vec<F2> {
    distinct(works.iter().flat_map(|&work| {
        let created = work.r19i_was_realised_through(g).flat_map(|creation| {
            creation.r17_created(g).filter(move |&expression| tells_work(g, creation, expression))
        });
        work.r3_is_realised_in(g).chain(representatives(g, work)).chain(created)
    }))
}

pub(super) fn representatives(g: &Graph, work: F1) -> impl Iterator<Item = F2> {
    work.r73_takes_representative_attribute_from(g)
}

pub(super) fn works_of(g: &Graph, expressions: &[F2]) -> Vec<F1> {
    let works = expressions.iter().flat_map(|&expression| {
        let creations = expression.r17i_was_created_by(g).filter(move |&it| tells_work(g, it, expression));
        let created = creations.flat_map(|creation| creation.r19_created_a_realisation_of(g));
        expression.r3i_realises(g).chain(created).chain(expression.r73i_bears_representative_attribute_for(g))
    });
    closure(works, |work| wholes(g, work))
}

/// An event that realised several works does not say which expression is whose, so R3 decides where it is stated.
fn tells_work(g: &Graph, creation: F28, expression: F2) -> bool {
    creation.r19_created_a_realisation_of(g).nth(1).is_none() || expression.r3i_realises(g).next().is_none()
}

fn is_content(g: &Graph, thing: E73) -> bool {
    g.cast::<F2>(thing).is_some() || g.cast::<F3>(thing).is_some()
}

/// These expressions, and the expressions and manifestations that they are in.
pub(super) fn with_holders(g: &Graph, expressions: &[F2]) -> Vec<E73> {
    closure(expressions.iter().map(|it| it.upcast()), |content: E73| {
        let wholes = g.cast::<F2>(content).into_iter().flat_map(|it| it.r5i_is_component_of(g)).map(Class::upcast);
        content.p165i_is_incorporated_in(g).filter(|&holder| is_content(g, holder)).chain(wholes)
    })
}

/// The expressions among these and in them, but for a publication's content where that realises no work.
pub(super) fn held_by(g: &Graph, holders: &[E73]) -> Vec<F2> {
    let held = closure(holders.iter().copied(), |holder| {
        let components = g.cast::<F2>(holder).into_iter().flat_map(|it| it.r5_has_component(g)).map(Class::upcast);
        let parts = holder.p165_incorporates(g).filter_map(|part| g.cast(part));
        parts.filter(|&part| is_content(g, part)).chain(components)
    });
    let expressions = held.into_iter().filter_map(|it| g.cast(it));
    expressions.filter(|&it| publishing(g, it).next().is_none() || !works_of(g, &[it]).is_empty()).collect()
}

fn manifestations(g: &Graph, holders: &[E73]) -> impl Iterator<Item = F3> {
    holders.iter().filter_map(|&holder| g.cast(holder))
}

pub(super) fn editions_of(g: &Graph, holders: &[E73]) -> Vec<F3> {
    manifestations(g, holders).filter(|&it| !has_type(g, it, SUPPLIED)).collect()
}

pub(super) fn in_edition(_: &Graph, edition: F3) -> [E73; 1] {
    [edition.upcast()]
}

fn publishing(g: &Graph, content: impl IsE28ConceptualObject) -> impl Iterator<Item = E4> {
    content.p94i_was_created_by(g).filter(|&event| g.cast::<F30>(event).is_some()).map(Class::upcast)
}

/// The content that it shares with other editions, as a hardback does with a paperback.
pub(super) fn contents(g: &Graph, edition: F3) -> impl Iterator<Item = F2> {
    edition.r4_embodies(g).filter(|&content| has_type(g, content, "F24_Publication_Expression"))
}

pub(super) fn publications(g: &Graph, edition: F3) -> Vec<E4> {
    publishing(g, edition).chain(contents(g, edition).flat_map(|content| publishing(g, content))).collect()
}

pub(super) fn productions(g: &Graph, edition: F3) -> Vec<E4> {
    edition.r27i_was_materialized_by(g).map(Class::upcast).collect()
}

pub(super) fn is_publication_work(g: &Graph, work: F1) -> bool {
    g.cast::<F18>(work).is_some() || has_type(g, work, PUBLICATION_WORK)
}

fn items_of(g: &Graph, manifestation: F3) -> impl Iterator<Item = F5> {
    // A run that used several manifestations does not say which item is whose, so R7 decides where it is stated.
    let produced = manifestation.r27i_was_materialized_by(g).flat_map(|production| production.r28_produced(g));
    manifestation.r7i_is_exemplified_by(g).chain(produced.filter(|item| item.r7_exemplifies(g).next().is_none()))
}

fn manifestations_of(g: &Graph, thing: E24) -> Vec<F3> {
    let Some(item) = g.cast::<F5>(thing) else { return Vec::new() };
    let stated: Vec<_> = item.r7_exemplifies(g).collect();
    let produced = item.r28i_was_produced_by(g).flat_map(|production| production.r27_materialized(g));
    if stated.is_empty() { distinct(produced) } else { stated }
}

fn is_copy(g: &Graph, item: F5) -> bool {
    !has_type(g, item, MANUSCRIPT) && !has_type(g, item, SUPPLIED)
}

pub(super) fn examples_of(g: &Graph, edition: F3) -> Vec<F5> {
    distinct(items_of(g, edition).filter(|&item| is_copy(g, item)))
}

pub(super) fn editions_of_copy(g: &Graph, thing: E24) -> Vec<F3> {
    manifestations_of(g, thing).into_iter().filter(|&it| !has_type(g, it, SUPPLIED)).collect()
}

fn carriers(g: &Graph, holders: &[E73]) -> impl Iterator<Item = F5> {
    let items = manifestations(g, holders).flat_map(|manifestation| items_of(g, manifestation));
    let carriers = holders.iter().flat_map(|holder| holder.p128i_is_carried_by(g));
    distinct(items.chain(carriers.filter_map(|carrier| g.cast(carrier)))).into_iter()
}

pub(super) fn copies_of(g: &Graph, holders: &[E73]) -> Vec<F5> {
    carriers(g, holders).filter(|&item| is_copy(g, item)).collect()
}

pub(super) fn manuscripts_of(g: &Graph, holders: &[E73]) -> Vec<F5> {
    carriers(g, holders).filter(|&item| has_type(g, item, MANUSCRIPT)).collect()
}

/// What an item carries, by its own links and by those of its manifestation.
pub(super) fn on_carrier(g: &Graph, thing: E24) -> Vec<E73> {
    let carried = thing.p128_carries(g).filter_map(|content| g.cast(content));
    manifestations_of(g, thing).into_iter().map(Class::upcast).chain(carried).collect()
}
