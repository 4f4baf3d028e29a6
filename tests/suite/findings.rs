//! What validation says of untidy data.

use frbroo_types::prelude::*;
use frbroo_types::{Finding, ONTOLOGY, Reader, Rule};

use crate::support::*;

const OWL: &str = "@prefix owl: <http://www.w3.org/2002/07/owl#> .";

fn found(name: &str) -> Vec<Finding> {
    case(&format!("findings/{name}.ttl")).validate()
}

fn rules(findings: &[Finding]) -> Vec<Rule> {
    findings.iter().map(Finding::rule).collect()
}

fn suggestions(findings: &[Finding]) -> Vec<&str> {
    findings.iter().map(|finding| finding.suggestion().unwrap_or_default()).collect()
}

/// The ids in the first finding's suggestion, such as `E52 P4`.
#[track_caller]
fn advised(turtle: &str) -> String {
    let findings = graph(turtle).validate();
    let words = findings[0].suggestion().unwrap_or_default().split(' ');
    let is_id = |word: &&str| word.starts_with(char::is_uppercase) && word.contains(|c: char| c.is_ascii_digit());
    words.filter(is_id).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_class_is_named_as_the_file_names_it() {
    let findings = found("class-name-not-in-file");
    assert!(findings[0].message().ends_with("but this is an E21 Person"), "{}", findings[0]);
    assert!(findings[1].message().ends_with("but this is an E42 Identifier"), "{}", findings[1]);

    let g = graph(
        ":a a crm:E21 ; frbroo:R7 :x . :b a frbroo:F10 ; frbroo:R7 :x . :c a crm:E22_Human-Made_Object ; frbroo:R7 :x .
        :d a crm:E21, crm:E42 . :e crm:P98i [] ; crm:P37i [] .",
    );
    let expected = [
        "is an E21 Person",
        "is an F10 Person",
        "is an E22 Human-Made Object",
        "declared an E21 Person and an E42 Identifier",
        "make it an E21 Person and an E42 Identifier",
    ];
    assert_eq!(g.validate().len(), expected.len());
    for (finding, words) in g.validate().iter().zip(expected) {
        assert!(finding.message().contains(words), "{finding}");
    }
    let missing = graph(":a a frbroo:F10 .").validate_rules([Rule::TooFew]);
    assert!(missing.iter().any(|it| it.message().starts_with("this F10 Person has no value for P152")));
}

#[test]
fn the_missing_step_or_the_property_that_fits_is_preferred_to_a_further_class() {
    let expected = [
        "link it to a separate E52 Time-Span by P4 has time-span, and state this of that",
        "use P190 has symbolic content, if this is its text",
    ];
    assert_eq!(suggestions(&found("declare-as-well-advice")), expected);
    let dated = graph(":e a frbroo:F28 ; crm:P4 :span ; crm:P82a '1871' .").validate();
    assert_eq!(suggestions(&dated), ["state this of the E52 Time-Span that it has by P4 has time-span"]);

    for (turtle, ids) in [
        (":a a frbroo:F22 ; crm:P14 [ a frbroo:F10 ] .", "F28 R17i"),
        (":a a frbroo:F10 ; crm:P14i [ a frbroo:F1 ] .", "F27 R16i"),
        (":a a crm:E21 ; crm:P4 [ a crm:E52 ] .", "E67 P98i E69 P100i"),
        (":a a frbroo:F5 ; crm:P90 21.5 .", "E54 P43"),
        (":a a frbroo:F3 ; crm:P90 21.5 .", "E54 CLP43"),
        (":a a frbroo:F3 ; crm:P57 3 .", "CLP57"),
        (":a a frbroo:F3 ; frbroo:R6 :b .", "CLR6"),
        (":a a frbroo:F1 ; crm:P190 'Odes' .", "E41 P1 P3"),
        (":a a frbroo:F3 ; crm:P4 [ a crm:E52 ] .", "F32 R26i"),
        (":a a crm:E5 ; crm:P14 [ a crm:E21 ] .", "E7 P11"),
        (":a a crm:E21 ; crm:P102 [ a crm:E35 ] .", "P1"),
        (":a a crm:E5 ; crm:P7 [ a crm:E48 ] .", "E53 P87"),
        (":a a frbroo:F2 ; crm:P46 [ a frbroo:F2 ] .", "P106"),
        (":a crm:P4 '1871' .", "E52 P82"),
        (":a crm:P4 'spring' .", "E52"),
    ] {
        assert_eq!(advised(turtle), ids, "{turtle}");
    }
}

#[test]
fn what_would_fit_and_say_something_else_is_not_advised() {
    for turtle in [
        ":a a crm:E21 ; crm:P14 [ a crm:E21 ] .",
        ":a a crm:E21 ; crm:P107 [ a crm:E21 ] .",
        ":a a crm:E53 ; crm:P82 '1871' .",
        ":a a frbroo:F1 ; crm:P72 [ a crm:E56 ] .",
        ":a a crm:E33 ; crm:P72 [ a crm:E57 ] .",
        ":a a crm:E42 ; crm:P190 'A 1' ; crm:P90 12 .",
        ":e a frbroo:F28 ; crm:P4 [ crm:P82b '1800' ] ; crm:P82a '1871' .",
        ":a a frbroo:F3 ; frbroo:CLR6 :b ; frbroo:R6 :c .",
    ] {
        assert_eq!(suggestions(&graph(turtle).validate()), [""], "{turtle}");
    }
}

#[test]
fn ends_are_swapped_only_if_both_are_known_to_fit_the_other_way() {
    assert_eq!(suggestions(&found("false-swap-advice")), ["declare it an E36 Visual Item as well"]);
    assert_eq!(suggestions(&graph(":edition a frbroo:F3 ; frbroo:R7 :copy .").validate()), [""]);
    let either = graph(":a a frbroo:F1 ; frbroo:R10 [ a frbroo:F15 ] .").validate();
    let expected = "declare it an F15 Complex Work as well; or if the ends are swapped, use R10i is member of";
    assert_eq!(suggestions(&either), [expected]);
}

#[test]
fn a_nearest_term_is_offered_only_if_it_is_near() {
    for (name, id) in [
        ("crm:P102_has_titel", "P102"),
        ("crm:P120_has_title", "P102"),
        ("crm:P102hasTitle", "P102"),
        ("crm:has_titel", "P102"),
        ("crm:P22_transferred_title_form", "P23"),
        ("crm:P82_begin_of_the_begin", ""),
        ("crm:P108B_was_producd_by", "P108i"),
        ("crm:P14i_carried_out_by", "P14"),
        ("crm:P9i_consists_of", ""),
        ("crm:P73_is_translation", ""),
        ("crm:P3_has_name", ""),
        ("crm:P200_has_complete_copy", ""),
        ("crm:P2.1_has_type", ""),
        ("crm:P199_represents_instance_of_type", ""),
        ("crm:P14.1_in_the_rol_of", ""),
        ("frbroo:R4_embodies", ""),
    ] {
        assert_eq!(advised(&format!(":a {name} :b .")), id, "{name}");
    }
    assert_eq!(advised(":a crm:P82_begin_of_the_begin '1871' ."), "P82a");
    for (name, id) in [("crm:E21_Persn", "E21"), ("crm:Person", "E21"), ("crm:E42_Object_Identifier", "E42")] {
        assert_eq!(advised(&format!(":a a {name} .")), id, "{name}");
    }
    assert_eq!(advised(":a a crm:E100_Audio_Item ."), "");
    assert_eq!(advised(":a a frbroo:F37 ."), "");
    assert_eq!(advised(":n crm:P01_has_domain :a ; crm:P02_has_range :b ; crm:P14.1_in_the_rol_of :c ."), "P14.1");
}

#[test]
fn what_is_no_advice_is_said_in_the_message() {
    for (turtle, remark) in [
        (":a frbroo:R4_embodies :b .", "; that id belongs to R4 carriers provided by"),
        (":a crm:E21_Person :b .", "; E21 Person cannot be used as a property"),
        (":a a frbroo:R7 .", "; R7 is example of cannot be used as a class"),
        (":a a frbroo:F3 ; frbroo:R6_caries :b .", "; it is like R6 carries, which does not fit here"),
        (":a a crm:E21_Persn ; frbroo:R7 :b .", "; it is like E21 Person, which does not fit here"),
        (":a a crm:E7 ; crm:P88_consists_of :b .", "withdrawn, and its successor P89i contains does not fit here"),
    ] {
        let findings = graph(turtle).validate();
        assert!(findings[0].message().ends_with(remark) && suggestions(&findings) == [""], "{}", findings[0]);
    }
}

#[test]
fn an_inverse_gets_its_i_and_a_withdrawn_term_is_left() {
    let mut g = case("findings/missing-i.ttl");
    let repairs = g.repair();
    let written = repairs.iter().flat_map(|repair| repair.added()).map(|statement| statement.predicate.as_str());
    assert!(written.eq([
        "http://erlangen-crm.org/current/P11i_participated_in",
        "http://erlangen-crm.org/current/P107i_is_current_or_former_member_of"
    ]));
    let expected = "it was withdrawn in favour of P89i contains <http://erlangen-crm.org/current/P89i_contains>, \
        whose meaning may differ";
    assert_eq!(suggestions(&g.validate()), [expected]);

    for (name, id) in [("P88", "P89i"), ("P88i", "P89"), ("P88B.forms_part_of", "P89"), ("P88_forms_part_of", "P89")] {
        assert_eq!(advised(&format!(":a crm:{name} :b .")), id, "{name}");
    }
    assert_eq!(advised(":a frbroo:P47_is_identified_by :b ."), "P1");
    assert_eq!(graph(":fair a crm:E5 ; crm:P11_participated_in [ a crm:E21 ] .").repair(), []);
}

#[test]
fn every_inverse_that_lacks_its_i_is_repaired() {
    for inverse in ONTOLOGY.properties().filter_map(|property| property.inverse()).filter(|it| it.is_inverse()) {
        let namespace = &inverse.iri()[..=inverse.iri().rfind('/').unwrap()];
        let mut g = graph(&format!(":a <{namespace}{}> :b .", inverse.name().replacen("i_", "_", 1)));
        g.repair();
        // CRM 6.2.1 published this name for the forward direction.
        let meant = if inverse.id() == "P69i" { inverse.inverse() } else { Some(inverse) };
        assert_eq!(ONTOLOGY.property(g.statements().next().unwrap().predicate.as_str()), meant);
    }
}

#[test]
fn a_class_that_everything_has_switches_no_check_off() {
    assert_eq!(rules(&found("named-individual")), [Rule::Domain]);
    for class in ["owl:NamedIndividual", "owl:Thing", "rdfs:Resource"] {
        let mut g = Graph::new();
        let report = read_into(&mut g, &format!("{OWL} :a a {class} ; frbroo:R7 :b . :b a {class} ."));
        assert_eq!(
            (report.understood(), report.other_vocabularies(), report.why_no_typed_entity()),
            (1, &[][..], None)
        );
        assert_eq!(g.validate(), []);
        read_into(&mut g, ":a a frbroo:F1 . :b a frbroo:F1 .");
        assert_eq!(rules(&g.validate()), [Rule::Domain, Rule::Range]);
    }
}

#[test]
fn a_time_span_must_not_end_before_it_begins() {
    let findings = found("time-spans");
    assert_eq!(rules(&findings), [Rule::Backwards, Rule::IllFormed]);
    let expected =
        "this E52 Time-Span ends before it begins: its P82b end of the end is earlier than its P82a begin of the begin";
    assert_eq!(findings[0].message(), expected);
    assert_eq!(findings[1].message(), "this literal is not a well-formed xsd:dateTime");

    for (bounds, count) in [
        ("crm:P82a '1931-06-01' ; crm:P82b '1931'", 0),
        ("crm:P82a '1931-06-01T12:00:00' ; crm:P82b '1931-06-01'", 0),
        ("crm:P82a '1931-06-01T12:00:00+05:00' ; crm:P82b '1931-06-01T08:00:00Z'", 0),
        ("crm:P82a '-0043' ; crm:P82b '-0020'", 0),
        ("crm:P82a '1900', '1950'", 0),
        // The two halves of an uncertain span may overlap.
        ("crm:P81a '1950' ; crm:P81b '1900'", 0),
        ("crm:P82a '-0020' ; crm:P82b '-0043'", 1),
        ("crm:P82a '1800', '1950', '1810' ; crm:P82b '2000', '1900'", 1),
        ("crm:P82a '1931' ; crm:P82 '1605/1614'", 1),
        ("crm:P81a '1931' ; crm:P82b '1930-12-31'", 1),
        ("crm:P82 '1614/1605'", 1),
    ] {
        assert_eq!(rules(&graph(&format!(":span {bounds} .")).validate()), vec![Rule::Backwards; count], "{bounds}");
    }
}

#[test]
fn a_literal_must_be_well_formed_for_its_datatype_under_any_property() {
    let sound =
        "'-0043-03-15'^^xsd:date, '1931'^^xsd:gYear, 123456789012345678901234567890123456789012345, '+1'^^xsd:byte,
        '.5'^^xsd:decimal, '-INF'^^xsd:float, 1e400, '1'^^xsd:boolean, 'P1Y'^^xsd:duration, '-0'^^xsd:unsignedInt,
        '2020-01-01T10:00:00.1234567890123456789012Z'^^xsd:dateTime, 'PT0.1234567890123456789012S'^^xsd:duration,
        'de-1996'^^xsd:language, '0aF1'^^xsd:hexBinary, 'aGk='^^xsd:base64Binary, 'x'^^xsd:token, 'x'^^:own";
    assert_eq!(graph(&format!(":a :b {sound} .")).validate(), []);
    for (literal, better) in [
        ("'1931'^^xsd:dateTime", "gYear"),
        ("'1931-06'^^xsd:date", "gYearMonth"),
        ("'1931-06-01'^^xsd:gYear", "date"),
        ("'1931-06-01T00:00:00'^^xsd:dateTimeStamp", "dateTime"),
        ("'2.5'^^xsd:integer", "decimal"),
        ("'19310601'^^xsd:date", ""),
        ("'1931-02-30'^^xsd:date", ""),
        ("'850'^^xsd:gYear", ""),
        ("''^^xsd:integer", ""),
        ("'300'^^xsd:byte", ""),
        ("'0'^^xsd:positiveInteger", ""),
        ("'1,5'^^xsd:decimal", ""),
        ("'infinity'^^xsd:double", ""),
        ("'True'^^xsd:boolean", ""),
        ("'3 days'^^xsd:duration", ""),
        ("'en_GB'^^xsd:language", ""),
        ("'abc'^^xsd:hexBinary", ""),
        ("'a=bc'^^xsd:base64Binary", ""),
    ] {
        let findings = graph(&format!(":a :b {literal} .")).validate();
        assert_eq!(rules(&findings), [Rule::IllFormed], "{literal}");
        assert_eq!(suggestions(&findings)[0].trim_start_matches("give it the datatype xsd:"), better, "{literal}");
    }
}

#[test]
fn findings_keep_their_own_files_and_outlive_the_graph() {
    let mut g = graph(":a crm:P2 'read first' .");
    for name in ["time-spans", "named-individual"] {
        Reader::new().track_lines(true).read_path(&mut g, format!("tests/data/findings/{name}.ttl")).unwrap();
    }
    let findings = g.validate();
    assert_eq!(findings, g.validate());
    assert_ne!(findings[1], findings[2]);
    drop(g);
    let files: Vec<_> = findings.iter().map(|it| it.path().and_then(|path| path.file_stem()?.to_str())).collect();
    assert_eq!(files, [None, Some("time-spans"), Some("time-spans"), Some("named-individual")]);
    assert_eq!(findings[0].statement().object.to_string(), "\"read first\"");
}

#[test]
fn many_findings_of_one_cause_take_few_allocations() {
    let g =
        graph(&(0..5000).map(|n| format!(":w{n} a frbroo:F3 ; frbroo:R6 :c{n} ; crm:P2 '{n}' .")).collect::<String>());
    let allocations = allocation_counter::measure(|| assert_eq!(g.validate().len(), 10_000));
    assert!(allocations.count_total < 2000, "{allocations:?}");
}
