//! The short names, and their definitions in a record's context.

use frbroo_io::Definition;
use frbroo_schema::tables::Step;
use frbroo_schema::{Index, Kind, Term};
use hashbrown::HashMap;

use super::json::{self, Entries, Json, Value, entry};
use crate::files::definition;
use crate::graph::recognise;

/// An IRI that starts with one of these is all but certainly a prefixed name. A record that does
/// have such an IRI says so in its context, by defining the prefix as `null`.
const USUAL_PREFIXES: [&str; 12] =
    ["crm", "dc", "dct", "dcterms", "foaf", "frbroo", "owl", "rdf", "rdfs", "schema", "skos", "xsd"];

pub(super) fn apparent_prefix(iri: &str) -> Option<&'static str> {
    let (scheme, _) = iri.split_once(':')?;
    USUAL_PREFIXES.into_iter().find(|&prefix| prefix == scheme)
}

/// What a name stands for in one record.
pub(super) struct Name {
    pub definition: Definition,
    /// Whether its IRI is that of the inverse, stated by the value.
    pub is_reversed: bool,
}

impl Name {
    pub fn new(index: &'static Index, term: Term, iri: &str, is_reversed: bool) -> Self {
        Self { definition: definition(index, term, iri), is_reversed }
    }

    pub fn entries(&self) -> Entries {
        let Definition { iri, is_link, is_set, .. } = &self.definition;
        let mut entries = vec![entry(if self.is_reversed { "@reverse" } else { "@id" }, iri.as_str())];
        entries.extend(is_link.then(|| entry("@type", "@id")));
        entries.extend(is_set.then(|| entry("@container", "@set")));
        entries
    }

    /// Reads a term's definition, if it is one that `entries` could have written.
    pub fn from_json(index: &'static Index, term: Term, json: &Json) -> Option<Self> {
        let Value::Object(entries) = &json.value else { return None };
        let reversed = json::get(entries, "@reverse");
        let iri = reversed.or_else(|| json::get(entries, "@id"))?.text()?;
        let meant = match (recognise(index, iri, Kind::of(term)).term()?, reversed) {
            (Term::Property(step), Some(_)) => Term::Property(step.inverse()),
            (Term::Class(_), Some(_)) => return None,
            (found, None) => found,
        };
        let name = Self::new(index, term, crate::iri::parse(iri).ok()?.as_str(), reversed.is_some());
        let own = name.entries();
        (meant == term && own.len() == entries.len() && own.iter().all(|it| entries.contains(it))).then_some(name)
    }
}

pub(super) fn official_names(index: &'static Index) -> HashMap<&'static str, (Term, Name)> {
    let terms = index.terms().filter(|&term| !index.has_lost_name(term)).chain([Term::Property(Step::LABEL)]);
    let names = terms.map(|term| (term, Name::new(index, term, index.iri(term, None), false)));
    names.map(|(term, name)| (name.definition.name, (term, name))).collect()
}

/// The name that an unknown one is near to, as validation judges nearness.
pub(super) fn nearest(index: &'static Index, text: &str, kind: Kind) -> Option<&'static str> {
    let ontology = index.ontology;
    let exact = match kind {
        Kind::Class => ontology.class(text).map(|class| Term::Class(Index::class_id(class))),
        Kind::Property => ontology.property(text).map(|property| Term::Property(Index::step(property))),
    };
    let mut vocabularies = 0..index.vocabularies.len() as u16;
    let near = || vocabularies.find_map(|vocabulary| index.nearest_in(vocabulary, text, kind)?.substitute());
    exact.or_else(near).map(|term| definition(index, term, "").name)
}
