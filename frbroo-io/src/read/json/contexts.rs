//! Applies contexts to each other, by the Context Processing algorithm of JSON-LD 1.1, and remembers the results.

use super::context::{Context, Term};
use super::log::Log;
use super::terms::Definitions;
use super::value::{Json, Member, Place, Value, member};
use crate::{Limits, ReadError, ReadErrorKind};
use oxiri::Iri;
use std::collections::HashMap;
use std::sync::Arc;

/// The keys of a context that define no term, in the order in which they take effect.
const SETTINGS: [&str; 7] = ["@version", "@base", "@vocab", "@language", "@direction", "@propagate", "@protected"];
/// What copying a term counts as, in bytes.
const TERM_COST: usize = 4;
const MOST_BYTES_REMEMBERED: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    Embedded,
    Property,
    Type,
    /// A term's context that is applied only to find its mistakes.
    Trial,
}

/// The addresses of a context and of a term, which stay taken while their entry holds both, or else a context's text.
type Application = (usize, usize, Scope, String);
type Applied = (Arc<Context>, Option<Arc<Term>>, Arc<Context>);

pub(super) struct Contexts {
    pub log: Log,
    pub limits: Limits,
    /// How many definitions wait for the one under way.
    pub depth: usize,
    /// Whether a type's context may reach nested nodes.
    pub may_propagate: bool,
    base: Option<Arc<Iri<String>>>,
    supplied: HashMap<String, Arc<Json>>,
    loading: Vec<String>,
    remembered: HashMap<Application, Applied>,
    remembered_size: usize,
}

/// Where a context comes from, and what it is for.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub scope: Scope,
    pub document: Option<&'a Arc<Iri<String>>>,
    /// The nearest place in the input.
    pub at: Place,
}

impl Contexts {
    pub fn new(log: Log, limits: Limits, base: Option<Arc<Iri<String>>>, supplied: HashMap<String, Arc<Json>>) -> Self {
        let (loading, remembered) = Default::default();
        Self { log, limits, depth: 0, may_propagate: false, base, supplied, loading, remembered, remembered_size: 0 }
    }

    pub fn empty(&self) -> Context {
        Context { base: self.base.clone(), ..Context::default() }
    }

    pub fn embedded(&mut self, active: &Arc<Context>, local: &Json) -> Result<Arc<Context>, ReadError> {
        let base = self.base.clone();
        self.remember(active, None, local, Origin { scope: Scope::Embedded, document: base.as_ref(), at: local.at })
    }

    /// With the context of a term, if it has one.
    pub fn scoped(
        &mut self,
        active: &Arc<Context>,
        term: Option<&Arc<Term>>,
        scope: Scope,
        at: Place,
    ) -> Result<Arc<Context>, ReadError> {
        let Some((local, document)) = term.and_then(|term| term.scoped.as_ref()) else { return Ok(active.clone()) };
        self.remember(active, term, local, Origin { scope, document: document.as_ref(), at })
    }

    fn remember(
        &mut self,
        active: &Arc<Context>,
        term: Option<&Arc<Term>>,
        local: &Json,
        origin: Origin<'_>,
    ) -> Result<Arc<Context>, ReadError> {
        let (address, text) = term.map_or_else(|| (0, local.canonical()), |term| (Arc::as_ptr(term).addr(), "".into()));
        let key = (Arc::as_ptr(active).addr(), address, origin.scope, text);
        if let Some((.., result)) = self.remembered.get(&key) {
            return Ok(result.clone());
        }
        let mut result = Context::clone(active);
        self.apply(&mut result, local, origin)?;
        if !propagates(local).unwrap_or(origin.scope != Scope::Type) {
            result.previous = Some(active.previous.as_ref().unwrap_or(active).clone());
        }
        self.remembered_size += key.3.len() + result.terms.len() * TERM_COST + 64;
        if self.remembered_size > MOST_BYTES_REMEMBERED {
            (self.remembered, self.remembered_size) = Default::default();
        }
        let result = Arc::new(result);
        self.remembered.insert(key, (active.clone(), term.cloned(), result.clone()));
        Ok(result)
    }

    pub fn apply(&mut self, result: &mut Context, local: &Json, origin: Origin<'_>) -> Result<(), ReadError> {
        for item in local.items() {
            let origin = Origin { at: if item.at.line().is_some() { item.at } else { origin.at }, ..origin };
            let outcome = self.log.spend((result.terms.len() + 1) * TERM_COST).and_then(|()| match &item.value {
                Value::Null
                    if matches!(origin.scope, Scope::Embedded | Scope::Type)
                        && result.terms.values().any(|term| term.is_protected) =>
                {
                    item.at.mistake("a null context cannot clear protected terms")
                }
                Value::Null => {
                    *result = self.empty();
                    Ok(())
                }
                Value::String(reference) => self.apply_remote(result, reference, origin),
                Value::Object(members) => self.apply_object(result, members, origin),
                _ => item.at.mistake("a context must be an object, an IRI or null"),
            });
            self.log.recover(origin.at, outcome)?;
        }
        Ok(())
    }

