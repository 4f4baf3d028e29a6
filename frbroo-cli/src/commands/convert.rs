//! `frbroo convert`

use std::path::PathBuf;

use frbroo_types::{Graph, Severity, Syntax, Writer};

use crate::failure::Failure;
use crate::input::Catalogue;
use crate::output::{self, Batch, Door, Output};
use crate::shared::Shared;
use crate::terminal::{self, counted};
use crate::{diagnostic, lookup, losses, ontology, progress, recognise};

#[derive(clap::Args)]
pub struct Args {
    /// RDF files, gzipped or not, or SQLite catalogues; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    output: Output,

    /// Write only this entity, with what it owns and the labels of what it links to
    #[arg(long, value_name = "IRI")]
    record: Option<String>,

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
        let output = if args.output.catalogue().is_some() { "a catalogue".to_owned() } else { syntax.to_string() };
        return Err(Failure::new(format!("--compact is for JSON-LD, but the output is {output}"))
            .help("give --to json-ld, or a file that ends in .jsonld"));
    }
    if args.record.is_some() {
        losses::refuse_extract_in_place(&args.files, args.output.path())?;
    }
    let mut door = Door::new(shared).converting(&args.files);
    let destination = args.output.admit(&mut door)?.rewritten(args.infer || args.entailed);
    let mut writer = Writer::new().syntax(syntax).compact(args.compact).inferred(args.infer).entailed(args.entailed);
    let ontology = ontology::load(shared)?;
    let spelling = args.output.spelling(ontology)?;
    writer = spelling.into_iter().fold(writer, Writer::spelling);
    // Names that cannot be written are dropped here, so that the reports say which files had any.
    let reader = shared.reading.reader()?.graph_names(syntax.has_graph_names());
    let mut catalogue = recognise::read(&args.files, ontology, shared, reader)?;
    diagnostic::tell_about_files(&catalogue, shared.verbose);
    losses::mind(&catalogue, args.output.path(), syntax)?;

    if args.repair {
        repair(&mut catalogue.graph);
    }
    // What follows for a record may rest on statements outside it.
    let infers = args.infer || (args.entailed && args.record.is_some());
    if infers {
        progress::during("Inferring", None, |_| catalogue.graph.infer());
    }
    let Catalogue { mut graph, files } = catalogue;
    if let Some(iri) = &args.record {
        if infers {
            graph = output::as_written(&graph, &Writer::new().inferred(true))?;
        }
        graph = graph.record(lookup::entity(&graph, iri)?);
    }

    spelling.into_iter().for_each(|spelling| losses::tell_of_names(&graph, spelling));
    let sources: Vec<_> = files.iter().map(|(source, _)| source.to_string()).collect();
    destination.write(&graph, &writer, &format!("Converted from {}", sources.join(", ")), Batch::default())
}

fn repair(graph: &mut Graph) {
    let (repairs, findings) = progress::during("Repairing", None, |_| (graph.repair(), graph.validate()));
    terminal::tell_with(|out| repairs.iter().try_for_each(|repair| writeln!(out, "{repair}")));
    let errors = findings.iter().filter(|finding| finding.severity() == Severity::Error).count();
    terminal::tell(format!("Repaired {}; {} left", counted(repairs.len(), "statement"), counted(errors, "error")));
}
