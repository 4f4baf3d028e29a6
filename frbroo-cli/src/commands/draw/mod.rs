//! `frbroo draw`

mod dot;
mod mermaid;
mod neighbourhood;
mod picture;
mod qualified;

use std::path::PathBuf;

use annotate_snippets::Level;

use self::neighbourhood::Neighbourhood;
use self::picture::Picture;
use crate::captions::Captions;
use crate::failure::Failure;
use crate::shared::Shared;
use crate::terminal::{self, counted, headline};
use crate::{diagnostic, lookup, ontology, recognise};

#[derive(clap::Args)]
pub struct Args {
    /// RDF files, gzipped or not, or SQLite catalogues; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The entity in the middle: its IRI, in full or with a prefix that the files declare
    #[arg(long, value_name = "IRI")]
    around: String,

    /// The language of the diagram
    #[arg(long, value_enum, default_value_t = Format::Mermaid)]
    format: Format,

    /// How many links to follow from the middle
    #[arg(long, value_name = "N", default_value_t = 1)]
    depth: usize,

    /// The most links to draw; the rest are counted
    #[arg(long, value_name = "N", default_value_t = 50)]
    max_links: usize,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Mermaid,
    Dot,
}

pub fn run(args: &Args, shared: &Shared) -> Result<(), Failure> {
    let catalogue = recognise::read(&args.files, ontology::load(shared)?, shared, shared.reading.reader()?)?;
    diagnostic::tell_about_files(&catalogue, shared.verbose);

    let captions = Captions::new(&catalogue.graph);
    let centre = lookup::entity(&catalogue.graph, &args.around)?;
    let neighbourhood = Neighbourhood::explore(&captions, centre, args.depth, args.max_links);
    if neighbourhood.left_out > 0 {
        let message = format!("{} left out; --max-links raises the limit", counted(neighbourhood.left_out, "link"));
        terminal::tell(headline(Level::NOTE, message));
    }
    let picture = Picture::new(&captions, &neighbourhood);
    terminal::print(|out| match args.format {
        Format::Mermaid => mermaid::write(out, &picture),
        Format::Dot => dot::write(out, &picture),
    })
}
