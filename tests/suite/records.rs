//! What a record owns, and that an edit to one record leaves the others alone.

use frbroo_types::browse::*;
use frbroo_types::prelude::*;
use proptest::prelude::*;

use crate::support::*;

fn tagged(text: &'static str, language: &'static str) -> Literal<'static> {
    Literal::tagged(text, language).unwrap()
}

#[test]
fn editing_a_shared_title_copies_it_with_its_type_and_place() {
    let mut g = graph(
        r#":a a frbroo:F1 ; crm:P102_has_title :t, [ rdfs:label "Second" ] . :b a frbroo:F1 ; crm:P102_has_title :t .
        :t a crm:E35_Title ; crm:P2_has_type :uniform ; rdfs:label "The Raven"@en, "Le Corbeau"@fr ."#,
    );
    let (a, b): (F1, F1) = (the(&g, "a"), the(&g, "b"));
    a.remove_title(&mut g, "Le Corbeau");
    assert!(a.titles(&g).eq(["The Raven", "Second"]));
    assert_eq!(names(&g, a.p102_has_title(&g).next().unwrap().p2_has_type(&g)), ["uniform"]);
    assert!(b.titles(&g).eq(["The Raven", "Le Corbeau"]));
}

#[test]
fn setting_a_shared_title_leaves_another_owner_alone() {
    let mut g = graph(
        r#":a a frbroo:F1 ; crm:P102_has_title :t . :b a frbroo:F1 ; crm:P102_has_title :t .
        :t a crm:E35_Title ; rdfs:label "The Raven"@en, "Le Corbeau"@fr ."#,
    );
    let (a, b): (F1, F1) = (the(&g, "a"), the(&g, "b"));
    a.set_title(&mut g, tagged("The Raven", "en"));
    assert!(a.titles(&g).eq(["The Raven"]) && b.titles(&g).eq(["The Raven", "Le Corbeau"]));
}

#[test]
fn a_shared_title_stays_a_title_when_the_link_that_said_so_goes() {
    let data = r#":a a frbroo:F1 ; crm:P102_has_title _:t . :b a frbroo:F1 ; crm:P1_is_identified_by _:t . _:t rdfs:label "Odes" ."#;
    let edits: [fn(&mut Graph, F1); 2] = [|g, a| _ = a.remove_title(g, "Odes"), |g, a| g.delete_record(a)];
    for edit in edits {
        let mut g = graph(data);
        let a = the(&g, "a");
        edit(&mut g, a);
        assert!(the::<F1>(&g, "b").titles(&g).eq(["Odes"]));
    }
}

#[test]
fn deleting_a_whole_record_takes_the_blank_nodes_of_other_vocabularies() {
    let rest = ":other :key _:shared . _:shared rdfs:label 'C' . _:author a frbroo:F10 . :sonata rdfs:label 'Sonata' .";
    let mut g = graph(&format!(
        ":text a frbroo:F22 ; :opus [ a :Opus ; :number [ crm:P1_is_identified_by [ rdfs:label '2' ] ] ] ;
            :key _:shared ; :author _:author ; :genre :sonata . {rest}"
    ));
    g.delete_whole_record(the::<F22>(&g, "text"));
    assert_eq!(sorted(g.statements()), sorted(graph(rest).statements()));
}

#[test]
fn strings_are_read_as_what_their_property_calls_for() {
    let mut g = graph(
        r#":a a frbroo:F1 ; crm:P102_has_title "Odes", "Poems", [ rdfs:label "Poems" ] ;
        <http://erlangen-crm.org/current/P102_has_title> "Odes" ;
        crm:P1_is_identified_by "Odes" ; crm:P48_has_preferred_identifier "W1" ; crm:P131_is_identified_by "no actor" ."#,
    );
    let a: F1 = the(&g, "a");
    assert!(a.titles(&g).eq(["Odes", "Poems"]) && a.names(&g).eq(["Odes"]) && a.identifiers(&g).eq(["W1"]));
    let before = g.len();
    a.add_title(&mut g, "Odes").add_name(&mut g, "Odes").add_identifier(&mut g, "W1");
    assert_eq!(g.len(), before);
    a.remove_title(&mut g, "Odes").remove_title(&mut g, "Poems").remove_identifier(&mut g, "W1");
    assert!(a.title(&g).is_none() && a.identifiers(&g).next().is_none() && a.names(&g).eq(["Odes"]));
}

