//! Every Rust name. The rule is documented in `docs/extending.md` and must not change.

use std::collections::HashSet;

use frbroo_schema::PropertyInfo;
use heck::{ToSnakeCase, ToUpperCamelCase};

/// Keywords, and methods that every handle already has.
const TAKEN_METHODS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield \
    borrow borrow_mut clamp clone clone_from clone_into cmp eq fmt from ge gt hash into le lt max min ne partial_cmp \
    to_owned to_string try_from try_into type_id \
    entity from_handle info into_handle is label labels upcast \
    creator creators identifier identifiers name names time_span time_span_between time_spans title titles";

/// `Self`, and what the preludes of Rust and of the library bring into scope.
const TAKEN_TYPES: &str = "Self AsMut AsRef AsyncFn AsyncFnMut AsyncFnOnce Box Clone Copy Debug Default \
    DoubleEndedIterator Drop Eq Err ExactSizeIterator Extend Fn FnMut FnOnce From FromIterator Future Hash Into \
    IntoFuture IntoIterator Iterator None Ok Option Ord PartialEq PartialOrd Result Send Sized Some String Sync \
    ToOwned ToString TryFrom TryInto Unpin Vec \
    Class Created Dated Entity Graph Literal Named NamedClass Number Property Time TimeBounds Titled Value";

/// The methods of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verb {
    Get,
    Add,
    Remove,
    Set,
}

impl Verb {
    const ALL: [Self; 4] = [Self::Get, Self::Add, Self::Remove, Self::Set];

    /// Those that a property has: `Set` only where there is at most one value.
    pub(crate) fn of(property: PropertyInfo) -> impl Iterator<Item = Self> {
        let single = property.per_subject().and_then(|quantifier| quantifier.max()).is_some_and(|max| max <= 1);
        Self::ALL.into_iter().filter(move |&verb| verb != Self::Set || single)
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Get => "get",
            Self::Add => "add",
            Self::Remove => "remove",
            Self::Set => "set",
        }
    }

    pub(crate) fn method(self, getter: &str) -> String {
        if self == Self::Get { getter.to_owned() } else { format!("{}_{getter}", self.word()) }
    }
}

pub(crate) fn marker(class: &str) -> String {
    format!("Is{class}")
}

/// The trait with the methods of one of the ontology's own classes.
pub(crate) fn own_methods(class: &str) -> String {
    format!("{class}Properties")
}

/// The trait with the methods that an ontology adds to a class that is not its own.
pub(crate) fn added_methods(ontology: &str, class: &str) -> String {
    format!("{}{}", camel(ontology), own_methods(class))
}

/// The trait with the opt-in methods of a class that is in the prelude.
pub(crate) fn later_methods(methods: &str) -> String {
    format!("Later{methods}")
}

/// The trait with the methods of one qualifier.
pub(crate) fn qualifier_methods(qualifier: &str) -> String {
    format!("{qualifier}Methods")
}

pub(crate) fn module(name: &str) -> String {
    let module = snake(name);
    if is_in(TAKEN_METHODS, &module) || ["prelude", "properties"].contains(&module.as_str()) {
        module + "_"
    } else {
        module
    }
}

fn is_in(words: &str, name: &str) -> bool {
    words.contains(name) && words.split(' ').any(|word| word == name)
}

/// ASCII in one of heck's cases, made to start with a letter.
fn identifier(name: &str, case: fn(&str) -> String) -> String {
    let cased = case(&deunicode::deunicode_with_tofu(name, "_"));
    match cased.chars().next() {
        None => case("unnamed"),
        Some(first) if first.is_ascii_digit() => case("n") + &cased,
        Some(_) => cased,
    }
}

fn camel(name: &str) -> String {
    identifier(name, str::to_upper_camel_case)
}

fn snake(name: &str) -> String {
    identifier(name, str::to_snake_case)
}

/// The Rust names of one term.
#[derive(Clone, Debug, Default)]
pub(crate) struct RustNames {
    pub type_name: String,
    /// Empty for a class.
    pub method: String,
    /// Whether a number had to be added to tell it from another term.
    pub numbered: bool,
}

