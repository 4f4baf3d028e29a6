//! What cataloguers do daily: merging, renaming, taking a record out, and other vocabularies.

use frbroo_types::Error;
use frbroo_types::prelude::*;
use frbroo_types::vocabularies::OtherValues;

use crate::support::*;

#[test]
fn merging_moves_every_link_and_keeps_the_old_iri() -> Result<(), Error> {
    let mut g = graph(
        ":event crm:P14_carried_out_by :twin, :other . :kept a frbroo:F10 ; crm:P2_has_type :poet ; :knows :twin .
        :twin a crm:E21_Person, frbroo:F10 ; :born 1797 . :poet crm:P2i_is_type_of :twin . :note :about :twin .",
    );
    let (kept, twin): (F10, F10) = (the(&g, "kept"), the(&g, "twin"));
    g.merge_entities(kept, twin)?;
    let expected =
        ":event crm:P14_carried_out_by :kept, :other . :note :about :kept . :kept a frbroo:F10, crm:E21_Person ;
        crm:P2_has_type :poet ; :born 1797 ; <http://www.w3.org/2002/07/owl#sameAs> :twin .";
    assert_eq!(sorted(g.statements()), sorted(graph(expected).statements()));
    assert_eq!(names(&g, the::<E7>(&g, "event").p14_carried_out_by(&g)), ["kept", "other"]);
    assert!(!g.contains(twin) && g.get::<F10>(format!("{HOME}twin")).is_none());
    Ok(())
}

#[test]
fn merging_keeps_a_link_that_was_stated_from_both_ends() -> Result<(), Error> {
    let links = |work| format!("{work} frbroo:R3 :text . :text frbroo:R3i {work} . :kept a frbroo:F1 .");
    let mut g = graph(&links("_:twin"));
    let twin: F1 = g.all().next().unwrap();
    g.merge_entities(the::<F1>(&g, "kept"), twin)?;
    assert_eq!(sorted(g.statements()), sorted(graph(&links(":kept")).statements()));
    Ok(())
}

#[test]
fn an_entity_can_take_the_iri_of_one_that_was_merged_into_it() -> Result<(), Error> {
    let mut g = graph("[] a frbroo:F10 . :twin a frbroo:F10 . :other a frbroo:F10 .");
    let (kept, twin, other): (F10, F10, F10) = (g.all().next().unwrap(), the(&g, "twin"), the(&g, "other"));
    g.merge_entities(kept, twin)?;
    assert!(matches!(g.set_iri(other, format!("{HOME}twin")), Err(Error::IriTaken { .. })));
    g.set_iri(kept, format!("{HOME}twin"))?;
    assert_eq!((the::<F10>(&g, "twin"), g.len()), (kept, 2));
    Ok(())
}

#[test]
fn merging_does_not_double_a_title_or_change_a_shared_one() -> Result<(), Error> {
    let mut g = graph(
        r#":a a frbroo:F1 ; crm:P102_has_title _:shared, "Bare", [ crm:P190_has_symbolic_content "Full" ], "Both" .
        :b a frbroo:F1 ; crm:P102_has_title [ crm:P190_has_symbolic_content "Odes" ; crm:P2_has_type :uniform ],
            [ rdfs:label "Bare" ], "Full", "Both", [ rdfs:label "Full", "Plein"@fr ] ; crm:P1_is_identified_by "Odes" .
        :c crm:P102_has_title _:shared . _:shared rdfs:label "Odes" ."#,
    );
    let (a, b, c): (F1, F1, E71) = (the(&g, "a"), the(&g, "b"), the(&g, "c"));
    g.merge_entities(a, b)?;
    assert_eq!(
        Vec::from_iter(a.titles(&g).map(|it| it.as_str().to_owned())),
        ["Odes", "Full", "Both", "Bare", "Plein"]
    );
    assert!(a.names(&g).eq(["Odes"]));
    let types = |owner: E71| owner.p102_has_title(&g).flat_map(|title| title.p2_has_type(&g)).count();
    assert_eq!((types(a.upcast()), types(c), a.p102_has_title(&g).count()), (1, 0, 4));
    Ok(())
}

