//! Lists the works of any catalogue, each with its expressions.
//!
//! `cargo run --example works -- FILE...`

use std::io::{self, Write};
use std::process::ExitCode;

use frbroo_types::prelude::*;

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: works FILE...");
        return ExitCode::from(2);
    }
    let mut g = Graph::new();
    for path in paths {
        match g.read_path(&path) {
            Ok(report) => eprintln!("{report}"),
            Err(error) => {
                eprintln!("error: {error}");
                return ExitCode::from(2);
            }
        }
    }
    match list(&g, &mut io::stdout().lock()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn list(g: &Graph, out: &mut impl Write) -> io::Result<()> {
    for work in g.all::<F1>() {
        writeln!(out, "{}", heading(g, work))?;
        for expression in work.r3_is_realised_in(g) {
            writeln!(out, "    {}", heading(g, expression))?;
        }
    }
    writeln!(out, "{} works", g.all::<F1>().count())
}

/// Works and expressions are both man-made things, which is what it takes to have a title.
fn heading(g: &Graph, thing: impl IsE71ManMadeThing) -> String {
    match thing.title(g).or_else(|| thing.label(g)) {
        // Quoting keeps control characters in the data away from the terminal.
        Some(title) => format!("{:?} {}", title.as_str(), g.node(thing)),
        None => g.node(thing).to_string(),
    }
}
