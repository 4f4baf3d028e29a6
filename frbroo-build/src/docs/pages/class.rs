//! The page of a class.

use std::collections::HashMap;

use frbroo_schema::tables::{ClassId, ENTITY};
use frbroo_schema::{Index, Term};

use super::{Page, facts, list, spellings, table};
use crate::docs::pictures;
use crate::docs::relations::MOST_RELATIVES;
use crate::docs::scope::Scope;
use crate::naming::Verb;
use crate::opening::split_opening;

/// Beyond this many rows, a page refers to its ancestors' pages and does not repeat their tables.
const MOST_INHERITED_ROWS: usize = 400;

/// The table of the properties that start at each class, with its length, by the depth of the page
/// that shows it. All descendants of a class repeat its table.
#[derive(Default)]
pub(in crate::docs) struct PropertyTables(HashMap<(ClassId, usize), (String, usize)>);

impl PropertyTables {
    fn of(&mut self, scope: Scope<'_>, class: ClassId) -> &(String, usize) {
        self.0.entry((class, scope.depth)).or_insert_with(|| {
            let named = scope.relations.leaving(class).iter().filter(|&&step| scope.index.is_named(step));
            let rows = named.clone().map(|&step| {
                let how_many = scope.index.property(step).per_subject().unwrap_or_default().to_string();
                [scope.property(step), scope.end(scope.index.end(step)), how_many, scope.method(step, Verb::Get)]
            });
            (table("usable", ["Property", "Range", "How many", "Method"], rows), named.count())
        })
    }
}

pub(in crate::docs) fn page(scope: Scope<'_>, class: ClassId, tables: &mut PropertyTables) -> String {
    let (term, notes) = (Term::Class(class), &scope.index.class_row(class).notes);
    let lineage = scope.relations.lineage(class);
    let mut page = Page::new();
    page.notes(scope, term, split_opening(notes.description).1, notes);
    page.version(scope, term);
    page.block(&pictures::class(scope, class, &lineage));
    page.section("Place in the hierarchy", &hierarchy(scope, class, &lineage));
    if lineage.len() > MOST_RELATIVES + 2 {
        page.block("So many classes are above it that this page covers only the nearest.");
    }
    page.section("Properties", &properties(scope, class, &lineage, tables));
    page.section("IRI", &spellings(scope, term));
    page.section("In Rust", &rust_names(scope, class));
    page.0
}

fn hierarchy(scope: Scope<'_>, class: ClassId, lineage: &[ClassId]) -> String {
    let relations = &scope.relations;
    let links = |classes: &[ClassId]| list(classes.iter().map(|&class| scope.class(class)));
    let parents = relations.parents(class);
    let is_further = |&other: &ClassId| {
        relations.is_named(other) && relations.leader(other) != relations.leader(class) && !parents.contains(&other)
    };
    let further: Vec<_> = lineage.iter().copied().filter(is_further).collect();
    let mut disjoint = Vec::new();
    for &ancestor in lineage {
        for &other in relations.stated_disjoint(ancestor).iter().take(MOST_RELATIVES + 1 - disjoint.len()) {
            let reason =
                if ancestor == class { String::new() } else { format!(" (being {})", scope.a_class(ancestor)) };
            disjoint.push(scope.class(other) + &reason);
        }
    }
    facts([
        ("Stands for", list(scope.index.class(class).stands_for().map(|link| scope.property(Index::step(link))))),
        ("Made of", links(scope.index.class_row(class).members)),
        ("The same as", links(&relations.equivalents(class))),
        ("Subclass of", links(&parents)),
        ("Further up", links(&further)),
        ("Superclass of", links(&relations.children(class))),
        ("Disjoint with", list(disjoint)),
    ])
}

fn properties(scope: Scope<'_>, class: ClassId, lineage: &[ClassId], tables: &mut PropertyTables) -> String {
    let (mut groups, mut room) = (Vec::new(), MOST_INHERITED_ROWS);
    for &source in lineage {
        let (table, rows) = tables.of(scope, source);
        if *rows == 0 {
            continue;
        }
        if source == class {
            groups.extend(["## Its own".to_owned(), table.clone()]);
            continue;
        }
        groups.push(if source == ENTITY {
            "## For any entity".to_owned()
        } else {
            format!("## From {}", scope.class(source))
        });
        if let Some(left) = room.checked_sub(*rows) {
            room = left;
            groups.push(table.clone());
        } else {
            groups.push(format!("{rows} more, for which this page has no room."));
        }
    }
    if !groups.is_empty() {
        let lead = "Every property that it can use, the most specific first. The method reads the values; \
            `add_` or `remove_` before its name changes them, as does `set_` where there is at most one.";
        groups.insert(0, lead.to_owned());
    }
    groups.join("\n\n")
}

fn rust_names(scope: Scope<'_>, class: ClassId) -> String {
    let alias = scope.model.aliases.get(&class).map(|alias| format!(", `{alias}` for short,")).unwrap_or_default();
    format!(
        "`{}`{alias} is a handle to one such entity in a graph. For code that takes any class under it as well, \
        use the bound {}.",
        scope.index.class_row(class).names.rust,
        scope.marker(class)
    )
}
