//! The questions of a catalogue page, on each standard pattern.

use frbroo_types::browse::*;
use frbroo_types::cataloguing::TimeBounds;
use frbroo_types::prelude::*;

use crate::support::*;

fn year(date: Option<TimeBounds<'_>>) -> Option<i64> {
    date?.start?.year()
}

#[test]
fn every_pattern_leads_down_to_the_copy_and_up_again() {
    let to_text = [
        ":work frbroo:R3 :text .",
        ":text frbroo:R9i :work .",
        ":work frbroo:R10 [ frbroo:R10 :member ] . :member frbroo:R3 :text . :member frbroo:R10 :work .",
        "[] frbroo:R19 :work ; frbroo:R17 :text .",
        "[] frbroo:R50 :work ; frbroo:R51 :text .",
    ];
    let to_edition = [
        ":text frbroo:R4 :edition .",
        ":text frbroo:R41 :edition .",
        ":edition frbroo:CLR6 [ crm:P165_incorporates :text ] .",
        ":edition frbroo:CLR6 [ crm:P165_incorporates [ a frbroo:F22 ; crm:P165_incorporates :text ] ] .",
        "[] frbroo:R5 :text ; frbroo:R4 :edition .",
        ":edition frbroo:CLR6 :text .",
        "[] frbroo:R48 :text ; frbroo:R49 :edition .",
    ];
    let to_copy = [":copy frbroo:R7 :edition .", ":copy a frbroo:F5 . [] frbroo:R26 :edition ; frbroo:R28 :copy ."];
    for (first, second) in to_text.iter().flat_map(|first| to_edition.map(|second| (first, second))) {
        for third in to_copy {
            let mut g = graph(&format!("{first} {second} {third} :other frbroo:R3 [ frbroo:R4 [ frbroo:R7i [] ] ] ."));
            for _ in 0..2 {
                let (work, text, edition, copy): (F1, F2, F3, F5) =
                    (the(&g, "work"), the(&g, "text"), the(&g, "edition"), the(&g, "copy"));
                let down =
                    work.expressions(&g).eq([text]) && work.editions(&g).eq([edition]) && work.copies(&g).eq([copy]);
                let up = copy.editions(&g).eq([edition]) && copy.works(&g).any(|it| it == work);
                let between = edition.works(&g).eq(copy.works(&g)) && edition.expressions(&g).any(|it| it == text);
                assert!(down && up && between && text.copies(&g).eq(edition.copies(&g)), "{first} {second} {third}");
                g.infer();
            }
        }
    }
}

#[test]
fn a_manuscript_is_found_by_what_it_carries_or_by_its_making() {
    let g = graph(
        ":work frbroo:R3 :text . :draft a frbroo:F4 ; crm:P128_carries :text . :fair frbroo:R42 :text .
        [] frbroo:R17 :text ; frbroo:R18 :autograph . :stray a frbroo:F5 ; frbroo:R6 [ crm:P165_incorporates :text ] .",
    );
    let work: F1 = the(&g, "work");
    assert_eq!(names(&g, work.manuscripts(&g)), ["draft", "fair", "autograph"]);
    assert_eq!(names(&g, work.copies(&g)), ["stray"]);
    assert!(work.manuscripts(&g).all(|manuscript| manuscript.works(&g).eq([work])));
}

#[test]
fn an_event_that_realised_two_works_does_not_mix_their_texts() {
    let g = graph("[] frbroo:R19 :a, :b ; frbroo:R17 :a1, :b1 . :a frbroo:R3 :a1 . :b frbroo:R3 :b1 .");
    assert_eq!(names(&g, the::<F1>(&g, "a").expressions(&g)), ["a1"]);
    assert_eq!(names(&g, the::<F2>(&g, "b1").works(&g)), ["b"]);
}

#[test]
fn a_title_is_chosen_by_source_and_then_by_language() {
    let mut g = graph(
        r#":work rdfs:label "label" ; frbroo:R3 :other ; frbroo:R40 :text . :other crm:P102_has_title "Der Rabe"@de .
        :text crm:P102_has_title "The Raven"@en-US, "Raven"@en-GB, "Le Corbeau"@fr ; frbroo:R4 [ frbroo:R7i :copy ] ."#,
    );
    let work: F1 = the(&g, "work");
    let title = |g: &Graph, languages: &[&str]| work.display_title(g, languages).unwrap().to_string();
    for (languages, expected) in [
        (&["it", "FR", "en"][..], "Le Corbeau"),
        (&["en-GB"], "Raven"),
        (&["en"], "The Raven"),
        (&["de-AT"], "Der Rabe"),
        (&["e"], "The Raven"),
        (&[], "The Raven"),
    ] {
        assert_eq!(title(&g, languages), expected);
    }
    assert_eq!(the::<F5>(&g, "copy").display_title(&g, &["fr"]).unwrap(), "Le Corbeau");
    work.add_title(&mut g, Literal::tagged("Il corvo", "it").unwrap()).add_title(&mut g, "Corvus");
    assert_eq!((title(&g, &["fr"]), title(&g, &["it"])), ("Corvus".into(), "Il corvo".into()));

    let g = graph(
        r#":a frbroo:R3 [ frbroo:R4 [ crm:P102_has_title "Odes" ] ] . :b a frbroo:F1 ; rdfs:label "B" . :c a frbroo:F1 ."#,
    );
    let titles = ["a", "b", "c"].map(|name| the::<F1>(&g, name).display_title(&g, &[]));
    assert_eq!(titles, [Some("Odes".into()), Some("B".into()), None]);
}

