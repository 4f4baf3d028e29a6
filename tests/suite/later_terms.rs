//! The terms of CRM 7, and what validation says of them and of the nodes for links.

use frbroo_types::later::*;
use frbroo_types::prelude::*;
use frbroo_types::{Rule, Severity, Spelling, Writer};

use crate::support::*;

fn findings(turtle: &str) -> Vec<String> {
    graph(turtle).validate().iter().map(|it| format!("{}: {}", it.rule(), it.message())).collect()
}

#[test]
fn later_terms_are_typed_and_checked() {
    let g = case("versions/crm7-terms.ttl");
    let price: E97 = g.all().next().unwrap();
    let currency: E98 = price.p180_has_currency(&g).one().unwrap().unwrap();
    assert!(price.p91_has_unit(&g).eq([currency.upcast()]) && g.validate().is_empty());
    assert_eq!(g.all::<E13>().flat_map(|claim| claim.p177_assigned_property_of_type(&g)).count(), 1);
    assert_eq!(
        findings(":a a crm:E21_Person ; crm:P180_has_currency :florin ."),
        ["domain: P180 has currency needs an E97 Monetary Amount as its subject, but this is an E21 Person"]
    );
}

#[test]
fn what_is_valid_only_in_crm_7_draws_a_note() {
    let g = case("versions/crm7-ranges.ttl");
    let found = g.validate();
    assert!(found.iter().map(|it| (it.rule(), it.severity())).eq([(Rule::LaterVersion, Severity::Note); 2]));
    assert!(
        found[0].message().contains("valid in CIDOC CRM 7.1.3") && found[0].message().contains("E18 Physical Thing")
    );
    assert_eq!(g.all::<E11>().flat_map(|carving| carving.p31_has_modified(&g)).count(), 0);

    assert!(
        findings(":rock a crm:E19_Physical_Object ; crm:P31i_was_modified_by :carving .")[0]
            .starts_with("later-version")
    );
    assert!(findings(":carving crm:P31_has_modified [ a frbroo:F1 ] .")[0].starts_with("range"));
    assert!(findings(":making crm:P108_has_produced [ a crm:E19_Physical_Object ] .")[0].starts_with("range"));
}

#[test]
fn a_completeness_report_asks_older_classes_for_no_later_property() {
    let g = graph(":span a crm:E52_Time-Span . :copy a frbroo:F5 . :price a crm:E97_Monetary_Amount .");
    let report: Vec<_> = g.validate_rules([Rule::TooFew]).iter().map(|it| it.message().to_owned()).collect();
    let asks_for = |id| report.iter().any(|message| message.contains(id));
    assert_eq!(["P180 ", "P191 ", "P196 "].map(asks_for), [true, false, false]);
}

#[test]
fn the_names_of_crm_7_can_be_written() {
    let g = graph(":vase a crm:E22_Man-Made_Object . :stay crm:P167_was_within :rome .");
    let written = reopened(&g, Writer::new().spelling(Spelling::CRM7));
    assert!(["E22_Human-Made_Object", "P167_was_within"].iter().all(|name| written.to_turtle().contains(name)));
    assert_eq!(g.names_lost_in(Spelling::ERLANGEN), [("P167_was_within", "P167_at")]);
    assert_eq!((written.names_lost_in(Spelling::IFLA).len(), written.names_lost_in(Spelling::CRM7).len()), (2, 0));
}

#[test]
fn a_node_for_a_link_is_checked() {
    assert_eq!(case("versions/role-node.ttl").validate(), []);
    let node = ":n a crm:PC14_carried_out_by ; ";
    for (turtle, expected) in [
        (
            "crm:P01_has_domain :event",
            "missing-end: this PC14 carried out by gives no P14 carried out by, since it lacks an E39 Actor as its P02 has range",
        ),
        (
            "crm:P01_has_domain [ a frbroo:F1 ] ; crm:P02_has_range :ann",
            "domain: a PC14 carried out by stands for P14 carried out by, which needs an E7 Activity as its subject, but this is an F1 Work",
        ),
        (
            "crm:P01_has_domain :event . :rome a crm:E53_Place ; crm:P02i_is_range_of :n",
            "range: a PC14 carried out by stands for P14 carried out by, which needs an E39 Actor as its value, but this is an E53 Place",
        ),
        (
            "crm:P01_has_domain :event ; crm:P02_has_range :ann, :bob",
            "too-many: this entity has 2 values for P02 has range, which allows at most one",
        ),
        (
            "crm:P01_has_domain :event ; crm:P02_has_range :ann ; crm:P102.1_has_type :uniform",
            "domain: P102.1 has type needs a PC102 has title as its subject, but this is a PC14 carried out by; it is stated of a node that stands for one link by P102 has title",
        ),
        (
            "crm:P01_has_domain :x ; crm:P02_has_range :ann . :x frbroo:R7 :edition",
            "disjoint: the properties used on this entity make it",
        ),
    ] {
        let found = findings(&format!("{node}{turtle} ."));
        assert!(found.len() == 1 && found[0].starts_with(expected), "{found:#?}");
    }
    assert!(
        findings(":n a crm:PC3_has_note ; crm:P01_has_domain :a ; crm:P02_has_range :b .")[0]
            .contains("lacks text as its P03")
    );
    let inherited =
        ":n a crm:PC138_represents ; crm:P01_has_domain :a ; crm:P02_has_range :b ; crm:P67.1_has_type :t .";
    assert_eq!(findings(inherited), [""; 0]);
}
