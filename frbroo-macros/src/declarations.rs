//! What the generator says of an ontology.

use proc_macro2::{Group, Ident, Literal, TokenStream};

pub struct Ontology {
    pub tables: Tables,
    pub modules: Vec<Documented<Path>>,
    pub classes: Vec<Class>,
    pub method_traits: Vec<MethodTrait>,
    pub properties: Vec<Property>,
}

pub struct Documented<T> {
    pub attributes: TokenStream,
    pub value: T,
}

impl<T> Documented<T> {
    pub fn docs(&self) -> &TokenStream {
        &self.attributes
    }
}

pub struct Path {
    pub in_library: bool,
    pub modules: Vec<Ident>,
    pub name: Ident,
}

pub struct Tables {
    pub item: Documented<Path>,
    /// Whether these are the bindings of `frbroo-types` itself.
    pub is_library: bool,
    pub row: Group,
}

pub struct Class {
    pub item: Documented<Path>,
    pub number: Literal,
    /// False for a union or an intersection, which has no IRI to declare an entity with.
    pub named: bool,
    /// Whether it is imported from `later`, and not from the prelude.
    pub is_opt_in: bool,
    pub alias: Option<Documented<Ident>>,
    pub marker: Documented<Ident>,
    pub marker_source: MarkerSource,
    /// The markers that the class implements.
    pub is: Vec<Path>,
    pub row: Group,
}

pub enum MarkerSource {
    /// The marker of an equivalent class.
    Shared(Path),
    Own {
        advice: Advice,
        extends: Vec<Path>,
        /// The library's classes that implement it.
        adopts: Vec<Path>,
    },
}

pub struct MethodTrait {
    pub item: Documented<Path>,
    pub on: Path,
    pub import: Import,
}

/// What brings a trait of methods into scope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Import {
    Prelude,
    /// The prelude, without the trait's name.
    Unnamed,
    Later,
}

/// The property that a qualifier describes.
pub struct Link {
    pub property: Path,
    pub range: Path,
    pub accepts: Option<Path>,
    pub wrong_value: Advice,
}

pub struct Property {
    pub item: Documented<Path>,
    pub step: Literal,
    pub methods: Path,
    pub domain: Path,
    pub range: Path,
    /// The marker of a range that is a class.
    pub accepts: Option<Path>,
    pub qualifies: Option<Link>,
    pub get: Documented<Ident>,
    pub add: Documented<Ident>,
    pub remove: Documented<Ident>,
    pub set: Option<Documented<Ident>>,
    /// The name of the setter that it does not have.
    pub no_set: Option<(Ident, Advice)>,
    /// There is none if any entity can be its subject.
    pub wrong_subject: Option<Advice>,
    /// There is none if the advice of the range says it all.
    pub wrong_value: Option<Advice>,
    /// Only the forward direction has one.
    pub row: Option<Group>,
}

impl Property {
    /// The methods that change it, each with the function that it calls.
    pub fn changes(&self) -> impl Iterator<Item = (&Documented<Ident>, &'static str)> {
        [(&self.add, "add"), (&self.remove, "remove")].into_iter().chain(self.set.as_ref().map(|set| (set, "set")))
    }
}

/// The words of a compiler error, as format strings: `[message, label, notes…]`.
pub struct Advice {
    pub message: Literal,
    pub label: Literal,
    pub notes: Vec<Literal>,
}
