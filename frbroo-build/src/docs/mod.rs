//! The documentation of generated items. Each function gives attributes, one to a line.

mod escape;

use frbroo_schema::tables::{ClassId, Step};

use self::escape::text;
use crate::naming::Verb;
use crate::resolve::Model;

pub(crate) struct Docs<'a> {
    model: &'a Model,
    pages: Vec<(String, String)>,
}

impl<'a> Docs<'a> {
    pub(crate) fn new(model: &'a Model, _folder: &str, _is_library: bool) -> Self {
        Self { model, pages: Vec::new() }
    }

    /// The names and contents of files that the attributes include.
    pub(crate) fn into_pages(self) -> Vec<(String, String)> {
        self.pages
    }

    pub(crate) fn ontology(&mut self) -> String {
        comment("Every class and property, for use at run time.")
    }

    pub(crate) fn module(&mut self, module: &str) -> String {
        comment(&format!("The terms of {}.", text(module)))
    }

    pub(crate) fn properties_module(&mut self, _module: &str) -> String {
        comment("The properties, as types.")
    }

    pub(crate) fn class(&mut self, class: ClassId) -> String {
        let info = self.model.index.class(class);
        comment(&text(&format!("{info}. {}", info.description().unwrap_or_default())))
    }

    pub(crate) fn alias(&self, class: ClassId) -> String {
        comment(&text(&format!("Short for {}.", self.model.index.class(class))))
    }

    pub(crate) fn marker(&self, class: ClassId) -> String {
        comment(&text(&format!("{} or any subclass.", self.model.index.class(class))))
    }

    pub(crate) fn methods_trait(&self, class: ClassId) -> String {
        comment(&text(&format!("The properties of {}.", self.model.index.class(class))))
    }

    pub(crate) fn property(&mut self, step: Step) -> String {
        let info = self.model.index.property(step);
        comment(&text(&format!("{info}. {}", info.description().unwrap_or_default())))
    }

    pub(crate) fn method(&self, step: Step, verb: Verb) -> String {
        comment(&text(&format!("{}: {}.", self.model.index.property(step), verb.word())))
    }
}

fn comment(markdown: &str) -> String {
    markdown.lines().map(|line| format!("/// {line}\n")).collect()
}
