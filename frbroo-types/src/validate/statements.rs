//! The rules that look at one statement.

use frbroo_schema::tables::{End, Step};
use frbroo_schema::{LiteralKind, Recognition};

use super::datatypes::Datatype;
use super::ends::{is_accused, is_wrong_kind};
use super::fault::{Cause, Fault};
use super::{Rule, link_nodes, order};
use crate::Graph;
use crate::store::{NodeId, Statement, StatementId};

pub(super) fn check(graph: &Graph, rules: &[Rule], faults: &mut Vec<Fault>) {
    let reads_literals = rules.contains(&Rule::IllFormed) || rules.contains(&Rule::Backwards);
    for (id, _) in graph.store().iter().filter(|(_, statement)| statement.is_stated()) {
        check_one(graph, id, reads_literals, faults);
    }
}

#[inline]
pub(super) fn check_one(graph: &Graph, id: StatementId, reads_literals: bool, faults: &mut Vec<Fault>) {
    let mut report = |entity, cause| faults.push(Fault { statement: id, entity, cause });
    let statement = &graph.store()[id];
    let [subject, object] = statement.ends;
    if statement.step.is_declared() && !graph.fits(statement) {
        misfit(graph, statement, &mut report);
    }
    match graph.meanings().of(statement).recognition {
        Recognition::Unknown(_) => report(subject, Cause::UnknownTerm),
        Recognition::Misplaced(_) => report(subject, Cause::WrongNamespace),
        Recognition::Known(_) | Recognition::Foreign => {}
    }
    if reads_literals && graph.terms().is_literal(object) {
        literal(graph, statement.step, object, &mut |cause| report(subject, cause));
    }
    if graph.membership().has_link_nodes() {
        faults.extend(link_nodes::wrong_end(graph, id));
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
