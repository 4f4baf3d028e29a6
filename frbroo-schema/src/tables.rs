//! The static rows that the generator writes.
//!
//! Classes, properties and vocabularies refer to each other by number. The built-in rows come
//! first, then those of the ontology that is extended, then the ontology's own.
#![expect(missing_docs, reason = "the fields mirror the documented reflection API")]

use crate::Quantifier;
pub use crate::index::{EMPTY, Tables, ontology};

/// The number of a class.
pub type ClassId = u16;

/// The class of every entity.
pub const ENTITY: ClassId = 0;

/// A property in one direction: twice its number, plus one for the inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step(pub u16);

impl Step {
    /// Any predicate that the ontology does not know.
    pub const UNKNOWN: Self = Self(0);
    /// `rdf:type`.
    pub const TYPE: Self = Self(2);
    /// `rdfs:label`.
    pub const LABEL: Self = Self(4);

    #[inline]
    pub const fn of(property: usize) -> Self {
        Self(property as u16 * 2)
    }

    #[inline]
    pub const fn property(self) -> usize {
        self.0 as usize / 2
    }

    #[inline]
    pub const fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    #[inline]
    pub const fn forward(self) -> Self {
        Self(self.0 & !1)
    }

    #[inline]
    pub const fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    /// Whether it is a property of the ontology, and not a built-in one.
    #[inline]
    pub const fn is_declared(self) -> bool {
        self.property() >= BUILT_IN_PROPERTIES.len()
    }
}

/// A namespace of terms.
#[derive(Debug)]
pub struct VocabularyRow {
    pub label: &'static str,
    /// The Rust module of its terms; empty for the top.
    pub module: &'static str,
    /// The official spelling comes first.
    pub spellings: &'static [SpellingRow],
    pub other_namespaces: &'static [&'static str],
    pub siblings: &'static [u16],
    /// Names of terms that are gone, each with the IRI of its replacement.
    pub withdrawn: &'static [(&'static str, &'static str)],
    /// Names and namespaces of ontologies that reuse these ids.
    pub lookalikes: &'static [(&'static str, &'static str)],
}

#[derive(Debug)]
pub struct SpellingRow {
    /// Empty for an official spelling that has no name.
    pub name: &'static str,
    pub namespace: &'static str,
    pub prefix: &'static str,
}

/// The names of a class, or of one direction of a property.
#[derive(Clone, Copy, Debug)]
pub struct NameRow {
    /// Empty where the name starts with no id.
    pub id: &'static str,
    pub name: &'static str,
    pub label: &'static str,
    pub iri: &'static str,
    pub vocabulary: u16,
    /// The IRI in each named spelling where it is not the official one.
    pub spelled: &'static [(&'static str, &'static str)],
    pub other_names: &'static [&'static str],
    /// The name of the struct.
    pub rust: &'static str,
    /// The name of the getter; empty for a class.
    pub method: &'static str,
    /// The version that added it; empty for the model's own.
    pub added_in: &'static str,
    /// Whether the prelude leaves it out, and an extension may declare it again.
    pub is_opt_in: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct NotesRow {
    pub description: &'static str,
    pub confused_with: &'static str,
    pub example: &'static str,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum ClassForm {
    #[default]
    Named,
    /// Any of its `members`.
    Union,
    /// All of its `members`.
    Intersection,
    /// The class of everything.
    Top,
}

#[derive(Debug)]
pub struct ClassRow {
    pub names: NameRow,
    pub notes: NotesRow,
    pub form: ClassForm,
    pub members: &'static [ClassId],
    pub parents: &'static [ClassId],
    /// Children whose own rows cannot name this class, as those of an extended ontology.
    pub adopted: &'static [ClassId],
    pub equivalents: &'static [ClassId],
    pub disjoint: &'static [ClassId],
    pub text_property: Option<Step>,
    /// The property that holds the number or time that a member stands for.
    pub value_property: Option<Step>,
    /// Classes beside this one that its members may sensibly have too.
    pub may_also_be: &'static [ClassId],
    pub link_ends: Option<LinkEnds>,
}

/// How a node that stands for a link reaches its subject, and its value: an entity, or a literal.
#[derive(Clone, Copy, Debug)]
pub struct LinkEnds {
    pub subject: Step,
    pub value: Step,
    pub literal: Step,
}

