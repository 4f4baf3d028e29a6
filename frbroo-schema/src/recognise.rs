//! Finds the term that an IRI means, however it is spelled.

use std::collections::HashMap;
use std::sync::OnceLock;

use crate::names::{name_key, namespace_key, split_iri, without_direction_suffix};
use crate::nearest::{LONGEST_NAME, Names};
use crate::{Index, Term};

/// Which sort of term the place of an IRI in a statement calls for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The object of `rdf:type`.
    Class,
    /// A predicate.
    Property,
}

impl Kind {
    /// The kind of a term.
    pub fn of(term: Term) -> Self {
        match term {
            Term::Class(_) => Self::Class,
            Term::Property(_) => Self::Property,
        }
    }
}

/// What an ontology makes of an IRI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recognition {
    /// One of its terms, in a namespace of that term.
    Known(Term),
    /// One of its terms, put into the sibling namespace.
    Misplaced(Term),
    /// No term, though the namespace is that of this vocabulary.
    Unknown(u16),
    /// Something from another vocabulary.
    Foreign,
}

impl Recognition {
    /// The term, if it was understood.
    pub fn term(self) -> Option<Term> {
        match self {
            Self::Known(term) | Self::Misplaced(term) => Some(term),
            Self::Unknown(_) | Self::Foreign => None,
        }
    }
}

/// The share of two names that must agree for one to be worth a mention in a search.
const ALIKE: f64 = 0.55;

#[derive(Default)]
pub(crate) struct Dictionary {
    exact: HashMap<(Kind, &'static str), Term>,
    namespaces: HashMap<String, u16>,
    /// `None` where two terms share a key, which then names neither.
    loose: HashMap<(Kind, u16, String), Option<Term>>,
    /// Made when the first name is not understood.
    pub(crate) names: OnceLock<Names>,
}

impl Dictionary {
    pub(crate) fn new(index: &Index) -> Self {
        let mut dictionary = Self::default();
        for (number, vocabulary) in (0..).zip(&index.vocabularies) {
            let spelled = vocabulary.spellings.iter().map(|spelling| &spelling.namespace);
            for namespace in spelled.chain(vocabulary.other_namespaces) {
                dictionary.namespaces.entry(namespace_key(namespace)).or_insert(number);
            }
        }
        let replaced = index.replaced.iter().map(|(&old, &new)| (new, index.names(old)));
        for (term, names) in index.terms().map(|term| (term, index.names(term))).chain(replaced) {
            let kind = Kind::of(term);
            for iri in names.spelled.iter().map(|&(_, iri)| iri).chain([names.iri]) {
                dictionary.exact.entry((kind, iri)).or_insert(term);
            }
            let own = [names.id, names.name, split_iri(names.iri).1];
            for name in own.iter().chain(names.other_names).filter(|name| !name.is_empty()) {
                let entry = dictionary.loose.entry((kind, names.vocabulary, name_key(name))).or_insert(Some(term));
                // An extension cannot take a name from the ontology that it extends.
                if entry.is_some_and(|first| first != term && index.is_own(first) == index.is_own(term)) {
                    *entry = None;
                }
            }
        }
        dictionary
    }

    fn named(&self, kind: Kind, vocabulary: u16, name: &str) -> Option<Term> {
        let key = name_key(name);
        let modern = without_direction_suffix(&key).filter(|_| kind == Kind::Property);
        let find = |key| self.loose.get(&(kind, vocabulary, key)).copied().flatten();
        find(key).or_else(|| find(modern?))
    }
}

impl Index {
    /// Whether the term is this ontology's own, and not one of an ontology that it extends.
    pub fn is_own(&self, term: Term) -> bool {
        let tables = &self.ontology.tables;
        match term {
            Term::Class(class) => usize::from(class) + tables.classes.len() >= self.classes.len(),
            Term::Property(step) => step.property() + tables.properties.len() >= self.properties.len(),
        }
    }

    /// The number of the vocabulary that has this namespace, in any of its forms.
    pub fn vocabulary(&self, namespace: &str) -> Option<u16> {
        self.dictionary.namespaces.get(&namespace_key(namespace)).copied()
    }

    /// The name of the ontology with this namespace, if it is one that is mistaken for ours.
    pub fn lookalike(&self, namespace: &str) -> Option<&'static str> {
        let key = namespace_key(namespace);
        let mut all = self.vocabularies.iter().flat_map(|vocabulary| vocabulary.lookalikes);
        all.find(|(_, namespace)| namespace_key(namespace) == key).map(|&(name, _)| name)
    }

    /// The opt-in term that an IRI means.
    pub fn opt_in_term(&self, iri: &str, kind: Kind) -> Option<Term> {
        let Recognition::Known(term) = self.recognise(iri, kind) else { return None };
        self.is_opt_in(term).then_some(term)
    }

    /// The term that has exactly this IRI in one of its spellings.
    pub fn published(&self, iri: &str) -> Option<Term> {
        [Kind::Class, Kind::Property].into_iter().find_map(|kind| self.dictionary.exact.get(&(kind, iri)).copied())
    }

    /// Looks an IRI up under every spelling.
    pub fn recognise(&self, iri: &str, kind: Kind) -> Recognition {
        if let Some(&term) = self.dictionary.exact.get(&(kind, iri)) {
            return Recognition::Known(term);
        }
        let (namespace, name) = split_iri(iri);
        let Some(vocabulary) = self.vocabulary(namespace) else {
            return Recognition::Foreign;
        };
        if let Some(term) = self.dictionary.named(kind, vocabulary, name) {
            return Recognition::Known(term);
        }
        let mut siblings = self.vocabularies[usize::from(vocabulary)].siblings.iter();
        let misplaced = siblings.find_map(|&sibling| self.dictionary.named(kind, sibling, name));
        misplaced.map_or(Recognition::Unknown(vocabulary), Recognition::Misplaced)
    }

    /// The terms with a name like `key`, the most alike first.
    pub(crate) fn rank<const N: usize>(
        &self,
        key: &str,
        names: impl Fn(Term) -> [&'static str; N],
    ) -> Vec<(f64, Term)> {
        if key.len() > LONGEST_NAME {
            return Vec::new();
        }
        let likeness = |name: &str| strsim::normalized_damerau_levenshtein(key, &name_key(name));
        let scored = |term| (names(term).into_iter().map(likeness).fold(0.0, f64::max), term);
        let mut ranked: Vec<_> = self.terms().map(scored).collect();
        ranked.retain(|&(score, _)| score >= ALIKE);
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked
    }
}
