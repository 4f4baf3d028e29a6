//! The commands and their help. Each command's own options stand beside its code.

mod arguments;
mod check;
mod context;
mod convert;
mod draw;
mod explain;
mod import;
mod migrate;
mod push;
mod query;
mod shapes;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::failure::Failure;
use crate::output::{Door, Output};
use crate::shared::Shared;
use crate::{ignored, terminal};

/// Import, check, convert, query and explain FRBRoo and LRMoo data
#[derive(Parser)]
#[command(
    name = "frbroo",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  frbroo import records.mrc -o catalogue.ttl
  frbroo check catalogue.ttl
  frbroo explain R6
  frbroo help convert

Exit status: 0 no error, 1 errors in the data, 2 could not read or write, or wrong usage."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Subcommand)]
enum Command {
    /// Validate files as one graph
    #[command(after_help = "\
Examples:
  frbroo check works.ttl copies.rdf.gz
  frbroo check catalogue.ttl --deny warnings --allow too-many
  frbroo check catalogue.ttl --format json > findings.json
  frbroo check music.ttl --ontology doremus.ttl

Exit status: 0 no error, 1 errors in the data, 2 could not read or wrong usage.
A file in which nothing was understood is an error in the data.")]
    Check(check::Args),

    /// Merge files and write them in another syntax or spelling
    #[command(after_help = "\
Examples:
  frbroo convert catalogue.rdf -o catalogue.ttl
  frbroo convert catalogue.ttl --repair --spelling ifla -o catalogue.ttl
  frbroo convert catalogue.ttl -o library.sqlite
  frbroo convert library.sqlite --record https://example.org/copy/1
  frbroo convert catalogue.trig --compact -o catalogue.jsonld
  frbroo convert catalogue.ttl --entailed --to n-triples | sort")]
    Convert(convert::Args),

    /// Turn MARC 21 records into works, expressions, publications and copies
    #[command(after_help = "\
Examples:
  frbroo import records.mrc -o catalogue.ttl --base https://library.example/
  frbroo import records.xml.gz -o library.sqlite --copies koha
  frbroo import records.mrc -o catalogue.ttl --reasons reasons.tsv --rulings rulings.txt

Exit status: 0 imported, 1 imported but for damaged records, 2 nothing was written.")]
    Import(import::Args),

    /// Carry FRBRoo data over to LRMoo, and account for every statement
    #[command(after_help = "\
Examples:
  frbroo migrate catalogue.ttl -o lrmoo.ttl --report report.tsv
  frbroo migrate library.sqlite -o lrmoo.sqlite --choose F14=drop --verbose")]
    Migrate(migrate::Args),

    /// Run a SPARQL query on files, with the ontology's subclasses, inverses and inferences
    #[command(after_help = "\
Examples:
  frbroo query catalogue.ttl --query 'SELECT ?copy ?edition { ?copy frbroo:R7 ?edition }'
  frbroo query library.sqlite --query-file report.rq --format csv > report.csv
  frbroo query catalogue.ttl --stated --query 'SELECT DISTINCT ?p { ?s ?p ?o }'")]
    Query(query::Args),

    /// Load files into a triple store, with all that they entail
    #[command(after_help = "\
Examples:
  frbroo push catalogue.ttl --to http://127.0.0.1:7878/update
  FRBROO_TOKEN=... frbroo push library.sqlite --to https://data.example.org/sparql --graph https://example.org/catalogue

It only adds, and after a break it is safe to run again.")]
    Push(push::Args),

    /// Describe a class or a property, or list the properties between two classes
    #[command(after_help = "\
Examples:
  frbroo explain F5
  frbroo explain 'should carry'
  frbroo explain F3 F24")]
    Explain(explain::Args),

    /// Draw an entity's neighbourhood for Mermaid or Graphviz
    #[command(after_help = "\
Examples:
  frbroo draw catalogue.ttl --around https://example.org/copy/1
  frbroo draw catalogue.ttl --around :edition --depth 2 --format dot | dot -Tsvg > edition.svg")]
    Draw(draw::Args),

    /// Write the rules as SHACL shapes, for data in one spelling
    #[command(after_help = "\
Examples:
  frbroo shapes -o shapes.ttl
  frbroo shapes --spelling erlangen --ontology doremus.ttl -o shapes.ttl")]
    Shapes(Output),

    /// Write the JSON-LD context that gives `convert --compact` its keys
    #[command(after_help = "\
Examples:
  frbroo context -o context.jsonld
  frbroo context --spelling erlangen --ontology doremus.ttl")]
    Context(context::Args),

    /// Print the completion script for a shell
    #[command(after_help = "\
Examples:
  frbroo completions bash > ~/.local/share/bash-completion/completions/frbroo
  frbroo completions fish > ~/.config/fish/completions/frbroo.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

pub fn run() -> Result<ExitCode, Failure> {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.format(&mut Cli::command()).exit());
    let shared = &cli.shared;
    arguments::warn_of_overridden(&matches);
    if matches!(cli.command, Command::Check(_) | Command::Query(_) | Command::Explain(_) | Command::Draw(_)) {
        Door::new(shared).reading(arguments::paths(&matches)).admit_printing()?;
    }
    match cli.command {
        Command::Check(args) => return check::run(&args, shared),
        Command::Convert(args) => convert::run(&args, shared)?,
        Command::Import(args) => return import::run(&args, shared),
        Command::Migrate(args) => migrate::run(&args, shared)?,
        Command::Query(args) => query::run(&args, shared)?,
        Command::Push(args) => push::run(&args, shared)?,
        Command::Explain(args) => explain::run(&args, shared)?,
        Command::Draw(args) => draw::run(&args, shared)?,
        Command::Shapes(output) => shapes::run(&output, shared)?,
        Command::Context(args) => context::run(&args, shared)?,
        Command::Completions { shell } => {
            ignored::warn_of_all(shared, "the script is the same for every ontology, and no data is read");
            // The generator panics where it cannot write, as on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "frbroo", &mut script);
            terminal::print(|out| out.write_all(&script))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