#[test]
fn merging_keeps_implied_classes_and_refuses_disjoint_ones() {
    let mut g = graph(":text a frbroo:F22 . :words crm:P72_has_language :fr . :copy frbroo:R7 :edition .");
    let (text, words, copy): (F22, E33, F5) = (the(&g, "text"), the(&g, "words"), the(&g, "copy"));
    let before = g.to_turtle();
    assert!(matches!(g.merge_entities(text, copy), Err(Error::Disjoint { .. })));
    assert!(matches!(
        g.merge_entities(text, g.get::<Entity>(F22::info().iri()).unwrap()),
        Err(Error::ClassAsEntity { .. })
    ));
    assert_eq!(g.to_turtle(), before);
    g.merge_entities(words, text).unwrap();
    assert_eq!((g.classes(words), words.p72_has_language(&g).count()), (vec![F22::info(), E33::info()], 1));
}

#[test]
fn renaming_keeps_the_handle_and_the_order() -> Result<(), Error> {
    let mut g = graph(":event crm:P14_carried_out_by [ a frbroo:F10 ], :second .");
    let (event, first): (E7, F10) = (the(&g, "event"), g.all().next().unwrap());
    g.set_iri(first, format!("{HOME}draft"))?;
    g.set_iri(first, format!("{HOME}first"))?;
    assert_eq!(names(&g, event.p14_carried_out_by(&g)), ["first", "second"]);
    assert_eq!((the::<F10>(&g, "first"), g.get::<Entity>(format!("{HOME}draft"))), (first, None));
    assert!(matches!(g.set_iri(first, format!("{HOME}second")), Err(Error::IriTaken { .. })));
    assert!(matches!(g.set_iri(first, "no IRI"), Err(Error::InvalidIri { .. })));
    assert!(matches!(g.set_iri(first, F5::info().iri()), Err(Error::ClassAsEntity { .. })));
    Ok(())
}

#[test]
fn a_record_has_its_parts_and_the_labels_of_its_links() {
    let own = r#":text a frbroo:F22 ; crm:P102_has_title :shared ; :note [ :says "rare" ] ; frbroo:R4 :edition .
        :shared rdfs:label "Odes" . :work frbroo:R3 :text ; a frbroo:F1 ; rdfs:label "Odes" .
        :writing frbroo:R17 :text ; crm:P9_consists_of _:share . :keats crm:P14i_performed _:share ; a frbroo:F10 ;
        crm:P1_is_identified_by _:name . _:name crm:P190_has_symbolic_content "John Keats" ."#;
    let rest = ":shared crm:P102i_is_title_of :other . :work frbroo:R3 :translation ; crm:P102_has_title 'Odes' .
        :keats crm:P14i_performed :letters . :copy frbroo:R7 :edition . :review crm:P129_is_about :text .";
    let g = graph(&format!("{own} {rest}"));
    assert_eq!(owned(g.record(the::<F22>(&g, "text")).statements()), owned(graph(own).statements()));
}

#[test]
fn other_vocabularies_take_one_line() -> Result<(), Error> {
    let mut g = graph(":copy a frbroo:F5 ; <http://purl.org/dc/terms/extent> '312' . :donor a frbroo:F10 .");
    let (copy, donor): (F5, F10) = (the(&g, "copy"), the(&g, "donor"));
    copy.add_other(&mut g, "dcterms:source", "gift")?.add_other(&mut g, "http://purl.org/dc/terms/source", donor)?;
    copy.add_other_iri(&mut g, ":scan", "https://example.org/scan/1")?;
    assert!(
        copy.other_values(&g, "dcterms:source")?.eq([Value::Literal("gift".into()), Value::Entity(donor.entity())])
    );
    assert!(copy.other_iris(&g, ":scan")?.eq(["https://example.org/scan/1"]));

    copy.remove_other(&mut g, "dcterms:source", "gift")?.remove_other(&mut g, "dcterms:source", donor)?;
    copy.remove_other(&mut g, "dcterms:extent", 312)?.remove_other_iri(
        &mut g,
        ":scan",
        "https://example.org/scan/1",
    )?;
    for wrong in ["source", "dcterm:source", "rdf:type", "frbroo:R7", "crm:P999", "dcterms:a b"] {
        assert!(copy.add_other(&mut g, wrong, "x").is_err(), "{wrong}");
    }
    assert_eq!(g.len(), 2);
    Ok(())
}
