//! The pages that gather terms: the overview, a vocabulary's module, and its properties.

use std::collections::HashMap;

use frbroo_schema::tables::{ClassId, Step};
use frbroo_schema::{Term, order};

use super::class_tree::class_tree;
use super::{Page, facts, spelled, table};
use crate::docs::scope::{Reference, Scope};
use crate::docs::{escape, pictures, prose};
use crate::opening::split_opening;

const AUTHORITY: &str = "The descriptions and examples on these pages are model-written, and no standards body has \
    reviewed them. The published definition is the authority.";

/// What one module holds. The top one is called "".
#[derive(Default)]
pub(in crate::docs) struct Contents {
    classes: Vec<ClassId>,
    /// In their forward direction.
    properties: Vec<Step>,
    vocabularies: Vec<u16>,
}

impl Contents {
    pub(in crate::docs) const NONE: &'static Self =
        &Self { classes: Vec::new(), properties: Vec::new(), vocabularies: Vec::new() };

    pub(in crate::docs) fn by_module(reference: &Reference<'_>) -> HashMap<&'static str, Self> {
        let mut modules: HashMap<_, Self> = HashMap::new();
        for term in reference.index.terms().filter(|&term| reference.index.is_own(term)) {
            let contents = modules.entry(reference.model.module_of(term)).or_default();
            contents.vocabularies.push(reference.index.names(term).vocabulary);
            match term {
                Term::Class(class) => contents.classes.push(class),
                Term::Property(step) if step.is_inverse() => {}
                Term::Property(step) => contents.properties.push(step),
            }
        }
        for contents in modules.values_mut() {
            contents.vocabularies = order::distinct(std::mem::take(&mut contents.vocabularies));
        }
        modules
    }

    /// The escaped label of its first vocabulary that has one.
    pub(in crate::docs) fn label(&self, reference: &Reference<'_>) -> Option<String> {
        let rows = self.vocabularies.iter().filter_map(|&number| reference.index.vocabularies.get(usize::from(number)));
        rows.map(|row| escape::text(row.label)).find(|label| !label.is_empty())
    }

    pub(in crate::docs) fn description<'a>(&self, reference: &Reference<'a>) -> &'a str {
        let descriptions = &reference.model.descriptions;
        self.vocabularies.iter().find_map(|number| descriptions.get(number)).map_or("", String::as_str)
    }

    /// "48 classes and 72 properties", the latter linked to their module.
    fn counts(&self, scope: Scope<'_>, module: &str) -> String {
        let count = |count: usize, one: &str, many: &str| format!("{count} {}", if count == 1 { one } else { many });
        let classes = count(self.classes.len(), "class", "classes");
        let properties = count(self.properties.len(), "property", "properties");
        format!("{classes} and [{properties}]({})", scope.module_target(module, "properties"))
    }
}

/// The front page of an ontology.
pub(in crate::docs) fn overview(scope: Scope<'_>, modules: &HashMap<&str, Contents>) -> String {
    let mut page = Page::new();
    page.section("The model at a glance", &pictures::overview(scope));

    let mut modules: Vec<_> = modules.iter().collect();
    order::sort_by_key(&mut modules, |&(module, _)| module);
    let mut classes = Vec::new();
    for (_, contents) in &modules {
        classes.extend_from_slice(&contents.classes);
    }

    order::sort_by_key(&mut modules, |&(_, contents)| contents.vocabularies.first());
    let entries = modules.iter().map(|(module, contents)| {
        let label = contents.label(&scope).unwrap_or_else(|| escape::text(module));
        let name = match (module.is_empty(), label.is_empty()) {
            (true, true) => "This ontology".to_owned(),
            (true, false) => label,
            (false, _) => format!("[{label}]({})", scope.module_target(module, "")),
        };
        let opening = escape::text(split_opening(contents.description(&scope)).0);
        format!("- {name}: {}. {opening}\n", contents.counts(scope, module))
    });
    let entries: String = entries.collect();
    let advice = "Each class has a page with every property that it can use, and each property has one with its \
        domain, range and rules. To look a term up, press <kbd>S</kbd> and type its id or its label.";
    page.section("Where to start", &format!("{entries}\n{advice}"));

    let mut tree = class_tree(scope, &classes);
    if scope.is_library {
        // Unfolded, it would push the list of modules far down the front page.
        tree = format!("<details><summary>All {} classes</summary>\n\n{tree}\n\n</details>", classes.len());
    }
    page.section("Class tree", &tree);
    page.0
}

pub(in crate::docs) fn vocabulary(scope: Scope<'_>, module: &str, contents: &Contents) -> String {
    let mut page = Page::new();
    page.block(&prose::render(scope, None, split_opening(contents.description(&scope)).1));
    let authority = if scope.is_library { AUTHORITY } else { "" };
    page.block(&format!("This module has {}. {authority}", contents.counts(scope, module)));
    page.section("Class tree", &class_tree(scope, &contents.classes));

    let rows = contents.vocabularies.iter().filter_map(|&number| scope.index.vocabularies.get(usize::from(number)));
    let mut namespaces = Vec::new();
    for vocabulary in rows {
        for (position, row) in vocabulary.spellings.iter().enumerate() {
            namespaces.push(spelled((position > 0).then_some(row.name), row.namespace));
        }
    }
    page.section("Namespaces", &facts(namespaces));
    page.0
}

pub(in crate::docs) fn properties(scope: Scope<'_>, contents: &Contents) -> String {
    let index = scope.index;
    let rows = contents.properties.iter().map(|&step| {
        let inverse = if index.is_named(step.inverse()) { scope.property(step.inverse()) } else { String::new() };
        [scope.property(step), scope.end(index.start(step)), scope.end(index.end(step)), inverse]
    });
    let mut page = Page::new();
    page.block(if scope.is_library { AUTHORITY } else { "" });
    page.block(&table("index", ["Property", "Domain", "Range", "Inverse"], rows));
    page.0
}
