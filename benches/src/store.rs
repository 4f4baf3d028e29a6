//! A catalogue in a SQLite file, against N-Triples and against SQLite alone.

use std::fs::{self, File};
use std::path::Path;
use std::time::Instant;

use frbroo_store::Catalogue;
use frbroo_types::prelude::*;
use oxttl::NTriplesParser;
use rusqlite::Connection;

use crate::catalogue::Plan;
use crate::result::Result;
use crate::timing::Target::AtMost;
use crate::timing::{best, best_in_turn, header, print_row, row};

const RUNS: usize = 5;
/// Enough for SQLite to copy its log into the file in each run, so that this is timed too.
const EDITS: usize = 600;

/// The files are in the folder for temporary files, which must be on a real disk for syncing to cost anything.
pub fn compare() -> Result<()> {
    for size in [1_000_000, 10_000_000] {
        let folder = tempfile::tempdir()?;
        let (g, path) = (Plan::new(size).build()?, folder.path().join("catalogue.sqlite"));
        header(&format!("A catalogue in SQLite: {} statements", g.len()));
        Catalogue::open(&path)?.draft().replace(&g)?;
        if size == 1_000_000 {
            opening_and_size(&g, &path)?;
        }
        drop(g);
        durable_edits(&path)?;
    }
    Ok(())
}

fn opening_and_size(g: &Graph, path: &Path) -> Result<()> {
    let triples = path.with_extension("nt");
    g.write_path(&triples)?;
    let parse = || File::open(&triples).map(|file| NTriplesParser::new().for_reader(file).flatten().count());
    assert!(Catalogue::open(path)?.graph().quads().eq(g.quads()) && parse()? == g.len());
    let (ours, peer) = best_in_turn(RUNS, || best(1, || Catalogue::open(path)), || best(1, parse));
    row("Opening", ours, "oxttl parsing N-Triples", peer, AtMost(0.5));

    let [ours, peer] = [fs::metadata(path)?, fs::metadata(&triples)?].map(|file| file.len() as f64 / 1e6);
    print_row("File size", &format!("{ours:.0} MB"), &format!("N-Triples {peer:.0} MB"), ours / peer, AtMost(0.5));
    Ok(())
}

/// An edit adds four copies of five statements each. The peer adds their text to a new table with no index.
fn durable_edits(path: &Path) -> Result<()> {
    let mut catalogue = Catalogue::open(path)?;
    let g = catalogue.graph();
    let editions: Vec<_> = g.all::<F3>().zip(g.all::<F24>()).collect();
    let keeper = g.all::<F11>().next().ok_or("the catalogue has no keeper")?;
    let (size, mut random) = (g.len(), fastrand::Rng::with_seed(20));
    let mut copy = |number| {
        let texts = (format!("https://example.org/catalogue/gift/{number}"), format!("Shelf {number}"));
        (texts, editions[random.usize(..editions.len())])
    };
    let copies: Vec<_> = (0..4 * (RUNS * EDITS + 1)).map(&mut copy).collect();
    let mut edits = copies.chunks(4);
    let mut edit = || {
        catalogue.edit(|g| {
            edits.next().into_iter().flatten().try_for_each(|((iri, label), (edition, content))| {
                let copy = g.create::<F5>(iri)?.add_label(g, label).add_p50_has_current_keeper(g, keeper);
                copy.add_r7_is_example_of(g, *edition).add_r6_carries(g, *content);
                Ok::<_, frbroo_types::Error>(())
            })
        })
    };
    let start = Instant::now();
    edit()?;
    let first = start.elapsed();

    let bare = Connection::open(path.with_extension("bare"))?;
    bare.execute_batch(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON;
         CREATE TABLE statement (subject TEXT, predicate TEXT, object TEXT)",
    )?;
    let sample = Catalogue::open(path)?.changes(2)?.added();
    let rows: Vec<_> =
        sample.iter().map(|it| [it.subject.to_string(), it.predicate.to_string(), it.object.to_string()]).collect();
    let transaction = || {
        bare.prepare_cached("BEGIN IMMEDIATE")?.execute([])?;
        let mut insert = bare.prepare_cached("INSERT INTO statement VALUES (?, ?, ?)")?;
        rows.iter()
            .try_for_each(|[subject, predicate, object]| insert.execute((subject, predicate, object)).map(drop))?;
        bare.prepare_cached("COMMIT")?.execute([])
    };
    let (ours, peer) = best_in_turn(
        RUNS,
        || best(1, || (0..EDITS).for_each(|_| edit().expect("the edit is made"))),
        || best(1, || (0..EDITS).for_each(|_| _ = transaction().expect("the rows are added"))),
    );
    assert_eq!((rows.len(), catalogue.graph().len() - size), (20, 5 * copies.len()));
    let [ours_each, peer_each] = [ours, peer].map(|seconds| format!("{:.0} µs", seconds * 1e6 / EDITS as f64));
    print_row(
        "A durable edit of 20 statements",
        &ours_each,
        &format!("SQLite, 20 rows {peer_each}"),
        ours / peer,
        AtMost(2.0),
    );
    println!("\nThe first edit after opening, which indexes the terms, took {} ms.", first.as_millis());
    Ok(())
}
