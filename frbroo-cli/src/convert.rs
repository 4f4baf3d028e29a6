//! `frbroo convert`

use std::path::PathBuf;

use annotate_snippets::Level;
use frbroo_types::{Graph, Severity};

use crate::cli::Shared;
use crate::failure::Failure;
use crate::input::Catalogue;
use crate::output::Output;
use crate::terminal::{self, counted, headline};
use crate::{diagnostic, ontology, progress};

#[derive(clap::Args)]
pub struct Args {
    /// RDF files, gzipped or not; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    output: Output,

    /// Mend the mistakes that have only one reading, and list each change
    #[arg(long)]
    repair: bool,

    /// Add what follows from the ontology's paths, such as a copy's rights from its edition's
    #[arg(long)]
    infer: bool,

    /// Add that, and every superclass, inverse and parent property, for a store without a reasoner
    #[arg(long)]
    entailed: bool,
}

pub fn run(args: &Args, shared: &Shared) -> Result<(), Failure> {
    let mut writer = args.output.writer()?.inferred(args.infer).entailed(args.entailed);
    let ontology = ontology::load(shared)?;
    if let Some(spelling) = args.output.spelling(ontology)? {
        writer = writer.spelling(spelling);
    }
    let mut catalogue = Catalogue::read(&args.files, ontology, shared.reading.reader()?)?;
    diagnostic::tell_about_files(&catalogue, shared.verbose);
    mind_graph_names(&catalogue, &args.output)?;

    if args.repair {
        repair(&mut catalogue.graph);
    }
    if args.infer {
        progress::during("Inferring", None, |_| catalogue.graph.infer());
    }
    args.output.write(&catalogue.graph, writer)
}

/// Graph names are never written, so the only file that has them must not be replaced.
fn mind_graph_names(catalogue: &Catalogue, output: &Output) -> Result<(), Failure> {
    for (source, _) in catalogue.files.iter().filter(|(_, report)| report.dropped_graph_names()) {
        if output.path().is_some_and(|path| source.is_at(path)) {
            return Err(Failure::new(format!("{source} has named graphs, and replacing it would lose their names"))
                .help("write to another file"));
        }
        let message = format!("{source} has named graphs: their statements are merged, and their names dropped");
        terminal::tell(headline(Level::WARNING, message));
    }
    Ok(())
}

fn repair(graph: &mut Graph) {
    let (repairs, findings) = progress::during("Repairing", None, |_| (graph.repair(), graph.validate()));
    terminal::tell_with(|out| repairs.iter().try_for_each(|repair| writeln!(out, "{repair}")));
    let errors = findings.iter().filter(|finding| finding.severity() == Severity::Error).count();
    terminal::tell(format!("Repaired {}; {} left", counted(repairs.len(), "statement"), counted(errors, "error")));
}
