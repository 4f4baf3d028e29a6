//! `frbroo migrate`

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use frbroo_types::{Graph, Syntax, Writer, printable};
use lrmoo_types::migration::{Migration, Report};

use crate::failure::Failure;
use crate::input::{Catalogue, file_at};
use crate::model::Model;
use crate::output::{self, Output};
use crate::shared::Shared;
use crate::{database, diagnostic, losses, migration_summary, ontology, progress, terminal};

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
    let migration = args.choose.iter().try_fold(Migration::new(), |migration, choice| {
        let (term, option) = choice.split_once('=').unwrap_or((choice, ""));
        migration.choose(term.trim(), option.trim()).map_err(|error| Failure::new(format!("--choose: {error}")))
    })?;
    let (syntax, spelling) = (args.output.syntax(Syntax::Turtle)?, args.output.spelling(&lrmoo_types::ONTOLOGY)?);
    let writer = spelling.into_iter().fold(Writer::new().syntax(syntax), Writer::spelling);
    losses::refuse_redirection(&args.files)?;
    args.report.as_deref().map_or(Ok(()), |report| refuse_overwriting(report, args))?;
    let claim = args.output.claim()?;

    let (old, flaws) = ontology::load_on(Model::Frbroo, shared)?;
    ontology::tell_flaws(&flaws, shared.verbose);
    let catalogue = Catalogue::read(&args.files, old, shared.reading.reader()?.graph_names(syntax.has_graph_names()))?;
    diagnostic::tell_but_for_models(&catalogue, shared.verbose);
    losses::mind(&catalogue, args.output.path(), syntax)?;
    let (graph, report) = progress::during("Migrating", None, |_| migration.run(&catalogue.graph));

    match args.report.as_deref() {
        Some(path) if path == "-" => terminal::print(|out| write_table(out, &catalogue.graph, &report))?,
        Some(path) => {
            let write = |file| {
                let mut out = BufWriter::new(file);
                write_table(&mut out, &catalogue.graph, &report).and_then(|()| out.flush())
            };
            File::create(path).and_then(write).map_err(|error| Failure::new(format!("{}: {error}", path.display())))?;
        }
        None => {}
    }
    let sources: Vec<_> = catalogue.files.iter().map(|(source, _)| source.to_string()).collect();
    let note = format!("Migrated to LRMoo from {}", sources.join(", "));
    match claim {
        Some(claim) if spelling.is_some() => claim.write(&output::as_written(&graph, &writer)?, &note)?,
        Some(claim) => claim.write(&graph, &note)?,
        None => args.output.write(&graph, writer)?,
    }
    terminal::tell_with(|out| migration_summary::write(out, &report, graph.len(), shared.verbose));
    Ok(())
}

fn refuse_overwriting(report: &Path, args: &Args) -> Result<(), Failure> {
    if report == "-" {
        let clash =
            args.output.path().is_none().then(|| Failure::new("the report and the data cannot share standard output"));
        return clash.map_or(Ok(()), |failure| Err(failure.help("give -o FILE")));
    }
    let (file, absolute) = (file_at(report), |path: &Path| std::path::absolute(path).ok());
    let mut others = args.files.iter().map(PathBuf::as_path).chain(args.output.path());
    if others.any(|other| absolute(other) == absolute(report) || (file.is_some() && file == file_at(other))) {
        return Err(Failure::new(format!("{} is named twice, and would be overwritten", report.display())));
    }
    database::refuse_overwriting(report)
}

/// The statement is one cell, so that none starts with a literal that a spreadsheet would take for a formula.
fn write_table(out: &mut dyn Write, old: &Graph, report: &Report) -> io::Result<()> {
    writeln!(out, "outcome\trule\tstatement")?;
    old.statements().zip(report.outcomes()).try_for_each(|(statement, outcome)| {
        let rule = outcome.rule().map_or("", |rule| rule.term());
        writeln!(out, "{outcome}\t{rule}\t{} .", printable(&statement.to_string()))
    })
}
