//! An active context: what the keys and the short IRIs in one part of a document mean.

use super::value::Json;
use crate::read::delivery::Prefixes;
use crate::read::dots;
use oxiri::Iri;
use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

const KEYWORDS: &[&str] = &[
    "@id",
    "@value",
    "@type",
    "@language",
    "@graph",
    "@context",
    "@list",
    "@set",
    "@base",
    "@container",
    "@direction",
    "@import",
    "@included",
    "@index",
    "@json",
    "@nest",
    "@none",
    "@prefix",
    "@propagate",
    "@protected",
    "@reverse",
    "@version",
    "@vocab",
];

#[derive(Clone, Default)]
pub(super) struct Context {
    pub terms: HashMap<Arc<str>, Arc<Term>>,
    pub base: Option<Arc<Iri<String>>>,
    pub vocabulary: Option<Arc<str>>,
    pub language: Option<Arc<str>>,
    /// What nested nodes go back to, if this context does not reach them.
    pub previous: Option<Arc<Self>>,
}

#[derive(Default)]
pub(super) struct Term {
    pub name: Arc<str>,
    pub meaning: Meaning,
    pub is_protected: bool,
    /// The term's own context, and the IRI of the document that gave it.
    pub scoped: Option<(Json, Option<Arc<Iri<String>>>)>,
}

/// What a protected term may not change.
#[derive(Default, PartialEq)]
pub(super) struct Meaning {
    /// Or a keyword. With none, the term states nothing on purpose.
    pub iri: Option<String>,
    pub is_prefix: bool,
    pub is_reverse: bool,
    pub containers: Vec<&'static str>,
    pub value_type: Option<String>,
    pub language: Option<Option<String>>,
    /// The property that an index's keys are values of.
    pub index: Option<String>,
    /// The canonical text of its `@context`, `@direction` and `@nest`.
    pub rest: [Option<String>; 3],
}

impl Term {
    pub fn has(&self, container: &str) -> bool {
        self.meaning.containers.contains(&container)
    }
}

impl Context {
    /// The keyword that a key is or stands for, or else the empty string.
    pub fn keyword(&self, key: &str) -> &'static str {
        keyword(key).or_else(|| keyword(self.terms.get(key)?.meaning.iri.as_deref()?)).unwrap_or_default()
    }

    /// Whether the value of a key is a JSON literal, even if it is null.
    pub fn is_json(&self, key: &str) -> bool {
        self.terms.get(key).is_some_and(|term| term.meaning.value_type.as_deref() == Some("@json"))
    }

    /// Expands a key. One that nothing defines comes back as it is, and one that is to be ignored not at all.
    pub fn key<'a>(&'a self, text: &'a str) -> Option<Cow<'a, str>> {
        if looks_like_keyword(text) {
            return keyword(text).map(Cow::from);
        }
        if let Some(term) = self.terms.get(text) {
            return term.meaning.iri.as_deref().map(Cow::from);
        }
        let in_vocabulary = || Some([self.vocabulary.as_deref()?, text].concat().into());
        self.absolute(text).or_else(in_vocabulary).or(Some(text.into()))
    }

    /// Expands a type, or another value that may be a term.
    pub fn term<'a>(&'a self, text: &'a str) -> Option<Cow<'a, str>> {
        let is_relative = self.vocabulary.is_none() && !text.starts_with('@') && !self.terms.contains_key(text);
        if is_relative { self.id(text) } else { self.key(text) }
    }

    pub fn id<'a>(&'a self, text: &'a str) -> Option<Cow<'a, str>> {
        let resolved = || Some(dots::resolve(self.base.as_ref()?, text).ok()?.into_inner().into());
        (!looks_like_keyword(text)).then(|| self.absolute(text).or_else(resolved).unwrap_or(text.into()))
    }

    fn absolute<'a>(&self, text: &'a str) -> Option<Cow<'a, str>> {
        let term = compact(text).and_then(|(prefix, suffix)| Some((&self.terms.get(prefix)?.meaning, suffix)));
        match term {
            Some((Meaning { iri: Some(iri), is_prefix: true, .. }, suffix)) => Some([iri, suffix].concat().into()),
            _ => (text.starts_with("_:") || has_scheme(text)).then_some(text.into()),
        }
    }

    pub fn prefixes(&self) -> Prefixes {
        let prefixes = self.terms.iter().filter(|(_, term)| term.meaning.is_prefix);
        prefixes.filter_map(|(name, term)| Some((name.to_string(), term.meaning.iri.clone()?))).collect()
    }
}

pub(super) fn keyword(text: &str) -> Option<&'static str> {
    text.starts_with('@').then(|| KEYWORDS.iter().copied().find(|keyword| *keyword == text))?
}

pub(super) fn looks_like_keyword(text: &str) -> bool {
    text.strip_prefix('@').is_some_and(|name| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// The prefix and the suffix of what may be a compact IRI.
pub(super) fn compact(text: &str) -> Option<(&str, &str)> {
    text.split_once(':').filter(|(prefix, suffix)| !matches!(*prefix, "" | "_") && !suffix.starts_with("//"))
}

pub(super) fn has_scheme(text: &str) -> bool {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.'));
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && after.starts_with(':')
}