#[test]
fn contributors_come_with_their_roles_and_without_the_publisher() {
    let g = graph(
        r#":work frbroo:R16i [ crm:P2_has_type :writing ; crm:P14_carried_out_by :poe ] ; frbroo:R3 :french .
        :french frbroo:R17i [ crm:P9_consists_of _:a, _:b, _:c ] ; crm:P165i_is_incorporated_in :content .
        _:a crm:P2_has_type :trl ; crm:P9_consists_of [ crm:P14_carried_out_by :mallarme ; crm:P9_consists_of _:a ] .
        _:b <http://data.doremus.org/ontology#U31_had_function_of_type> "graveur"@fr ; crm:P14_carried_out_by :manet .
        _:c crm:P2_has_type :aui ; crm:P14_carried_out_by :mallarme .
        :edition frbroo:CLR6 :content . :work frbroo:R3 :content . [] frbroo:R24 :content ; crm:P14_carried_out_by :lesclide ."#,
    );
    let work: F1 = the(&g, "work");
    assert_eq!(names(&g, work.contributors(&g)), ["poe", "mallarme", "manet"]);
    let role = |role: &Value<'_>| match role {
        Value::Entity(role) => names(&g, [*role]).concat(),
        Value::Literal(role) => role.to_string(),
    };
    let shown =
        work.contributions(&g).map(|it| (names(&g, [it.to])[0], Vec::from_iter(it.roles.iter().map(role)).join(" ")));
    assert_eq!(
        Vec::from_iter(shown),
        [("work", "".into()), ("french", "trl aui".into()), ("french", "graveur".into())]
    );
    assert_eq!(names(&g, the::<F3>(&g, "edition").publishers(&g)), ["lesclide"]);

    let roles =
        work.contributions(&g).flat_map(|it| it.role_names(&g, &[])).map(|role| role.as_str().replace(HOME, ":"));
    assert_eq!(Vec::from_iter(roles), [":trl", ":aui", "graveur"]);
    for (person, works) in [("poe", &[work][..]), ("mallarme", &[work]), ("manet", &[work]), ("lesclide", &[])] {
        assert_eq!(Vec::from_iter(the::<E39>(&g, person).works(&g)), works, "{person}");
    }
}

#[test]
fn a_role_is_named_in_the_readers_language() {
    let g = graph(
        ":work frbroo:R16i [ crm:P9 [ crm:P2 :trl ; crm:P14 :ann ] ] . :trl rdfs:label 'translator'@en, 'traduction'@fr .",
    );
    let contribution = the::<F1>(&g, "work").contributions(&g).next().unwrap();
    assert!(contribution.role_names(&g, &["fr"]).eq(["traduction"]));
}

#[test]
fn a_bare_volume_of_a_series_is_no_work_to_list() {
    let g = graph(
        ":novel frbroo:R3 :text . :edition frbroo:CLR6 :content . :content crm:P165 :text .
        :series a frbroo:F18 ; frbroo:R10 :volume, :titled . :volume a frbroo:F19 ; frbroo:R3 :content .
        :titled a frbroo:F19 ; crm:P102 'Odes' . :alone a frbroo:F19 . [] frbroo:R24 :content ; crm:P14 :press .",
    );
    assert_eq!(names(&g, all_works(&g)), ["novel", "series", "titled", "alone"]);
    assert_eq!(names(&g, the::<F3>(&g, "edition").works(&g)), ["novel", "series"]);
    assert_eq!(names(&g, the::<E39>(&g, "press").works(&g)), ["series"]);
}

#[test]
fn an_edition_is_exported_with_its_publishing() {
    let g = graph(
        ":edition frbroo:CLR6 :content ; crm:P102 'Odes' . :copy frbroo:R7 :edition . :press rdfs:label 'Anvil' .
        [] frbroo:R24 :content ; crm:P14 :press ; crm:P7 :london ; crm:P4 [ crm:P82 '1972' ] .",
    );
    let record = the::<F3>(&g, "edition").record_with_content(&g);
    let edition: F3 = the(&record, "edition");
    assert!(edition.publishers(&record).flat_map(|press| press.labels(&record)).eq(["Anvil"]));
    assert_eq!((year(edition.date(&record)), edition.title_str(&record)), (Some(1972), Some("Odes")));
    assert_eq!((names(&record, record.all::<E53>()), edition.copies(&record).count()), (vec!["london"], 0));
}

