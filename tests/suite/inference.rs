//! What `reasoning.ttl` says, and the life of an inference.

use frbroo_types::crm::properties::P104IsSubjectTo;
use frbroo_types::frbroo::properties::{R4CarriersProvidedBy, R6Carries};
use frbroo_types::prelude::*;
use frbroo_types::{Rule, Writer};

use crate::support::*;

#[test]
fn exactly_what_follows_is_inferred() {
    let mut g = case("reasoning.ttl");
    let stated = owned(g.statements());
    assert_eq!(g.infer(), 5);
    let mut expected = vec![statement("poems", "R4", "edition"), statement("poems", "R41", "reprint")];
    expected.extend(["copy1", "copy2", "copy3"].map(|copy| statement(copy, "P104", "subscribers-only")));
    assert_eq!(sorted(g.inferred_statements()), sorted(expected.iter().map(Into::into)));
    assert_eq!(owned(g.statements()), stated);

    let poems: F22 = the(&g, "poems");
    assert_eq!(names(&g, poems.r4_carriers_provided_by(&g)), ["edition", "reprint"]);
    assert_eq!(g.cast::<E18>(poems), None);
    assert_eq!(the::<F5>(&g, "copy3").r6_carries(&g).count(), 0);
    assert_eq!(the::<F3>(&g, "reprint").clr6_should_carry(&g).count(), 0);

    g.clear_inferred();
    assert_eq!((poems.r4_carriers_provided_by(&g).count(), g.len()), (0, stated.len()));
}

#[test]
fn a_defective_copy_gets_a_note() {
    let g = case("reasoning.ttl");
    let findings: Vec<_> =
        g.validate().iter().map(|it| (it.rule(), it.entity(), it.statement().into_owned())).collect();
    assert_eq!(findings, [(Rule::ItemDiffers, the(&g, "copy2"), statement("copy2", "R6", "content-without-index"))]);
    assert_eq!(
        g.validate()[0].message(),
        "this copy contains something other than what is recorded for its edition: it may be incomplete, or belong to another edition"
    );
}

#[test]
fn copies_only_suggest_and_the_program_accepts() {
    let mut g = case("reasoning.ttl");
    let suggestions = g.suggestions();
    let seen = |it: &frbroo_types::Suggestion| {
        assert_eq!((it.subject(), it.property().id()), (the(&g, "reprint"), "CLR6"));
        (it.value().clone(), names(&g, it.agreeing().to_vec()), it.observed())
    };
    assert_eq!(
        suggestions.iter().map(seen).collect::<Vec<_>>(),
        [
            (Value::Entity(the(&g, "reset-content")), vec!["copy4", "copy5"], 3),
            (Value::Entity(the(&g, "misbound-content")), vec!["copy6"], 3)
        ]
    );
    g.accept(&suggestions[0]);
    assert!(g.is_stated(&statement("reprint", "CLR6", "reset-content")));
    assert!(g.suggestions().is_empty());
}

#[test]
fn a_number_is_suggested_whatever_its_datatype() {
    let mut g = graph(
        r#":a frbroo:R7 :edition ; crm:P57_has_number_of_parts 3 . :b frbroo:R7 :edition ; crm:P57_has_number_of_parts "3" .
           :unseen frbroo:R7 :edition ."#,
    );
    let [suggestion] = &g.suggestions()[..] else { panic!() };
    assert_eq!((suggestion.agreeing().len(), suggestion.observed()), (2, 2));
    g.accept(suggestion);
    assert_eq!(the::<F3>(&g, "edition").clp57_should_have_number_of_parts(&g).one().unwrap(), Some(3.into()));
}