/// A class whose members each stand for one link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LinkClass {
    /// The class.
    pub class: ClassId,
    /// The property of the link.
    pub step: Step,
    /// Leads from a member to the link's subject.
    pub subject: Step,
    /// Leads from a member to the link's value.
    pub value: Step,
}

/// The kind of literal that a property takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LiteralKind {
    /// Text, with or without a language.
    Text,
    /// A whole or fractional number.
    Number,
    /// A year, a date or a moment.
    Time,
    /// A literal of any kind.
    Any,
}

/// What stands at one end of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Class(ClassId),
    Literal(LiteralKind),
    /// An entity or a literal.
    Anything,
}

impl End {
    /// The class, if entities stand here.
    #[inline]
    pub const fn class(self) -> Option<ClassId> {
        if let Self::Class(class) = self { Some(class) } else { None }
    }
}

#[derive(Debug)]
pub struct PropertyRow {
    pub forward: NameRow,
    pub inverse: Option<NameRow>,
    pub notes: NotesRow,
    pub domain: ClassId,
    pub range: End,
    pub per_subject: Option<Quantifier>,
    pub per_object: Option<Quantifier>,
    pub symmetric: bool,
    pub parents: &'static [Step],
    /// Children whose own rows cannot name this property, as those of an extended ontology.
    pub adopted: &'static [Step],
    /// Published parents that are never used for reasoning, each with the reason.
    pub unsound_parents: &'static [(Step, &'static str)],
    pub follows_from: &'static [&'static [Step]],
    pub induced_from: &'static [&'static [Step]],
    pub reports_difference: bool,
    /// What such a report says, unless it is empty.
    pub difference_message: &'static str,
    /// Properties whose time this one's must not precede, on one subject.
    pub not_before: &'static [Step],
    /// Whether the value is a part of the subject's record: forward, then for the inverse.
    pub owns_value: (bool, bool),
    /// The property whose links it describes. Its domain is the class of the nodes that stand for those.
    pub qualifies: Option<Step>,
    /// The range in a later version, and the name of that.
    pub wider_range: Option<(ClassId, &'static str)>,
}

/// Makes a quantifier of its bounds.
pub const fn quantifier(min: u32, max: Option<u32>) -> Quantifier {
    Quantifier { min, max }
}

const NO_NOTES: NotesRow = NotesRow { description: "", confused_with: "", example: "" };

pub const BLANK_NAMES: NameRow = NameRow {
    id: "",
    name: "",
    label: "",
    iri: "",
    vocabulary: u16::MAX,
    spelled: &[],
    other_names: &[],
    rust: "",
    method: "",
    added_in: "",
    is_opt_in: false,
};

pub const BLANK_CLASS: ClassRow = ClassRow {
    names: BLANK_NAMES,
    notes: NO_NOTES,
    form: ClassForm::Named,
    members: &[],
    parents: &[],
    adopted: &[],
    equivalents: &[],
    disjoint: &[],
    text_property: None,
    value_property: None,
    may_also_be: &[],
    link_ends: None,
};

pub const BLANK_PROPERTY: PropertyRow = PropertyRow {
    forward: BLANK_NAMES,
    inverse: None,
    notes: NO_NOTES,
    domain: ENTITY,
    range: End::Anything,
    per_subject: None,
    per_object: None,
    symmetric: false,
    parents: &[],
    adopted: &[],
    unsound_parents: &[],
    follows_from: &[],
    induced_from: &[],
    reports_difference: false,
    difference_message: "",
    not_before: &[],
    owns_value: (false, false),
    qualifies: None,
    wider_range: None,
};

const fn built_in_name(name: &'static str, iri: &'static str) -> NameRow {
    NameRow { name, label: name, iri, rust: "Entity", ..BLANK_NAMES }
}

const fn built_in_property(name: &'static str, iri: &'static str, range: End) -> PropertyRow {
    PropertyRow { forward: built_in_name(name, iri), range, ..BLANK_PROPERTY }
}

pub static BUILT_IN_CLASSES: [ClassRow; 1] = [ClassRow {
    names: built_in_name("entity", "http://www.w3.org/2002/07/owl#Thing"),
    form: ClassForm::Top,
    ..BLANK_CLASS
}];

pub static BUILT_IN_PROPERTIES: [PropertyRow; 3] = [
    built_in_property("", "", End::Anything),
    built_in_property("type", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type", End::Anything),
    built_in_property("label", "http://www.w3.org/2000/01/rdf-schema#label", End::Literal(LiteralKind::Text)),
];
