//! Every answer depends on the statements alone, never on the edits that led to them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use frbroo_types::oxrdf::TripleRef;
use frbroo_types::prelude::*;
use frbroo_types::{Rule, Writer};
use proptest::prelude::*;

use crate::edits::*;
use crate::support::*;

#[test]
fn a_typed_method_never_states_a_disjoint_class() {
    let mut g = graph(":x frbroo:R7 :edition .");
    let (copy, edition): (F5, F3) = (the(&g, "x"), the(&g, "edition"));
    read_into(&mut g, ":x a frbroo:F1 .");
    assert!(g.classify::<F5>(copy).is_err() && !g.contains(copy));
    let before = g.to_turtle();
    let panic = catch_unwind(AssertUnwindSafe(|| copy.set_r7_is_example_of(&mut g, edition))).unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().contains("an F1 Work cannot also be an F5 Item"));
    assert_eq!(g.to_turtle(), before);
}

#[test]
fn classify_does_not_state_implied_classes_that_exclude_each_other() {
    let mut g = graph(":x frbroo:R7 :edition ; frbroo:R3 :text .");
    assert!(g.classify::<F5>(the::<Entity>(&g, "x")).is_err());
    assert_eq!(g.len(), 2);
}

#[test]
fn a_removed_statement_leaves_no_class_but_its_handles_still_work() {
    let mut g = graph(r#":x frbroo:R7 :edition ; rdfs:label "x" ."#);
    let (copy, edition): (F5, F3) = (the(&g, "x"), the(&g, "edition"));
    copy.remove_r7_is_example_of(&mut g, edition);
    assert_eq!((g.all::<F5>().count(), reopened(&g, Writer::new().entailed(true)).all::<F5>().count()), (0, 0));
    assert!(g.contains(copy) && copy.add_r7_is_example_of(&mut g, edition).r7_is_example_of(&g).eq([edition]));
}

#[test]
fn an_inference_does_not_outlive_the_statement_that_gave_its_class() {
    let mut g = graph(
        ":w a frbroo:F1 ; frbroo:R3 :x . :content a frbroo:F24 ; crm:P165_incorporates :x .
        :edition a frbroo:F3 ; frbroo:CLR6 :content .",
    );
    assert_eq!(g.infer(), 1);
    g.delete(the::<F1>(&g, "w"));
    assert_eq!((g.inferred_statements().count(), reopened(&g, Writer::new()).infer()), (0, 0));
}

#[test]
fn deleting_a_hub_takes_back_only_what_followed_through_it() {
    let mut g = graph(":kept frbroo:R7 [ frbroo:CLP104 :right0 ] .");
    for number in 0..80 {
        read_into(&mut g, &format!(":copy{number} frbroo:R7 :edition . :edition frbroo:CLP104 :right{number} ."));
    }
    assert_eq!(g.infer(), 80 * 80 + 1);
    g.delete(the::<F5>(&g, "copy3"));
    g.delete(the::<E30>(&g, "right3"));
    assert_eq!(g.inferred_statements().count(), 79 * 79 + 1);
    g.delete(the::<F3>(&g, "edition"));
    assert_eq!(g.inferred_statements().count(), 1);
}

#[test]
fn a_hub_gives_each_foreign_property_whatever_their_number() {
    let mut g = Graph::new();
    for (round, number) in (0..3).flat_map(|round| (0..70).map(move |number| (round, number))) {
        read_into(&mut g, &format!(":hub :p{number} :v{round} . :s{round} :p{number} :hub ; crm:P2_has_type :hub ."));
    }
    let hub = node("hub");
    for predicate in (0..70).map(|number| node(&format!("p{number}"))) {
        let objects = g.statements_matching(Some(hub.as_ref().into()), Some(predicate.as_ref()), None);
        assert!(objects.map(|it| it.object.into_owned()).eq(["v0", "v1", "v2"].map(|it| node(it).into())));
        assert_eq!(g.statements_matching(None, Some(predicate.as_ref()), Some(hub.as_ref().into())).count(), 3);
    }
    let is_about_hub = |statement: &TripleRef<'_>| statement.subject == hub.as_ref().into();
    assert!(g.statements_matching(Some(hub.as_ref().into()), None, None).eq(g.statements().filter(is_about_hub)));
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn a_graph_answers_as_it_does_after_saving_and_reopening(
        edits in prop::collection::vec(edit(), 10..90),
    ) {
        let mut g = Graph::new();
        for edit in edits {
            let clashes = |g: &Graph| g.validate_rules([Rule::Disjoint]).len();
            let before = matches!(edit.0, 14..25 | 28 | 29).then(|| clashes(&g));
            apply(&mut g, edit);
            assert!(before.is_none_or(|before| clashes(&g) <= before), "{edit:?} stated a disjoint class");
        }
        let mut again = reopened(&g, Writer::new());
        assert_eq!(stated_order(&g), stated_order(&again));
        let entailed = |g: &Graph| sorted(Writer::new().entailed(true).to_statements(g).iter().map(Into::into));
        assert_eq!(entailed(&g), entailed(&again));

        // Had an inference outlived its grounds, it would be one too many here.
        g.infer();
        again.infer();
        assert_eq!(sorted(g.inferred_statements()), sorted(again.inferred_statements()));
        assert_eq!(answers(&g), answers(&again));
        g.clear_inferred();
        again.clear_inferred();
        assert_eq!(answers(&g), answers(&again));
        let findings = |g: &Graph| set_of(g.validate().iter().map(|it| format!("{} {}", it.rule(), g.node(it.entity()))));
        assert_eq!(findings(&g), findings(&again));
    }
}
