//! The conveniences write the standard pattern, and read it whoever wrote it.

use frbroo_types::Error;
use frbroo_types::prelude::*;

use crate::support::*;

#[test]
fn titles_names_and_identifiers_are_kept_apart() {
    let mut g = Graph::new();
    let edition: F3 = g.create_blank();
    for _ in 0..2 {
        edition.add_title(&mut g, "Poems").add_name(&mut g, "the red edition").add_identifier(&mut g, "ISBN 1");
    }
    assert!(
        edition.titles(&g).eq(["Poems"])
            && edition.names(&g).eq(["the red edition"])
            && edition.identifiers(&g).eq(["ISBN 1"])
    );
    assert_eq!((g.len(), g.validate().len()), (10, 0));

    edition.remove_name(&mut g, "Poems");
    assert_eq!(g.len(), 10);
    edition.remove_title(&mut g, "Poems").remove_name(&mut g, "the red edition").remove_identifier(&mut g, "ISBN 1");
    assert_eq!(g.len(), 1);
}

#[test]
fn a_shared_title_outlives_one_of_its_owners() {
    let mut g = graph(r#":a crm:P102_has_title _:t . :b crm:P102_has_title _:t . _:t rdfs:label "Poems" ."#);
    let (a, b): (E71, E71) = (the(&g, "a"), the(&g, "b"));
    a.remove_title(&mut g, "Poems");
    assert_eq!((a.title(&g), b.title(&g)), (None, Some("Poems".into())));
}

#[test]
fn a_nomen_gives_its_content() {
    let g = graph(r#":a crm:P1_is_identified_by [ a frbroo:F12 ; frbroo:R33 "Sappho" ; rdfs:label "name 1" ] ."#);
    assert!(the::<E1>(&g, "a").names(&g).eq(["Sappho"]));
}

#[test]
fn creators_share_the_one_event_of_the_right_class() {
    let mut g = Graph::new();
    let (work, text, design) = (g.create_blank::<F14>(), g.create_blank::<F22>(), g.create_blank::<E29>());
    let (person, body) = (g.create_blank::<F10>(), g.create_blank::<F11>());
    work.add_creator(&mut g, person).add_creator(&mut g, body).add_creator(&mut g, person);
    text.add_creator(&mut g, person);
    design.add_creator(&mut g, body);
    assert!(work.creators(&g).eq([person.upcast(), body.upcast()]));
    assert_eq!(
        (work.r16i_was_initiated_by(&g).count(), text.r17i_was_created_by(&g).count(), g.all::<E65>().count()),
        (1, 1, 3)
    );
    assert_eq!(g.validate(), []);
    work.remove_creator(&mut g, person);
    assert!(work.creators(&g).eq([body.upcast()]));
}

#[test]
fn a_time_span_is_replaced_and_never_edited() -> Result<(), Error> {
    let mut g = graph(
        r#":a crm:P4_has_time-span _:s . :b crm:P4_has_time-span _:s . _:s crm:P82_at_some_time_within "1972" ."#,
    );
    let (a, b): (E2, E2) = (the(&g, "a"), the(&g, "b"));
    a.set_time_span(&mut g, Time::from_year(1));
    a.set_time_span_between(&mut g, Time::from_year_bce(44)?, Time::from_month(14, 8)?)?;
    let shown =
        |event: E2| event.time_span(&g).map(|it| it.map(|it| format!("{} {}", it.start.unwrap(), it.end.unwrap())));
    assert_eq!(shown(a)?.unwrap(), "-0043-01-01T00:00:00 0014-08-31T23:59:59");
    assert_eq!(shown(b)?.unwrap(), "1972-01-01T00:00:00 1972-12-31T23:59:59");
    assert_eq!(g.all::<E52>().count(), 2);

    let reversed = a.set_time_span_between(&mut g, Time::from_year(1973), Time::from_year(1972));
    assert!(matches!(reversed, Err(Error::InvalidTimeSpan { .. })));
    Ok(())
}

#[test]
fn a_record_takes_along_only_its_own_blank_titles_and_events() {
    let rest = ":author a frbroo:F10 . _:text a frbroo:F22 . :b crm:P102_has_title _:shared ; frbroo:R16i _:joint .
        _:shared a crm:E35_Title . _:joint a frbroo:F27 . :isbn a crm:E42_Identifier .";
    let own = ":a a frbroo:F1 ; frbroo:R3 _:text ; crm:P102_has_title _:shared ; crm:P1_is_identified_by :isbn .";
    let mut g = graph(&format!("{rest} {own}"));
    let (work, author): (F1, F10) = (the(&g, "a"), the(&g, "author"));
    work.add_title(&mut g, "Poems").add_creator(&mut g, author);
    work.p94i_was_created_by(&g).next().unwrap().set_time_span(&mut g, Time::from_year(1895));
    let joint = the::<F1>(&g, "b").r16i_was_initiated_by(&g).next().unwrap();
    work.add_r16i_was_initiated_by(&mut g, joint);
    g.delete_record(work);
    assert_eq!(g.to_turtle(), graph(rest).to_turtle());
}

#[test]
fn removing_a_title_keeps_its_other_languages() {
    let mut g = graph(r#":a crm:P102_has_title [ crm:P190_has_symbolic_content "The Raven"@en, "Le Corbeau"@fr ] ."#);
    let work: E71 = the(&g, "a");
    work.remove_title(&mut g, Literal::tagged("Le Corbeau", "de").unwrap()).remove_title(&mut g, "The Raven");
    assert!(work.titles(&g).eq(["Le Corbeau"]));
    work.set_title(&mut g, "Der Rabe").set_title(&mut g, "Der Rabe");
    assert!(work.titles(&g).eq(["Der Rabe"]) && g.len() == 3);
}

#[test]
fn those_with_a_role_are_creators_and_readers_let_go_of_the_graph() {
    let mut g = graph(":text frbroo:R17i [ crm:P9_consists_of [ crm:P14_carried_out_by :translator ] ] .");
    let text = match g.all::<F2>().next() {
        Some(text) => text,
        None => g.create_blank(),
    };
    assert_eq!(names(&g, text.creators(&g)), ["translator"]);
    if let Some(creator) = text.creators(&g).next() {
        text.remove_creator(&mut g, creator);
    }
    assert_eq!(text.creators(&g).count(), 0);
}
