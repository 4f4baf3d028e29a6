//! The properties that can link two classes.

use frbroo_types::{ClassInfo, Ontology, PropertyInfo, RangeInfo};

use super::page::Page;

pub fn between(ontology: &'static Ontology, from: ClassInfo, to: ClassInfo) -> Page {
    let fitting = from.properties_to(to);
    // The others have already been listed, by the name of their inverse.
    let mut backwards = to.properties_to(from);
    backwards.retain(|property| property.inverse().is_none() && !fitting.contains(property));

    let needs_one_subclass = |property: &PropertyInfo| {
        let RangeInfo::Class(range) = property.range() else { return false };
        let domain = property.domain();
        !fitting.contains(property) && ((domain == from && range.is_a(to)) || (range == to && domain.is_a(from)))
    };
    let directions = ontology.properties().flat_map(|property| [Some(property), property.inverse()]).flatten();
    let narrower: Vec<_> = directions.filter(needs_one_subclass).collect();

    let mut page = Page::new(format!("From {from} to {to}"));
    page.paragraphs(fitting.is_empty().then_some("No property leads from the one to the other."));
    for (label, properties) in [("Can use", fitting), ("The other way", backwards), ("For a subclass", narrower)] {
        page.list(label, properties.into_iter().map(with_ends));
        page.gap();
    }
    page
}

fn with_ends(property: PropertyInfo) -> String {
    let name = |class: ClassInfo| if class.is_named() { class.id().to_owned() } else { class.to_string() };
    let range = if let RangeInfo::Class(class) = property.range() { name(class) } else { property.range().to_string() };
    format!("{property} ({} → {range})", name(property.domain()))
}
