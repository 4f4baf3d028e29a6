//! Finds the term that an IRI means, however it is spelled.

use crate::dictionary::Dictionary;
use crate::likeness::LONGEST_NAME;
use crate::names::{name_key, namespace_key, split_iri};
use crate::{Index, Kind, Term, order};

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

impl Index {
    pub(crate) fn make_dictionary(&self) -> Dictionary {
        let mut dictionary = Dictionary::default();
        for (number, vocabulary) in (0..).zip(&self.vocabularies) {
            let spelled = vocabulary.spellings.iter().map(|spelling| &spelling.namespace);
            for namespace in spelled.chain(vocabulary.other_namespaces) {
                dictionary.namespaces.entry(namespace_key(namespace)).or_insert(number);
            }
        }
        let replaced = self.replaced.iter().map(|&(old, new)| (new, self.names(old)));
        for (term, names) in self.terms().map(|term| (term, self.names(term))).chain(replaced) {
            let kind = Kind::of(term);
            for iri in names.spelled.iter().map(|&(_, iri)| iri).chain([names.iri]) {
                dictionary.exact.entry((kind, iri)).or_insert(term);
            }
            let own = [names.id, names.name, split_iri(names.iri).1];
            for name in own.iter().chain(names.other_names).filter(|name| !name.is_empty()) {
                let entry = dictionary.loose.entry((kind, names.vocabulary, name_key(name))).or_insert(Some(term));
                // An extension cannot take a name from the ontology that it extends.
                if entry.is_some_and(|first| first != term && self.is_own(first) == self.is_own(term)) {
                    *entry = None;
                }
            }
        }
        dictionary
    }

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
        let is_meant = |(_, namespace): &&(&str, &str)| namespace_key(namespace) == key;
        self.vocabularies.iter().find_map(|vocabulary| Some(vocabulary.lookalikes.iter().find(is_meant)?.0))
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
        order::sort_by(&mut ranked, |a, b| b.0.total_cmp(&a.0));
        ranked
    }
}
