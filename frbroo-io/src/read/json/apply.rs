//! Applies contexts to each other, by the Context Processing algorithm of JSON-LD 1.1.

use super::context::Context;
use super::contexts::{Contexts, Origin, Scope, TERM_COST, propagates};
use super::terms::Definitions;
use super::value::{Json, Member, Value, member};
use crate::read::dots;
use crate::{ReadError, ReadErrorKind};
use oxiri::Iri;
use std::collections::HashMap;
use std::sync::Arc;

/// The keys of a context that define no term, in the order in which they take effect.
const SETTINGS: [&str; 7] = ["@version", "@base", "@vocab", "@language", "@direction", "@propagate", "@protected"];

impl Contexts {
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
        let resolved = origin.document.and_then(|document| dots::resolve(document, reference).ok());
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
            let resolved = active.base.as_ref().and_then(|base| dots::resolve(base, text).ok());
            Arc::new(resolved.unwrap_or_else(|| Iri::parse_unchecked(text.to_owned())))
        }))
    }
}