#[test]
fn setters_replace_strings_so_that_repair_revives_none() {
    let mut g = graph(r#":a a frbroo:F1 ; crm:P102_has_title "Old", "New" ; crm:P1_is_identified_by "old" ."#);
    let a: F1 = the(&g, "a");
    a.set_title(&mut g, "New").set_name(&mut g, "new");
    assert_eq!(g.repair(), []);
    assert!(a.titles(&g).eq(["New"]) && a.names(&g).eq(["new"]));
}

#[test]
fn an_owner_with_many_identifiers_is_edited_like_any_other() {
    let mut g = graph(r#":a a frbroo:F3 ; crm:P48_has_preferred_identifier "bare" ."#);
    let (a, other): (F3, F3) = (the(&g, "a"), g.create_blank());
    other.add_identifier(&mut g, "theirs");
    for number in (0..60).chain(0..60) {
        a.add_identifier(&mut g, number.to_string());
    }
    a.add_identifier(&mut g, "bare").add_identifier(&mut g, "theirs").add_identifier(&mut g, tagged("7", "en"));
    assert_eq!(a.identifiers(&g).count(), 63);
    a.remove_identifier(&mut g, "7").remove_identifier(&mut g, "bare").remove_identifier(&mut g, "theirs");
    assert!(a.identifiers(&g).count() == 59 && other.identifiers(&g).eq(["theirs"]));
}

#[test]
fn a_record_takes_its_creation_with_the_roles() {
    let mut g = graph(":p a frbroo:F10 . :trl a crm:E55_Type .");
    let (person, role): (F10, E55) = (the(&g, "p"), the(&g, "trl"));
    let text: F22 = g.create_blank();
    let share = g.create_blank::<E7>().add_p14_carried_out_by(&mut g, person).add_p2_has_type(&mut g, role);
    g.create_blank::<F28>().set_r17_created(&mut g, text).add_p9_consists_of(&mut g, share);
    g.delete_record(text);
    assert_eq!((g.len(), person.p14i_performed(&g).count()), (2, 0));
}

#[test]
fn parts_go_to_any_depth_and_in_circles_unless_something_uses_them() {
    let rest = r#":p a frbroo:F10 . :note crm:P67_refers_to _:cited . :x :seeAlso _:seen .
        _:cited a crm:E35_Title ; crm:P139_has_alternative_form [ rdfs:label "kept" ] . _:seen a crm:E35_Title ."#;
    let own = r#":a a frbroo:F3 ; crm:P102_has_title _:cited, _:seen, _:one ; frbroo:CLP43 [ crm:P90_has_value 20 ] ;
        frbroo:R26i _:run . _:one crm:P139_has_alternative_form _:two ; :source :p . _:two crm:P139_has_alternative_form _:one .
        _:run crm:P9_consists_of _:share . :p crm:P14i_performed _:share . _:span crm:P4i_is_time-span_of _:share ;
        crm:P78_is_identified_by [ rdfs:label "spring" ] ."#;
    let mut g = graph(&format!("{rest} {own}"));
    g.delete_record(the::<F3>(&g, "a"));
    assert_eq!(g.to_turtle(), graph(rest).to_turtle());
}

#[test]
fn parts_with_iris_go_only_on_request() {
    let rest = ":p a frbroo:F10 . :b crm:P102_has_title :shared . :shared a crm:E35_Title .";
    let data = format!(
        "{rest} :a a frbroo:F1 ; crm:P102_has_title :own, :shared . :own crm:P139_has_alternative_form :short .
        :p crm:P14i_performed :conception . :conception frbroo:R16 :a ."
    );
    let (mut sparing, mut whole) = (graph(&data), graph(&data));
    sparing.delete_record(the::<F1>(&sparing, "a"));
    assert_eq!(sparing.len(), 5);
    whole.delete_whole_record(the::<F1>(&whole, "a"));
    assert_eq!(whole.to_turtle(), graph(rest).to_turtle());
}

#[test]
fn a_new_time_span_takes_the_old_ones_name_along() {
    let mut g = graph(
        r#":e a frbroo:F28 ; crm:P4_has_time-span "1610", [ a crm:E52_Time-Span ;
        crm:P78_is_identified_by [ a crm:E49_Time_Appellation ; rdfs:label "vers 1610" ] ] ."#,
    );
    the::<F28>(&g, "e").set_time_span(&mut g, Time::from_year(1611));
    assert_eq!((g.all::<E49>().count(), g.len()), (0, 5));
}

#[test]
fn data_cannot_make_a_setter_delete_its_subject() {
    for data in [
        r#"_:t a crm:E35_Title ; crm:P102_has_title _:t ; rdfs:label "Old" ."#,
        r#"_:t a crm:E35_Title ; crm:P102_has_title [ crm:P102_has_title _:t ; rdfs:label "Old" ] ."#,
    ] {
        let mut g = graph(data);
        let title = g.all::<E35>().next().unwrap().set_title(&mut g, "New");
        assert!(g.contains(title) && title.titles(&g).eq(["New"]));
    }
}

#[test]
fn a_creator_is_added_to_one_of_the_things_that_an_event_made() {
    let mut g = graph(
        r#":e a frbroo:F27 ; frbroo:R16 :a, :b ; crm:P14_carried_out_by :first ;
        crm:P4_has_time-span [ crm:P82_at_some_time_within "1798" ] . :second a frbroo:F10 ."#,
    );
    let (a, b, second): (F1, F1, F10) = (the(&g, "a"), the(&g, "b"), the(&g, "second"));
    a.add_creator(&mut g, second);
    assert_eq!((names(&g, a.creators(&g)), names(&g, b.creators(&g))), (vec!["first", "second"], vec!["first"]));
    assert_eq!(a.date(&g), b.date(&g));
    assert_eq!((a.date(&g).is_some(), a.r16i_was_initiated_by(&g).count(), g.validate()), (true, 1, vec![]));
}

#[test]
fn the_event_that_made_a_text_and_its_manuscript_stays_one() {
    let mut g = graph(":e frbroo:R17 :text ; frbroo:R18 :manuscript . :p a frbroo:F10 .");
    let person: F10 = the(&g, "p");
    the::<F2>(&g, "text").add_creator(&mut g, person);
    assert_eq!(names(&g, person.p14i_performed(&g)), ["e"]);
}

#[test]
fn an_author_never_becomes_the_publisher() {
    let mut g = graph(":edition frbroo:CLR6 :content . :issue frbroo:R24 :content ; crm:P14_carried_out_by :press .");
    let (content, press, author): (F24, E39, F10) = (the(&g, "content"), the(&g, "press"), g.create_blank());
    content.add_creator(&mut g, author).add_creator(&mut g, press);
    assert!(the::<F3>(&g, "edition").publishers(&g).eq([press]));
    assert!(content.contributors(&g).eq([author.upcast(), press]));
    assert_eq!(g.validate(), []);
}

#[test]
fn removing_a_creator_takes_the_share_and_spares_another_things_event() {
    let mut g = graph(
        ":anthology frbroo:R17i [ crm:P9_consists_of :writing, [ crm:P9_consists_of
            [ a crm:E7_Activity ; crm:P2_has_type :editor ; crm:P14_carried_out_by :poet ] ] ] .
        :writing frbroo:R17 :poem ; crm:P14_carried_out_by :poet, :friend .",
    );
    let (anthology, poem, poet): (F2, F2, E39) = (the(&g, "anthology"), the(&g, "poem"), the(&g, "poet"));
    anthology.remove_creator(&mut g, poet);
    assert_eq!(names(&g, anthology.creators(&g)), ["friend"]);
    assert_eq!(names(&g, poem.creators(&g)), ["poet", "friend"]);
    assert_eq!((g.all::<E55>().count(), g.all::<E4>().count()), (0, 3));
}

