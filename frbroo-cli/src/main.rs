//! The `frbroo` command.

mod check;
mod cli;
mod context;
mod convert;
mod database;
mod diagnostic;
mod draw;
mod explain;
mod failure;
mod import;
mod input;
mod losses;
mod migrate;
mod model;
mod ontology;
mod output;
mod progress;
mod push;
mod query;
mod recognise;
mod short_names;
#[cfg(unix)]
mod signals;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use frbroo_types::{Syntax, Writer};

use crate::cli::{Cli, Command, Shared};
use crate::failure::Failure;

fn main() -> ExitCode {
    let Cli { command, shared } = Cli::parse();
    run(command, &shared).unwrap_or_else(|failure| {
        terminal::tell(failure);
        ExitCode::from(2)
    })
}

fn run(command: Command, shared: &Shared) -> Result<ExitCode, Failure> {
    match command {
        Command::Check(args) => return check::run(&args, shared),
        Command::Convert(args) => convert::run(&args, shared)?,
        Command::Import(args) => return import::run(&args, shared),
        Command::Migrate(args) => migrate::run(&args, shared)?,
        Command::Query(args) => query::run(&args, shared)?,
        Command::Push(args) => push::run(&args, shared)?,
        Command::Explain(args) => explain::run(&args, shared)?,
        Command::Draw(args) => draw::run(&args, shared)?,
        Command::Shapes(output) => {
            let (ontology, syntax) = (ontology::load(shared)?, output.syntax(Syntax::Turtle)?);
            output.write(&frbroo_types::shapes(ontology, output.spelling(ontology)?), Writer::new().syntax(syntax))?;
        }
        Command::Context(args) => context::run(&args, shared)?,
        Command::Completions { shell } => {
            // The generator panics where it cannot write, as on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "frbroo", &mut script);
            terminal::print(|out| out.write_all(&script))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
