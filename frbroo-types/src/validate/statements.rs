//! The rules that look at one statement.

use frbroo_schema::tables::{End, Step};
use frbroo_schema::{LiteralKind, Recognition};

use super::datatypes::Datatype;
use super::ends::{is_accused, is_wrong_kind};
use super::fault::{Cause, Fault};
use super::{Rule, link_nodes, order};
use crate::Graph;
use crate::lists::PushAll;
use crate::store::{NodeId, Statement, StatementId};

pub(super) fn check(graph: &Graph, rules: &[Rule], faults: &mut Vec<Fault>) {
    let reads_literals = rules.contains(&Rule::IllFormed) || rules.contains(&Rule::Backwards);
    // The step for which each literal was last found sound. Parsing is dear, and a catalogue repeats its dates.
    let mut sound = vec![None; graph.terms().node_count()];
    for (id, &Statement { ends: [_, object], step, .. }) in graph.store().stated() {
        let (before, is_literal) = (faults.len(), graph.terms().is_literal(object));
        let value = match is_literal {
            true if sound[object.index()] == Some(step) => Value::Sound,
            true if reads_literals => Value::Read,
            _ => Value::Fitted,
        };
        check_one(graph, id, value, faults);
        if is_literal && faults.len() == before {
            sound[object.index()] = Some(step);
        }
    }
}

/// How far a statement's object is checked.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value {
    /// Not at all.
    Sound,
    /// Against the property's range.
    Fitted,
    /// Also against its datatype, if it is a literal.
    Read,
}

#[inline]
pub(super) fn check_one(graph: &Graph, id: StatementId, value: Value, faults: &mut Vec<Fault>) {
    let mut report = |entity, cause| faults.push(Fault { statement: id, entity, cause });
    let statement = &graph.store()[id];
    let [subject, object] = statement.ends;
    let fits = || match value {
        Value::Sound => graph.fits_end(subject, graph.index().start(statement.step)),
        Value::Fitted | Value::Read => graph.fits(statement),
    };
    if statement.step.is_declared() && !fits() {
        misfit(graph, statement, &mut report);
    }
    match graph.meanings().of(statement).recognition {
        Recognition::Unknown(_) => report(subject, Cause::UnknownTerm),
        Recognition::Misplaced(_) => report(subject, Cause::WrongNamespace),
        Recognition::Known(_) | Recognition::Foreign => {}
    }
    if value == Value::Read {
        literal(graph, statement.step, object, &mut |cause| report(subject, cause));
    }
    if graph.membership().has_link_nodes() {
        faults.push_all(link_nodes::wrong_end(graph, id));
    }
}

fn literal(graph: &Graph, step: Step, value: NodeId, report: &mut impl FnMut(Cause)) {
    let (Some(literal), end) = (graph.terms().literal(value), graph.index().end(step)) else { return };
    // One that is not even the number or time wanted has that finding.
    if let Some(datatype) = Datatype::broken_by(literal).filter(|_| !is_wrong_kind(graph, step, value)) {
        report(Cause::IllFormed(datatype));
    }
    if end == End::Literal(LiteralKind::Time) && order::time(graph, value).is_some_and(|time| time.is_backwards()) {
        report(Cause::BackwardsInterval(step));
    }
}

fn wrong_class(graph: &Graph, entity: NodeId, step: Step, at_subject: bool) -> Cause {
    let wider = graph.index().property_row(step).wider_range.filter(|_| at_subject == step.is_inverse());
    match wider {
        Some((class, _)) if graph.membership().is(entity, class) => Cause::LaterRange(step.forward()),
        _ => Cause::Class { step, at_subject },
    }
}

#[cold]
fn misfit(graph: &Graph, statement: &Statement, report: &mut impl FnMut(NodeId, Cause)) {
    let Statement { ends: [subject, object], step, .. } = *statement;
    if is_accused(graph, graph.membership().of(subject), step) {
        report(subject, wrong_class(graph, subject, step, true));
    }
    match (graph.index().end(step), graph.terms().is_literal(object)) {
        (End::Class(_), true) => report(subject, Cause::LiteralForEntity(step)),
        (End::Literal(_), false) => report(subject, Cause::EntityForLiteral(step)),
        (End::Class(_), false) if is_accused(graph, graph.membership().of(object), step.inverse()) => {
            report(object, wrong_class(graph, object, step, false));
        }
        (end @ End::Literal(_), true) if !graph.fits_end(object, end) => report(subject, Cause::LiteralKind(step)),
        _ => {}
    }
}
