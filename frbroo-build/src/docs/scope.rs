//! Titles and links.
//!
//! Every link is a relative Rust path for rustdoc to resolve, so it holds wherever the bindings are
//! included, whatever `frbroo-types` is called there and wherever its docs are kept.

use std::collections::HashMap;

use frbroo_schema::names::article;
use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{Index, LiteralKind, Term};

use super::escape;
use super::relations::Relations;
use crate::naming::{self, Verb};
use crate::resolve::Model;

/// What all pages are made from.
pub(super) struct Reference<'a> {
    pub model: &'a Model,
    pub index: &'static Index,
    pub relations: Relations,
    pub is_library: bool,
    /// The terms that prose may mention by id. Only the library's own prose is searched for them.
    pub mentionable: HashMap<&'static str, Term>,
    escaped_class_titles: Vec<String>,
    escaped_step_titles: Vec<String>,
}

impl<'a> Reference<'a> {
    pub(super) fn new(model: &'a Model, is_library: bool) -> Self {
        let index = model.index;
        let escaped = |term| escape::text(&title(index, term));
        let steps = (0..Step::of(index.properties.len()).0).map(Step);
        Self {
            model,
            index,
            relations: Relations::new(index),
            is_library,
            mentionable: index.terms().filter(|_| is_library).map(|term| (index.names(term).id, term)).collect(),
            escaped_class_titles: index.class_ids().map(Term::Class).map(escaped).collect(),
            escaped_step_titles: steps.map(Term::Property).map(escaped).collect(),
        }
    }

    /// For the docs of an item in the module that includes the bindings.
    pub(super) fn top(&self) -> Scope<'_> {
        self.inside("")
    }

    /// For the docs of an item in a vocabulary's module.
    pub(super) fn inside(&self, module: &str) -> Scope<'_> {
        Scope { reference: self, depth: usize::from(!module.is_empty()) }
    }

    /// For the docs of a term's type.
    pub(super) fn beside(&self, term: Term) -> Scope<'_> {
        let depth = self.inside(self.model.module_of(term)).depth + usize::from(matches!(term, Term::Property(_)));
        Scope { reference: self, depth }
    }

    /// For the docs of this ontology's methods for a class, and of their trait.
    pub(super) fn beside_methods(&self, class: ClassId) -> Scope<'_> {
        if self.index.is_own(Term::Class(class)) { self.beside(Term::Class(class)) } else { self.top() }
    }

    pub(super) fn domain(&self, step: Step) -> ClassId {
        Index::class_id(self.index.property(step).domain())
    }

    /// Id and label, not escaped.
    pub(super) fn plain_title(&self, term: Term) -> String {
        title(self.index, term)
    }

    /// Id and label.
    pub(super) fn title(&self, term: Term) -> &str {
        match term {
            Term::Class(class) => &self.escaped_class_titles[usize::from(class)],
            Term::Property(step) => &self.escaped_step_titles[usize::from(step.0)],
        }
    }
}

fn title(index: &'static Index, term: Term) -> String {
    let title = index.term(term).to_string();
    if title.trim().is_empty() { index.names(term).rust.to_owned() } else { title }
}

/// The module from which the links of one item's docs start.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    reference: &'a Reference<'a>,
    /// How far it is below the module that includes the bindings.
    pub depth: usize,
}

impl<'a> std::ops::Deref for Scope<'a> {
    type Target = Reference<'a>;

    fn deref(&self) -> &Self::Target {
        self.reference
    }
}

impl Scope<'_> {
    /// Naming the kind of item also keeps rustdoc from calling a link redundant when a label
    /// happens to be the item's name.
    fn target(self, kind: &str, is_own: bool, module: &str, item: &str) -> String {
        let top = ["self", "super", "super::super"][self.depth];
        let library = if is_own || self.is_library { "" } else { "::__frbroo" };
        let separator = if module.is_empty() || item.is_empty() { "" } else { "::" };
        format!("{kind}@{top}{library}::{module}{separator}{item}")
    }

    /// The destination of a link to one of the ontology's own modules, or to one inside it.
    pub(super) fn module_target(self, module: &str, inner: &str) -> String {
        self.target("mod", true, module, inner)
    }

    /// The destination of a link to a term's page.
    pub(super) fn page(self, term: Term) -> String {
        let (is_own, module, name) = (self.index.is_own(term), self.model.module_of(term), self.index.names(term).rust);
        match term {
            Term::Class(_) => self.target("struct", is_own, module, name),
            Term::Property(_) => self.target("struct", is_own, module, &format!("properties::{name}")),
        }
    }

    pub(super) fn link(self, term: Term) -> String {
        format!("[{}]({})", self.title(term), self.page(term))
    }

    pub(super) fn class(self, class: ClassId) -> String {
        self.link(Term::Class(class))
    }

    pub(super) fn property(self, step: Step) -> String {
        self.link(Term::Property(step))
    }

    /// A link with "a" or "an" before it.
    pub(super) fn a_class(self, class: ClassId) -> String {
        format!("{}{}", article(self.title(Term::Class(class))), self.class(class))
    }

    pub(super) fn end(self, end: End) -> String {
        if let End::Class(class) = end { self.class(class) } else { literal_words(end).to_owned() }
    }

    pub(super) fn marker(self, class: ClassId) -> String {
        let (term, marker) = (Term::Class(class), naming::marker(self.index.class_row(class).names.rust));
        format!("[`{marker}`]({})", self.target("trait", self.index.is_own(term), self.model.module_of(term), &marker))
    }

    pub(super) fn method(self, step: Step, verb: Verb) -> String {
        let (class, term) = (Term::Class(self.domain(step)), Term::Property(step));
        let (is_own, methods) = (self.index.is_own(term), self.model.trait_of(step));
        let (module, methods) = match self.index.link_class_of(step) {
            Some(_) => (self.model.module_of(term), format!("properties::{methods}")),
            None if is_own && !self.index.is_own(class) => ("", methods),
            None => (self.model.module_of(class), methods),
        };
        let method = verb.method(self.index.names(Term::Property(step)).method);
        format!("[`{method}`]({})", self.target("method", is_own, module, &format!("{methods}::{method}")))
    }
}

/// What stands at an end that is not a class.
pub(super) fn literal_words(end: End) -> &'static str {
    match end {
        End::Literal(LiteralKind::Text) => "text",
        End::Literal(LiteralKind::Number) => "a number",
        End::Literal(LiteralKind::Time) => "a date or time",
        End::Literal(_) => "any literal",
        End::Class(_) | End::Anything => "anything",
    }
}
