//! Reads files by the model whose terms they use.

use std::path::PathBuf;

use annotate_snippets::Level;
use frbroo_types::{Ontology, Reader};

use crate::failure::Failure;
use crate::input::Catalogue;
use crate::model::Model;
use crate::shared::Shared;
use crate::terminal::{self, headline};
use crate::{ignored, ontology};

/// Reads the files by the model that most of their terms are of, and says so where the data has chosen it.
pub fn read(
    paths: &[PathBuf],
    ontology: &'static Ontology,
    shared: &Shared,
    reader: Reader,
) -> Result<Catalogue, Failure> {
    let (catalogue, _) = read_by_each(paths, ontology, shared, reader)?;
    if let Some(model) = Model::of(catalogue.graph.ontology()).filter(|&it| Some(it) != Model::of(ontology)) {
        terminal::tell(headline(Level::NOTE, format!("the files were read as {model}, whose terms they use")));
    }
    Ok(catalogue)
}

/// The files by the model that most of their terms are of and, if they mix the two, by the other.
pub fn read_by_each(
    paths: &[PathBuf],
    ontology: &'static Ontology,
    shared: &Shared,
    reader: Reader,
) -> Result<(Catalogue, Option<Catalogue>), Failure> {
    let first = Catalogue::read(paths, ontology, reader)?;
    ignored::warn_with_data(shared, paths, &first);
    let is_open = shared.ontology.model.is_none() && of_other_model(&first) > 0 && first.can_be_read_again();
    let Some(model) = Model::of(ontology).filter(|_| is_open) else { return Ok((first, None)) };
    let second = first.read_again(ontology::load_on(model.other(), shared)?.0)?;
    Ok(match of_other_model(&second) {
        0 => (second, None),
        count if count < of_other_model(&first) => (second, Some(first)),
        _ => (first, Some(second)),
    })
}

/// The only vocabulary that either model knows by name is the other.
fn of_other_model(catalogue: &Catalogue) -> usize {
    let others = catalogue.files.iter().flat_map(|(_, report)| report.other_vocabularies());
    others.filter(|other| matches!(other.name(), Some("FRBRoo" | "LRMoo"))).map(|other| other.statement_count()).sum()
}
