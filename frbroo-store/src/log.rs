//! Appends an edit's rows to the three tables, and reads them back. The caller holds the transaction.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use rusqlite::types::ValueRef;
use rusqlite::{Connection, OptionalExtension};

use crate::checksum::Checksum;
use crate::error::{Fault, FileErrorKind};
use crate::history::{Edit, Position, Signature};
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

    let mut insert = sql.prepare_cached("INSERT INTO term VALUES (?, ?, ?, ?)")?;
    for (id, entry) in terms.after(start.term) {
        insert.execute((id, entry.kind as u32, entry.text, nullable(entry.qualifier)))?;
    }
    let mut insert = sql.prepare_cached("INSERT INTO change VALUES (?, ?, ?, ?, ?, ?, ?)")?;
    for (id, row) in (start.change + 1..).zip(rows) {
        let [predicate, object, graph, next] = [row.predicate, row.object, row.graph, row.next].map(nullable);
        insert.execute((id, row.action as u32, row.subject, predicate, object, graph, next))?;
    }

    let milliseconds = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis();
    let time = UNIX_EPOCH + Duration::from_millis(milliseconds.min(LAST_MILLISECOND) as u64);
    let mut edit =
        Edit { time, signature, end: Position { edit: start.edit + 1, term: terms.last(), change, checksum: 0 } };
    edit.end.checksum = checksum(start, terms, rows, &edit);
    let Edit { signature: Signature { author, note, reverts }, end, .. } = &edit;
    let values = (end.edit, time_text(time), author, note, reverts, end.term, end.change, end.checksum);
    sql.prepare_cached("INSERT INTO edit VALUES (?, ?, ?, ?, ?, ?, ?, ?)")?.execute(values)?;
    Ok(edit)
}

fn time_text(time: SystemTime) -> String {
    humantime::format_rfc3339_millis(time).to_string()
}

fn checksum(start: Position, terms: &Terms, rows: &[Row], edit: &Edit) -> u32 {
    let mut sum = Checksum::after(start.checksum);
    for (id, entry) in terms.after(start.term).take_while(|&(id, _)| id <= edit.end.term) {
        sum.numbers([id, entry.kind as u32]);
        sum.text(Some(entry.text));
        sum.numbers([entry.qualifier]);
    }
    for (id, row) in (start.change + 1..).zip(rows) {
        sum.numbers([id, row.action as u32, row.subject, row.predicate, row.object, row.graph, row.next]);
    }
    sum.numbers([edit.end.edit]);
    [Some(&*time_text(edit.time)), edit.author(), edit.note()].into_iter().for_each(|text| sum.text(text));
    sum.numbers([edit.signature.reverts.unwrap_or(0), edit.end.term, edit.end.change]);
    sum.finish()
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

/// Adds the terms and renamings of the edit after `start` to `terms`, and its rows to `rows`.
pub(crate) fn read_new(
    sql: &Connection,
    start: Position,
    edit: &Edit,
    terms: &mut Terms,
    rows: &mut Vec<Row>,
) -> Result<(), Fault> {
    let mut select =
        sql.prepare_cached("SELECT id, kind, text, qualifier FROM term WHERE id > ? AND id <= ? ORDER BY id")?;
    let mut found = select.query([start.term, edit.end.term])?;
    while let Some(row) = found.next()? {
        let kind = Kind::from_code(number(row, 1)?).ok_or_else(|| altered(start))?;
        if terms.push(Entry { kind, text: text(row, 2)?, qualifier: number(row, 3)? }) != number(row, 0)? {
            return Err(altered(start));
        }
    }
    let first = rows.len();
    read_rows(sql, start, edit, terms, rows)?;
    for row in rows[first..].iter().filter(|row| row.action == Action::Rename) {
        if row.object <= start.term || row.object > edit.end.term {
            return Err(altered(start));
        }
        terms.rename(row.subject, row.object);
    }
    Ok(())
}

/// Adds the rows of an edit whose terms are known to `rows`, and verifies the edit.
pub(crate) fn read_rows(
    sql: &Connection,
    start: Position,
    edit: &Edit,
    terms: &Terms,
    rows: &mut Vec<Row>,
) -> Result<(), Fault> {
    let query =
        "SELECT id, action, subject, predicate, object, graph, next FROM change WHERE id > ? AND id <= ? ORDER BY id";
    let mut select = sql.prepare_cached(query)?;
    let (mut found, first, mut id) = (select.query([start.change, edit.end.change])?, rows.len(), start.change);
    while let Some(row) = found.next()? {
        id = id.wrapping_add(1);
        let is_next = number(row, 0)? == id;
        rows.push(Row {
            action: Action::from_code(number(row, 1)?).filter(|_| is_next).ok_or_else(|| altered(start))?,
            subject: number(row, 2)?,
            predicate: number(row, 3)?,
            object: number(row, 4)?,
            graph: number(row, 5)?,
            next: number(row, 6)?,
        });
    }
    let end = edit.end;
    let is_whole = end.edit == start.edit + 1 && end.change == id && (start.term..=terms.last()).contains(&end.term);
    if is_whole && checksum(start, terms, &rows[first..], edit) == end.checksum { Ok(()) } else { Err(altered(start)) }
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
