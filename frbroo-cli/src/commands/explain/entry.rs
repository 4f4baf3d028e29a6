//! The reference entry of a class or a property.

use frbroo_types::{ClassInfo, Ontology, PropertyInfo, Spelling, TermInfo};

use super::page::Page;

pub fn of(ontology: &'static Ontology, term: TermInfo) -> Page {
    match term {
        TermInfo::Class(class) => of_class(ontology, class),
        TermInfo::Property(property) => of_property(ontology, property),
    }
}

fn of_class(ontology: &'static Ontology, class: ClassInfo) -> Page {
    let mut page = opening(format!("{class} (class)"), class.description(), class.example(), class.confused_with());
    let lineage: Vec<_> = std::iter::once(class).chain(class.ancestors().map(|above| above.term)).collect();
    page.list("Added in", class.added_in());
    page.list("Stands for", class.stands_for().map(|link| format!("one link by {link}")));
    page.list("Subclass of", class.parents());
    page.list("Superclass of", class.children());
    page.list("Same as", class.equivalents());
    page.list("Never also", lineage.iter().flat_map(|class| class.disjoint_classes()));
    page.gap();

    let (own, inherited): (Vec<_>, Vec<_>) = class.properties().partition(|property| property.domain() == class);
    page.list("Properties", own.iter().map(|property| format!("{property} → {}", property.range())));
    let mut domains: Vec<_> = lineage[1..].to_vec();
    for property in &inherited {
        if !domains.contains(&property.domain()) {
            domains.push(property.domain());
        }
    }
    let from = |domain: ClassInfo| {
        let ids: Vec<_> = inherited.iter().filter(|it| it.domain() == domain).map(|it| it.id()).collect();
        (!ids.is_empty()).then(|| format!("from {domain}: {}", ids.join(", ")))
    };
    page.list("Inherited", domains.into_iter().filter_map(from));
    page.gap();

    page.list("IRI", iris(ontology, class.iri(), |spelling| class.iri_in(spelling)));
    page.list("Also read as", class.other_names());
    page
}

fn of_property(ontology: &'static Ontology, property: PropertyInfo) -> Page {
    let title = format!("{property} (property)");
    let forward = property.inverse().filter(|_| property.is_inverse());
    // Both directions share one description, which would mislead without this.
    let description = match (forward, property.description()) {
        (Some(forward), Some(text)) => Some(format!("The inverse of {forward}, which is described so:\n\n{text}")),
        (_, text) => text.map(str::to_owned),
    };
    let mut page = opening(title, description.as_deref(), property.example(), property.confused_with());
    page.list("Added in", property.added_in());
    page.list(
        "Qualifies",
        property.qualifies().map(|link| format!("{link}, from {} to {}", link.domain(), link.range())),
    );
    page.list("Domain", [property.domain()]);
    page.list("Range", [property.range()]);
    page.list("Later range", property.later_range().map(|(class, version)| format!("{class}, in {version}")));
    page.list("Qualified by", property.qualifiers());
    page.list("Values", property.per_subject().map(|count| format!("{count} for each subject")));
    page.list("Subjects", property.per_object().map(|count| format!("{count} for each value")));
    page.list("Inverse", property.inverse());
    page.list("Symmetric", property.is_symmetric().then_some("it always holds both ways"));
    page.list("Implies", property.parents());
    page.list("Implied by", property.children());
    let unsound = |(parent, reason)| format!("{parent}, though it is published as a parent. {reason}");
    page.list("Never implies", property.unsound_parents().map(unsound));
    page.list("Follows from", property.follows_from().map(path));
    page.list("Suggested by", property.induced_from().map(path));
    page.gap();

    page.list("IRI", iris(ontology, property.iri(), |spelling| property.iri_in(spelling)));
    page.list("Also read as", property.other_names());
    page
}

fn opening(title: String, description: Option<&str>, example: Option<&str>, confused_with: Option<&str>) -> Page {
    let mut page = Page::new(title);
    page.paragraphs(description);
    page.list("Example", example);
    page.list("Take care", confused_with);
    page.gap();
    page
}

fn path(steps: Vec<PropertyInfo>) -> String {
    steps.iter().map(ToString::to_string).collect::<Vec<_>>().join(", then ")
}

/// The official IRI, then each other one with its spelling.
fn iris(ontology: &'static Ontology, official: &str, iri_in: impl Fn(Spelling) -> &'static str) -> Vec<String> {
    let others = ontology.spellings().filter(|&spelling| iri_in(spelling) != official);
    let others = others.map(|spelling| format!("{} ({spelling})", iri_in(spelling)));
    std::iter::once(official.to_owned()).chain(others).collect()
}
