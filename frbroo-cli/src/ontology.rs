//! Chooses the ontology: FRBRoo, an extension of it, or another one altogether.

use std::path::PathBuf;

use annotate_snippets::Level;
use frbroo_build::{Config, Flaw};
use frbroo_types::{ONTOLOGY, Ontology};

use crate::cli::Shared;
use crate::failure::Failure;
use crate::terminal::{self, counted, headline};

#[derive(clap::Args)]
#[command(next_help_heading = "Ontology")]
pub struct Choice {
    /// Add the classes and properties of an RDFS or OWL file [repeatable]
    #[arg(long = "ontology", value_name = "FILE", global = true)]
    ontologies: Vec<PathBuf>,

    /// Use the --ontology files alone, without FRBRoo and its CIDOC CRM
    #[arg(long, global = true)]
    pub standalone: bool,
}

pub fn load(shared: &Shared) -> Result<&'static Ontology, Failure> {
    let Choice { ontologies, standalone } = &shared.ontology;
    let config = match (ontologies.is_empty(), standalone) {
        (true, false) => return Ok(&ONTOLOGY),
        (true, true) => return Err(Failure::new("--standalone needs at least one --ontology FILE")),
        (false, false) => Config::new("own").base(&ONTOLOGY),
        (false, true) => Config::new("own").standalone(),
    };
    let config = ontologies.iter().fold(config, Config::file);
    // The encoding is that of the data, and would garble an ontology that reads well without it.
    let loaded = config.clone().load().or_else(|error| match &shared.reading.encoding {
        Some(encoding) => config.encoding(encoding).load(),
        None => Err(error),
    });
    let (ontology, flaws) = loaded.map_err(|error| Failure::new(format!("cannot load the ontology: {error}")))?;
    tell_flaws(&flaws, shared.verbose);
    Ok(ontology)
}

fn tell_flaws(flaws: &[Flaw], verbose: bool) {
    const LISTED: usize = 3;
    let (listed, rest) = flaws.split_at(if verbose { flaws.len() } else { flaws.len().min(LISTED) });
    for flaw in listed {
        terminal::tell(headline(Level::WARNING, flaw.to_string()));
    }
    if !rest.is_empty() {
        let rest = counted(rest.len(), "more flaw");
        terminal::tell(headline(Level::NOTE, format!("the ontology has {rest}; --verbose lists them")));
    }
}
