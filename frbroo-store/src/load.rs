//! Builds the graph that all edits leave. The view `statements` says the same in SQL.

use std::sync::mpsc::{self, SyncSender};
use std::{mem, panic, thread};

use frbroo_types::{Graph, Ontology};
use hashbrown::HashMap;
use rusqlite::Connection;

use crate::error::Fault;
use crate::history::{Edit, Position};
use crate::log;
use crate::rows::{Action, Row};
use crate::terms::{Names, TermId, Terms};

const BATCH: usize = 8192;
const BATCHES_AHEAD: usize = 16;

/// The id of each statement's last removal.
type Removals = HashMap<[TermId; 3], u32>;

/// Reads and verifies every row. Call it in a transaction.
pub(crate) fn load(sql: &Connection, ontology: &'static Ontology) -> Result<(Vec<Edit>, Terms, Graph), Fault> {
    let edits = log::edits_after(sql, Position::default())?;
    let (mut terms, mut removals) = (Terms::default(), Removals::new());
    with_starts(&edits).try_for_each(|(start, edit)| log::read_terms(sql, start, edit, &mut terms))?;
    log::read_removals_and_renamings(sql, |id, row| match row.action {
        Action::Rename => terms.rename(row.subject, row.object),
        _ => _ = removals.insert(row.triple(), id),
    })?;
    // Reading the rows and building the graph take about as long as each other.
    let graph = thread::scope(|scope| {
        let ((sender, batches), names) = (mpsc::sync_channel(BATCHES_AHEAD), terms.now());
        let builder = thread::Builder::new()
            .spawn_scoped(scope, move || build(batches.into_iter().flatten(), names, ontology))?;
        send_rows_in_force(sql, &edits, &terms, &removals, sender)?;
        builder.join().unwrap_or_else(|panic| panic::resume_unwind(panic))
    })?;
    log::check_end(sql, edits.last().map(|edit| edit.end).unwrap_or_default())?;
    Ok((edits, terms, graph))
}

fn with_starts(edits: &[Edit]) -> impl Iterator<Item = (Position, &Edit)> {
    std::iter::once(Position::default()).chain(edits.iter().map(|edit| edit.end)).zip(edits)
}

/// If the builder has stopped at a bad row, this goes on, since it will find the edit at fault.
fn send_rows_in_force(
    sql: &Connection,
    edits: &[Edit],
    terms: &Terms,
    removals: &Removals,
    sender: SyncSender<Vec<Row>>,
) -> Result<(), Fault> {
    let mut batch = Vec::new();
    for (start, edit) in with_starts(edits) {
        log::read_rows(sql, start, edit, terms, |id, row| {
            let is_kept = || removals.get(&row.triple()).is_none_or(|&removal| removal < id);
            if row.action == Action::Prefix || (row.action == Action::Add && is_kept()) {
                batch.push(row);
            }
            if batch.len() == BATCH {
                let _ = sender.send(mem::replace(&mut batch, Vec::with_capacity(BATCH)));
            }
        })?;
    }
    let _ = sender.send(batch);
    Ok(())
}

fn build(rows: impl Iterator<Item = Row>, names: Names<'_>, ontology: &'static Ontology) -> Result<Graph, Fault> {
    let (mut graph, mut prefixes, mut rows) = (Graph::with_ontology(ontology), Vec::new(), rows.peekable());
    while let Some(first) = rows.next() {
        if first.action == Action::Prefix {
            prefixes.push(first.to_prefix(names)?);
            continue;
        }
        let rest = std::iter::from_fn(|| rows.next_if(|row| row.action == Action::Add && row.graph == first.graph));
        graph.in_graph(first.to_quad(names)?.graph_name, |g| {
            std::iter::once(first).chain(rest).try_for_each(|row| row.to_quad(names).map(|quad| _ = g.insert(quad)))
        })?;
    }
    graph.apply(&prefixes.into_iter().collect()).map_err(Fault::damaged)?;
    Ok(graph)
}
