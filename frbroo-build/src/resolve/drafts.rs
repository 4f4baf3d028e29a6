//! Vocabularies and terms while they are being resolved.

use frbroo_schema::names::{split_id, split_iri};
use frbroo_schema::tables::{ClassForm, ClassId, ENTITY, End, LinkEnds, Step};
use frbroo_schema::{Kind, Quantifier};

use crate::naming::RustNames;
use crate::source::{Node, Place};

#[derive(Default)]
pub(super) struct Vocabulary {
    pub label: String,
    pub description: String,
    pub module: String,
    /// The official spelling comes first.
    pub spellings: Vec<Spelling>,
    pub other_namespaces: Vec<String>,
    pub siblings: Vec<u16>,
    pub withdrawn: Vec<(String, String)>,
    pub lookalikes: Vec<(String, String)>,
    /// Whether the files declare terms in it, so that any other name in it is a mistake.
    pub supplied: bool,
}

pub(super) struct Spelling {
    pub name: String,
    pub namespace: String,
    pub prefix: String,
}

/// A class, or one direction of a property, that is new in these files.
#[derive(Clone)]
pub(super) struct Declared<'a> {
    pub iri: String,
    pub name: String,
    pub vocabulary: u16,
    /// The IRIs under which it is described; several where its namespace has several forms.
    pub nodes: Vec<&'a Node>,
    pub place: Place,
    pub rust: RustNames,
    pub added_in: String,
    pub is_opt_in: bool,
}

impl Declared<'_> {
    pub(super) fn id(&self) -> &str {
        split_id(&self.name).0
    }

    pub(super) fn blame(&self) -> Blame {
        Blame { place: self.place, term: self.name.clone() }
    }

    pub(super) fn key(&self, kind: Kind) -> (Kind, u16, String) {
        (kind, self.vocabulary, split_iri(&self.iri).1.to_owned())
    }

    /// Puts R2 before R10, whatever the order of the files' statements.
    pub(super) fn natural_order(&self) -> (u16, String, u64, String) {
        let series = self.name.split(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
        let digits = self.name[series.len()..].split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        (self.vocabulary, series.to_owned(), digits.parse().unwrap_or(0), self.iri.clone())
    }
}

pub(super) struct Class<'a> {
    pub term: Declared<'a>,
    pub form: ClassForm,
    pub members: Vec<ClassId>,
    pub parents: Vec<ClassId>,
    pub adopted: Vec<ClassId>,
    pub equivalents: Vec<ClassId>,
    pub disjoint: Vec<ClassId>,
    pub text_property: Option<Step>,
    pub value_property: Option<Step>,
    pub may_also_be: Vec<ClassId>,
    pub link_ends: Option<LinkEnds>,
}

pub(super) struct Property<'a> {
    pub forward: Declared<'a>,
    pub inverse: Option<Declared<'a>>,
    pub domain: ClassId,
    pub range: End,
    /// Per subject, then per object.
    pub quantifiers: [Option<Quantifier>; 2],
    pub symmetric: bool,
    pub parents: Vec<Step>,
    pub adopted: Vec<Step>,
    pub unsound_parents: Vec<(Step, String)>,
    pub follows_from: Vec<Vec<Step>>,
    pub induced_from: Vec<Vec<Step>>,
    pub not_before: Vec<Step>,
    pub qualifies: Option<Step>,
    pub wider_range: Option<(ClassId, String)>,
}

impl<'a> Property<'a> {
    pub(super) fn new(forward: Declared<'a>, inverse: Option<Declared<'a>>) -> Self {
        Self {
            forward,
            inverse,
            domain: ENTITY,
            range: End::Anything,
            quantifiers: [None; 2],
            symmetric: false,
            parents: Vec::new(),
            adopted: Vec::new(),
            unsound_parents: Vec::new(),
            follows_from: Vec::new(),
            induced_from: Vec::new(),
            not_before: Vec::new(),
            qualifies: None,
            wider_range: None,
        }
    }
}

/// The statement and the term that a flaw is reported for.
#[derive(Clone)]
pub(super) struct Blame {
    pub place: Place,
    pub term: String,
}
