//! Resident memory, measured in a fresh process for each store so that none reuses another's pages.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use frbroo_types::{Graph, Syntax};
use oxigraph::store::Store;
use oxjsonld::JsonLdParser;
use oxrdf::GraphNameRef;
use oxrdfxml::RdfXmlParser;
use oxttl::NTriplesParser;

use crate::result::Result;
use crate::timing::{Target, print_row};

pub fn compare(g: &Graph) -> Result<()> {
    let file = tempfile::Builder::new().suffix(".nt").tempfile()?;
    g.write_path(file.path())?;
    let bytes_per_statement = |store| ask("--hold", store, file.path()).map(|bytes| bytes / g.len() as f64);
    let (ours, peer) = (bytes_per_statement("ours")?, bytes_per_statement("oxigraph")?);
    let (work, shown) = ("Memory a statement, text included", format!("{ours:.0} B"));
    print_row(work, &shown, &format!("Oxigraph {peer:.0} B"), ours / peer, Target::AtMost(0.2));
    Ok(())
}

/// The most bytes that a process holds while it reads a file: into a graph if the reader is `ours`, else with a bare parser.
pub fn peak(reader: &str, path: &Path) -> Result<f64> {
    ask("--peak", reader, path)
}

fn ask(mode: &str, name: &str, path: &Path) -> Result<f64> {
    let output = Command::new(std::env::current_exe()?).args([mode, name]).arg(path).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

/// Reads a file, and prints the process's peak. Only Linux gives it.
pub fn print_peak(reader: &str, path: &Path) -> Result<()> {
    if reader == "ours" {
        Graph::new().read_path(path)?;
    } else {
        parse_alone(path)?;
    }
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("this system gives no peak")?;
    println!("{}", peak.trim_end_matches("kB").trim().parse::<u64>()? * 1024);
    Ok(())
}

/// Counts the statements, and keeps none.
pub fn parse_alone(path: &Path) -> Result<usize> {
    let file = File::open(path)?;
    Ok(match Syntax::from_path(path) {
        Some(Syntax::JsonLd) => JsonLdParser::new().for_reader(file).flatten().count(),
        _ => RdfXmlParser::new().for_reader(file).flatten().count(),
    })
}

/// Loads a file into one store, and prints by how much the process grew.
pub fn hold(store: &str, path: &Path) -> Result<()> {
    let resident =
        || memory_stats::memory_stats().map(|stats| stats.physical_mem).ok_or("this system gives no memory figures");
    let (mut ours, peer, before) = (Graph::new(), Store::new()?, resident()?);
    if store == "ours" {
        ours.read_path(path)?;
    } else {
        for triple in NTriplesParser::new().for_reader(File::open(path)?) {
            peer.insert(triple?.as_ref().in_graph(GraphNameRef::DefaultGraph))?;
        }
    }
    println!("{}", resident()? - before);
    Ok(())
}
