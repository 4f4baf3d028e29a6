//! Inference, suggestions, validation, repair and shapes.

use std::path::Path;

use frbroo_types::crm::properties::P104IsSubjectTo;
use frbroo_types::frbroo::properties::Clr6ShouldCarry;
use frbroo_types::prelude::*;
use frbroo_types::{
    Error, Finding, ONTOLOGY, ParseRuleError, Reader, Repair, Rule, Severity, Spelling, Suggestion, Writer, shapes,
};

use crate::{PREFIXES, from_turtle};

#[test]
fn an_inference_lasts_as_long_as_its_grounds() {
    let mut g = Graph::new();
    let (edition, copy, right) = (g.create_blank::<F3>(), g.create_blank::<F5>(), g.create_blank::<E30>());
    edition.add_clp104_subject_to(&mut g, right).add_r7i_has_example(&mut g, copy);

    assert_eq!((g.infer(), g.infer(), g.len()), (1, 0, 5));
    assert!(copy.p104_is_subject_to(&g).eq([right]));
    let inferred = g.inferred_statements().next().unwrap().into_owned();
    let reasons = g.why::<P104IsSubjectTo>(copy, right).unwrap();
    assert!(reasons.len() == 2 && reasons.iter().all(|&reason| g.is_stated(reason)));
    assert_eq!(g.why_statement(&inferred), Some(reasons));

    assert!(!Writer::new().to_statements(&g).contains(&inferred));
    assert!(Writer::new().inferred(true).to_statements(&g).contains(&inferred));
    g.clear_inferred();
    assert_eq!(g.why::<P104IsSubjectTo>(copy, right), None);
    assert!(Writer::new().entailed(true).to_statements(&g).contains(&inferred));

    g.infer();
    edition.remove_clp104_subject_to(&mut g, right);
    assert_eq!(copy.p104_is_subject_to(&g).count(), 0);
}

#[test]
fn a_suggestion_holds_once_accepted() -> Result<(), Error> {
    let mut g = Graph::new();
    let (edition, whole, lacking) = (g.create_blank::<F3>(), g.create_blank::<F24>(), g.create_blank::<F24>());
    let copies = [lacking, whole, whole]
        .map(|content| g.create_blank::<F5>().set_r7_is_example_of(&mut g, edition).set_r6_carries(&mut g, content));

    let suggestions: Vec<Suggestion> = g.suggestions();
    let best = &suggestions[0];
    assert_eq!((best.subject(), best.property()), (edition.entity(), Clr6ShouldCarry::info()));
    assert_eq!(best.value(), &Value::Entity(whole.entity()));
    assert_eq!((best.agreeing(), best.observed()), (&[copies[1].entity(), copies[2].entity()][..], 3));
    assert_eq!(edition.clr6_should_carry(&g).one()?, None);

    g.accept(best);
    assert_eq!(edition.clr6_should_carry(&g).one()?, Some(whole));
    assert!(g.validate_rules([Rule::ItemDiffers]).iter().map(Finding::entity).eq([copies[0].entity()]));
    Ok(())
}

#[test]
fn each_rule_finds_its_mistake() {
    use Severity::{Error, Note, Warning};
    let cases = [
        (Rule::Domain, "domain", Error, ":a a frbroo:F3 ; frbroo:R6 :b ."),
        (Rule::Range, "range", Error, ":a frbroo:R7 [ a frbroo:F5 ] ."),
        (Rule::LiteralForEntity, "literal-for-entity", Error, ":a frbroo:R7 'text' ."),
        (Rule::EntityForLiteral, "entity-for-literal", Error, ":a crm:P3_has_note :b ."),
        (Rule::Disjoint, "disjoint", Error, ":a a frbroo:F5, frbroo:F22 ."),
        (Rule::LiteralKind, "literal-kind", Warning, ":a frbroo:CLP57 'several' ."),
        (Rule::TooMany, "too-many", Warning, ":a frbroo:R7 :b, :c ."),
        (Rule::UnknownTerm, "unknown-term", Warning, ":a a frbroo:F999 ."),
        (Rule::WrongNamespace, "wrong-namespace", Warning, ":a a frbroo:E30_Right ."),
        (Rule::ItemDiffers, "item-differs", Note, ":a frbroo:R6 :b ; frbroo:R7 [ frbroo:CLR6 :c ] ."),
        (Rule::TooFew, "too-few", Note, ":a a frbroo:F3 ."),
    ];
    for (rule, name, severity, turtle) in cases {
        assert_eq!((rule.name(), rule.to_string().as_str(), name.parse::<Rule>()), (name, name, Ok(rule)));
        assert_eq!((rule.severity(), rule.is_default()), (severity, rule != Rule::TooFew));
        assert!(Rule::all().any(|other| other == rule));
        let g = from_turtle(turtle);
        assert_eq!(g.validate_rules([rule])[0].rule(), rule);
        assert_eq!(g.validate().iter().any(|finding| finding.rule() == rule), rule.is_default());
    }
    assert!(Note < Warning && Warning < Error);
    let _: ParseRuleError = "no such rule".parse::<Rule>().unwrap_err();
}

#[test]
fn a_finding_says_where() -> Result<(), Error> {
    let mut g = Graph::new();
    let text = format!("{PREFIXES}:edition a frbroo:F3 .\n:edition frbroo:R6 :content .\n:content a frbroo:F24 .");
    Reader::new().track_lines(true).path("mistake.ttl").read(&mut g, text.as_bytes())?;

    let finding: Finding = g.validate().remove(0);
    assert_eq!((finding.severity(), g.iri(finding.entity())), (Severity::Error, Some("urn:x:edition")));
    assert_eq!((finding.path(), finding.line()), (Some(Path::new("mistake.ttl")), Some(4)));
    assert!(finding.suggestion().is_some() && !finding.message().is_empty() && !finding.to_string().is_empty());
    assert!(g.remove(finding.statement()) && g.validate().is_empty());
    Ok(())
}

#[test]
fn repair_turns_a_string_into_a_title() {
    let mut g = from_turtle(":work a frbroo:F1 ; crm:P102_has_title 'Emma' .");
    let repairs: Vec<Repair> = g.repair();
    let [repair] = &repairs[..] else { panic!("{repairs:?}") };
    assert_eq!((repair.rule(), repair.added().count()), (Rule::LiteralForEntity, 3));
    assert!(!g.is_stated(repair.removed()) && repair.added().all(|added| g.is_stated(added)));
    assert!(g.get::<F1>("urn:x:work").unwrap().titles(&g).eq(["Emma"]));
    assert!(g.validate().is_empty() && g.repair().is_empty());
}

#[test]
fn shapes_follow_the_spelling() {
    let targets = |g: Graph, iri: &str| {
        let mut targets = g.statements().filter(|it| it.predicate.as_str().ends_with("shacl#targetSubjectsOf"));
        targets.any(|it| it.object.to_string() == format!("<{iri}>"))
    };
    assert!(targets(shapes(&ONTOLOGY, None), "http://iflastandards.info/ns/fr/frbr/frbroo/R6"));
    assert!(targets(shapes(&ONTOLOGY, Spelling::ERLANGEN), "http://erlangen-crm.org/efrbroo/R6_carries"));
}
