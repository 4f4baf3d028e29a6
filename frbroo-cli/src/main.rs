//! The `frbroo` command. Each subcommand is in `commands`, and the other modules are what they share.

mod captions;
mod commands;
mod database;
mod diagnostic;
mod failure;
mod input;
mod lookup;
mod losses;
mod migration_summary;
mod model;
mod ontology;
mod output;
mod progress;
mod recognise;
mod shared;
mod short_names;
#[cfg(unix)]
mod signals;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    commands::run(commands::Cli::parse()).unwrap_or_else(|failure| {
        terminal::tell_failure(&failure);
        ExitCode::from(2)
    })
}
