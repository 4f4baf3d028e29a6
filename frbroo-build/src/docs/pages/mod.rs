//! The long texts, which only rustdoc reads, and the blocks that they are laid out in.

pub(super) mod class;
mod class_tree;
pub(super) mod modules;
pub(super) mod property;

use frbroo_schema::Term;
use frbroo_schema::tables::NotesRow;

use super::relations::MOST_RELATIVES;
use super::scope::Scope;
use super::{escape, prose};

/// Its colours are rustdoc's own variables, so it follows the theme.
const STYLE: &str = include_str!("../style.css");

/// Markdown, block by block. An empty block, and a section without content, is left out.
struct Page(String);

impl Page {
    fn new() -> Self {
        Self(format!("\n<style>\n{STYLE}</style>\n\n"))
    }

    fn block(&mut self, markdown: &str) {
        if !markdown.is_empty() {
            self.0 += markdown;
            self.0 += "\n\n";
        }
    }

    fn section(&mut self, heading: &str, markdown: &str) {
        if !markdown.is_empty() {
            self.block(&format!("# {heading}"));
            self.block(markdown);
        }
    }

    /// Which version has a term, unless it is of the model proper, and what to import for it.
    fn version(&mut self, scope: Scope<'_>, term: Term) {
        let names = scope.index.names(term);
        let is_qualifier = matches!(term, Term::Property(step) if scope.index.link_class_of(step).is_some());
        let import = if names.is_opt_in && !is_qualifier {
            format!(" The prelude leaves it out: import [`later::*`]({}) too.", scope.module_target("later", ""))
        } else {
            String::new()
        };
        if !names.added_in.is_empty() {
            self.block(&format!("**Version.** It is from {}.{import}", escape::text(names.added_in)));
        }
    }

    /// The description as far as the summary has not given it, and the notes that go with it.
    fn notes(&mut self, scope: Scope<'_>, term: Term, description: &str, notes: &NotesRow) {
        self.block(&prose::render(scope, Some(term), description));
        for (lead, note) in [("Example.", notes.example), ("Easily confused.", notes.confused_with)] {
            if !note.is_empty() {
                self.block(&format!("**{lead}** {}", prose::render(scope, Some(term), note)));
            }
        }
    }
}

/// A table in one of the looks that the style sheet has. Without rows it is nothing.
fn table<const COLUMNS: usize>(
    look: &str,
    headings: [&str; COLUMNS],
    rows: impl IntoIterator<Item = [String; COLUMNS]>,
) -> String {
    let mut body = String::new();
    for cells in rows {
        body += &format!("| {} |\n", cells.join(" | "));
    }
    if body.is_empty() {
        return body;
    }
    let (headings, rule) = (headings.join(" | "), "---|".repeat(COLUMNS));
    format!("<div class=\"onto-table onto-{look}\">\n\n| {headings} |\n|{rule}\n{body}\n</div>")
}

/// A table of names and values, without those that have no value.
fn facts(facts: impl IntoIterator<Item = (impl Into<String>, String)>) -> String {
    let mut stated = Vec::new();
    for (name, value) in facts {
        if !value.is_empty() {
            stated.push([name.into(), value]);
        }
    }
    table("facts", ["Fact", "Value"], stated)
}

/// Items with commas between them, cut short if there are too many.
fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut shown = Vec::new();
    for item in items {
        if shown.len() == MOST_RELATIVES {
            shown.push("and more".to_owned());
            break;
        }
        shown.push(item);
    }
    shown.join(", ")
}

/// The official IRI of a term and its other spellings.
fn spellings(scope: Scope<'_>, term: Term) -> String {
    let names = scope.index.names(term);
    let mut rows = Vec::new();
    if !names.iri.is_empty() {
        rows.push(spelled(None, names.iri));
    }
    for &(spelling, iri) in names.spelled {
        rows.push(spelled(Some(spelling), iri));
    }
    rows.push(("Also read as".to_owned(), list(names.other_names.iter().map(|name| escape::code(name)))));
    facts(rows)
}

/// An IRI in a named spelling, or in the official one, as a fact.
fn spelled(spelling: Option<&str>, iri: &str) -> (String, String) {
    (spelling.map_or("Official".to_owned(), |name| format!("{} spelling", escape::text(name))), escape::code(iri))
}
