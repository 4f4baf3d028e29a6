//! An object whose keys are understood, and the place where a value stands.

use super::context::{Context, Term};
use super::output::{Role, Slot, fresh_name};
use super::value::{Json, Member, Place};
use crate::ReadError;
use std::borrow::Cow;
use std::sync::Arc;

/// What a value's meaning depends on.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub context: &'a Arc<Context>,
    /// The term that it is a value of.
    pub term: Option<&'a Arc<Term>>,
    /// Its key, if it is in a map by index, identifier or type.
    pub key: Option<&'a MapKey<'a>>,
}

impl<'a> Site<'a> {
    pub fn new(context: &'a Arc<Context>) -> Self {
        Self { context, term: None, key: None }
    }

    pub fn has(self, container: &str) -> bool {
        self.term.is_some_and(|term| term.has(container))
    }

    /// Whether each value goes into a graph of its own. In a map, one that is a graph already does not.
    pub fn wraps(self, slot: &Slot<'_>, is_graph: impl Fn() -> bool) -> bool {
        let is_map = || self.has("@id") || self.has("@index");
        self.has("@graph")
            && matches!(slot.role, Role::Forward | Role::Reverse)
            && (!is_map() || (self.key.is_some() && !is_graph()))
    }
}

/// A member of an object, or of one that is nested in it with `@nest`.
pub(super) struct Entry<'a> {
    pub member: &'a Member,
    /// Empty for a property.
    pub keyword: &'static str,
    pub context: Arc<Context>,
}

pub(super) struct Object<'a> {
    pub at: Place,
    pub entries: Vec<Entry<'a>>,
    /// The first value of each keyword.
    pub keywords: Vec<(&'static str, &'a Json)>,
    pub context: Arc<Context>,
    /// The context before those of the object's types, in which the types are read.
    pub type_context: Arc<Context>,
}

impl Object<'_> {
    pub fn get(&self, keyword: &str) -> Option<&Json> {
        self.keywords.iter().find(|(known, _)| *known == keyword).map(|(_, json)| *json)
    }

    /// The first member that states something and is none of these keywords.
    pub fn other_than(&self, keywords: &[&str]) -> Option<&Member> {
        let states = |Entry { member: Member { key, json, .. }, keyword, context }: &Entry<'_>| {
            let has_value = !json.is_null() || context.is_json(key);
            !keyword.is_empty() || (has_value && context.key(key).is_some_and(|iri| iri.contains(':')))
        };
        self.entries.iter().find(|entry| !keywords.contains(&entry.keyword) && states(entry)).map(|entry| entry.member)
    }

    pub fn allow_only(&self, keywords: &[&str]) -> Result<(), ReadError> {
        let Some(other) = self.other_than(keywords) else { return Ok(()) };
        other.at.mistake(&format!("an object with {} cannot have `{}`", keywords[0], other.key))
    }
}

/// What its key in a map says of a value.
pub(super) enum MapKey<'a> {
    Nothing,
    Id(Option<Cow<'a, str>>),
    Type(Option<Cow<'a, str>>),
    /// That it has this property, with the key for its value.
    Property(Member, &'a Arc<Context>),
}

impl MapKey<'_> {
    /// The name of a node that has no `@id`.
    pub fn name(key: Option<&Self>) -> Option<Cow<'_, str>> {
        match key {
            Some(Self::Id(id)) => id.as_deref().map(Cow::from),
            _ => Some(fresh_name().into()),
        }
    }

    pub fn refuse_literal(key: Option<&Self>, at: Place) -> Result<(), ReadError> {
        match key {
            Some(Self::Property(..)) => at.mistake("a literal cannot be indexed by a property"),
            Some(Self::Id(_) | Self::Type(_)) => at.mistake("a map by @id or @type cannot hold a literal"),
            _ => Ok(()),
        }
    }
}
