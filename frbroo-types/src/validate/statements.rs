//! The rules that look at one statement.

use frbroo_schema::Recognition;
use frbroo_schema::tables::{End, Step};

use super::{Cause, Fault, TermUse};
use crate::Graph;
use crate::store::{NodeId, Statement};

pub(super) fn check(graph: &Graph, faults: &mut Vec<Fault>) {
    for (id, statement) in graph.statements.iter().filter(|(_, statement)| statement.is_stated()) {
        let mut report = |entity, cause| faults.push(Fault { statement: id, entity, cause });
        if statement.step.is_declared() && !graph.fits(statement) {
            misfit(graph, statement, &mut report);
        }
        let [subject, object] = statement.ends;
        let term =
            if statement.step == Step::TYPE { TermUse::Class(object) } else { TermUse::Predicate(statement.predicate) };
        match graph.meanings.of(statement).recognition {
            Recognition::Unknown(_) => report(subject, Cause::UnknownTerm(term)),
            Recognition::Misplaced(_) => report(subject, Cause::WrongNamespace(term)),
            Recognition::Known(_) | Recognition::Foreign => {}
        }
    }
}

#[cold]
fn misfit(graph: &Graph, statement: &Statement, report: &mut impl FnMut(NodeId, Cause)) {
    let Statement { ends: [subject, object], step, .. } = *statement;
    let members = statement.ends.map(|node| graph.classes.of(node));
    let sets = members.map(|member| member.is_declared.then_some(member.set));
    // A class that we do not know may be the one that fits.
    let is_accused = |side: usize, end| {
        members[side].is_declared && !members[side].has_unknown_class && !graph.fits_end(statement.ends[side], end)
    };
    if is_accused(0, graph.index.start(step)) {
        report(subject, Cause::Class { step, sets, at_subject: true });
    }
    match (graph.index.end(step), graph.terms.is_literal(object)) {
        (End::Class(_), true) => report(subject, Cause::LiteralForEntity(step)),
        (End::Literal(_), false) => report(subject, Cause::EntityForLiteral(step)),
        (end @ End::Class(_), false) if is_accused(1, end) => {
            report(object, Cause::Class { step, sets, at_subject: false });
        }
        (end @ End::Literal(_), true) if !graph.fits_end(object, end) => report(subject, Cause::LiteralKind(step)),
        _ => {}
    }
}
