//! Makes entities under IRIs that follow from what they are, so that stating one again adds nothing.

use std::collections::HashMap;

use frbroo_types::prelude::*;
use frbroo_types::{NamedClass, Time};

use crate::key::{Key, checksum};

/// The first and last second of a year.
type Year = [Option<Time<'static>>; 2];

pub(crate) struct Mint<'g> {
    pub g: &'g mut Graph,
    pub base: &'g str,
    /// The checksums of the notes stated since they were last taken.
    pub noted: Vec<u32>,
    iri: String,
    years: HashMap<u16, Year>,
}

impl<'g> Mint<'g> {
    pub fn new(g: &'g mut Graph, base: &'g str) -> Self {
        Self { g, base, noted: Vec::new(), iri: String::new(), years: HashMap::new() }
    }

    fn spell(&mut self, parts: [&str; 4]) {
        self.iri.clear();
        self.iri.extend(parts);
    }

    pub fn find<C: Class>(&mut self, kind: &str, key: Key) -> Option<C> {
        self.spell([self.base, kind, "/", key.as_ref()]);
        self.g.get(&self.iri)
    }

    /// The entity of this kind and key, and whether it is new.
    pub fn entity<C: NamedClass>(&mut self, kind: &str, key: Key) -> (C, bool) {
        self.spell([self.base, kind, "/", key.as_ref()]);
        self.create()
    }

    /// An entity that belongs to one other.
    pub fn part<C: NamedClass>(&mut self, kind: &str, owner: impl Class, text: &str) -> (C, bool) {
        let key = self.key_under(owner, text);
        self.entity(kind, key)
    }

    pub fn key_under(&self, owner: impl Class, text: &str) -> Key {
        match self.g.iri(owner) {
            Some(iri) => Key::of(&[iri, text]),
            None => Key::of(&[&self.g.node(owner).to_string(), text]),
        }
    }

    /// A term that many entities link to. Its code must be fit for an IRI.
    pub fn term<C: NamedClass>(&mut self, namespace: &str, list: &str, code: &str) -> (C, bool) {
        self.spell([namespace, list, "/", code]);
        self.g.get(&self.iri).map_or_else(|| self.create(), |term| (term, false))
    }

    /// A catalogue may have the IRI already, under a class of its own or even one that excludes ours.
    fn create<C: NamedClass>(&mut self) -> (C, bool) {
        let before = self.g.len();
        let entity = self.claim().or_else(|| {
            let key = Key::of(&[&self.iri]);
            self.spell([self.base, "type", "/", key.as_ref()]);
            self.claim()
        });
        (entity.unwrap_or_else(|| self.g.create_blank()), self.g.len() > before)
    }

    /// Gives an IRI to a node that a typed method made. It stays blank if the catalogue uses that IRI otherwise.
    pub fn name_blank(&mut self, node: impl Class, kind: &str, key: Key) {
        if self.g.iri(node).is_none() {
            self.spell([self.base, kind, "/", key.as_ref()]);
            let _ = self.g.set_iri(node, &self.iri);
        }
    }

    fn claim<C: NamedClass>(&mut self) -> Option<C> {
        let created = self.g.create(&self.iri).ok();
        created.or_else(|| self.g.classify(self.g.get::<E1>(&self.iri)?).ok())
    }

    pub fn note(&mut self, on: impl IsE1CrmEntity, text: &str) {
        if !text.is_empty() {
            self.noted.push(checksum(text) as u32);
            on.add_p3_has_note(self.g, text);
        }
    }

    pub fn title(&mut self, owner: impl IsE71ManMadeThing, text: &str, other_script: Option<&str>) -> E35 {
        let (title, is_new) = self.part::<E35>("title", owner, text);
        if is_new {
            owner.add_p102_has_title(self.g, title);
            title.add_p190_has_symbolic_content(self.g, text);
        }
        if let Some(other) = other_script.filter(|other| !other.is_empty() && *other != text) {
            let form = self.part::<E35>("title", title, other).0.add_p190_has_symbolic_content(self.g, other);
            title.add_p139_has_alternative_form(self.g, form);
        }
        title
    }

    pub fn identifier(&mut self, owner: impl IsE1CrmEntity, scheme: E55, text: &str) -> E42 {
        let (identifier, is_new) = self.part::<E42>("identifier", owner, text);
        if is_new {
            owner.add_p1_is_identified_by(self.g, identifier);
            identifier.add_p190_has_symbolic_content(self.g, text);
        }
        identifier.add_p2_has_type(self.g, scheme)
    }

    /// Gives an event a time-span, unless it has one.
    pub fn date(&mut self, event: impl IsE2TemporalEntity, [first, last]: [Option<u16>; 2]) -> Option<E52> {
        if event.p4_has_time_span(self.g).next().is_some() {
            return None;
        }
        let (span, _) = self.part::<E52>("time", event, "");
        event.add_p4_has_time_span(self.g, span);
        let bounds = |&year: &u16| [Time::start, Time::end].map(|bound| bound(&Time::from_year(year.into())));
        if let Some([Some(start), _]) = first.map(|year| &*self.years.entry(year).or_insert_with_key(bounds)) {
            span.add_p82a_begin_of_the_begin(self.g, start);
        }
        if let Some([_, Some(end)]) = last.map(|year| &*self.years.entry(year).or_insert_with_key(bounds)) {
            span.add_p82b_end_of_the_end(self.g, end);
        }
        Some(span)
    }
}
