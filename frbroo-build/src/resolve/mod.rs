//! Turns statements into an ontology's tables. Every flaw is found here.

mod annotations;
mod bridges;
mod classes;
mod drafts;
mod ends;
mod expressions;
mod freeze;
mod hierarchy;
mod model;
mod paths;
mod properties;
mod qualifiers;
mod quantifiers;
mod resolver;
mod rust_names;
mod terms;
mod text;
mod versions;
mod vocabularies;

use frbroo_schema::tables::ClassForm;
use frbroo_schema::{Index, Ontology, order};

pub(crate) use self::model::Model;
pub(crate) use self::resolver::Settings;
use self::resolver::{MOST_TERMS, Resolver};
use crate::source::Source;
use crate::{Error, Flaw};

pub(crate) fn resolve(
    source: &Source,
    base: &'static Ontology,
    settings: &Settings,
) -> Result<(Model, Vec<Flaw>), Error> {
    let base = Index::of(base);
    let mut resolver = Resolver::new(source, settings, base);
    let files = || source.paths.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ");
    let too_large = || Error::other(format!("{}: an ontology may have at most {MOST_TERMS} terms of a kind", files()));

    resolver.read_vocabularies();
    let (classes, properties) = resolver.find_declarations();
    if classes.is_empty() && properties.is_empty() && resolver.restated.is_empty() {
        return Err(Error::other(format!(
            "{}: no class or property is declared; is this data and not an ontology?",
            files()
        )));
    }
    if resolver.too_large || base.properties.len() + properties.len() > MOST_TERMS {
        return Err(too_large());
    }
    for class in classes {
        resolver.add_class(class, ClassForm::Named);
    }
    resolver.pair_inverses(properties);
    resolver.relate_classes();
    resolver.link_namesakes();
    let axioms = resolver.property_axioms();
    resolver.settle_ends(&axioms);
    resolver.relate_properties(axioms);
    resolver.read_qualifiers();
    resolver.read_versions();
    resolver.read_annotations();
    resolver.read_quantifiers();
    resolver.read_paths();
    let overview = resolver.read_overview();
    if resolver.too_large {
        return Err(too_large());
    }
    let aliases = resolver.choose_rust_names()?;
    let descriptions = resolver.vocabulary_descriptions();
    let index = Index::of(resolver.freeze());

    let mut flaws = resolver.flaws;
    flaws.extend(source.skipped.iter().cloned());
    Ok((Model { index, aliases, descriptions, overview }, order::distinct(flaws)))
}
