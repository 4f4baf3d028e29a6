//! Defines the terms of one context, by the Create Term Definition algorithm of JSON-LD 1.1.
//!
//! An IRI that is not valid is no mistake here, only in a statement that uses it.

use super::context::{Context, Meaning, Term, compact, keyword, looks_like_keyword};
use super::contexts::{Contexts, Origin, Scope};
use super::value::{Json, Member, Value, member};
use crate::ReadError;
use std::collections::HashMap;
use std::sync::Arc;

pub(super) struct Definitions<'a> {
    contexts: &'a mut Contexts,
    result: &'a mut Context,
    waiting: HashMap<&'a str, &'a Member>,
    under_way: Vec<&'a str>,
    is_protected: bool,
    origin: Origin<'a>,
}

impl<'a> Definitions<'a> {
    pub fn new(
        contexts: &'a mut Contexts,
        result: &'a mut Context,
        waiting: HashMap<&'a str, &'a Member>,
        is_protected: bool,
        origin: Origin<'a>,
    ) -> Self {
        Self { contexts, result, waiting, under_way: Vec::new(), is_protected, origin }
    }

    /// Does nothing if the context has no such term, or it is defined already.
    pub fn define(&mut self, name: &str) -> Result<(), ReadError> {
        let Some(member) = self.waiting.remove(name) else { return Ok(()) };
        self.under_way.push(&member.key);
        self.contexts.depth += 1;
        let outcome = self.contexts.limits.check_nesting(self.contexts.depth).and_then(|()| self.replace(member));
        self.contexts.depth -= 1;
        self.under_way.pop();
        let outcome = outcome.map_err(|error| member.at.of(error.within(&format!("the term `{name}`"))));
        self.contexts.log.recover(self.origin.at, outcome).map(drop)
    }

    fn replace(&mut self, Member { key: name, json, at }: &Member) -> Result<(), ReadError> {
        let previous = self.result.terms.remove(&**name);
        let term = self.term(name, json)?;
        let protected =
            previous.filter(|term| term.is_protected && matches!(self.origin.scope, Scope::Embedded | Scope::Type));
        if let Some(protected) = protected {
            let is_same = term.is_some_and(|term| term.meaning == protected.meaning);
            self.result.terms.insert(protected.name.clone(), protected);
            return if is_same { Ok(()) } else { at.mistake("it is protected, and cannot be given another meaning") };
        }
        let Some(term) = term else { return Ok(()) };
        let Meaning { iri, value_type, index, language, rest: [context, ..], .. } = &term.meaning;
        let texts = [iri, value_type, index, language.as_ref().unwrap_or(&None), context];
        self.contexts.log.spend(texts.into_iter().flatten().map(String::len).sum::<usize>())?;
        self.result.terms.insert(term.name.clone(), Arc::new(term));
        Ok(())
    }

    /// Expands what a definition mentions, after defining the terms that it builds on.
    fn expand(&mut self, text: &str, json: &Json) -> Result<Option<String>, ReadError> {
        if looks_like_keyword(text) {
            return Ok(keyword(text).map(str::to_owned));
        }
        for name in [text].into_iter().chain(compact(text).map(|(prefix, _)| prefix)) {
            if self.under_way.contains(&name) && self.under_way.last() != Some(&text) {
                return json.at.mistake("it is defined by way of itself");
            }
            self.define(name)?;
        }
        Ok(self.result.key(text).map(String::from))
    }

    /// None for a term that is to be ignored.
    fn term(&mut self, name: &str, json: &Json) -> Result<Option<Term>, ReadError> {
        let (members, id) = match &json.value {
            Value::Null | Value::String(_) => (&[][..], Some(json)),
            Value::Object(members) => (&**members, member(members, "@id")),
            _ => return json.at.mistake("its definition must be a string, an object or null"),
        };
        let is_for_type = |member: &Member| {
            &*member.key == "@protected" || (&*member.key == "@container" && member.json.as_str() == Some("@set"))
        };
        if name.is_empty()
            || (keyword(name).is_some() && (name != "@type" || members.is_empty() || !members.iter().all(is_for_type)))
        {
            return json.at.mistake("neither a keyword nor the empty string can be defined");
        }
        let reverse = member(members, "@reverse");
        if reverse.is_some() && (id.is_some() || member(members, "@nest").is_some()) {
            return json.at.mistake("@reverse cannot stand beside @id or @nest");
        }
        let is_reserved = |text| looks_like_keyword(text) && keyword(text).is_none();
        if is_reserved(name) || reverse.or(id).and_then(Json::as_str).is_some_and(is_reserved) {
            return Ok(None);
        }
        let mut term = Term { name: name.into(), is_protected: self.is_protected, ..Term::default() };
        term.meaning.is_reverse = reverse.is_some();
        term.meaning.iri = match reverse {
            Some(reverse) => self.expand(reverse.string("@reverse")?, reverse)?,
            None => self.iri(name, id, json)?,
        };
        term.meaning.is_prefix = members.is_empty()
            && id.is_some()
            && !name.contains([':', '/'])
            && (term.meaning.iri.as_ref())
                .is_some_and(|iri| iri.ends_with([':', '/', '?', '#', '[', ']', '@']) || iri.starts_with("_:"));
        members.iter().try_for_each(|member| self.add(&mut term, name, member))?;
        if term.has("@type") {
            term.meaning.value_type.get_or_insert_with(|| "@id".to_owned());
        }
        conflict(&term).map_or(Ok(Some(term)), |cause| json.at.mistake(cause))
    }

