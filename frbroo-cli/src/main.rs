//! The `frbroo` command. Each subcommand is in `commands`, and the other modules are what they share.

mod captions;
mod commands;
mod database;
mod diagnostic;
mod failure;
mod ignored;
mod input;
mod lookup;
mod losses;
mod migration_summary;
mod model;
mod ontology;
mod output;
mod progress;
mod recognise;
mod scratch;
mod shared;
mod short_names;
mod signals;
mod terminal;

use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = commands::run();
    // A save that failed for being abandoned must not end the process with a status of its own.
    drop(signals::delay());
    outcome.unwrap_or_else(|failure| {
        terminal::tell_failure(&failure);
        ExitCode::from(2)
    })
}