#[test]
fn why_gives_the_stated_statements() {
    let mut g = case("reasoning.ttl");
    g.infer();
    let (poems, reprint): (F22, F3) = (the(&g, "poems"), the(&g, "reprint"));
    let reasons = g.why::<R4CarriersProvidedBy>(poems, reprint).unwrap();
    assert_eq!(owned(reasons), [statement("choice", "R48", "poems"), statement("choice", "R49", "reprint")]);
    assert_eq!(g.why::<R6Carries>(the::<F5>(&g, "copy3"), the::<F24>(&g, "content")), None);

    let why = |s, p, o| g.why_statement(&statement(s, p, o)).map(owned);
    assert_eq!(why("content", "P128i", "copy1"), Some(vec![statement("copy1", "R6", "content")]));
    assert_eq!(why("copy1", "a", "E18"), Some(vec![statement("copy1", "a", "F5")]));
    assert_eq!(why("poems", "a", "E18"), None);
    assert_eq!(why("poems", "P128", "edition"), None);
}

#[test]
fn an_inference_lasts_as_long_as_one_of_its_grounds() {
    let mut g =
        graph(":run frbroo:R28 :copy ; frbroo:R26 :edition . :copy a frbroo:F5 . :edition frbroo:CLP104 :right .");
    g.infer();
    let (copy, edition, right): (F5, F3, E30) = (the(&g, "copy"), the(&g, "edition"), the(&g, "right"));
    assert_eq!(g.why::<P104IsSubjectTo>(copy, right).unwrap().len(), 3);

    edition.add_r7i_has_example(&mut g, copy);
    g.delete(the::<Entity>(&g, "run"));
    assert_eq!(owned(g.inferred_statements()), [statement("copy", "P104", "right")]);
    copy.remove_r7_is_example_of(&mut g, edition);
    assert_eq!(g.inferred_statements().count(), 0);
}

#[test]
fn stating_an_inference_makes_it_stay() {
    let mut g = graph(":copy frbroo:R7 :edition . :edition frbroo:CLP104 :right .");
    g.infer();
    let (copy, right): (F5, E30) = (the(&g, "copy"), the(&g, "right"));
    copy.add_p104_is_subject_to(&mut g, right);
    g.delete(the::<F3>(&g, "edition"));
    assert_eq!(owned(g.statements()), [statement("copy", "P104", "right")]);
}

#[test]
fn inferences_are_written_only_on_request() {
    let mut g = case("reasoning.ttl");
    let entailed = Writer::new().entailed(true).to_statements(&g);
    g.infer();
    assert_eq!(Writer::new().to_statements(&g).len(), g.len());
    assert_eq!(Writer::new().inferred(true).to_statements(&g).len(), g.len() + 5);

    for (s, p, o) in [
        ("copy1", "a", "E18"),
        ("content", "P128i", "copy1"),
        ("reprint", "R4i", "poems"),
        ("copy3", "P104", "subscribers-only"),
    ] {
        assert!(entailed.contains(&statement(s, p, o)), "{s} {p} {o}");
    }
    assert!(entailed.iter().all(|statement| g.why_statement(statement).is_some()));
    assert!(
        !entailed.contains(&statement("poems", "P128", "edition"))
            && !entailed.contains(&statement("poems", "a", "E18"))
    );
}

#[test]
fn a_misfit_entails_nothing_and_implied_classes_are_all_written() {
    let g = graph(":edition a frbroo:F3 ; frbroo:R6 :content . :content crm:P72_has_language :french .");
    let entailed = Writer::new().entailed(true).to_statements(&g);
    assert!(!entailed.contains(&statement("edition", "P128", "content")));
    assert!(
        entailed.contains(&statement("content", "a", "F24")) && entailed.contains(&statement("content", "a", "E33"))
    );
}

#[test]
fn an_inference_does_not_depend_on_a_sub_property_that_also_gave_it() {
    let mut g =
        graph(":text a frbroo:F22 ; frbroo:R41 :edition . :edition frbroo:CLR6 [ crm:P165_incorporates :text ] .");
    g.infer();
    g.remove(&statement("text", "R41", "edition"));
    assert_eq!(names(&g, the::<F2>(&g, "text").r4_carriers_provided_by(&g)), ["edition"]);
}