const RECORDS: usize = 4;
const TEXTS: [&str; 3] = ["Odes", "Poems", "Songs"];

/// Records that share titles, events, shares and time-spans at random, some blank and some with no declared class.
fn entangled(links: &[(usize, usize, usize)]) -> Graph {
    let part = |kind: &str, number: usize| format!("{}:{kind}{}", ["_", "_", ""][number % 3], number % 4);
    let mut turtle = String::from_iter((0..RECORDS).map(|it| format!(":{it} a frbroo:F22 . :p{it} a frbroo:F10 . ")));
    for &(kind, a, b) in links {
        let (record, text, language) = (a % RECORDS, TEXTS[b % 3], ["", "@en", "@fr"][b / 3 % 3]);
        turtle += &match kind {
            0 | 1 => format!(":{record} crm:P102_has_title {} . ", part("t", b)),
            2 => format!("{} crm:P1i_identifies :{record} . ", part("t", b)),
            3 | 4 => format!("{} crm:P190_has_symbolic_content '{text}'{language} . ", part("t", a)),
            5 => format!("{} rdfs:label '{text}'{language} . ", part("t", a)),
            6 => format!(":{record} crm:P102_has_title '{text}'{language} . "),
            7 | 8 => format!("{} frbroo:R17 :{record} . ", part("e", b)),
            9 => format!("{} crm:P9_consists_of {} . ", part("e", a), part("s", b)),
            10 => format!("{} crm:P14_carried_out_by :p{} . ", part(["e", "s"][b % 2], a), b % RECORDS),
            11 => format!("{} crm:P4_has_time-span {} . ", part("e", a), part("d", b)),
            _ => format!("{} crm:P82_at_some_time_within '18{b:02}' . ", part("d", a)),
        };
    }
    graph(&turtle)
}

