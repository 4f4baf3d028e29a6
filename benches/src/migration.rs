//! Migration to LRMoo, beside reading the same catalogue.

use frbroo_types::{Graph, Reader, Syntax};

use crate::catalogue::Plan;
use crate::result::Result;
use crate::timing::{self, Target};

/// With no file it uses a generated catalogue.
pub fn compare(files: &[&str]) -> Result<()> {
    timing::header("Migration");
    if files.is_empty() {
        row("a generated catalogue", &Plan::new(500_000).build()?);
    }
    for file in files {
        let mut g = Graph::new();
        g.read_path(file)?;
        row(file, &g);
    }
    Ok(())
}

/// Plain Turtle in memory is the quickest form to read.
fn row(name: &str, g: &Graph) {
    let (turtle, reader) = (g.to_turtle(), Reader::new().syntax(Syntax::Turtle));
    let read = || timing::best_after(1, Graph::new, |g| reader.read(g, turtle.as_bytes()).expect("our own Turtle"));
    let (ours, reading) = timing::best_in_turn(5, || timing::best(1, || lrmoo_types::migrate(g)), read);
    let work = format!("Migrate {name}, {} statements", g.len());
    timing::row(&work, ours, "reading its Turtle", reading, Target::AtMost(1.0));
}