/// Hands out names so that no two items of an ontology, or of the one it extends, share one.
#[derive(Default)]
pub(crate) struct Namer {
    types: HashSet<String>,
    property_types: HashSet<String>,
    methods: HashSet<String>,
}

impl Namer {
    pub(crate) fn class(&mut self, name: &str) -> RustNames {
        let mut stem = camel(name);
        if is_in(TAKEN_TYPES, &stem) {
            stem.push_str("Class");
        }
        let mut type_name = stem.clone();
        let mut number = 1;
        while !self.claim_class(&type_name) {
            number += 1;
            type_name = format!("{stem}{number}");
        }
        RustNames { type_name, method: String::new(), numbered: number > 1 }
    }

    pub(crate) fn property(&mut self, name: &str) -> RustNames {
        let (mut type_stem, stem) = (camel(name), snake(name));
        if is_in(TAKEN_TYPES, &type_stem) {
            type_stem.push_str("Property");
        }
        let mut type_name = type_stem.clone();
        let mut method = if is_taken_method(&stem) { format!("{stem}_") } else { stem.clone() };
        let mut number = 1;
        while !self.claim_property(&type_name, &method) {
            number += 1;
            (type_name, method) = (format!("{type_stem}{number}"), format!("{stem}_{number}"));
        }
        RustNames { type_name, method, numbered: number > 1 }
    }

    /// Keeps the dot of an id as `_`, so that P14.1 does not read as P141, and makes room for the trait of methods.
    pub(crate) fn qualifier(&mut self, id: &str, type_name: &mut String) {
        let mut stem = type_name.clone();
        if let Some(dot) = id.find('.').filter(|_| stem.starts_with(&camel(id))) {
            stem.insert(dot, '_');
        }
        self.property_types.remove(type_name);
        let (mut name, mut number) = (stem.clone(), 1);
        while !claim(&mut self.property_types, &[name.clone(), qualifier_methods(&name)]) {
            number += 1;
            name = format!("{stem}{number}");
        }
        *type_name = name;
    }

    /// The short name of a class, such as `F5`, if it is free.
    pub(crate) fn alias(&mut self, id: &str) -> Option<String> {
        Some(camel(id)).filter(|alias| !id.is_empty() && self.types.insert(alias.clone()))
    }

    pub(crate) fn claim_class(&mut self, type_name: &str) -> bool {
        claim(&mut self.types, &[type_name.to_owned(), marker(type_name), own_methods(type_name)])
    }

    pub(crate) fn claim_type(&mut self, type_name: String) {
        self.types.insert(type_name);
    }

    pub(crate) fn claim_property(&mut self, type_name: &str, method: &str) -> bool {
        let methods = Verb::ALL.map(|verb| verb.method(method));
        !self.property_types.contains(type_name)
            && claim(&mut self.methods, &methods)
            && self.property_types.insert(type_name.to_owned())
    }
}

fn is_taken_method(method: &str) -> bool {
    Verb::ALL.iter().any(|verb| method.strip_prefix(&verb.method("")).is_some_and(|rest| is_in(TAKEN_METHODS, rest)))
}

fn claim(taken: &mut HashSet<String>, names: &[String]) -> bool {
    let free = names.iter().all(|name| !taken.contains(name));
    if free {
        taken.extend(names.iter().cloned());
    }
    free
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn awkward_class_names_stay_usable() {
        let mut namer = Namer::default();
        let names = ["Self", "Option", "3D_Scan", "Reliure_brodée", "Книга", "--", "Work", "work", "IsWork"];
        let expected =
            ["SelfClass", "OptionClass", "N3dScan", "ReliureBrodee", "Kniga", "Unnamed", "Work", "Work2", "IsWork3"];
        assert_eq!(names.map(|name| namer.class(name).type_name), expected);
    }

    #[test]
    fn awkward_property_names_stay_usable() {
        let mut namer = Namer::default();
        let names = ["type", "has-mark", "hasMark", "add_has_mark", "clone", "addLabel", "2nd"];
        let expected = ["type_", "has_mark", "has_mark_2", "add_has_mark_3", "clone_", "add_label_", "n2nd"];
        assert_eq!(names.map(|name| namer.property(name).method), expected);
    }
}
