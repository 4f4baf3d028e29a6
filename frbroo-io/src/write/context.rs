//! The short names of compact JSON-LD.

use std::collections::HashSet;

/// A JSON-LD context that only names classes and properties.
///
/// It has no prefix, base, vocabulary or default language, so every IRI and literal means itself.
#[derive(Clone, Debug)]
pub struct Context(#[cfg_attr(not(feature = "all-syntaxes"), expect(dead_code))] pub(super) Vec<Definition>);

/// A short name for a class or a property.
#[derive(Clone, Debug)]
pub struct Definition {
    /// An identifier that no other definition has.
    pub name: &'static str,
    /// What it stands for.
    pub iri: String,
    /// Whether a bare string under this key is an IRI or a blank node, and not text.
    pub is_link: bool,
    /// Whether even one value under this key is put in an array.
    pub is_set: bool,
}

impl Context {
    /// Leaves out a name that is also the scheme of one of the IRIs, such as `urn`: JSON-LD would
    /// take that for a definition in terms of itself.
    pub fn new(mut definitions: Vec<Definition>) -> Self {
        let halves = definitions.iter().filter_map(|definition| definition.iri.split_once(':'));
        let schemes: HashSet<_> =
            halves.filter(|(_, rest)| !rest.starts_with("//")).map(|it| it.0.to_owned()).collect();
        definitions.retain(|definition| !schemes.contains(definition.name));
        Self(definitions)
    }
}
