//! States a node's name, types, properties and graph.

use super::context::{Context, has_scheme};
use super::contexts::Scope;
use super::expander::Expander;
use super::object::{Entry, MapKey, Object, Site};
use super::output::{Role, Slot, fresh_name, resource};
use super::value::{Json, Member, Place, Value};
use crate::ReadError;
use oxrdf::vocab::rdf;
use std::borrow::Cow;
use std::sync::Arc;

const MOST_UNDEFINED_KEYS_LISTED: usize = 100_000;

impl Expander<'_, '_, '_> {
    pub fn node(
        &mut self,
        object: &Object<'_>,
        key: Option<&MapKey<'_>>,
        slot: &mut Slot<'_>,
    ) -> Result<(), ReadError> {
        let is_bare = slot.role == Role::Free && object.other_than(&["@id", "@graph", "@index", "@context"]).is_none();
        let name = match object.get("@id") {
            Some(_) if is_bare => self.name_of_graph(object)?.map(Cow::from),
            Some(id) => self.name(id.as_str().and_then(|id| object.context.id(id)), &object.context, id.at)?,
            None => MapKey::name(key),
        };
        self.link(name.as_deref(), key, slot, object.at)?;
        let own =
            Slot { role: Role::Forward, subject: name.as_deref().map(Cow::from), predicate: None, graph: slot.graph };
        for entry in object.entries.iter().filter(|entry| entry.keyword == "@type") {
            for json in entry.member.json.items() {
                let class = json
                    .string("@type")
                    .and_then(|text| self.name(object.type_context.term(text), &object.context, json.at));
                let class = self.contexts.log.recover(json.at, class)?.flatten();
                self.put_type(&own, class.as_deref(), json.at)?;
            }
        }
        for Entry { member, keyword, context } in &object.entries {
            let outcome = match *keyword {
                "" => self.property(member, context, own.clone()),
                "@reverse" => self.reverse(&member.json, context, &own),
                "@included" => self.values(
                    &member.json,
                    Site::new(context),
                    &mut Slot { role: Role::Included, ..Slot::free(slot.graph) },
                ),
                _ => Ok(()),
            };
            self.contexts.log.recover(member.at, outcome)?;
        }
        if let Some(nodes) = object.get("@graph") {
            let name = if name.is_some() { name.map(String::from) } else { self.name_of_graph(object)? };
            let name = name.unwrap_or_else(fresh_name);
            self.values(nodes, Site::new(&object.context), &mut Slot::free(Some(&name)))?;
            self.last_graph = Some(name);
        }
        Ok(())
    }

    pub fn name_of_graph(&mut self, object: &Object<'_>) -> Result<Option<String>, ReadError> {
        let Some(id) = object.get("@graph").and(object.get("@id")) else { return Ok(None) };
        let text = id.as_str().and_then(|text| object.context.id(text));
        text.map(|text| self.graph_name(text, &object.context, id.at)).transpose()
    }

    /// Puts a node in its slot, and states what its key in a map says of it.
    pub fn link(
        &mut self,
        name: Option<&str>,
        key: Option<&MapKey<'_>>,
        slot: &mut Slot<'_>,
        at: Place,
    ) -> Result<(), ReadError> {
        self.put(slot, name.map(|name| resource(name).into()), at)?;
        let own = Slot { role: Role::Forward, subject: name.map(Cow::from), predicate: None, graph: slot.graph };
        match key {
            Some(MapKey::Type(class)) => self.put_type(&own, class.as_deref(), at),
            Some(MapKey::Property(member, context)) => self.property(member, context, own),
            _ => Ok(()),
        }
    }

    fn put_type(&mut self, own: &Slot<'_>, class: Option<&str>, at: Place) -> Result<(), ReadError> {
        self.contexts.log.spend(class.map_or(0, str::len))?;
        self.put(
            &mut Slot { predicate: Some(rdf::TYPE.as_str()), ..own.clone() },
            class.map(|name| resource(name).into()),
            at,
        )
    }

    fn reverse(&mut self, json: &Json, context: &Arc<Context>, own: &Slot<'_>) -> Result<(), ReadError> {
        for Entry { member, keyword, context } in
            self.open(json.at, json.object("@reverse")?, Site::new(context))?.entries
        {
            let outcome = match keyword {
                "" => self.property(member, &context, Slot { role: Role::Reverse, ..own.clone() }),
                "@context" => Ok(()),
                _ => member.at.mistake(&format!("@reverse cannot hold {keyword}")),
            };
            self.contexts.log.recover(member.at, outcome)?;
        }
        Ok(())
    }

    pub fn list_undefined(&mut self, Member { key, at, json }: &Member, context: &Context) {
        if !json.is_null() && context.key(key).is_some() && !self.undefined_keys.contains(&**key) {
            if self.undefined_keys.len() < MOST_UNDEFINED_KEYS_LISTED {
                self.undefined_keys.insert(key.to_string());
            }
            let message = format!("no context defines the key `{key}`, so it states nothing");
            self.contexts.log.problems.add(at.line(), &message);
        }
    }

    fn property(&mut self, member: &Member, context: &Arc<Context>, own: Slot<'_>) -> Result<(), ReadError> {
        let (json, term) = (&member.json, context.terms.get(&*member.key));
        let predicate = match context.key(&member.key) {
            Some(iri) if has_scheme(iri.trim_ascii_start()) => self.name(Some(iri), context, member.at)?,
            iri => {
                self.contexts.log.spend(iri.as_deref().map_or(0, str::len))?;
                self.list_undefined(member, context);
                // RDF has no blank property, but the nodes that are its values stand.
                if !iri.is_some_and(|iri| iri.starts_with("_:")) {
                    return Ok(());
                }
                None
            }
        };
        let is_reverse = (own.role == Role::Reverse) != term.is_some_and(|term| term.meaning.is_reverse);
        let role = if is_reverse { Role::Reverse } else { Role::Forward };
        let (site, slot) =
            (Site { context, term, key: None }, &mut Slot { role, predicate: predicate.as_deref(), ..own });
        let is_json = context.is_json(&member.key);
        match &json.value {
            _ if is_json && site.has("@list") => {
                let mut first = self.next_cell(slot, json.at)?;
                self.put_literal(&mut first, json, (Some("@json".into()), None), context)?;
                self.put(slot, Some(rdf::NIL.into()), json.at)
            }
            _ if is_json => self.put_literal(slot, json, (Some("@json".into()), None), context),
            Value::Object(members) if site.has("@language") => self.language_map(members, context, slot),
            Value::Object(members) if site.has("@index") || site.has("@id") || site.has("@type") => {
                members.iter().try_for_each(|member| self.map_entry(member, site, slot))
            }
            Value::Object(members) if site.has("@list") => {
                let object = self.open(json.at, members, site)?;
                match object.get("@set") {
                    _ if object.get("@list").is_some() => self.object(&object, site, slot),
                    Some(items) => self.list(items, Site { context: &object.context, ..site }, slot),
                    None => self.list(json, site, slot),
                }
            }
            _ if site.has("@list") && !json.is_null() => self.list(json, site, slot),
            _ => self.values(json, site, slot),
        }
    }

    fn language_map(&mut self, members: &[Member], context: &Context, slot: &mut Slot<'_>) -> Result<(), ReadError> {
        for Member { key, json, .. } in members {
            let language = Some(&**key).filter(|key| context.keyword(key) != "@none");
            for item in json.items().iter().filter(|item| !item.is_null()) {
                let outcome = item
                    .string("a value in a language map")
                    .and_then(|_| self.put_literal(slot, item, (None, language), context));
                self.contexts.log.recover(item.at, outcome)?;
            }
        }
        Ok(())
    }

    fn map_entry(&mut self, member: &Member, site: Site<'_>, slot: &mut Slot<'_>) -> Result<(), ReadError> {
        let (Member { key, json, at }, outer) = (member, site.context);
        // Other processors agree in reading the keys under the term's own context, though the specification does not.
        let keys = self.contexts.scoped(outer, site.term, Scope::Property, *at)?;
        let mut context = outer.previous.as_ref().filter(|_| !site.has("@index")).unwrap_or(outer).clone();
        let key = match site.term.and_then(|term| term.meaning.index.as_deref()) {
            _ if outer.keyword(key) == "@none" => MapKey::Nothing,
            _ if site.has("@id") => MapKey::Id(self.name(keys.id(key), &keys, *at)?),
            _ if site.has("@type") => {
                context = self.contexts.scoped(&context, context.terms.get(&**key), Scope::Type, *at)?;
                let class = keys.key(key).filter(|iri| iri.contains(':'));
                if class.is_none() {
                    self.list_undefined(member, &keys);
                }
                MapKey::Type(self.name(class, &keys, *at)?)
            }
            Some(property) => {
                self.contexts.log.spend(property.len())?;
                let json = Json { at: *at, value: Value::String(key.clone()) };
                MapKey::Property(Member { at: *at, key: property.into(), json }, outer)
            }
            None => MapKey::Nothing,
        };
        self.values(json, Site { context: &context, key: Some(&key), ..site }, slot)
    }
}
