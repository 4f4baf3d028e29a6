//! FRBRoo's patterns between works, expressions, editions and carriers, each in both directions.

use frbroo_schema::tables::Step;

use super::paths::{Paths, Walk};
use crate::Property;
use crate::cataloguing::follow;
use crate::crm::properties::*;
use crate::frbroo::properties::*;
use crate::handle::ClassImpl;
use crate::prelude::*;
use crate::store::NodeId;

/// What an expression can be in.
pub(super) type Holder = F2;

macro_rules! paths {
    ($($($property:ident)+),+) => {
        &[$(&[$(Step($property::STEP.1)),+]),+]
    };
}

const TO_MEMBER: Paths = paths![R10HasMember];
const TO_EXPRESSION: Paths = paths![R3IsRealisedIn];
const TO_REPRESENTATIVE: Paths = paths![R40HasRepresentativeExpression, R50iWasAssignedBy R51Assigned];
const TO_HOLDER: Paths = paths![P165iIsIncorporatedIn, R5iIsComponentOf];
const TO_EDITION: Paths = paths![R4CarriersProvidedBy, Clr6iShouldBeCarriedBy, R48iWasAssignedBy R49Assigned];
const TO_CONTENT: Paths = paths![Clr6ShouldCarry];
const TO_CONTENT_CREATION: Paths = paths![Clr6ShouldCarry P94iWasCreatedBy];
const TO_PRODUCTION: Paths = paths![R26iWasProducedBy];
const TO_COPY: Paths = paths![R7iHasExample, R26iWasProducedBy R28Produced];
const TO_CARRIER: Paths = paths![P128iIsCarriedBy];
const TO_MANUSCRIPT: Paths = paths![P128iIsCarriedBy, R17iWasCreatedBy R18Created, R48iWasAssignedBy R53Assigned];

const CREATED: Step = Step(R17Created::STEP.1);
const REALISED: Step = Step(R19CreatedARealisationOf::STEP.1);

#[track_caller]
fn along(g: &Graph, start: Entity, paths: Paths) -> Walk<'_> {
    let mut walk = Walk::new(g);
    walk.along(g.node_of(start), paths);
    walk
}

#[track_caller]
pub(super) fn with_members(g: &Graph, work: F1) -> Vec<F1> {
    Walk::starting_with(g, &[work]).repeat(F1::ID, Walk::along, TO_MEMBER).finish()
}

#[track_caller]
pub(super) fn with_wholes(g: &Graph, work: F1) -> Vec<F1> {
    Walk::starting_with(g, &[work]).repeat(F1::ID, Walk::against, TO_MEMBER).finish()
}

pub(super) fn expressions_of(g: &Graph, works: &[F1]) -> Vec<F2> {
    let mut walk = Walk::new(g);
    for &work in Walk::starting_with(g, works).nodes() {
        walk.along(work, TO_EXPRESSION);
        walk.along(work, TO_REPRESENTATIVE);
        for creation in follow(g, work, REALISED.inverse()) {
            for expression in follow(g, creation, CREATED) {
                if tells_work(g, creation, expression) {
                    walk.add(expression);
                }
            }
        }
    }
    walk.finish()
}

pub(super) fn representatives(g: &Graph, work: F1) -> Vec<F2> {
    along(g, work.entity(), TO_REPRESENTATIVE).finish()
}

pub(super) fn works_of(g: &Graph, expressions: &[F2]) -> Vec<F1> {
    let mut walk = Walk::new(g);
    for &expression in Walk::starting_with(g, expressions).nodes() {
        walk.against(expression, TO_EXPRESSION);
        for creation in follow(g, expression, CREATED.inverse()) {
            if tells_work(g, creation, expression) {
                walk.along(creation, &[&[REALISED]]);
            }
        }
        walk.against(expression, TO_REPRESENTATIVE);
    }
    walk.repeat(F1::ID, Walk::against, TO_MEMBER).finish()
}

