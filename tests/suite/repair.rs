//! What repair mends, and what it leaves.

use frbroo_types::Rule;
use frbroo_types::prelude::*;

use crate::support::*;

#[test]
fn only_what_has_one_reading_is_mended() {
    let mut g = case("mistakes.ttl");
    let repairs = g.repair();
    let rules: Vec<_> = repairs.iter().map(|repair| repair.rule()).collect();
    assert_eq!(rules, [Rule::UnknownTerm, Rule::WrongNamespace, Rule::LiteralForEntity]);
    assert!(
        repairs.iter().all(|repair| !g.is_stated(repair.removed()) && repair.added().all(|added| g.is_stated(added)))
    );

    let work: F1 = the(&g, "work");
    assert_eq!(names(&g, work.r16i_was_initiated_by(&g)), ["conception"]);
    assert!(work.p102_has_title(&g).flat_map(|title| title.p190_has_symbolic_content(&g)).eq(["Winter songs"]));
    assert_eq!(g.validate().len(), 13 - 3);
    assert_eq!(g.repair(), []);
}

#[test]
fn a_misspelt_property_with_a_string_is_mended_twice_over() {
    let mut g =
        graph(r#":work a frbroo:F1 ; crm:P102_has_titel "Lieder"@de ; crm:P48_has_preferred_identifier "W 1" ."#);
    assert_eq!(g.repair().len(), 3);
    let work: F1 = the(&g, "work");
    assert_eq!(work.title(&g), Some(Literal::tagged("Lieder", "de").unwrap()));
    assert!(work.identifiers(&g).eq(["W 1"]));
    assert_eq!(g.validate(), []);
}

#[test]
fn an_address_given_as_a_note_becomes_text_unless_it_is_described() {
    let mut g = graph(":a crm:P3_has_note :page, :text . :b crm:P3_has_note :page . :text a frbroo:F22 .");
    assert_eq!(g.repair().len(), 2);
    assert!(the::<E1>(&g, "b").p3_has_note(&g).eq([node("page").as_str()]));
    assert_eq!(g.validate().len(), 1);
}

#[test]
fn a_string_for_a_type_and_a_doubtful_name_are_left() {
    let mut g =
        graph(r#":a crm:P2_has_type "novel" ; frbroo:R7_exemplifies :b ; frbroo:R99 :b ; crm:P2.1_has_type :b ."#);
    assert_eq!(g.repair(), []);
}

#[test]
fn a_text_that_is_there_gets_no_second_entity() {
    for more in [
        "<http://erlangen-crm.org/current/P102_has_title> 'Odes'",
        "crm:P1 'Odes'",
        "crm:P102 [ a crm:E35 ; crm:P190 'Odes' ]",
        "crm:P102 [ rdfs:label 'Odes' ]",
        "crm:P102 [ a crm:E35, frbroo:F12 ; frbroo:R33 'Odes' ]",
        "crm:P1 [ a crm:E35 ; crm:P190 'Odes' ]",
        "crm:P1 [ a crm:E41 ; crm:P190 'Odes' ]",
        "crm:P1 [ frbroo:R33 'Odes' ]",
    ] {
        for turtle in [format!(":a a frbroo:F1 ; crm:P102 'Odes' ; {more} ."), format!(":a {more} ; crm:P102 'Odes' .")]
        {
            let mut g = graph(&turtle);
            let repairs = g.repair();
            assert!(repairs.iter().flat_map(|repair| repair.added()).all(|added| g.is_stated(added)));
            assert_eq!((g.all::<E41>().count(), g.validate()), (1, vec![]), "{turtle}");
            assert!(the::<E71>(&g, "a").titles(&g).eq(["Odes"]), "{turtle}");
        }
    }
    let mut g = graph(":a crm:P1 'A 1' ; crm:P48 :id . :id a crm:E42 ; crm:P190 'A 1' . :b crm:P1 'A 1' .");
    g.repair();
    assert_eq!((names(&g, the::<E1>(&g, "a").p1_is_identified_by(&g)), g.all::<E41>().count()), (vec!["id"], 2));
}

#[test]
fn a_title_that_was_added_again_is_not_doubled() {
    let mut g = graph(":a a frbroo:F1 ; crm:P102 'Odes' .");
    let work = the::<F1>(&g, "a").add_title(&mut g, "Odes");
    g.repair();
    assert!(work.titles(&g).eq(["Odes"]));
}

#[test]
fn an_entity_that_only_looks_the_same_is_left_as_it_is() {
    for other in [
        ":a crm:P102 :x . :x a crm:E35 ; crm:P190 'Odes'@en .",
        ":a crm:P102 :x . :x a crm:E35 ; crm:P190 'Songs' ; rdfs:label 'Odes' .",
        ":a crm:P1 :x . :x a crm:E42 ; crm:P190 'Odes' .",
        ":a crm:P1 :x . :b crm:P1 :x . :x a crm:E41 ; crm:P190 'Odes' .",
    ] {
        let mut g = graph(&format!(":a a frbroo:F1 ; crm:P102 'Odes' . {other}"));
        let before = sorted(g.statements_about(the::<E41>(&g, "x")));
        g.repair();
        assert_eq!((sorted(g.statements_about(the::<E41>(&g, "x"))), g.all::<E41>().count()), (before, 2), "{other}");
    }
}
