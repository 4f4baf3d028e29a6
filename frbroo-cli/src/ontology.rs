//! Chooses the ontology: FRBRoo or LRMoo, an extension of one, or another altogether.

use annotate_snippets::Level;
use frbroo_build::{Config, Flaw};
use frbroo_types::Ontology;

use crate::failure::Failure;
use crate::model::Model;
use crate::shared::{Choice, Shared};
use crate::terminal::{self, counted, headline};

type Loaded = (&'static Ontology, Vec<Flaw>);

/// The model that was named, else the one that the files of `--ontology` extend, else FRBRoo.
pub fn load(shared: &Shared) -> Result<&'static Ontology, Failure> {
    let Choice { model, ontologies, standalone } = &shared.ontology;
    let (ontology, flaws) = match (model, standalone) {
        (_, true) if ontologies.is_empty() => {
            return Err(Failure::new("--standalone needs at least one --ontology FILE"));
        }
        (_, true) => load_files(Config::new("own").standalone(), shared)?,
        (Some(model), _) => load_on(*model, shared)?,
        (None, _) => {
            let on_frbroo = load_on(Model::Frbroo, shared)?;
            let is_missed = !ontologies.is_empty() && Model::Lrmoo.is_missed_by(on_frbroo.0);
            let on_lrmoo = is_missed.then(|| load_on(Model::Lrmoo, shared)).transpose()?;
            on_lrmoo.filter(|(ontology, _)| !Model::Frbroo.is_missed_by(ontology)).unwrap_or(on_frbroo)
        }
    };
    tell_flaws(&flaws, shared.verbose);
    Ok(ontology)
}

pub fn load_on(model: Model, shared: &Shared) -> Result<Loaded, Failure> {
    if shared.ontology.ontologies.is_empty() {
        return Ok((model.ontology(), Vec::new()));
    }
    load_files(Config::new("own").base(model.ontology()), shared)
}

fn load_files(config: Config, shared: &Shared) -> Result<Loaded, Failure> {
    let config = shared.ontology.ontologies.iter().fold(config, Config::file);
    // The encoding is that of the data, and would garble an ontology that reads well without it.
    let loaded = config.clone().load().or_else(|error| match &shared.reading.encoding {
        Some(encoding) => config.encoding(encoding).load(),
        None => Err(error),
    });
    loaded.map_err(|error| Failure::new(format!("cannot load the ontology: {error}")))
}

pub fn tell_flaws(flaws: &[Flaw], verbose: bool) {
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
