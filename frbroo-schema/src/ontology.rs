//! What can be asked of an ontology as a whole.

use std::fmt;

use crate::names::name_key;
use crate::{ClassInfo, Index, Kind, Ontology, PropertyInfo, Spelling, Term};

impl Ontology {
    /// The name that its build script gave it.
    pub fn name(&self) -> &'static str {
        self.tables.name
    }

    /// All classes.
    pub fn classes(&'static self) -> impl Iterator<Item = ClassInfo> {
        let index = Index::of(self);
        index.class_ids().filter(|&id| index.is_listed(id)).map(|id| index.class(id))
    }

    /// All properties, in their forward direction. [`PropertyInfo::inverse`] gives the other.
    pub fn properties(&'static self) -> impl Iterator<Item = PropertyInfo> {
        let index = Index::of(self);
        index.steps().filter(|step| !step.is_inverse()).map(|step| index.property(step))
    }

    /// The class with this id (`F5`), name (`F5_Item`, `frbroo:F5`) or IRI, in any spelling.
    pub fn class(&'static self, name: &str) -> Option<ClassInfo> {
        match self.named(name, Kind::Class)? {
            TermInfo::Class(class) => Some(class),
            TermInfo::Property(_) => None,
        }
    }

    /// The property with this id (`R6`, `R6i`), name (`R6_carries`, `frbroo:R6`) or IRI, in any spelling.
    pub fn property(&'static self, name: &str) -> Option<PropertyInfo> {
        match self.named(name, Kind::Property)? {
            TermInfo::Property(property) => Some(property),
            TermInfo::Class(_) => None,
        }
    }

    fn named(&'static self, name: &str, kind: Kind) -> Option<TermInfo> {
        let index = Index::of(self);
        let local = name.replace(' ', "_");
        let in_namespace = |namespace| index.recognise(&format!("{namespace}{local}"), kind).term();
        let namespaces = index.vocabularies.iter().filter_map(|row| Some(row.spellings.first()?.namespace));
        let prefixed = || {
            let (prefix, local) = local.split_once(':')?;
            let spellings = index.vocabularies.iter().flat_map(|row| row.spellings);
            let mut meant = spellings.filter(|row| row.prefix == prefix);
            meant.find_map(|row| index.recognise(&format!("{}{local}", row.namespace), kind).term())
        };
        std::iter::once("").chain(namespaces).find_map(in_namespace).or_else(prefixed).map(|term| index.term(term))
    }

    /// The terms that have this id, name, IRI, label or Rust name. Several may share a label.
    pub fn find(&'static self, text: &str) -> Vec<TermInfo> {
        let index = Index::of(self);
        let key = name_key(text.trim());
        let mut found: Vec<_> =
            [Kind::Class, Kind::Property].into_iter().filter_map(|kind| self.named(text.trim(), kind)).collect();
        for term in index.terms().filter(|_| !key.is_empty()) {
            let names = index.names(term);
            let titled = format!("{} {}", names.id, names.label);
            let matches =
                [names.id, names.name, names.label, names.rust, &titled].iter().any(|name| name_key(name) == key);
            if matches && !found.contains(&index.term(term)) {
                found.push(index.term(term));
            }
        }
        found
    }

    /// The terms whose id, name or label is like this text or contains it, the most alike first.
    pub fn similar(&'static self, text: &str) -> Vec<TermInfo> {
        let index = Index::of(self);
        let key = name_key(crate::names::split_iri(text.trim()).1);
        let names = |term: Term| {
            let names = index.names(term);
            [names.id, names.name, names.label]
        };
        let mut terms: Vec<Term> = index.rank(&key, names).into_iter().map(|(_, term)| term).collect();
        for term in index.terms() {
            if key.len() > 2 && name_key(index.names(term).name).contains(&key) && !terms.contains(&term) {
                terms.push(term);
            }
        }
        terms.into_iter().map(|term| index.term(term)).collect()
    }

    /// The prefixes of its vocabularies in all spellings, as name and namespace, each name once.
    pub fn prefixes(&'static self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let mut names = vec![""];
        let rows = Index::of(self).vocabularies.iter().flat_map(|vocabulary| vocabulary.spellings);
        rows.map(|row| (row.prefix, row.namespace)).filter(move |&(name, _)| {
            let is_new = !names.contains(&name);
            names.push(name);
            is_new
        })
    }

    /// The spellings in which its terms can be written.
    pub fn spellings(&'static self) -> impl Iterator<Item = Spelling> {
        Index::of(self).spellings.iter().copied()
    }
}

impl fmt::Debug for Ontology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ontology").field(&self.name()).finish()
    }
}

/// A class or a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TermInfo {
    /// A class.
    Class(ClassInfo),
    /// A property, in one direction.
    Property(PropertyInfo),
}

impl Index {
    /// Describes a term.
    pub fn term(&'static self, term: Term) -> TermInfo {
        match term {
            Term::Class(class) => TermInfo::Class(self.class(class)),
            Term::Property(step) => TermInfo::Property(self.property(step)),
        }
    }
}

impl fmt::Display for TermInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(class) => class.fmt(f),
            Self::Property(property) => property.fmt(f),
        }
    }
}
