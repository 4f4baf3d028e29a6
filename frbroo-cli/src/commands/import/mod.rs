//! `frbroo import`

mod reading;
mod summary;
mod tables;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use frbroo_marc::{Import, ProblemKind, Report};
use frbroo_types::{Class, Entity, Graph, Syntax, Writer};
use indicatif::ProgressStyle;

use self::reading::Records;
use self::tables::Tables;
use crate::failure::Failure;
use crate::model::Model;
use crate::output::{self, Content, Destination, Door, Output};
use crate::shared::Shared;
use crate::{ignored, migration_summary, ontology, progress, terminal};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    records: Records,

    #[command(flatten)]
    output: Output,

    /// Write a table of each record's 001 and its work's IRI
    #[arg(long, value_name = "FILE")]
    works: Option<PathBuf>,

    /// Write a table that also says why each record is in its work
    #[arg(long, value_name = "FILE")]
    reasons: Option<PathBuf>,
}

enum Mode<'a> {
    /// The records join those of this catalogue.
    Add(&'a Path),
    Write(Destination),
}

pub fn run(args: &Args, shared: &Shared) -> Result<ExitCode, Failure> {
    if shared.ontology.standalone {
        return Err(Failure::new("records are imported as FRBRoo, which --standalone leaves out"));
    }
    ignored::warn_with_marc(shared);
    let mut door = Door::new(shared).reading(&args.records.files).reading(&args.records.rulings);
    let tables = Tables::admit(&mut door, args.works.as_deref(), args.reasons.as_deref())?;
    let chosen = ontology::load(shared)?;
    // MARC becomes LRMoo by way of FRBRoo.
    let is_lrmoo = Model::of(chosen) == Some(Model::Lrmoo);
    let ontology = if is_lrmoo { Model::Frbroo.ontology() } else { chosen };
    let writer = Writer::new().syntax(args.output.syntax(Syntax::Turtle)?);
    let spelling = args.output.spelling(chosen)?;
    let writer = spelling.into_iter().fold(writer, Writer::spelling);
    if is_lrmoo && spelling.is_none() && !shared.ontology.ontologies.is_empty() && shared.ontology.model.is_some() {
        ignored::warn("--ontology", "records become plain LRMoo, by way of FRBRoo");
    }
    let live = args.output.live_catalogue();
    if live.is_some() && spelling.is_some() {
        return Err(Failure::new("--spelling cannot change the spelling of a catalogue that is added to"));
    }
    if live.is_some() && is_lrmoo {
        return Err(Failure::new(
            "records cannot be added to a catalogue as LRMoo, since works are gathered in FRBRoo",
        )
        .help("import into a FRBRoo catalogue and migrate that, or give --replace"));
    }
    let mode = match live {
        Some(path) => door.admit(Some(path), Content::Catalogue).map(|_| Mode::Add(path))?,
        None => Mode::Write(args.output.admit(&mut door)?),
    };
    let import = reading::read(&args.records, &shared.reading)?;

    let names: Vec<_> = args.records.files.iter().map(|path| path.to_string_lossy()).collect();
    let note = format!("Imported from {}", names.join(", "));
    let import_into = |graph: &mut Graph| {
        if graph.get::<Entity>(lrmoo_types::lrmoo::F3::info().iri()).is_some() {
            return Err(Failure::new("the catalogue is in LRMoo, where the works that it has would not be found")
                .help("import into the FRBRoo catalogue that it came from, and migrate that again"));
        }
        let report = add(import, graph);
        summary::tell_problems(&report, shared.verbose);
        if report.records().is_empty() && report.holdings_record_count() == 0 {
            return Err(Failure::new("there is no MARC 21 record to import, so nothing was written"));
        }
        Ok(report)
    };
    let report = match mode {
        Mode::Add(path) => {
            let open = |_: &_| frbroo_store::Options::new().ontology(ontology).open(path);
            let mut catalogue = progress::during("Opening", None, open).map_err(Failure::new)?;
            // The tables come before the edit, since only they can be taken back.
            let edited = catalogue.draft().note(note).edit(|graph| {
                let report = import_into(graph)?;
                let placed = tables.batch(&report, graph).stage()?.place()?;
                Ok((report, placed))
            });
            let (report, mut placed) = edited.map_err(|error| match error {
                frbroo_store::Error::Edit(failure) => failure,
                frbroo_store::Error::File(error) => Failure::new(error),
            })?;
            placed.keep();
            summary::tell(&report, catalogue.graph(), shared.verbose);
            output::close(catalogue);
            report
        }
        Mode::Write(destination) => {
            let mut graph = Graph::with_ontology(ontology);
            let report = import_into(&mut graph)?;
            let migrated = is_lrmoo.then(|| progress::during("Migrating", None, |_| lrmoo_types::migrate(&graph)));
            let written = migrated.as_ref().map_or(&graph, |(graph, _)| graph);
            destination.write(written, &writer, &note, tables.batch(&report, &graph))?;
            summary::tell(&report, &graph, shared.verbose);
            if let Some((graph, account)) = &migrated {
                terminal::tell_with(|out| migration_summary::write(out, account, graph.len(), shared.verbose));
            }
            report
        }
    };
    let is_damage = |kind| matches!(kind, ProblemKind::Damaged | ProblemKind::Unreadable);
    Ok(ExitCode::from(u8::from(report.problems().iter().any(|problem| is_damage(problem.kind())))))
}

fn add(import: Import, graph: &mut Graph) -> Report {
    progress::during("Importing", None, |bar| {
        bar.set_style(ProgressStyle::with_template("{msg} {wide_bar} {percent}%").unwrap_or(bar.style()));
        import.add_with_progress(graph, |done, total| {
            if bar.length().is_none() {
                bar.set_length(total as u64);
            }
            bar.set_position(done as u64);
        })
    })
}
