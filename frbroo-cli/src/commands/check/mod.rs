//! `frbroo check`

mod json;
mod mixed;
mod policy;
mod summary;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use frbroo_types::{Finding, Graph, Severity};

use self::policy::Policy;
use self::summary::Tally;
use crate::diagnostic::{self, Diagnostic};
use crate::failure::Failure;
use crate::input::Catalogue;
use crate::model::Model;
use crate::shared::Shared;
use crate::{ignored, ontology, progress, recognise, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// RDF files, gzipped or not, or SQLite catalogues; - is standard input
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
    args.policy.warn_of_ignored();
    if matches!(args.format, Format::Json) {
        ignored::warn_of_verbose(shared, "JSON always has every finding");
    }
    let reader = shared.reading.reader()?.track_lines(true);
    let (mut catalogue, mut other) = recognise::read_by_each(&args.files, ontology::load(shared)?, shared, reader)?;
    other.iter_mut().for_each(|other| mixed::choose_reports(&mut catalogue, other));
    let graphs: Vec<_> = [Some(&catalogue), other.as_ref()].into_iter().flatten().map(|it| &it.graph).collect();
    let models: Vec<_> = graphs.iter().filter_map(|graph| Model::of(graph.ontology())).collect();
    let rules: Vec<_> = args.policy.rules().collect();
    let findings = progress::during("Checking", None, |_| match graphs[..] {
        [main, other] => mixed::findings([main, other], usize::from(models[1] == Model::Lrmoo), &rules),
        _ => [catalogue.graph.validate_rules(rules.iter().copied()), Vec::new()],
    });

    // There may be millions, so they are made anew for each pass and never collected.
    let diagnostics = || {
        let found =
            graphs.iter().zip(&findings).flat_map(|(graph, findings)| with_sources(&catalogue, graph, findings));
        let all = diagnostic::about_files(&catalogue).chain(found);
        all.filter_map(|it| args.policy.apply(it))
    };
    let tally: Tally = diagnostics().collect();

    match args.format {
        Format::Text => terminal::print_styled(|out| {
            diagnostic::write_text(out, diagnostics(), shared.verbose)?;
            summary::write(out, &catalogue, &models, &tally)
        })?,
        Format::Json => {
            terminal::print(|out| json::write(out, &catalogue.graph, &models, diagnostics()))?;
            // The object usually goes to a file, and whoever reads the log needs to know why the status is 1.
            if tally.has_file_not_understood {
                terminal::tell_with(|out| summary::write(out, &catalogue, &models, &tally));
            }
        }
    }
    Ok(ExitCode::from(u8::from(tally.counts.contains_key(&Severity::Error))))
}

fn with_sources<'a>(
    catalogue: &'a Catalogue,
    graph: &'a Graph,
    findings: &'a [Finding],
) -> impl Iterator<Item = Diagnostic<'a>> {
    let sources: HashMap<_, _> = catalogue.files.iter().map(|(source, _)| (source.path(), source)).collect();
    let by_file = findings.chunk_by(|a, b| a.path().map(Path::as_os_str) == b.path().map(Path::as_os_str));
    by_file.flat_map(move |findings| {
        let source = sources.get(&findings[0].path()).copied();
        findings.iter().map(move |finding| Diagnostic::of_finding(finding, graph, source))
    })
}
