//! What `mistakes.ttl` says, and the edges of each rule.

use frbroo_types::prelude::*;
use frbroo_types::{Rule, Severity};

use crate::support::*;

fn rules(turtle: &str) -> Vec<&'static str> {
    graph(turtle).validate().iter().map(|finding| finding.rule().name()).collect()
}

#[test]
fn each_planted_mistake_gives_its_finding() {
    assert_eq!(case("clean.ttl").validate(), []);
    let findings = case("mistakes.ttl").validate();
    let expected = [
        (15, "domain", "CLR6 should carry"),
        (16, "range", ""),
        (17, "domain", ""),
        (17, "range", ""),
        (18, "domain", "declare it an E33 Linguistic Object"),
        (19, "literal-for-entity", "E35 Title"),
        (20, "entity-for-literal", ""),
        (21, "literal-kind", ""),
        (22, "disjoint", ""),
        (24, "too-many", ""),
        (25, "unknown-term", "R16i was initiated by"),
        (26, "unknown-term", "P165 incorporates"),
        (27, "wrong-namespace", "cidoc-crm/P165_incorporates"),
    ];
    assert_eq!(findings.len(), expected.len());
    for (finding, (line, rule, suggestion)) in findings.iter().zip(expected) {
        assert_eq!((finding.line(), finding.rule().name()), (Some(line), rule));
        assert!(finding.suggestion().unwrap_or_default().contains(suggestion), "{finding}");
    }
    assert_eq!(
        findings[0].message(),
        "R6 carries needs an F54 Utilised Information Carrier as its subject, but this is an F3 Manifestation Product Type"
    );
    assert_eq!(findings.iter().filter(|finding| finding.severity() == Severity::Error).count(), 8);
}

#[test]
fn lines_survive_removals() {
    let mut g = case("mistakes.ttl");
    let before: Vec<_> = g.validate().iter().skip(1).map(|finding| finding.line()).collect();
    g.remove(&statement("edition", "R6", "content"));
    for _ in 0..200 {
        g.insert(&statement("x", "R1", "y"));
        g.remove(&statement("x", "R1", "y"));
    }
    assert_eq!(g.validate().iter().map(|finding| finding.line()).collect::<Vec<_>>(), before);
}

#[test]
fn swapped_ends_suggest_the_inverse() {
    let findings = graph(":edition a frbroo:F3 ; frbroo:R7 :copy . :copy a frbroo:F5 .").validate();
    assert_eq!(findings.len(), 2);
    assert!(findings.iter().all(|finding| finding.suggestion() == Some("the ends are swapped: use R7i has example")));
}

#[test]
fn another_property_is_suggested_only_if_it_is_made_for_such_classes() {
    let suggestion = |turtle| graph(turtle).validate()[0].suggestion().unwrap_or_default().to_owned();
    assert!(suggestion(":a a frbroo:F1 ; frbroo:R1 :b . :b a frbroo:F22 .").contains("use R3 is realised in"));
    assert!(!suggestion(":a a frbroo:F5 ; frbroo:R6 :b . :b a frbroo:F1 .").contains("use "));
    assert!(!suggestion(":a a frbroo:F1 ; crm:P14_carried_out_by :b . :b a frbroo:F10 .").contains("P130"));
}

#[test]
fn an_entity_of_no_class_or_an_unknown_one_is_not_accused() {
    assert_eq!(rules(":a frbroo:R6 :b . :c a frbroo:F3, :Local ; frbroo:R6 :b ."), [""; 0]);
}

#[test]
fn implied_classes_can_exclude_each_other() {
    assert_eq!(rules(":x frbroo:R7 :edition ; frbroo:R3 :text ."), ["disjoint"]);
}

#[test]
fn a_quantifier_counts_distinct_values_of_its_own_property() {
    assert_eq!(rules(":copy frbroo:R7 :a ; efrbroo:R7_is_example_of :a . :a frbroo:R7i :copy ."), [""; 0]);
    assert_eq!(rules(":recording frbroo:R21 :a, :b ."), [""; 0]);
    assert_eq!(rules(":a frbroo:CLP104 :right . :b frbroo:CLP104 :right . :c frbroo:CLP104 :right ."), ["too-many"]);
    assert_eq!(rules(r#":a crm:P3_has_note "same" . :b crm:P3_has_note "same" ."#), [""; 0]);
}

#[test]
fn years_bce_dates_and_other_date_datatypes_are_times() {
    let fine = r#""1972", 1972, "-0043-03-15"^^xsd:date, "1972-02"^^xsd:gYearMonth, "850", "1997-07-16T19:20+01:00",
        "19XX"^^<http://id.loc.gov/datatypes/edtf/EDTF>, "1972"@en"#;
    assert_eq!(rules(&format!(":span crm:P82_at_some_time_within {fine} .")), [""; 0]);
    let wrong = r#""spring", "1972-13", "1973-02-29"^^xsd:date, "", 2.5"#;
    assert_eq!(rules(&format!(":span crm:P82_at_some_time_within {wrong} .")), ["literal-kind"; 5]);
}

#[test]
fn completeness_is_reported_only_on_request() {
    let g = graph(":copy a frbroo:F5 ; frbroo:R7 :edition . :text a frbroo:F2 ; frbroo:R41 :edition .");
    assert_eq!(g.validate(), []);
    let findings = g.validate_rules([Rule::TooFew]);
    let lacks =
        |name, id: &str| findings.iter().any(|it| it.entity() == the::<Entity>(&g, name) && it.message().contains(id));
    assert!(lacks("copy", "no value for R6 carries") && lacks("edition", "CLR6 "));
    assert!(!lacks("copy", "R7 ") && !lacks("text", "R4 "));
}

#[test]
fn rules_parse_from_their_names() {
    assert!(Rule::all().all(|rule| rule.to_string().parse() == Ok(rule)));
    assert!("domian".parse::<Rule>().unwrap_err().to_string().contains("domain, range"));
}

#[test]
fn a_finding_shows_no_control_character_from_the_data() {
    let shown = graph(r#":work crm:P102_has_title "\u001B[2J\u009B\u202E" ."#).validate()[0].to_string();
    assert!(!shown.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{shown:?}");
}
