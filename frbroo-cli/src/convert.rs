//! `frbroo convert`

use std::path::PathBuf;

use frbroo_types::{Graph, Severity, Syntax, Writer};

use crate::cli::Shared;
use crate::failure::Failure;
use crate::input::Catalogue;
use crate::output::Output;
use crate::terminal::{self, counted};
use crate::{diagnostic, losses, ontology, progress};

#[derive(clap::Args)]
pub struct Args {
    /// RDF files, gzipped or not; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    output: Output,

    /// Write JSON-LD with readable keys, such as r7_is_example_of
    #[arg(long)]
    compact: bool,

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
    let syntax = args.output.syntax(if args.compact { Syntax::JsonLd } else { Syntax::Turtle })?;
    if args.compact && syntax != Syntax::JsonLd {
        return Err(Failure::new(format!("--compact is for JSON-LD, but the output is {syntax}"))
            .help("give --to json-ld, or a file that ends in .jsonld"));
    }
    losses::refuse_redirection(&args.files)?;
    let mut writer = Writer::new().syntax(syntax).compact(args.compact).inferred(args.infer).entailed(args.entailed);
    let ontology = ontology::load(shared)?;
    if let Some(spelling) = args.output.spelling(ontology)? {
        writer = writer.spelling(spelling);
    }
    // Names that cannot be written are dropped here, so that the reports say which files had any.
    let reader = shared.reading.reader()?.graph_names(syntax.has_graph_names());
    let mut catalogue = Catalogue::read(&args.files, ontology, reader)?;
    diagnostic::tell_about_files(&catalogue, shared.verbose);
    losses::mind(&catalogue, args.output.path(), syntax)?;

    if args.repair {
        repair(&mut catalogue.graph);
    }
    if args.infer {
        progress::during("Inferring", None, |_| catalogue.graph.infer());
    }
    args.output.write(&catalogue.graph, writer)
}

fn repair(graph: &mut Graph) {
    let (repairs, findings) = progress::during("Repairing", None, |_| (graph.repair(), graph.validate()));
    terminal::tell_with(|out| repairs.iter().try_for_each(|repair| writeln!(out, "{repair}")));
    let errors = findings.iter().filter(|finding| finding.severity() == Severity::Error).count();
    terminal::tell(format!("Repaired {}; {} left", counted(repairs.len(), "statement"), counted(errors, "error")));
}
