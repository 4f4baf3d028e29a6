//! Appends an edit's rows to the three tables, and reads them back. The caller holds the transaction.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use rusqlite::types::ValueRef;
use rusqlite::{Connection, OptionalExtension};

use crate::checksum::Checksum;
use crate::error::{Fault, FileErrorKind};
use crate::history::{Edit, Position, Signature, time_text};
use crate::rows::{Action, Row};
use crate::terms::{Entry, Kind, NONE, TermId, Terms};

/// The end of the year 9999, which is as far as a time can be written.
const LAST_MILLISECOND: u128 = 253_402_300_799_999;

/// Writes the terms after `start`, the rows, and the edit that owns them.
pub(crate) fn append(
    sql: &Connection,
    start: Position,
    terms: &Terms,
    rows: &[Row],
    signature: Signature,
) -> Result<Edit, Fault> {
    let change = u32::try_from(start.change as usize + rows.len())
        .ok()
        .filter(|&last| last.max(terms.last()) <= i32::MAX as u32);
    let change =
        change.ok_or_else(|| Fault::new(FileErrorKind::Io, "the history is full; convert it to a new file"))?;
    let nullable = |id: TermId| (id != NONE).then_some(id);

    let mut insert = sql.prepare_cached("INSERT INTO term (id, kind, text, qualifier) VALUES (?, ?, ?, ?)")?;
    for (id, entry) in terms.after(start.term) {
        insert.execute((id, entry.kind as u32, entry.text, nullable(entry.qualifier)))?;
    }
    let mut insert = sql.prepare_cached(
        "INSERT INTO change (id, action, subject, predicate, object, graph, next) VALUES (?, ?, ?, ?, ?, ?, ?)",
    )?;
    for (id, row) in (start.change + 1..).zip(rows) {
        let [predicate, object, graph, next] = [row.predicate, row.object, row.graph, row.next].map(nullable);
        insert.execute((id, row.action as u32, row.subject, predicate, object, graph, next))?;
    }

    let milliseconds = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis();
    let time = UNIX_EPOCH + Duration::from_millis(milliseconds.min(LAST_MILLISECOND) as u64);
    let mut edit =
        Edit { time, signature, end: Position { edit: start.edit + 1, term: terms.last(), change, checksum: 0 } };
    let mut sum = Checksum::of_terms(start, terms, edit.end.term);
    (start.change + 1..).zip(rows).for_each(|(id, row)| sum.row(id, row));
    edit.end.checksum = sum.finish(&edit);
    let Edit { signature: Signature { author, note, reverts }, end, .. } = &edit;
    let values = (end.edit, time_text(time), author, note, reverts, end.term, end.change, end.checksum);
    let insert = "INSERT INTO edit (id, time, author, note, reverts, last_term, last_change, checksum) \
        VALUES (?, ?, ?, ?, ?, ?, ?, ?)";
    sql.prepare_cached(insert)?.execute(values)?;
    Ok(edit)
}

/// The edits after a position, in order.
pub(crate) fn edits_after(sql: &Connection, start: Position) -> Result<Vec<Edit>, Fault> {
    let query =
        "SELECT id, time, author, note, reverts, last_term, last_change, checksum FROM edit WHERE id > ? ORDER BY id";
    let mut select = sql.prepare_cached(query)?;
    let (mut found, mut edits) = (select.query([start.edit])?, Vec::new());
    while let Some(row) = found.next()? {
        let end = Position { edit: row.get(0)?, term: row.get(5)?, change: row.get(6)?, checksum: row.get(7)? };
        let written = text(row, 1)?;
        let time = humantime::parse_rfc3339(written).ok().filter(|&time| time_text(time) == written);
        let time = time.ok_or_else(|| Fault::damaged(format!("edit {} has no valid time", end.edit)))?;
        edits.push(Edit {
            time,
            signature: Signature { author: row.get(2)?, note: row.get(3)?, reverts: row.get(4)? },
            end,
        });
    }
    Ok(edits)
}

/// Whether the file's history still leads through this position.
pub(crate) fn passes(sql: &Connection, position: Position) -> Result<bool, Fault> {
    let mut select = sql.prepare_cached("SELECT checksum FROM edit WHERE id = ?")?;
    Ok(position.edit == 0 || select.query_row([position.edit], |row| row.get(0)).optional()? == Some(position.checksum))
}

