//! Prints what FRBRoo says, or with the argument `lrmoo` what LRMoo does.
//!
//! There is one fact to a line: the term's id, an aspect and a value.

use std::fmt::Display;

use frbroo_types::{PropertyInfo, RangeInfo, Spelling};

fn print<T: Display>(id: &str, aspect: &str, values: impl IntoIterator<Item = T>) {
    for value in values {
        println!("{id}\t{aspect}\t{value}");
    }
}

fn path(steps: Vec<PropertyInfo>) -> String {
    steps.into_iter().map(PropertyInfo::id).collect::<Vec<_>>().join(" ")
}

fn print_property(property: PropertyInfo) {
    let id = property.id();
    let range = match property.range() {
        RangeInfo::Class(class) => class.id().to_owned(),
        other => other.to_string(),
    };
    print(id, "kind", [if property.is_inverse() { "inverse" } else { "property" }]);
    print(id, "name", [property.name()]);
    print(id, "label", [property.label()]);
    print(id, "iri", [property.iri()]);
    print(id, "forth", [property.iri_in(Spelling::FORTH)]);
    print(id, "inverse_name", property.inverse().map(PropertyInfo::name));
    print(
        id,
        "other_names",
        property.other_names().chain(property.inverse().into_iter().flat_map(|i| i.other_names())),
    );
    print(id, "domain", [property.domain().id()]);
    print(id, "range", [range]);
    print(id, "per_subject", property.per_subject().map(|bounds| format!("{bounds:#}")));
    print(id, "per_object", property.per_object().map(|bounds| format!("{bounds:#}")));
    print(id, "superproperties", property.parents().map(PropertyInfo::id));
    print(id, "unsound_superproperties", property.unsound_parents().map(|(parent, _)| parent.id()));
    print(id, "follows_from", property.follows_from().map(path));
    print(id, "induced_from", property.induced_from().map(path));
    print(id, "added_in", property.added_in());
    print(id, "qualifies", property.qualifies().map(PropertyInfo::id));
    print(id, "later_range", property.later_range().map(|(class, _)| class.id()));
    print(id, "crm7", [property.iri_in(Spelling::CRM7)]);
    print(id, "symmetric", property.is_symmetric().then_some("yes"));
}

fn main() {
    let is_lrmoo = std::env::args().any(|argument| argument == "lrmoo");
    let ontology = if is_lrmoo { &lrmoo_types::ONTOLOGY } else { &frbroo_types::ONTOLOGY };
    for class in ontology.classes() {
        let id = class.id();
        print(id, "kind", ["class"]);
        print(id, "name", [class.name()]);
        print(id, "label", [class.label()]);
        print(id, "iri", [class.iri()]);
        print(id, "forth", [class.iri_in(Spelling::FORTH)]);
        print(id, "other_names", class.other_names());
        print(id, "added_in", class.added_in());
        print(id, "stands_for", class.stands_for().map(PropertyInfo::id));
        print(id, "crm7", [class.iri_in(Spelling::CRM7)]);
        print(id, "superclasses", class.parents().map(|parent| parent.id()));
        print(id, "equivalent_to", class.equivalents().map(|other| other.id()));
        print(id, "disjoint_with", class.disjoint_classes().map(|other| other.id()));
    }
    ontology.properties().flat_map(|property| [Some(property), property.inverse()]).flatten().for_each(print_property);
}
