//! Terms that a later version of a model added, and an extension's own declarations of them.
//!
//! An extension may be older than an opt-in term of its base, and declare that term itself. It then keeps
//! its own, with the names that it always had, and that one takes the place of the base's.

use frbroo_schema::tables::{ClassId, End};
use frbroo_schema::{Kind, Term};

use super::drafts::Blame;
use super::resolver::{Resolver, push_new};
use crate::source::{Fact, Node};

impl<'a> Resolver<'a> {
    pub(super) fn read_versions(&mut self) {
        let source = self.source;
        for fact in &source.facts {
            let outcome = match fact.predicate.as_str() {
                "meta:adds" => self.add_to_version(fact, false),
                "meta:addsOptIn" => self.add_to_version(fact, true),
                "meta:widens" => self.widen(fact),
                _ => continue,
            };
            if let Err(cause) = outcome {
                self.flaw(&self.blame_version(fact), cause, format!("{} is ignored", fact.predicate));
            }
        }
    }

    fn blame_version(&self, fact: &Fact) -> Blame {
        Blame { place: fact.place, term: self.version_name(&fact.subject).unwrap_or_else(|_| "a version".to_owned()) }
    }

    fn version_name(&self, version: &Node) -> Result<String, String> {
        let name = self.source.text(version, "meta:name").trim();
        if name.is_empty() { Err("it has no meta:name".to_owned()) } else { Ok(name.to_owned()) }
    }

    fn add_to_version(&mut self, fact: &Fact, is_opt_in: bool) -> Result<(), String> {
        let (version, iri) = (self.version_name(&fact.subject)?, fact.object.text());
        let added: Vec<_> = match self.lookup(iri, Kind::Class).or_else(|| self.lookup(iri, Kind::Property)) {
            Some(Term::Class(class)) => self.own_class(class).map(|own| &mut own.term).into_iter().collect(),
            Some(Term::Property(step)) => (self.own_property(step).into_iter())
                .flat_map(|own| (!step.is_inverse()).then_some(&mut own.forward).into_iter().chain(&mut own.inverse))
                .collect(),
            None => Vec::new(),
        };
        if added.is_empty() {
            return Err(format!("<{iri}> is no term of this ontology's own"));
        }
        for term in added {
            (term.added_in, term.is_opt_in) = (version.clone(), is_opt_in);
        }
        Ok(())
    }

    fn widen(&mut self, fact: &'a Fact) -> Result<(), String> {
        let version = self.version_name(&fact.subject)?;
        let part = |name, kind| self.lookup(self.source.text(&fact.object, name), kind);
        let (Some(Term::Property(step)), Some(Term::Class(range))) =
            (part("meta:property", Kind::Property), part("meta:range", Kind::Class))
        else {
            return Err("it needs a known meta:property and meta:range".to_owned());
        };
        if !self.is_within(self.start(step.inverse()), End::Class(range)) {
            return Err(format!("{} does not include the range of {}", self.class_name(range), self.step_name(step)));
        }
        let own = self.own_property(step).filter(|_| !step.is_inverse());
        own.ok_or("it must name the forward direction of a property of this ontology")?.wider_range =
            Some((range, version));
        Ok(())
    }

    /// Puts each class that takes the place of one of the base's under that one, and makes the two equivalent where
    /// that changes nothing in the base. Whatever the files say of the class comes first.
    pub(super) fn link_namesakes(&mut self) {
        for class in self.own_class_ids() {
            self.link_namesake(class);
        }
        self.are_classes_related = true;
    }

    pub(super) fn link_namesake(&mut self, class: ClassId) {
        let namesake = self.declared(Term::Class(class)).and_then(|own| self.base.opt_in_term(&own.iri, Kind::Class));
        let Some(Term::Class(namesake)) = namesake else { return };
        let blame = self.classes[usize::from(class) - self.base.classes.len()].term.blame();
        // The files never asked for these links, so one that cannot be made is no flaw of theirs.
        let flaws = self.flaws.len();
        if self.may_link(class, namesake, &blame) {
            let above = self.hierarchy.above(namesake);
            let is_same = self.hierarchy.above(class).iter().all(|other| *other == class || above.contains(other));
            if is_same && self.may_link(namesake, class, &blame) {
                self.hierarchy.link(class, namesake);
                self.hierarchy.link(namesake, class);
                self.own_class(class).into_iter().for_each(|own| push_new(&mut own.equivalents, namesake));
            } else {
                self.link_classes(class, namesake);
            }
        }
        self.flaws.truncate(flaws);
    }
}