/// An event that realised several works does not say which expression is whose, so R3 decides where it is stated.
fn tells_work(g: &Graph, creation: NodeId, expression: NodeId) -> bool {
    let mut works = follow(g, creation, REALISED);
    if works.next().is_none() || works.next().is_none() || !g.membership().is(expression, F22::ID) {
        return true;
    }
    for edge in g.edges_under(expression, Step(R3iRealises::STEP.1)) {
        if g.store()[edge.statement()].is_stated() {
            return false;
        }
    }
    true
}

/// These expressions, and all that they are incorporated in or components of.
#[track_caller]
pub(super) fn with_holders(g: &Graph, expressions: &[F2]) -> Vec<F2> {
    Walk::starting_with(g, expressions).repeat(F2::ID, Walk::along, TO_HOLDER).finish()
}

/// These expressions and all that they hold, but for a publication's content where that realises no work.
pub(super) fn held_by(g: &Graph, expressions: &[F2]) -> Vec<F2> {
    let mut held = Walk::new(g);
    for &node in Walk::starting_with(g, expressions).repeat(F2::ID, Walk::against, TO_HOLDER).nodes() {
        if !g.membership().is(node, F24::ID) || !works_of(g, &[g.handle(node)]).is_empty() {
            held.add(node);
        }
    }
    held.finish()
}

fn from_each<'g>(g: &'g Graph, holders: &[F2], paths: Paths) -> Walk<'g> {
    let mut walk = Walk::new(g);
    for &holder in holders {
        walk.along(g.node_of(holder), paths);
    }
    walk
}

pub(super) fn editions_of(g: &Graph, holders: &[F2]) -> Vec<F3> {
    from_each(g, holders, TO_EDITION).finish()
}

#[track_caller]
pub(super) fn in_edition(g: &Graph, edition: F3) -> Vec<F2> {
    let mut walk = Walk::new(g);
    walk.against(g.node_of(edition), TO_EDITION);
    walk.finish()
}

#[track_caller]
pub(super) fn contents(g: &Graph, edition: F3) -> Vec<F2> {
    along(g, edition.entity(), TO_CONTENT).finish()
}

#[track_caller]
pub(super) fn publications(g: &Graph, edition: F3) -> Vec<E4> {
    let mut events = Walk::new(g);
    for &event in along(g, edition.entity(), TO_CONTENT_CREATION).nodes() {
        if g.membership().is(event, F30::ID) {
            events.add(event);
        }
    }
    events.finish()
}

pub(super) fn productions(g: &Graph, edition: F3) -> Vec<E4> {
    along(g, edition.entity(), TO_PRODUCTION).finish()
}

pub(super) fn is_publication_work(g: &Graph, work: F1) -> bool {
    g.cast::<F19>(work).is_some()
}

#[track_caller]
pub(super) fn examples_of(g: &Graph, edition: F3) -> Vec<F5> {
    along(g, edition.entity(), TO_COPY).finish()
}

#[track_caller]
fn to_editions_of_copy(g: &Graph, thing: E24) -> Walk<'_> {
    let (mut walk, thing) = (Walk::new(g), g.node_of(thing));
    if g.membership().is(thing, F5::ID) {
        walk.against(thing, TO_COPY);
    }
    walk
}

#[track_caller]
pub(super) fn editions_of_copy(g: &Graph, thing: E24) -> Vec<F3> {
    to_editions_of_copy(g, thing).finish()
}

pub(super) fn copies_of(g: &Graph, holders: &[F2]) -> Vec<F5> {
    let mut walk = Walk::new(g);
    for &edition in from_each(g, holders, TO_EDITION).nodes() {
        walk.along(edition, TO_COPY);
    }
    for &holder in holders {
        walk.along(g.node_of(holder), TO_CARRIER);
    }
    walk.finish()
}

pub(super) fn manuscripts_of(g: &Graph, holders: &[F2]) -> Vec<F4> {
    from_each(g, holders, TO_MANUSCRIPT).finish()
}

/// What a copy or a manuscript carries, by its own links and by those of its edition.
#[track_caller]
pub(super) fn on_carrier(g: &Graph, thing: E24) -> Vec<F2> {
    let mut walk = Walk::new(g);
    for &edition in to_editions_of_copy(g, thing).nodes() {
        walk.against(edition, TO_EDITION);
    }
    walk.against(g.node_of(thing), TO_MANUSCRIPT);
    walk.finish()
}