    fn apply_remote(&mut self, result: &mut Context, reference: &str, origin: Origin<'_>) -> Result<(), ReadError> {
        let (iri, local) = self.load(reference, origin)?;
        if self.loading.contains(&iri) {
            let is_checked_already = origin.scope == Scope::Trial;
            return if is_checked_already {
                Ok(())
            } else {
                origin.at.mistake(&format!("the context <{iri}> includes itself"))
            };
        }
        self.limits.check_nesting(self.loading.len() + 1)?;
        let document = Iri::parse(iri.clone()).ok().map(Arc::new);
        if propagates(&local) == Some(false) && result.previous.is_none() {
            result.previous = Some(Arc::new(result.clone()));
        }
        self.loading.push(iri);
        let outcome = self.apply(result, &local, Origin { document: document.as_ref(), ..origin });
        self.loading.pop();
        outcome
    }

    fn load(&mut self, reference: &str, origin: Origin<'_>) -> Result<(String, Arc<Json>), ReadError> {
        let resolved = origin.document.and_then(|document| document.resolve(reference).ok());
        let iri = resolved.map_or_else(|| reference.to_owned(), Iri::into_inner);
        self.log.spend(iri.len())?;
        let Some(local) = self.supplied.get(&iri) else {
            let message =
                format!("the remote context <{iri}> is never fetched; supply a copy of it with the context option");
            return Err(ReadError::new(ReadErrorKind::Remote, &message));
        };
        Ok((iri, local.clone()))
    }

    fn apply_object(&mut self, result: &mut Context, own: &[Member], origin: Origin<'_>) -> Result<(), ReadError> {
        let imported = member(own, "@import").map(|json| self.load(json.string("@import")?, origin)).transpose()?;
        let imported = imported.as_ref().map_or(Ok(&[][..]), |(_, json)| json.object("an imported context"))?;
        if member(imported, "@import").is_some() {
            return origin.at.mistake("an imported context cannot have an @import of its own");
        }
        let members = HashMap::from_iter(imported.iter().chain(own).map(|member| (&*member.key, member)));
        self.log.spend(imported.iter().chain(own).map(|member| member.key.len() + TERM_COST).sum())?;
        let mut is_protected = false;
        for key in SETTINGS {
            if let Some(Member { json, .. }) = members.get(key) {
                let outcome = self.set(result, key, json);
                self.log.recover(origin.at, outcome)?;
                is_protected = key == "@protected" && matches!(json.value, Value::Boolean(true));
            }
        }
        let mut definitions = Definitions::new(self, result, members, is_protected, origin);
        imported
            .iter()
            .chain(own)
            .filter(|member| &*member.key != "@import" && !SETTINGS.contains(&&*member.key))
            .try_for_each(|member| definitions.define(&member.key))
    }

    fn set(&mut self, result: &mut Context, key: &str, json: &Json) -> Result<(), ReadError> {
        match key {
            "@version" if !matches!(&json.value, Value::Number(number) if number.parse() == Ok(1.1)) => {
                return json.at.mistake("@version must be the number 1.1");
            }
            "@base" if self.loading.is_empty() => result.base = self.base(result, json)?,
            "@vocab" => result.vocabulary = json.string_or_null(key)?.and_then(|text| result.term(text)).map(Arc::from),
            "@language" => result.language = json.string_or_null(key)?.map(Arc::from),
            "@direction" => json.check_direction()?,
            "@propagate" => self.may_propagate |= json.boolean(key)?,
            "@protected" => drop(json.boolean(key)?),
            _ => {}
        }
        let texts =
            [result.vocabulary.as_deref(), result.language.as_deref(), result.base.as_ref().map(|iri| iri.as_str())];
        self.log.spend(texts.into_iter().flatten().map(str::len).sum())
    }

    /// A base that is no IRI is a mistake only in the IRIs that resolve against it.
    fn base(&self, active: &Context, json: &Json) -> Result<Option<Arc<Iri<String>>>, ReadError> {
        Ok(json.string_or_null("@base")?.map(|text| {
            let resolved = active.base.as_ref().and_then(|base| base.resolve(text).ok());
            Arc::new(resolved.unwrap_or_else(|| Iri::parse_unchecked(text.to_owned())))
        }))
    }
}

/// Whether a context reaches nested nodes, if it says.
fn propagates(local: &Json) -> Option<bool> {
    let Value::Object(members) = &local.value else { return None };
    member(members, "@propagate")?.boolean("@propagate").ok()
}
