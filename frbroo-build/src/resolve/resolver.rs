//! The state that all passes share.

use std::collections::HashMap;

use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{Index, Kind, Term};

use super::drafts::{Blame, Class, Declared, Property, Vocabulary};
use super::hierarchy::Hierarchy;
use crate::Flaw;
use crate::source::{Node, Place, Source};

/// Terms are numbered in 16 bits, and a property takes two numbers.
pub(super) const MOST_TERMS: usize = 20_000;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub name: String,
    pub language: String,
    pub renames: Vec<(String, String)>,
}

impl Settings {
    pub(crate) fn new(name: String) -> Self {
        Self { name, language: "en".to_owned(), renames: Vec::new() }
    }
}

/// The work in progress. `vocabularies`, `classes` and `properties` are numbered after the base's.
pub(super) struct Resolver<'a> {
    pub source: &'a Source,
    pub settings: &'a Settings,
    pub base: &'static Index,
    pub vocabularies: Vec<Vocabulary>,
    pub vocabulary_numbers: HashMap<String, u16>,
    pub classes: Vec<Class<'a>>,
    pub properties: Vec<Property<'a>>,
    /// The ontology's own terms, by vocabulary and local name.
    pub own: HashMap<(Kind, u16, String), Term>,
    /// Terms of the base that the files say something about.
    pub restated: Vec<(Term, &'a Node)>,
    /// The unnamed expressions that have been read, each as a class or as a datatype.
    pub expressions: HashMap<(&'a Node, bool), Option<End>>,
    pub hierarchy: Hierarchy,
    pub are_classes_related: bool,
    pub flaws: Vec<Flaw>,
    pub too_large: bool,
}

impl<'a> Resolver<'a> {
    pub(super) fn new(source: &'a Source, settings: &'a Settings, base: &'static Index) -> Self {
        Self {
            source,
            settings,
            base,
            vocabularies: Vec::new(),
            vocabulary_numbers: HashMap::new(),
            classes: Vec::new(),
            properties: Vec::new(),
            own: HashMap::new(),
            restated: Vec::new(),
            expressions: HashMap::new(),
            hierarchy: Hierarchy::new(base),
            are_classes_related: false,
            flaws: Vec::new(),
            too_large: false,
        }
    }

    pub(super) fn flaw(&mut self, blame: &Blame, cause: impl Into<String>, remedy: impl Into<String>) {
        self.flaws.push(Flaw {
            path: self.source.paths[blame.place.file].clone(),
            line: blame.place.line,
            term: blame.term.clone(),
            cause: cause.into(),
            remedy: remedy.into(),
        });
    }

    pub(super) fn own_class(&mut self, class: ClassId) -> Option<&mut Class<'a>> {
        self.classes.get_mut(usize::from(class).checked_sub(self.base.classes.len())?)
    }

    pub(super) fn own_property(&mut self, step: Step) -> Option<&mut Property<'a>> {
        self.properties.get_mut(step.property().checked_sub(self.base.properties.len())?)
    }

    pub(super) fn own_class_ids(&self) -> std::ops::Range<ClassId> {
        self.base.classes.len() as ClassId..(self.base.classes.len() + self.classes.len()) as ClassId
    }

    pub(super) fn own_step(&self, number: usize) -> Step {
        Step::of(self.base.properties.len() + number)
    }

    /// The declaration of one of the ontology's own terms.
    pub(super) fn declared(&self, term: Term) -> Option<&Declared<'a>> {
        match term {
            Term::Class(class) => Some(&self.classes[usize::from(class).checked_sub(self.base.classes.len())?].term),
            Term::Property(step) => {
                let property = &self.properties[step.property().checked_sub(self.base.properties.len())?];
                if step.is_inverse() { property.inverse.as_ref() } else { Some(&property.forward) }
            }
        }
    }

    /// Every term that the files describe, with the IRIs under which they do.
    pub(super) fn described(&self, kind: Kind) -> Vec<(Term, Vec<&'a Node>)> {
        let own = match kind {
            Kind::Class => self.own_class_ids(),
            Kind::Property => self.own_step(0).0..self.own_step(self.properties.len()).0,
        };
        let mut described = Vec::new();
        for number in own {
            let term = if kind == Kind::Class { Term::Class(number) } else { Term::Property(Step(number)) };
            described.extend(self.declared(term).map(|declared| (term, declared.nodes.clone())));
        }
        for &(term, node) in self.restated.iter().filter(|&&(term, _)| Kind::of(term) == kind) {
            described.push((term, vec![node]));
        }
        described
    }

    /// A term's name, for messages.
    pub(super) fn name(&self, term: Term) -> String {
        match (self.declared(term), term) {
            (Some(declared), _) => declared.name.clone(),
            (None, Term::Property(step))
                if step.is_inverse()
                    && (step.property() >= self.base.properties.len() || !self.base.is_named(step)) =>
            {
                format!("the inverse of {}", self.name(Term::Property(step.forward())))
            }
            (None, _) => self.base.names(term).name.to_owned(),
        }
    }

    pub(super) fn class_name(&self, class: ClassId) -> String {
        self.name(Term::Class(class))
    }

    pub(super) fn step_name(&self, step: Step) -> String {
        self.name(Term::Property(step))
    }

    pub(super) fn blame(&self, term: Term, place: Place) -> Blame {
        Blame { place, term: self.name(term) }
    }
}

pub(super) fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
