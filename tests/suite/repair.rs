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
