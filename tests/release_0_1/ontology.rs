//! What the ontology says at run time.

use frbroo_types::prelude::*;
use frbroo_types::{
    ClassInfo, LiteralKind, ONTOLOGY, Ontology, PropertyInfo, Quantifier, RangeInfo, Relative, Spelling, TermInfo,
};

fn property(name: &str) -> PropertyInfo {
    ONTOLOGY.property(name).unwrap()
}

#[test]
fn terms_are_looked_up() {
    let ontology: &'static Ontology = &ONTOLOGY;
    assert_eq!(ontology.name(), "frbroo");
    assert!(ontology.classes().count() >= 133 && ontology.properties().count() >= 226);
    for name in ["F5", "F5_Item", "frbroo:F5", "http://erlangen-crm.org/efrbroo/F5_Item"] {
        assert_eq!(ontology.class(name), Some(F5::info()));
    }
    assert!(ontology.class("R6").is_none() && ontology.property("F5").is_none());
    assert!(ontology.find("carries").contains(&TermInfo::Property(property("R6"))));
    assert!(ontology.similar("F5_Itme").contains(&TermInfo::Class(F5::info())));
    for (spelling, name) in [(Spelling::IFLA, "ifla"), (Spelling::FORTH, "forth"), (Spelling::ERLANGEN, "erlangen")] {
        assert!(spelling.name() == name && ontology.spellings().any(|other| other == spelling));
    }
}

#[test]
fn a_class_is_described() {
    let item: ClassInfo = F5::info();
    assert_eq!([item.id(), item.name(), item.label(), item.type_name()], ["F5", "F5_Item", "Item", "F5Item"]);
    assert_eq!(item.to_string(), "F5 Item");
    assert_eq!(item.iri(), "http://iflastandards.info/ns/fr/frbr/frbroo/F5");
    assert_eq!(item.iri_in(Spelling::FORTH), "http://iflastandards.info/ns/fr/frbr/frbroo/F5_Item");
    assert!(item.description().is_some() && item.confused_with().is_some() && item.example().is_some());
    assert!(E22::info().other_names().any(|name| name == "E22_Human-Made_Object"));
    assert!(item.is_named() && !Entity::info().is_named());

    let carrier = F54::info();
    assert!(item.parents().eq([carrier]) && carrier.children().any(|child| child == item));
    assert!(item.is_a(carrier) && !carrier.is_a(item));
    let nearest: Relative<ClassInfo> = item.ancestors().next().unwrap();
    assert_eq!((nearest.term, nearest.depth, nearest.sound), (carrier, 1, true));
    assert!(E18::info().descendants().any(|relative| relative.term == item));
    assert!(F10::info().equivalents().eq([E21::info()]));
    assert!(E2::info().disjoint_classes().any(|class| class == E77::info()) && item.is_disjoint_with(F30::info()));
    assert!(item.properties().any(|other| other == property("R6")));
    assert_eq!(item.properties_to(F3::info())[0], property("R7"));
}

#[test]
fn a_property_is_described() {
    let r6 = property("R6_carries");
    assert_eq!([r6.id(), r6.name(), r6.label()], ["R6", "R6_carries", "carries"]);
    assert_eq!([r6.type_name(), r6.method_name()], ["R6Carries", "r6_carries"]);
    assert_eq!(r6.iri(), "http://iflastandards.info/ns/fr/frbr/frbroo/R6");
    assert_eq!(r6.iri_in(Spelling::ERLANGEN), "http://erlangen-crm.org/efrbroo/R6_carries");
    assert!(r6.description().is_some() && r6.confused_with().is_some() && r6.example().is_some());
    assert!(ONTOLOGY.properties().any(|any| any.other_names().any(|name| ONTOLOGY.property(name) == Some(any))));

    assert_eq!((r6.domain(), r6.range()), (F54::info(), RangeInfo::Class(F24::info())));
    for (id, kind) in [("P190", LiteralKind::Text), ("CLP57", LiteralKind::Number), ("P82a", LiteralKind::Time)] {
        assert_eq!(property(id).range(), RangeInfo::Literal(kind));
    }
    assert_ne!(RangeInfo::Literal(LiteralKind::Any), RangeInfo::Anything);
    assert_eq!(r6.inverse(), Some(property("R6i")));
    assert!(property("R6i").is_inverse() && !r6.is_inverse() && !r6.is_symmetric() && property("P122").is_symmetric());

    let one: Quantifier = r6.per_subject().unwrap();
    assert_eq!((one.min(), one.max(), r6.per_object().unwrap().max()), (1, Some(1), None));
    assert_eq!(format!("{one:#}"), "1..1");

    let (r4, r41, p128) = (property("R4"), property("R41"), property("P128"));
    assert!(r6.parents().eq([p128]) && r4.children().eq([r41]));
    assert!(r4.unsound_parents().map(|(parent, _)| parent).eq([p128]));
    assert!(r41.ancestors().any(|relative| (relative.term, relative.depth, relative.sound) == (p128, 2, false)));
    assert!(p128.descendants().any(|relative| relative.term == r6 && relative.sound));
    assert!(r4.follows_from().any(|path| path == [property("P165i"), property("CLR6i")]));
    assert!(property("CLR6").induced_from().any(|path| path == [property("R7i"), r6]));
}
