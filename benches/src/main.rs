//! Runs frbroo-types and its peers on the same work, and prints the ratios as Markdown.
//!
//! With no argument it uses a generated catalogue of a million statements; otherwise each file
//! given. Each option below gives one further table, and `run` calls them all.

mod catalogue;
mod desk;
mod findings;
mod growth;
mod memory;
mod migration;
mod peers;
mod queries;
mod result;
mod store;
mod syntaxes;
mod timing;
mod walking;

use std::path::Path;
use std::time::Instant;

use frbroo_types::{Graph, ONTOLOGY};

use self::catalogue::Plan;
use self::result::Result;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => {
            let plan = Plan::new(1_000_000);
            compare("A generated catalogue", &plan.build()?, Some(&plan))
        }
        ["--walking"] => walking::compare(),
        ["--desk"] => desk::compare(),
        ["--queries"] => queries::compare(1_000_000),
        ["--queries", statements] => queries::compare(statements.parse()?),
        ["--query-memory", path] => queries::print_memory(Path::new(path)),
        ["--growth"] => growth::compare(),
        ["--migration", ref files @ ..] => migration::compare(files),
        ["--store"] => store::compare(),
        ["--syntaxes"] => {
            timing::header("JSON-LD and RDF/XML");
            syntaxes::compare(&Plan::new(1_000_000).build()?)
        }
        ["--findings"] => findings::compare(),
        ["--findings-peak", work, path] => findings::peak(work, Path::new(path)),
        ["--hold", store, path] => memory::hold(store, Path::new(path)),
        ["--peak", reader, path] => memory::print_peak(reader, Path::new(path)),
        ["--for-shacl", folder] => for_shacl(Path::new(folder)),
        ref files => files.iter().try_for_each(|file| {
            let mut g = Graph::new();
            g.read_path(file)?;
            compare(file, &g, None)
        }),
    }
}

fn compare(name: &str, g: &Graph, plan: Option<&Plan>) -> Result<()> {
    timing::header(&format!("{name}: {} statements", g.len()));
    peers::build(g, plan);
    memory::compare(g)?;
    peers::read_and_check(g)?;
    if plan.is_some() {
        syntaxes::compare(g)?;
    }
    peers::write(g)
}

/// Saves a smaller catalogue and our shapes, and prints its statements, findings and seconds to validate.
fn for_shacl(folder: &Path) -> Result<()> {
    let g = Plan::new(3_000).build()?;
    g.write_path(folder.join("data.ttl"))?;
    frbroo_types::shapes(&ONTOLOGY, None).write_path(folder.join("shapes.ttl"))?;
    let start = Instant::now();
    let findings = g.validate().len();
    println!("{} {findings} {}", g.len(), start.elapsed().as_secs_f64());
    Ok(())
}