/// Fails unless the tables end where the history does, since then the history has lost its end.
pub(crate) fn check_end(sql: &Connection, end: Position) -> Result<(), Fault> {
    let query = "SELECT EXISTS (SELECT 1 FROM term WHERE id > ?) OR EXISTS (SELECT 1 FROM change WHERE id > ?)";
    if sql.query_row(query, [end.term, end.change], |row| row.get(0))? {
        return Err(Fault::damaged(format!("edit {} is missing", end.edit + 1)));
    }
    Ok(())
}

/// Adds the terms of the edit after `start`. `read_rows` verifies them.
pub(crate) fn read_terms(sql: &Connection, start: Position, edit: &Edit, terms: &mut Terms) -> Result<(), Fault> {
    let mut select =
        sql.prepare_cached("SELECT id, kind, text, qualifier FROM term WHERE id > ? AND id <= ? ORDER BY id")?;
    let mut found = select.query([start.term, edit.end.term])?;
    while let Some(row) = found.next()? {
        let kind = Kind::from_code(number(row, 1)?).ok_or_else(|| altered(start))?;
        if terms.push(Entry { kind, text: text(row, 2)?, qualifier: number(row, 3)? }) != number(row, 0)? {
            return Err(altered(start));
        }
    }
    if terms.last() == edit.end.term { Ok(()) } else { Err(altered(start)) }
}

/// Visits each row of the edit after `start`, with its id, and then verifies the edit.
pub(crate) fn read_rows(
    sql: &Connection,
    start: Position,
    edit: &Edit,
    terms: &Terms,
    mut visit: impl FnMut(u32, Row),
) -> Result<(), Fault> {
    let query =
        "SELECT id, action, subject, predicate, object, graph, next FROM change WHERE id > ? AND id <= ? ORDER BY id";
    let (mut select, end) = (sql.prepare_cached(query)?, edit.end);
    let (mut found, mut sum) = (select.query([start.change, end.change])?, Checksum::of_terms(start, terms, end.term));
    let mut last = start.change;
    while let Some(found) = found.next()? {
        let (id, row) = change(found)?;
        let has_new_name = row.object > start.term && row.object <= end.term;
        if id.checked_sub(1) != Some(last) || (row.action == Action::Rename && !has_new_name) {
            return Err(altered(start));
        }
        last = id;
        sum.row(id, &row);
        visit(id, row);
    }
    let is_whole = end.edit == start.edit + 1 && end.change == last && sum.finish(edit) == end.checksum;
    if is_whole { Ok(()) } else { Err(altered(start)) }
}

/// Visits the rows that alter what earlier ones say, with their ids, and verifies nothing.
pub(crate) fn read_removals_and_renamings(sql: &Connection, mut visit: impl FnMut(u32, Row)) -> Result<(), Fault> {
    let query =
        "SELECT id, action, subject, predicate, object, graph, next FROM change WHERE action IN (1, 3) ORDER BY id";
    let mut select = sql.prepare(query)?;
    let mut found = select.query([])?;
    while let Some(found) = found.next()? {
        let (id, row) = change(found)?;
        visit(id, row);
    }
    Ok(())
}

#[inline]
fn change(found: &rusqlite::Row<'_>) -> Result<(u32, Row), Fault> {
    let id = number(found, 0)?;
    let row = Row {
        action: Action::from_code(number(found, 1)?)
            .ok_or_else(|| Fault::damaged(format!("change {id} has no known action")))?,
        subject: number(found, 2)?,
        predicate: number(found, 3)?,
        object: number(found, 4)?,
        graph: number(found, 5)?,
        next: number(found, 6)?,
    };
    Ok((id, row))
}

#[cold]
fn altered(start: Position) -> Fault {
    Fault::damaged(format!("edit {} is not as it was written", start.edit + 1))
}

#[inline]
fn number(row: &rusqlite::Row<'_>, column: usize) -> Result<u32, Fault> {
    match row.get_ref(column)? {
        ValueRef::Null => Some(NONE),
        ValueRef::Integer(number) => number.try_into().ok(),
        _ => None,
    }
    .ok_or_else(|| Fault::damaged("a value is not the number that its column calls for"))
}

#[inline]
fn text<'a>(row: &'a rusqlite::Row<'_>, column: usize) -> Result<&'a str, Fault> {
    row.get_ref(column)?.as_str().map_err(|_| Fault::damaged("a value is not the text that its column calls for"))
}
