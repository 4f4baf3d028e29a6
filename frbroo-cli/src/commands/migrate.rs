//! `frbroo migrate`

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::PathBuf;

use frbroo_types::{Graph, Syntax, Writer, printable};
use lrmoo_types::migration::{Migration, Report};

use crate::failure::Failure;
use crate::input::Catalogue;
use crate::model::Model;
use crate::output::{Batch, Content, Door, Output};
use crate::shared::Shared;
use crate::{diagnostic, ignored, losses, migration_summary, ontology, progress, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// RDF files, gzipped or not, or SQLite catalogues; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    output: Output,

    /// Write a table of what became of each statement, and by which rule
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,

    /// Take another option than the default, as in F12=F12, F14=drop or CLR6=R4; `explain` shows a term's [repeatable]
    #[arg(long, value_name = "TERM=OPTION", value_delimiter = ',')]
    choose: Vec<String>,
}

pub fn run(args: &Args, shared: &Shared) -> Result<(), Failure> {
    if shared.ontology.standalone {
        return Err(Failure::new("migration starts from FRBRoo, which --standalone leaves out"));
    }
    if shared.ontology.model.is_some() {
        ignored::warn("--model", "migration always goes from FRBRoo to LRMoo");
    }
    let mut chosen = HashMap::new();
    let migration = args.choose.iter().try_fold(Migration::new(), |migration, choice| {
        let (term, option) = choice.split_once('=').unwrap_or((choice, ""));
        if let Some(earlier) = chosen.insert(term.trim().to_uppercase(), choice).filter(|&earlier| earlier != choice) {
            ignored::warn(format!("--choose {}", printable(earlier)), "a later choice is for the same term");
        }
        migration.choose(term.trim(), option.trim()).map_err(|error| Failure::new(format!("--choose: {error}")))
    })?;
    let (syntax, spelling) = (args.output.syntax(Syntax::Turtle)?, args.output.spelling(&lrmoo_types::ONTOLOGY)?);
    let writer = spelling.into_iter().fold(Writer::new().syntax(syntax), Writer::spelling);
    if args.report.as_deref().is_some_and(|report| report == "-") && args.output.path().is_none() {
        return Err(Failure::new("the report and the data cannot share standard output").help("give -o FILE"));
    }
    let mut door = Door::new(shared).converting(&args.files);
    let table = args.report.as_deref().map(|path| door.admit(Some(path), Content::Table)).transpose()?;
    let destination = args.output.admit(&mut door)?;

    let (old, flaws) = ontology::load_on(Model::Frbroo, shared)?;
    ontology::tell_flaws(&flaws, shared.verbose);
    let catalogue = Catalogue::read(&args.files, old, shared.reading.reader()?.graph_names(syntax.has_graph_names()))?;
    ignored::warn_with_data(shared, &args.files, &catalogue);
    diagnostic::tell_but_for_models(&catalogue, shared.verbose);
    losses::mind(&catalogue, args.output.path(), syntax)?;
    let (graph, report) = progress::during("Migrating", None, |_| migration.run(&catalogue.graph));

    let mut batch = Batch::default();
    if let Some(table) = &table {
        batch = batch.with(table, |out| write_table(out, &catalogue.graph, &report));
    }
    let sources: Vec<_> = catalogue.files.iter().map(|(source, _)| source.to_string()).collect();
    let note = format!("Migrated to LRMoo from {}", sources.join(", "));
    destination.write(&graph, &writer, &note, batch)?;
    terminal::tell_with(|out| migration_summary::write(out, &report, graph.len(), shared.verbose));
    Ok(())
}

/// The statement is one cell, so that none starts with a literal that a spreadsheet would take for a formula.
fn write_table(out: &mut dyn Write, old: &Graph, report: &Report) -> io::Result<()> {
    writeln!(out, "outcome\trule\tstatement")?;
    old.statements().zip(report.outcomes()).try_for_each(|(statement, outcome)| {
        let rule = outcome.rule().map_or("", |rule| rule.term());
        writeln!(out, "{outcome}\t{rule}\t{} .", printable(&statement.to_string()))
    })
}
