//! Makes sure that taking an edit back touches the entities that it touched. `Graph::undo` can go by names alone, and
//! since then a name may have changed, or the label of a deleted blank node have gone to another.

use frbroo_types::{Changes, Error};
use hashbrown::{HashMap, HashSet};
use rusqlite::Connection;

use crate::error::Fault;
use crate::known::{Known, Written};
use crate::rows::{self, Action, Row};
use crate::terms::{NONE, TermId};

/// The changes of an edit under today's names, or what stands in the way of undoing them.
pub(crate) fn changes_today(known: &Known, sql: &Connection, number: u64) -> Result<Result<Changes, Error>, Fault> {
    let (Written { rows, old, new }, today) = (known.rows(sql, number)?, known.terms().now());
    if let Some(later) = reverted_by(known, number) {
        return Ok(Err(Error::Conflict { cause: format!("edit {later} has reverted it already") }));
    }
    let subjects = |action| rows.iter().filter(move |row| row.action == action).map(|row| row.subject);
    for entity in subjects(Action::Rename) {
        let (given, current) = (new.term(entity)?, today.term(entity)?);
        if given != current {
            return Ok(Err(Error::Conflict { cause: format!("{given} was renamed again, to {current}") }));
        }
    }

    let dropped: HashSet<_> = subjects(Action::Drop).collect();
    let ends = |action| rows.iter().filter(move |row| row.action == action).flat_map(|row| [row.subject, row.object]);
    let needed = ends(Action::Add).chain(ends(Action::Remove).filter(|id| !dropped.contains(id)));
    let blanks = needed.filter(|&id| new.term(id).is_ok_and(|term| term.is_blank_node())).collect();
    if let Some((edit, blank)) = deleted_since(known, sql, number, &blanks)? {
        return Ok(Err(Error::Conflict { cause: format!("{} was deleted by edit {edit}", new.term(blank)?) }));
    }

    let coming_back: HashSet<_> = subjects(Action::Rename).chain(dropped).collect();
    let with_names = |row: &Row| {
        let name = |id| {
            if row.action != Action::Add && coming_back.contains(&id) { old.name_of(id) } else { today.name_of(id) }
        };
        Row {
            subject: name(row.subject),
            object: name(row.object),
            graph: name(row.graph),
            next: name(row.next),
            ..*row
        }
    };
    let as_they_stand = known.terms().as_of(NONE);
    rows::to_changes(&rows.iter().map(with_names).collect::<Vec<_>>(), as_they_stand, as_they_stand).map(Ok)
}

/// The later edit that took this one back, and was not taken back itself.
fn reverted_by(known: &Known, number: u64) -> Option<u64> {
    let mut reverted = HashMap::new();
    for edit in known.edits().iter().skip(number as usize).rev() {
        if !reverted.contains_key(&edit.number()) {
            reverted.extend(edit.reverts().map(|earlier| (earlier, edit.number())));
        }
    }
    reverted.get(&number).copied()
}

/// The first later edit that deleted one of these and was not reverted, and which one.
fn deleted_since(
    known: &Known,
    sql: &Connection,
    number: u64,
    blanks: &HashSet<TermId>,
) -> Result<Option<(u64, TermId)>, Fault> {
    let mut deletions = HashMap::new();
    for edit in known.edits().iter().skip(number as usize).take_while(|_| !blanks.is_empty()) {
        for row in known.rows(sql, edit.number())?.rows {
            if row.action == Action::Drop && blanks.contains(&row.subject) {
                deletions.entry(row.subject).or_insert(edit.number());
            }
            for id in [row.subject, row.object].into_iter().filter(|_| row.action == Action::Add) {
                if deletions.get(&id).is_some_and(|&deletion| edit.reverts() == Some(deletion)) {
                    deletions.remove(&id);
                }
            }
        }
    }
    Ok(deletions.into_iter().map(|(blank, edit)| (edit, blank)).min())
}