fn page(g: &Graph, record: F22) -> String {
    let texts =
        (Vec::from_iter(record.titles(g)), Vec::from_iter(record.names(g)), Vec::from_iter(record.identifiers(g)));
    format!("{texts:?} {:?} {:?}", names(g, record.creators(g)), record.date(g))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_edit_changes_another_record(
        links in prop::collection::vec((0..13_usize, 0..12_usize, 0..36_usize), 10..50),
        edits in prop::collection::vec((0..8, 0..RECORDS, 0..12_usize), 1..6),
    ) {
        let mut g = entangled(&links);
        let records: Vec<F22> = (0..RECORDS).map(|number| the(&g, &number.to_string())).collect();
        for (edit, number, choice) in edits {
            let (record, text, person) = (records[number], TEXTS[choice % 3], the::<F10>(&g, &format!("p{}", choice % 4)));
            if !g.contains(record) {
                continue;
            }
            let others: Vec<_> = records.iter().copied().filter(|&it| it != record && g.contains(it)).collect();
            let before: Vec<_> = others.iter().map(|&other| page(&g, other)).collect();
            let has_own_events = record.p94i_was_created_by(&g).all(|event| event.p94_has_created(&g).count() == 1);
            match edit {
                0 => assert!(record.set_title(&mut g, text).titles(&g).eq([text])),
                1 => assert!(record.set_name(&mut g, text).names(&g).eq([text])),
                2 => assert!(record.remove_title(&mut g, text).titles(&g).all(|title| title != text)),
                3 => assert!(record.remove_name(&mut g, text).names(&g).all(|name| name != text)),
                4 => assert!(record.add_creator(&mut g, person).creators(&g).any(|it| it.is(person))),
                5 if has_own_events => assert!(!record.remove_creator(&mut g, person).creators(&g).any(|it| it.is(person))),
                6 => g.delete_record(record),
                _ => g.delete_whole_record(record),
            }
            assert_eq!(others.iter().map(|&other| page(&g, other)).collect::<Vec<_>>(), before, "edit {edit}");
        }
    }
}
