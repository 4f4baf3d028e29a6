//! Takes back what an earlier version of a record stated, and leaves what cataloguers have added.
//!
//! A link is the import's if it leads to an IRI that the import makes, and a note if the record kept its checksum.

use frbroo_types::Property;
use frbroo_types::frbroo::properties::Clp57ShouldHaveNumberOfParts;
use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{TermRef, TripleRef};
use frbroo_types::prelude::*;

use super::chain::Form;
use super::mint::Mint;
use super::vocabulary::CODE_LISTS;
use crate::key::{Key, checksum};

/// The kinds of entity that belong to one other.
const PARTS: [&str; 8] = ["title", "identifier", "address", "dimension", "right", "time", "date", "frequency"];
/// The kinds of entity that a record links to. Editions, contents and copies are not among them: those links stay.
const VALUES: [&str; 13] = [
    "person",
    "family",
    "body",
    "place",
    "location",
    "concept",
    "type",
    "number",
    "work",
    "part",
    "series",
    "expression",
    "role",
];
const EVENTS: [&str; 5] = ["conception", "creation", "recording", "production", "provenance"];

impl Mint<'_> {
    fn kind_of<'i>(&self, iri: &'i str) -> Option<&'i str> {
        if iri.starts_with(CODE_LISTS) {
            return Some("type");
        }
        let (kind, _) = iri.strip_prefix(self.base)?.split_once('/')?;
        (kind == "type" || Key::ending(iri).is_some()).then_some(kind)
    }

    fn is_kind(&self, entity: impl Class, kinds: &[&str]) -> bool {
        self.g.iri(entity).and_then(|iri| self.kind_of(iri)).is_some_and(|kind| kinds.contains(&kind))
    }

    /// Removes the import's statements from an entity, and the parts that they lead to.
    pub fn strip(&mut self, entity: impl IsE1CrmEntity, notes: &[u32]) {
        if let Some(event) = self.g.cast::<E7>(entity) {
            let agents: Vec<_> = event.p14_carried_out_by(self.g).filter(|&it| self.is_kind(it, &VALUES)).collect();
            agents.into_iter().for_each(|agent| _ = event.remove_p14_carried_out_by(self.g, agent));
        }
        let (mut parts, mut links, mut texts) = (Vec::new(), Vec::new(), Vec::new());
        for statement in self.g.statements_matching(Some(self.g.node(entity)), None, None) {
            match statement.object {
                TermRef::NamedNode(iri) => match self.kind_of(iri.as_str()) {
                    Some(kind) if PARTS.contains(&kind) => parts.extend(self.g.get::<E1>(iri.as_str())),
                    Some(kind) if VALUES.contains(&kind) => links.push(statement.into_owned()),
                    _ => {}
                },
                TermRef::Literal(text) if notes.binary_search(&(checksum(text.value()) as u32)).is_ok() => {
                    texts.push(text.value().to_owned());
                }
                _ => {}
            }
        }
        links.iter().for_each(|link| _ = self.g.remove(link));
        texts.iter().for_each(|text| _ = entity.remove_p3_has_note(self.g, text));
        for part in parts {
            if self.g.contains(part) {
                // Parts go two deep at most, as a title and its other script do.
                let inner = self.g.statements_matching(Some(self.g.node(part)), None, None);
                let inner = inner.filter_map(|statement| self.object(statement)).filter(|&it| self.is_kind(it, &PARTS));
                let doomed: Vec<_> = inner.chain([part]).collect();
                for entity in doomed {
                    if self.g.contains(entity) {
                        self.g.delete(entity);
                    }
                }
            }
        }
    }

    fn object(&self, statement: TripleRef<'_>) -> Option<E1> {
        if let TermRef::NamedNode(iri) = statement.object { self.g.get(iri.as_str()) } else { None }
    }

    /// Whatever has a statement that leads to the entity.
    fn referrers(&self, entity: impl Class) -> impl Iterator<Item = Option<E1>> {
        let statements = self.g.statements_matching(None, None, Some(self.g.node(entity).into()));
        statements.map(|statement| self.g.get_node(statement.subject))
    }

    /// Deletes an entity that nothing is said of but its class, and its link with `owner`.
    fn delete_if_bare(&mut self, entity: impl Class, owner: Option<E1>) {
        let owner = owner.map(|owner| self.g.node(owner));
        let is_ownership =
            |it: TripleRef<'_>| owner.is_some_and(|owner| it.object == owner.into() || it.subject == owner);
        if self.g.statements_about(entity).all(|it| it.predicate == rdf::TYPE || is_ownership(it)) {
            self.g.delete(entity);
        }
    }

    /// Deletes a copy of which nothing is said but what its record stated.
    pub(super) fn delete_if_untouched(&mut self, copy: F5, source: E31, notes: &[u32]) {
        let is_imported = |statement: TripleRef<'_>| match statement.object {
            _ if statement.subject != self.g.node(copy) => statement.subject == self.g.node(source),
            TermRef::NamedNode(iri) => statement.predicate == rdf::TYPE || self.kind_of(iri.as_str()).is_some(),
            TermRef::Literal(text) => notes.binary_search(&(checksum(text.value()) as u32)).is_ok(),
            _ => false,
        };
        if self.is_kind(copy, &["copy"]) && self.g.statements_about(copy).all(is_imported) {
            self.strip(copy, notes);
            self.g.delete(copy);
        }
    }

    fn strip_events(&mut self, entity: impl IsE1CrmEntity) {
        let events: Vec<_> = self.referrers(entity).flatten().filter(|&it| self.is_kind(it, &EVENTS)).collect();
        let owner = self.g.node(entity).into_owned();
        for event in events {
            let link = self.g.statements_matching(Some(self.g.node(event)), None, Some(owner.as_ref().into()));
            let link = link.map(TripleRef::into_owned).next();
            self.strip(event, &[]);
            link.iter().for_each(|link| _ = self.g.insert(link));
            self.delete_if_bare(event, Some(entity.upcast()));
        }
    }

    /// Gives the expressions and works that may now be left over, for [`prune`](Self::prune).
    pub fn withdraw(&mut self, source: E31, form: Form, notes: &[u32]) -> Vec<E1> {
        let placement = form.placement(self.g);
        let held = self.g.statements_matching(Some(self.g.node(form.content())), None, None);
        let held = held.filter_map(|statement| self.g.cast::<F22>(self.object(statement)?));
        let held: Vec<_> =
            held.filter_map(|expression| Some((expression, expression.r3i_realises(self.g).next()?))).collect();
        let mut described: Vec<E1> = vec![source.upcast(), form.thing().upcast()];
        match form {
            Form::Edition(edition, content) => {
                if let Some((expression, _)) = placement {
                    expression.remove_r4_carriers_provided_by(self.g, edition);
                }
                Clp57ShouldHaveNumberOfParts::clear(self.g, edition);
                described.push(content.upcast());
                described.extend(content.r24i_was_created_through(self.g).map(Class::upcast::<E1>));
                let volume = content.r3i_realises(self.g).find(|&it| self.is_kind(it, &["volume"]));
                volume.into_iter().for_each(|volume| self.g.delete(volume));
            }
            Form::Manuscript(it) => described.extend(it.r18i_was_created_by(self.g).map(Class::upcast::<E1>)),
        }
        for entity in described {
            self.strip_events(entity);
            self.strip(entity, notes);
        }
        // What other records also describe stays as it is.
        let mut left_over = Vec::new();
        for (expression, work) in held {
            let is_own = |it: Option<E1>, other: E1| {
                it.is_some_and(|it| it == other || self.is_kind(it, &EVENTS) || self.is_kind(it, &["note"]))
            };
            let has_editions = expression.r4_carriers_provided_by(self.g).next().is_some();
            if has_editions || !self.referrers(expression).all(|it| is_own(it, work.upcast())) {
                continue;
            }
            let is_sole = work.r3_is_realised_in(self.g).nth(1).is_none()
                && self.referrers(work).all(|it| is_own(it, work.upcast()));
            self.strip_events(expression);
            self.strip(expression, notes);
            left_over.push(expression.upcast());
            if is_sole {
                self.strip_events(work);
                self.strip(work, notes);
                left_over.push(work.upcast());
            }
        }
        left_over
    }

    /// Deletes an expression or a work that its only record has left, unless a cataloguer has said something of it.
    pub fn prune(&mut self, entity: E1) {
        if !self.g.contains(entity) {
            return;
        }
        let work = self.g.cast::<F22>(entity).and_then(|expression| expression.r3i_realises(self.g).next());
        self.delete_if_bare(entity, work.map(Class::upcast));
    }
}
