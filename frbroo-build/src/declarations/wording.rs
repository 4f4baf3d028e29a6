//! The annotations that only the compiler's messages use. They are in no table.

use std::collections::HashMap;

use frbroo_schema::tables::ClassId;
use frbroo_schema::{Index, Kind, LiteralKind, Term};

use crate::source::Source;

/// Where two files disagree, the later one is followed.
#[derive(Default)]
pub(crate) struct Wording {
    /// By the IRI of a class.
    text_methods: Vec<(String, String)>,
    /// By the name of a kind.
    literal_names: Vec<(String, String)>,
}

impl Wording {
    pub(crate) fn read(&mut self, source: &Source) {
        for fact in &source.facts {
            let part = |predicate| source.text(&fact.object, predicate).trim().to_owned();
            match fact.predicate.as_str() {
                "meta:textMethod" => self.text_methods.push((fact.subject.text().into(), fact.object.text().into())),
                "meta:literalName" if !part("meta:name").is_empty() => {
                    self.literal_names.push((part("meta:literalKind"), part("meta:name")));
                }
                _ => {}
            }
        }
    }

    pub(super) fn text_methods(&self, index: &Index) -> HashMap<ClassId, String> {
        let mut methods = HashMap::new();
        for (iri, method) in &self.text_methods {
            if let Some(Term::Class(class)) = index.recognise(iri, Kind::Class).term() {
                methods.insert(class, method.clone());
            }
        }
        methods
    }

    pub(super) fn literal_name(&self, kind: LiteralKind) -> Option<&str> {
        let kind = kind.to_string();
        self.literal_names.iter().rfind(|(other, _)| *other == kind).map(|(_, name)| name.as_str())
    }
}
