//! `frbroo check`

mod json;
mod policy;
mod summary;

use std::collections::HashMap;
use std::path::PathBuf;
use std::process::ExitCode;

use frbroo_types::Severity;

use self::policy::Policy;
use crate::cli::Shared;
use crate::diagnostic::{self, Diagnostic};
use crate::failure::Failure;
use crate::input::Catalogue;
use crate::{ontology, progress, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// RDF files, gzipped or not; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Text for a person, or one JSON object with every finding
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    policy: Policy,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(args: &Args, shared: &Shared) -> Result<ExitCode, Failure> {
    args.policy.refuse_contradiction()?;
    let catalogue = Catalogue::read(&args.files, ontology::load(shared)?, shared.reading.reader()?.track_lines(true))?;
    let findings = progress::during("Checking", None, |_| catalogue.graph.validate_rules(args.policy.rules()));

    let sources: HashMap<_, _> = catalogue.files.iter().map(|(source, _)| (source.path(), source)).collect();
    let found = findings.iter().map(|finding| Diagnostic::of_finding(finding, sources.get(&finding.path()).copied()));
    let diagnostics: Vec<_> =
        diagnostic::about_files(&catalogue).chain(found).filter_map(|it| args.policy.apply(it)).collect();

    match args.format {
        Format::Text => terminal::print_styled(|out| {
            diagnostic::write_text(out, &catalogue.graph, &diagnostics, shared.verbose)?;
            summary::write(out, &catalogue, &diagnostics)
        })?,
        Format::Json => {
            terminal::print(|out| json::write(out, &catalogue, &diagnostics))?;
            // The object usually goes to a file, and whoever reads the log needs to know why the status is 1.
            if diagnostics.iter().any(|it| it.rule == diagnostic::NOT_UNDERSTOOD) {
                terminal::tell_with(|out| summary::write(out, &catalogue, &diagnostics));
            }
        }
    }
    Ok(ExitCode::from(u8::from(diagnostics.iter().any(|it| it.severity == Severity::Error))))
}
