//! The documentation of generated items. Each function gives attributes, one to a line.
//!
//! An item has a summary, which is compiled with it and which editors show. A term or a module also
//! has a page: a file that only rustdoc includes, so that it costs an ordinary build nothing.

mod escape;
mod example;
mod pages;
mod pictures;
mod prose;
mod relations;
mod scope;
mod search;
mod summaries;

use std::collections::HashMap;

use frbroo_schema::Term;
use frbroo_schema::tables::{ClassId, Step};

use self::pages::class::PropertyTables;
use self::pages::modules::Contents;
use self::scope::Reference;
use crate::naming::Verb;
use crate::resolve::Model;

/// `frbroo-types` includes this file in its front page.
const OVERVIEW: &str = "overview.md";

/// An ontology's own words cannot be expected to follow Clippy's style for docs.
const ALLOW_WORDING: &str =
    "#[allow(clippy::doc_link_with_quotes, clippy::doc_markdown, clippy::too_long_first_doc_paragraph)]\n";

pub(crate) struct Docs<'a> {
    reference: Reference<'a>,
    modules: HashMap<&'static str, Contents>,
    property_tables: PropertyTables,
    folder: String,
    pages: Vec<(String, String)>,
}

impl<'a> Docs<'a> {
    pub(crate) fn new(model: &'a Model, folder: &str, is_library: bool) -> Self {
        let reference = Reference::new(model, is_library);
        let modules = Contents::by_module(&reference);
        Self {
            reference,
            modules,
            property_tables: PropertyTables::default(),
            folder: folder.to_owned(),
            pages: Vec::new(),
        }
    }

    /// The names and contents of files that the attributes include.
    pub(crate) fn into_pages(self) -> Vec<(String, String)> {
        self.pages
    }

    fn contents(&self, module: &str) -> &Contents {
        self.modules.get(module).unwrap_or(Contents::NONE)
    }

    /// Keeps a page, and gives the attribute that includes it.
    fn include(&mut self, file: String, page: String) -> String {
        let path = escape::literal(&format!("/{}/{file}", self.folder));
        self.pages.push((file, page));
        format!(
            "#[cfg_attr(any(doc, doctest), doc = ::core::include_str!(::core::concat!(::core::env!(\"OUT_DIR\"), {path})))]\n"
        )
    }

    /// Pages are named by number, since names may be long or differ only in letter case.
    fn term(&mut self, term: Term, summary: &str, page: String) -> String {
        let file = match term {
            Term::Class(class) => format!("class-{class}.md"),
            Term::Property(step) => format!("property-{}.md", step.0),
        };
        attributes(summary) + &self.include(file, page) + &search::aliases(self.reference.index.names(term))
    }

    pub(crate) fn ontology(&mut self) -> String {
        let summary = attributes("Every class and property, for use at run time.");
        let overview = pages::modules::overview(self.reference.top(), &self.modules);
        let included = self.include(OVERVIEW.to_owned(), overview);
        if self.reference.is_library { summary } else { summary + &included }
    }

    pub(crate) fn module(&mut self, module: &str) -> String {
        let (reference, contents) = (&self.reference, self.contents(module));
        let label = contents.label(reference).unwrap_or_else(|| escape::text(module));
        let summary = summaries::headed(&label, contents.description(reference));
        let page = pages::modules::vocabulary(reference.top(), module, contents);
        attributes(&summary) + &self.include(format!("module-{module}.md"), page)
    }

    pub(crate) fn properties_module(&mut self, module: &str) -> String {
        let page = pages::modules::properties(self.reference.inside(module), self.contents(module));
        let summary =
            "Each property in each named direction, as a type for generic code and as a page to look it up on.";
        attributes(summary) + &self.include(format!("properties-{module}.md"), page)
    }

    pub(crate) fn class(&mut self, class: ClassId) -> String {
        let term = Term::Class(class);
        let page = pages::class::page(self.reference.beside(term), class, &mut self.property_tables);
        self.term(term, &summaries::class(&self.reference, class), page)
    }

    pub(crate) fn alias(&self, class: ClassId) -> String {
        attributes(&summaries::alias(self.reference.beside(Term::Class(class)), class))
    }

    pub(crate) fn marker(&self, class: ClassId) -> String {
        attributes(&summaries::marker(self.reference.beside(Term::Class(class)), class))
    }

    pub(crate) fn methods_trait(&self, class: ClassId) -> String {
        attributes(&summaries::methods_trait(self.reference.beside_methods(class), class))
    }

    pub(crate) fn qualifier_trait(&self, step: Step) -> String {
        attributes(&summaries::qualifier_trait(self.reference.beside(Term::Property(step)), step))
    }

    pub(crate) fn property(&mut self, step: Step) -> String {
        let term = Term::Property(step);
        let page = pages::property::page(self.reference.beside(term), step);
        self.term(term, &summaries::property(&self.reference, step), page)
    }

    /// The trait's attributes already excuse the wording.
    pub(crate) fn method(&self, step: Step, verb: Verb) -> String {
        if let Some(link) = self.reference.index.link_class_of(step) {
            return doc(&summaries::qualifier_method(
                self.reference.beside(Term::Property(step)),
                step,
                link.step,
                verb,
            ));
        }
        doc(&summaries::method(self.reference.beside_methods(self.reference.domain(step)), step, verb))
    }
}

fn attributes(summary: &str) -> String {
    doc(summary) + ALLOW_WORDING
}

fn doc(markdown: &str) -> String {
    format!("#[doc = {}]\n", escape::literal(markdown.trim_end()))
}
