//! Groups terms by namespace, and reads what the files say of each namespace.

use std::collections::HashMap;

use frbroo_schema::names::namespace_key;
use oxrdf::NamedNodeRef;

use super::drafts::{Blame, Spelling, Vocabulary};
use super::resolver::{MOST_TERMS, Resolver};
use crate::naming;
use crate::source::{Fact, Node};

const ABOUT_A_NAMESPACE: [&str; 8] = [
    "meta:module",
    "meta:prefix",
    "meta:officialSpelling",
    "meta:spelling",
    "meta:otherNamespace",
    "meta:sibling",
    "meta:withdrawn",
    "meta:lookalike",
];

impl Resolver<'_> {
    pub(super) fn read_vocabularies(&mut self) {
        let source = self.source;
        let about_namespaces =
            |fact: &&Fact| fact.subject.iri().is_some() && ABOUT_A_NAMESPACE.contains(&fact.predicate.as_str());
        for fact in source.facts.iter().filter(about_namespaces) {
            let blame = Blame { place: fact.place, term: fact.subject.text().to_owned() };
            let number = self.vocabulary_for(fact.subject.text());
            if self.own_vocabulary(number).is_none() {
                self.flaw(
                    &blame,
                    "an extension cannot change a namespace of the ontology that it extends",
                    "the statement is ignored",
                );
            } else if self.annotate(number, fact).is_none() {
                self.flaw(
                    &blame,
                    format!("{} lacks a name, or a namespace that is an IRI", fact.predicate),
                    "it is ignored",
                );
            }
        }
    }

    fn annotate(&mut self, number: u16, fact: &Fact) -> Option<()> {
        let (source, value) = (self.source, fact.object.text());
        let part = |predicate| Some(source.text(&fact.object, predicate).to_owned()).filter(|text| !text.is_empty());
        let namespace = |text: String| Some(text).filter(|text| NamedNodeRef::new(text).is_ok());
        match fact.predicate.as_str() {
            "meta:module" => self.own_vocabulary(number)?.module = naming::module(value),
            "meta:prefix" => self.own_vocabulary(number)?.spellings[0].prefix = value.to_owned(),
            "meta:officialSpelling" => self.own_vocabulary(number)?.spellings[0].name = value.to_owned(),
            "meta:spelling" => {
                let (name, namespace) = (part("meta:name")?, namespace(part("meta:namespace")?)?);
                let prefix = part("meta:prefix").unwrap_or_else(|| self.declared_prefix(&namespace));
                self.vocabulary_numbers.entry(namespace_key(&namespace)).or_insert(number);
                self.own_vocabulary(number)?.spellings.push(Spelling { name, namespace, prefix });
            }
            "meta:otherNamespace" => {
                let namespace = namespace(value.to_owned())?;
                self.vocabulary_numbers.entry(namespace_key(&namespace)).or_insert(number);
                self.own_vocabulary(number)?.other_namespaces.push(namespace);
            }
            "meta:sibling" => {
                let sibling = self.vocabulary_for(fact.object.iri()?);
                self.own_vocabulary(number)?.siblings.push(sibling);
            }
            "meta:withdrawn" => self
                .own_vocabulary(number)?
                .withdrawn
                .push((part("meta:name")?, part("meta:replacedBy").unwrap_or_default())),
            _ => self.own_vocabulary(number)?.lookalikes.push((part("meta:name")?, part("meta:namespace")?)),
        }
        Some(())
    }

    pub(super) fn own_vocabulary(&mut self, number: u16) -> Option<&mut Vocabulary> {
        self.vocabularies.get_mut(usize::from(number).checked_sub(self.base.vocabularies.len())?)
    }

    pub(super) fn known_vocabulary(&self, namespace: &str) -> Option<u16> {
        self.base.vocabulary(namespace).or_else(|| self.vocabulary_numbers.get(&namespace_key(namespace)).copied())
    }

    /// The number of a namespace's vocabulary, which is started if need be.
    pub(super) fn vocabulary_for(&mut self, namespace: &str) -> u16 {
        if let Some(number) = self.known_vocabulary(namespace) {
            return number;
        }
        if self.vocabularies.len() >= MOST_TERMS {
            self.too_large = true;
            return 0;
        }
        let number = (self.base.vocabularies.len() + self.vocabularies.len()) as u16;
        let ontology = [namespace, namespace.trim_end_matches(['#', '/'])].map(|iri| Node::Iri(iri.to_owned()));
        let ontology = [&ontology[0], &ontology[1]];
        let official =
            Spelling { name: String::new(), namespace: namespace.to_owned(), prefix: self.declared_prefix(namespace) };
        self.vocabularies.push(Vocabulary {
            label: self.label(&ontology, &self.settings.language).unwrap_or_default(),
            description: self.prose(&ontology, &["rdfs:comment"]),
            spellings: vec![official],
            ..Vocabulary::default()
        });
        self.vocabulary_numbers.insert(namespace_key(namespace), number);
        number
    }

    /// The empty prefix is left to the data, so the ontology's name stands in for it.
    fn declared_prefix(&self, namespace: &str) -> String {
        let names = self.source.prefixes.iter().filter(|(_, iri)| iri == namespace).map(|(name, _)| name);
        let name = names.min_by_key(|name| name.is_empty());
        name.map(|name| if name.is_empty() { &self.settings.name } else { name }).cloned().unwrap_or_default()
    }

    pub(super) fn vocabulary_descriptions(&self) -> HashMap<u16, String> {
        let numbered = (self.base.vocabularies.len() as u16..).zip(&self.vocabularies);
        numbered
            .filter(|(_, own)| !own.description.is_empty())
            .map(|(number, own)| (number, own.description.clone()))
            .collect()
    }
}