#[test]
fn identifiers_of_one_type_are_set_without_harm_to_others() {
    let mut g = graph(
        ":a a frbroo:F5 ; crm:P1 :number, :shelf . :b a frbroo:F5 ; crm:P1 :shelf .
        :number a crm:E42 ; crm:P190 '30001' ; crm:P2 :barcode, :item . :barcode a crm:E55 ; rdfs:label 'barcode' .
        :shelf a crm:E42 ; crm:P190 'PR1' ; crm:P2 [ a crm:E55 ; crm:P1 [ crm:P190 'Call number' ] ] .",
    );
    let (a, b, item): (F5, F5, _) = (the(&g, "a"), the(&g, "b"), node("item").into_string());
    let before = owned(g.statements());
    a.set_identifiers_of_type(&mut g, "barcode", ["30001"]);
    assert_eq!(owned(g.statements()), before);

    a.set_identifiers_of_type(&mut g, "Barcode", ["40001", "40002"]);
    a.set_identifiers_of_type(&mut g, "call number", None::<&str>);
    assert!(a.identifiers_of_type(&g, "barcode").eq(["40001", "40002"]));
    assert!(a.identifiers_of_type(&g, &item).eq(["30001"]) && a.identifiers(&g).eq(["30001", "40001", "40002"]));
    assert!(b.identifiers_of_type(&g, "call number").eq(["PR1"]));
    assert_eq!(g.all::<E55>().count(), 3);

    a.set_identifiers_of_type(&mut g, "urn:x:accession", ["40001"]).set_identifiers_of_type(&mut g, "barcode", [""; 0]);
    assert!(a.identifiers(&g).eq(["30001", "40001"]) && a.identifiers_of_type(&g, "urn:x:accession").eq(["40001"]));
    assert!(g.get::<E55>("urn:x:accession").is_some() && g.validate().is_empty());
}

#[test]
fn a_date_displays_in_its_shortest_form() {
    for (span, shown) in [
        ("crm:P82 '1818'", "1818"),
        ("crm:P82 '-0028'", "-0028"),
        ("crm:P82 '1972-02'", "1972-02"),
        ("crm:P82 '189X'", "1890/1899"),
        ("crm:P82 '1985/..'", "1985/.."),
        ("crm:P82a '1850-01-01T00:00:00Z' ; crm:P82b '1850-12-31T23:59:59Z'", "1850"),
        ("crm:P82a '1972' ; crm:P82b '1972-03-04'", "1972-01-01/1972-03-04"),
        ("crm:P82 '1972-02-29T12:00:00Z'", "1972-02-29T12:00:00Z"),
    ] {
        let g = graph(&format!(":work frbroo:R16i [ crm:P4 [ {span} ] ] ."));
        assert_eq!(the::<F1>(&g, "work").date(&g).unwrap().to_string(), shown);
    }
}

#[test]
fn a_work_is_dated_by_its_conception_else_by_its_first_expression() {
    let mut g = graph(
        r#":work frbroo:R3 :late, :early, :content . :edition frbroo:CLR6 :content .
        :late frbroo:R17i [ crm:P4_has_time-span [ crm:P82_at_some_time_within "1831" ] ] .
        :early frbroo:R17i [ crm:P9_consists_of [ crm:P4_has_time-span [ crm:P82_at_some_time_within "1817/1818" ] ] ] .
        :content frbroo:R24i [ crm:P4_has_time-span [ crm:P82_at_some_time_within "1700" ] ] ."#,
    );
    let work: F1 = the(&g, "work");
    assert_eq!((year(work.date(&g)), year(the::<F3>(&g, "edition").date(&g))), (Some(1817), Some(1700)));
    g.create_blank::<F27>().add_r16_initiated(&mut g, work).set_time_span(&mut g, Time::from_year(1820));
    assert_eq!(year(work.date(&g)), Some(1820));
}

#[test]
fn text_is_borrowed_from_the_graph() {
    fn heading(g: &Graph, work: F1) -> Option<(&str, &str)> {
        work.title_str(g).zip(work.creators(g).next()?.name_str(g))
    }
    let mut g = Graph::new();
    let author =
        g.create_blank::<F10>().add_name(&mut g, "A Lady").add_identifier(&mut g, "A1").set_name(&mut g, "Austen");
    let work = g.create_blank::<F1>().add_title(&mut g, "Emma").add_creator(&mut g, author);
    assert_eq!(heading(&g, work), Some(("Emma", "Austen")));
    assert!(author.identifiers(&g).eq(["A1"]) && author.names(&g).count() == 1);
}
