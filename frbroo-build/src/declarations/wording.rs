//! The annotations that only the compiler's messages use. They are in no table.

use std::collections::BTreeMap;

use frbroo_schema::tables::ClassId;
use frbroo_schema::{Index, Kind, LiteralKind, Term};

use crate::source::Source;

/// Where two files disagree, the later one is followed.
#[derive(Default)]
pub(crate) struct Wording {
    /// By the IRI of a class.
    text_methods: Vec<(String, String)>,
    /// By the name of a kind.
    literal_names: BTreeMap<String, String>,
}

impl Wording {
    pub(crate) fn read(&mut self, source: &Source) {
        for fact in &source.facts {
            let part = |predicate| source.text(&fact.object, predicate).trim().to_owned();
            match fact.predicate.as_str() {
                "meta:textMethod" => self.text_methods.push((fact.subject.text().into(), fact.object.text().into())),
                "meta:literalName" if !part("meta:name").is_empty() => {
                    self.literal_names.insert(part("meta:literalKind"), part("meta:name"));
                }
                _ => {}
            }
        }
    }

    pub(super) fn text_methods(&self, index: &Index) -> BTreeMap<ClassId, &str> {
        let methods =
            self.text_methods.iter().filter_map(|(iri, method)| match index.recognise(iri, Kind::Class).term()? {
                Term::Class(class) => Some((class, method.as_str())),
                Term::Property(_) => None,
            });
        methods.collect()
    }

    pub(super) fn literal_name(&self, kind: LiteralKind) -> Option<&str> {
        self.literal_names.get(&kind.to_string()).map(String::as_str)
    }
}
