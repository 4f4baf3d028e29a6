//! Terms from the Library of Congress's code lists, and those of our own.

use std::collections::HashMap;
use std::sync::LazyLock;

use frbroo_types::crm::properties::P3_1HasType;
use frbroo_types::prelude::*;
use frbroo_types::{NamedClass, Qualifier};

use super::mint::Mint;
use crate::gather::normalise;

pub(super) const CODE_LISTS: &str = "http://id.loc.gov/vocabulary/";

/// What a role is a share in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Work,
    Expression,
    /// What one edition may add to an expression, such as pictures or a preface.
    Supplement,
    Publishing,
    Manufacture,
    Owning,
    Copy,
}

#[derive(Clone, Copy)]
pub(super) struct Relator {
    pub code: &'static str,
    pub term: &'static str,
    pub level: Level,
}

fn rows(table: &'static str) -> impl Iterator<Item = &'static str> {
    table.lines().filter(|line| !line.starts_with('#'))
}

/// By code, and by each normalised spelling of the term. A term wins, as "red." is an editor.
static RELATORS: LazyLock<HashMap<(bool, &str), Relator>> = LazyLock::new(|| {
    let mut relators = HashMap::new();
    for row in rows(include_str!("../../data/relators.txt")) {
        let cells: Vec<_> = row.split('|').collect();
        let level = match cells[1] {
            "w" => Level::Work,
            "e" => Level::Expression,
            "p" => Level::Publishing,
            "m" => Level::Manufacture,
            "o" => Level::Owning,
            "c" => Level::Copy,
            _ => Level::Supplement,
        };
        let relator = Relator { code: cells[0], term: cells[2], level };
        relators.insert((true, cells[0]), relator);
        relators.extend(cells[2..].iter().map(|&term| ((false, term), relator)));
    }
    relators
});

static NAMES: LazyLock<HashMap<(&str, &str), &str>> = LazyLock::new(|| {
    let cells = rows(include_str!("../../data/codes.txt")).map(|row| row.splitn(3, ' ').collect::<Vec<_>>());
    cells.map(|cells| ((cells[0], cells[1]), cells[2])).collect()
});

pub(super) fn relator_coded(code: &str) -> Option<Relator> {
    RELATORS.get(&(true, code)).copied()
}

pub(super) fn relator_called(term: &str) -> Option<Relator> {
    let term = normalise(term);
    RELATORS.get(&(false, term.as_str())).copied().or_else(|| relator_coded(&term))
}

pub(super) fn code_named(list: &str, name: &str) -> Option<&'static str> {
    let is_it = |(key, own): &(&(&str, &str), &&str)| key.0 == list && own.eq_ignore_ascii_case(name);
    NAMES.iter().filter(is_it).map(|(key, _)| key.1).max()
}

pub(super) fn is_code(code: &str) -> bool {
    code.starts_with(|first: char| first.is_ascii_lowercase())
        && code.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'-')
}

impl Mint<'_> {
    /// A term of one of the code lists, named by its code where we know no better.
    pub(super) fn coded<C: NamedClass + IsE1CrmEntity>(&mut self, list: &str, code: &str) -> C {
        let (term, is_new) = self.term::<C>(CODE_LISTS, list, code);
        if is_new {
            let relator = relator_coded(code).filter(|_| list == "relators").map(|relator| relator.term);
            self.label(term, relator.or_else(|| NAMES.get(&(list, code)).copied()).unwrap_or(code));
        }
        term
    }

    /// A term of our own, such as `call-number`.
    pub(super) fn own<C: NamedClass + IsE1CrmEntity>(&mut self, code: &str) -> C {
        let (term, is_new) = self.term::<C>(self.base, "type", code);
        if is_new {
            self.label(term, &code.replace('-', " "));
        }
        term
    }

    /// A note that a catalogue shows in a place of its own, with its kind as P3.1.
    pub(super) fn typed_note(&mut self, on: E71, kind: &str, text: &str) {
        if text.is_empty() {
            return;
        }
        self.note(on, text);
        let kind: E55 = self.own(kind);
        on.add_p3_1_has_type(self.g, text, kind);
        if let Some(node) = P3_1HasType::nodes(self.g, on, text).next() {
            self.name_blank(node, "note", self.key_under(on, text));
        }
    }

    fn label(&mut self, term: impl IsE1CrmEntity, text: &str) {
        let name = self.part::<E41>("name", term, "").0.add_p190_has_symbolic_content(self.g, text);
        term.add_p1_is_identified_by(self.g, name).add_label(self.g, text);
    }
}
