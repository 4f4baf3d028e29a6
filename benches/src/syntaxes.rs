//! Reading JSON-LD and RDF/XML: time and peak memory beside the bare parsers, and beside our own Turtle.

use frbroo_types::{Graph, Writer};

use crate::memory::{self, parse_alone};
use crate::result::Result;
use crate::timing::Target::AtMost;
use crate::timing::{best, best_after, best_in_turn, print_row, row};

const RUNS: usize = 3;

pub fn compare(g: &Graph) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let save = |name: &str, compact| -> Result<_> {
        let path = folder.path().join(name);
        Writer::new().compact(compact).write_path(g, &path)?;
        Ok(path)
    };
    let turtle = memory::peak("ours", &save("catalogue.ttl", false)?)?;
    for (form, name, compact, peer) in [
        ("expanded JSON-LD", "expanded.jsonld", false, "oxjsonld"),
        ("compact JSON-LD", "compact.jsonld", true, "oxjsonld"),
        ("RDF/XML", "catalogue.rdf", false, "oxrdfxml"),
    ] {
        let path = save(name, compact)?;
        assert_eq!(Graph::new().read_path(&path)?.statement_count(), parse_alone(&path)?);
        let read = || best_after(1, Graph::new, |g| g.read_path(&path));
        let (ours, theirs) = best_in_turn(RUNS, read, || best(1, || parse_alone(&path)));
        row(&format!("`read_path`, {form}"), ours, &format!("{peer} parsing"), theirs, AtMost(1.5));

        // The bare parser keeps no statement, so the graph is added to its peak.
        let (ours, bare) = (memory::peak("ours", &path)?, memory::peak("parser", &path)?);
        let (work, shown) = (format!("Peak memory, {form}"), megabytes(ours));
        let with_graph = format!("{peer} parsing {}, plus Turtle's", megabytes(bare));
        print_row(&work, &shown, &with_graph, ours / (bare + turtle), AtMost(1.5));
        if peer == "oxjsonld" {
            print_row(&work, &shown, &format!("our Turtle {}", megabytes(turtle)), ours / turtle, AtMost(1.5));
        }
    }
    Ok(())
}

fn megabytes(bytes: f64) -> String {
    format!("{:.0} MB", bytes / 1e6)
}
