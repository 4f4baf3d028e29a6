//! Walks JSON-LD values and states what they say: the Expansion and RDF algorithms of JSON-LD 1.1 in one pass.

use super::context::Context;
use super::contexts::Scope;
use super::expander::Expander;
use super::object::{Entry, MapKey, Object, Site};
use super::output::{Role, Slot, fresh_name};
use super::value::{Json, Member, Place, Value, member};
use crate::ReadError;
use crate::order::sorted;
use crate::read::repair;
use oxrdf::vocab::rdf;
use std::borrow::Cow;
use std::sync::Arc;

impl Expander<'_, '_, '_> {
    /// Reads a value, or each of an array. In lenient reading a mistake costs only the value that it is in.
    pub fn values(&mut self, json: &Json, site: Site<'_>, slot: &mut Slot<'_>) -> Result<(), ReadError> {
        for item in json.items() {
            let outcome = match &item.value {
                Value::Null => Ok(()),
                Value::Array(_) if slot.role == Role::List && site.has("@list") => self.list(item, site, slot),
                Value::Array(_) => self.values(item, site, slot),
                Value::Object(members) => self.open(item.at, members, site).and_then(|it| self.object(&it, site, slot)),
                _ => self.scalar(item, site, slot),
            };
            self.contexts.log.recover(item.at, outcome)?;
        }
        Ok(())
    }

    fn scalar(&mut self, json: &Json, site: Site<'_>, slot: &mut Slot<'_>) -> Result<(), ReadError> {
        if site.wraps(slot, || false) {
            return self.link(MapKey::name(site.key).as_deref(), site.key, slot, json.at);
        }
        let context = self.contexts.scoped(site.context, site.term, Scope::Property, json.at)?;
        // A term's own context may define it anew.
        let term =
            site.term.and_then(|term| if term.scoped.is_some() { context.terms.get(&term.name) } else { Some(term) });
        let meaning = term.map(|term| &term.meaning);
        let name = match (meaning.and_then(|meaning| meaning.value_type.as_deref()), json.as_str()) {
            (Some("@id"), Some(text)) => context.id(text),
            (Some("@vocab"), Some(text)) => context.term(text),
            (datatype, _) => {
                MapKey::refuse_literal(site.key, json.at)?;
                let datatype = datatype.filter(|name| !matches!(*name, "@id" | "@vocab" | "@none")).map(Cow::from);
                let own = meaning.filter(|meaning| meaning.value_type.is_none()).and_then(|it| it.language.as_ref());
                let language = own.map_or(context.language.as_deref(), Option::as_deref);
                return self.put_literal(slot, json, (datatype, language), &context);
            }
        };
        let name = self.name(name, &context, json.at)?;
        self.link(name.as_deref(), site.key, slot, json.at)
    }

    pub fn list(&mut self, items: &Json, site: Site<'_>, slot: &mut Slot<'_>) -> Result<(), ReadError> {
        let mut list = match slot.role {
            Role::Free => return Ok(()),
            Role::Reverse => return items.at.mistake("a reverse property cannot have a list"),
            Role::Included => return items.at.mistake("@included must hold nodes"),
            Role::List => self.next_cell(slot, items.at)?,
            Role::Forward => slot.clone(),
        };
        list.role = Role::List;
        self.values(items, Site { key: None, ..site }, &mut list)?;
        self.put(&mut Slot { role: Role::Forward, ..list }, Some(rdf::NIL.into()), items.at)
    }

    /// Finds the context of an object, and what each of its keys is.
    pub fn open<'j>(&mut self, at: Place, members: &'j [Member], site: Site<'_>) -> Result<Object<'j>, ReadError> {
        let has = |keyword| members.iter().any(|member| site.context.keyword(&member.key) == keyword);
        let is_nested_node = || site.key.is_none() && !has("@value") && !(members.len() == 1 && has("@id"));
        let outer = site.context.previous.as_ref().filter(|_| is_nested_node()).unwrap_or(site.context);
        let mut type_context = self.contexts.scoped(outer, site.term, Scope::Property, at)?;
        if let Some(local) = member(members, "@context") {
            type_context = self.contexts.embedded(&type_context, local)?;
        }
        let mut scoped = Vec::new();
        for member in members.iter().filter(|member| type_context.keyword(&member.key) == "@type") {
            for name in member.json.items().iter().filter_map(Json::as_str) {
                if type_context.terms.get(name).is_some_and(|term| term.scoped.is_some()) {
                    scoped.push((&member.key, name));
                }
            }
        }
        let mut context = type_context.clone();
        for &(_, name) in sorted(&scoped, &Ord::cmp) {
            context = self.contexts.scoped(&context, type_context.terms.get(name), Scope::Type, at)?;
        }
        let (entries, keywords) = (Vec::with_capacity(members.len()), Vec::new());
        let mut object = Object { at, entries, keywords, context: context.clone(), type_context };
        self.gather(members, &context, &mut object)?;
        Ok(object)
    }

    fn gather<'j>(
        &mut self,
        members: &'j [Member],
        context: &Arc<Context>,
        object: &mut Object<'j>,
    ) -> Result<(), ReadError> {
        for member in members {
            let keyword = context.keyword(&member.key);
            let outcome = match keyword {
                "@nest" => self.gather_nested(member, context, object),
                "" | "@type" | "@included" => Ok(()),
                _ if object.get(keyword).is_some() => {
                    member.at.mistake(&format!("the object has {keyword} a second time"))
                }
                "@id" | "@index" => member.json.string(keyword).map(drop),
                _ => Ok(()),
            };
            if self.contexts.log.recover(member.at, outcome)?.is_some() && keyword != "@nest" {
                if !keyword.is_empty() && object.get(keyword).is_none() {
                    object.keywords.push((keyword, &member.json));
                }
                object.entries.push(Entry { member, keyword, context: context.clone() });
            }
        }
        Ok(())
    }

    fn gather_nested<'j>(
        &mut self,
        nest: &'j Member,
        context: &Arc<Context>,
        object: &mut Object<'j>,
    ) -> Result<(), ReadError> {
        let context = self.contexts.scoped(context, context.terms.get(&*nest.key), Scope::Property, nest.at)?;
        for item in nest.json.items() {
            let members = item.object("the value of @nest")?;
            if members.iter().any(|member| context.keyword(&member.key) == "@value") {
                return item.at.mistake("@nest cannot hold a @value");
            }
            self.gather(members, &context, object)?;
        }
        Ok(())
    }

    pub fn object(&mut self, object: &Object<'_>, site: Site<'_>, slot: &mut Slot<'_>) -> Result<(), ReadError> {
        let inner = Site { context: &object.context, ..site };
        if let Some(items) = object.get("@set") {
            object.allow_only(&["@set", "@index", "@context"])?;
            return self.values(items, inner, slot);
        }
        let is_graph =
            || object.get("@graph").is_some() && object.other_than(&["@graph", "@id", "@index", "@context"]).is_none();
        if site.wraps(slot, is_graph) {
            let name = MapKey::name(site.key);
            self.link(name.as_deref(), site.key, slot, object.at)?;
            let name = name.map_or_else(fresh_name, String::from);
            return self.object(object, Site::new(site.context), &mut Slot::free(Some(&name)));
        }
        if let Some(items) = object.get("@list") {
            object.allow_only(&["@list", "@index", "@context"])?;
            return self.list(items, inner, slot);
        }
        match object.get("@value") {
            Some(value) => self.value_object(object, value, site, slot),
            None if object.get("@language").is_some() && object.other_than(&["@language", "@context"]).is_none() => {
                Ok(())
            }
            None => self.node(object, site.key, slot),
        }
    }

    fn value_object(
        &mut self,
        object: &Object<'_>,
        value: &Json,
        site: Site<'_>,
        slot: &mut Slot<'_>,
    ) -> Result<(), ReadError> {
        let datatype = object.get("@type").map(|json| json.string("the @type of a @value")).transpose()?;
        let datatype = datatype.and_then(|text| object.type_context.term(text));
        self.contexts.log.spend(datatype.as_deref().map_or(0, str::len))?;
        let language = object.get("@language").map(|json| json.string_or_null("@language")).transpose()?.flatten();
        object.get("@direction").map(Json::check_direction).transpose()?;
        object.allow_only(match datatype {
            Some(_) if language.is_none() => &["@value", "@type", "@language", "@index", "@context"],
            Some(_) => return object.at.mistake("a @value cannot have both @type and @language"),
            None => &["@value", "@type", "@language", "@direction", "@index", "@context"],
        })?;
        object
            .entries
            .iter()
            .filter(|entry| entry.keyword.is_empty())
            .for_each(|entry| self.list_undefined(entry.member, &entry.context));
        if value.is_null() && datatype.as_deref() != Some("@json") {
            return Ok(());
        }
        if language.is_some() {
            value.string("a @value with a @language")?;
        }
        MapKey::refuse_literal(site.key, value.at)?;
        let flaw = language.filter(|tag| !tag.is_empty() && slot.role != Role::Free).and_then(repair::language_flaw);
        if let Some((flaw, tag)) = flaw.as_ref().zip(object.get("@language")) {
            self.contexts.log.tolerate(tag.at, &flaw.message())?;
        }
        let language = language.filter(|_| flaw.is_none());
        self.put_literal(slot, value, (datatype, language), &object.context)
    }
}
