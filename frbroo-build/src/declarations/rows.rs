//! Writes the fields of table rows as Rust, for a scope that has the names of `tables`.

use frbroo_schema::tables::*;
use frbroo_schema::{Index, Quantifier};

trait Rust {
    fn rust(&self) -> String;
}

macro_rules! as_debug {
    ($($type:ty => $prefix:literal),*) => {
        $(impl Rust for $type {
            fn rust(&self) -> String {
                format!("{}{self:?}", $prefix)
            }
        })*
    };
}

as_debug!(&str => "", bool => "", u16 => "", u32 => "", ClassForm => "ClassForm::", LiteralKind => "LiteralKind::");

/// Lists the fields of a row. The pattern has no `..`, so a new field cannot be forgotten.
macro_rules! fields {
    ($row:expr, $type:ident: $($field:ident),*) => {{
        let $type { $($field),* } = $row;
        [$(format!("{}: {}", stringify!($field), $field.rust())),*].join(", ")
    }};
}

/// As `fields!`, but leaves to the constant `$blank` those that are as it has them. rustc checks each list on its own,
/// even an empty one.
macro_rules! unless_blank {
    ($row:expr, $blank:ident, $type:ident: $($field:ident),*) => {{
        let $type { $($field),* } = $row;
        let mut text = String::new();
        $(let value = $field.rust();
        if value != $blank.$field.rust() {
            text += &format!("{}: {value}, ", stringify!($field));
        })*
        text + concat!("..", stringify!($blank))
    }};
}

macro_rules! as_struct {
    ($type:ident: $($field:ident),*) => {
        impl Rust for $type {
            fn rust(&self) -> String {
                format!("{} {{ {} }}", stringify!($type), fields!(self, $type: $($field),*))
            }
        }
    };
}

as_struct!(VocabularyRow: label, module, spellings, other_namespaces, siblings, withdrawn, lookalikes);
as_struct!(SpellingRow: name, namespace, prefix);
as_struct!(LinkEnds: subject, value, literal);
as_struct!(NotesRow: description, confused_with, example);

impl Rust for NameRow {
    fn rust(&self) -> String {
        let fields = unless_blank!(self, BLANK_NAMES, NameRow: id, name, label, iri, vocabulary, spelled, other_names,
            rust, method, added_in, is_opt_in);
        format!("NameRow {{ {fields} }}")
    }
}

impl<T: Rust> Rust for &[T] {
    fn rust(&self) -> String {
        format!("&[{}]", self.iter().map(Rust::rust).collect::<Vec<_>>().join(", "))
    }
}

impl<T: Rust> Rust for Option<T> {
    fn rust(&self) -> String {
        self.as_ref().map_or("None".to_owned(), |value| format!("Some({})", value.rust()))
    }
}

impl<A: Rust, B: Rust> Rust for (A, B) {
    fn rust(&self) -> String {
        format!("({}, {})", self.0.rust(), self.1.rust())
    }
}

impl Rust for Step {
    fn rust(&self) -> String {
        format!("Step({})", self.0)
    }
}

impl Rust for Quantifier {
    fn rust(&self) -> String {
        format!("quantifier({}, {})", self.min(), self.max().rust())
    }
}

impl Rust for End {
    fn rust(&self) -> String {
        match self {
            Self::Class(class) => format!("End::Class({class})"),
            Self::Literal(kind) => format!("End::Literal({})", kind.rust()),
            Self::Anything => "End::Anything".to_owned(),
        }
    }
}

/// All of [`Tables`] but the classes and properties, which come from their declarations.
pub(super) fn tables(index: &Index) -> String {
    let tables = index.tables();
    let base = if tables.base.is_some() { "Some(&__frbroo::ONTOLOGY)" } else { "None" };
    format!("name: {}, base: {base}, vocabularies: {}", tables.name.rust(), tables.vocabularies.rust())
}

pub(super) fn class(row: &ClassRow) -> String {
    unless_blank!(row, BLANK_CLASS, ClassRow: names, notes, form, members, parents, adopted, equivalents, disjoint, text_property,
        value_property, may_also_be, link_ends)
}

pub(super) fn property(row: &PropertyRow) -> String {
    unless_blank!(row, BLANK_PROPERTY, PropertyRow: forward, inverse, notes, domain, range, per_subject, per_object, symmetric,
        parents, adopted, unsound_parents, follows_from, induced_from, reports_difference, difference_message,
        not_before, owns_value, qualifies, wider_range)
}