    fn iri(&mut self, name: &str, id: Option<&Json>, json: &Json) -> Result<Option<String>, ReadError> {
        let is_like_iri = name.contains('/') || name.trim_matches(':').contains(':');
        let text = match id.map(|id| id.string_or_null("@id")).transpose()? {
            Some(None) => return Ok(None),
            Some(Some(text)) if text != name => text,
            _ if is_like_iri || name == "@type" || self.result.vocabulary.is_some() => {
                let iri = self.expand(name, json)?;
                // Here any term serves as a prefix.
                let joined = |(prefix, suffix)| Some(self.result.terms.get(prefix)?.meaning.iri.clone()? + suffix);
                return Ok(compact(name).and_then(joined).or(iri));
            }
            _ => return json.at.mistake("it has no IRI, and the context no @vocab"),
        };
        let iri = self.expand(text, json)?;
        if iri.as_deref() == Some("@context") {
            return json.at.mistake("@context can have no other name");
        }
        if is_like_iri && self.expand(name, json)? != iri {
            return json.at.mistake("it looks like an IRI, and cannot stand for another");
        }
        Ok(iri)
    }

    fn add(&mut self, term: &mut Term, name: &str, Member { key, json, at }: &Member) -> Result<(), ReadError> {
        let meaning = &mut term.meaning;
        match &**key {
            "@id" | "@reverse" => {}
            "@protected" => term.is_protected = json.boolean(key)?,
            "@type" => meaning.value_type = self.expand(json.string(key)?, json)?,
            "@language" => meaning.language = Some(json.string_or_null(key)?.map(str::to_owned)),
            "@index" => meaning.index = Some(json.string(key)?.to_owned()),
            "@prefix" if name.contains([':', '/']) => return at.mistake("an IRI cannot be a prefix"),
            "@prefix" => meaning.is_prefix = json.boolean(key)?,
            "@container" => {
                for item in json.items() {
                    let Some(text) = item.string_or_null(key)? else { continue };
                    let container = keyword(text).unwrap_or_default();
                    if let Err(place) = meaning.containers.binary_search(&container) {
                        meaning.containers.insert(place, container);
                    }
                }
            }
            "@context" => {
                let origin = Origin { scope: Scope::Trial, ..self.origin };
                self.contexts.apply(&mut self.result.clone(), json, origin)?;
                meaning.rest[0] = Some(json.canonical());
                term.scoped = Some((json.clone(), self.origin.document.cloned()));
            }
            "@direction" => meaning.rest[1] = Some(json.check_direction().map(|()| json.canonical())?),
            "@nest" if matches!(keyword(json.string(key)?), None | Some("@nest")) => {
                meaning.rest[2] = Some(json.canonical())
            }
            _ => return at.mistake(&format!("a definition cannot have `{key}` with that value")),
        }
        Ok(())
    }
}

fn conflict(term: &Term) -> Option<&'static str> {
    let Meaning { iri, containers, value_type, index, is_prefix, is_reverse, .. } = &term.meaning;
    let is_keyword = iri.as_deref().and_then(keyword).is_some();
    let fits = match containers.strip_suffix(&["@set"]).unwrap_or(containers) {
        [] | ["@index"] => true,
        ["@list"] => !is_reverse && !term.has("@set"),
        ["@graph" | "@id" | "@language" | "@type"] | ["@graph", "@id" | "@index"] | ["@set", "@type"] => !is_reverse,
        _ => false,
    };
    Some(match value_type.as_deref() {
        _ if !fits => "its @container is not one that JSON-LD allows here",
        _ if is_keyword && (*is_prefix || *is_reverse) => "a keyword can be neither a prefix nor reversed",
        _ if index.as_ref().is_some_and(|index| !term.has("@index") || index.starts_with('@')) => {
            "its @index must be a property, and its @container must be @index"
        }
        None | Some("@id" | "@vocab") => return None,
        Some(_) if term.has("@type") => "with @type as its @container, its @type must be @id or @vocab",
        Some("@json" | "@none") => return None,
        Some(other) if keyword(other).is_some() || other.starts_with("_:") => {
            "its @type must be an IRI, @id, @vocab, @json or @none"
        }
        Some(_) => return None,
    })
}
