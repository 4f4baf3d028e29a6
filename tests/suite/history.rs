//! Every answer depends on the statements alone, never on the edits that led to them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use frbroo_types::browse::*;
use frbroo_types::oxrdf::TripleRef;
use frbroo_types::prelude::*;
use frbroo_types::{ONTOLOGY, PropertyInfo, Rule, Writer};
use proptest::prelude::*;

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

const ENTITIES: usize = 9;
const CLASSES: [&str; 9] = ["F1", "F22", "F24", "F3", "F5", "F28", "F10", "E35", "E30"];
/// Each with the entities that it usually joins, which are numbered as the classes are.
const LINKS: [(usize, &str, usize); 14] = [
    (0, "R3", 1),
    (1, "R3i", 0),
    (2, "P165", 1),
    (3, "CLR6", 2),
    (4, "R7", 3),
    (3, "R7i", 4),
    (3, "CLP104", 8),
    (4, "P104", 8),
    (5, "R17", 1),
    (5, "R19", 0),
    (5, "P14", 6),
    (5, "P9", 5),
    (1, "P102", 7),
    (3, "R4i", 1),
];

type Edit = (usize, usize, usize, usize);

fn find<C: Class>(g: &Graph, number: usize) -> Option<C> {
    g.get(node(&number.to_string()).as_str())
}

fn apply(g: &mut Graph, (verb, a, b, c): Edit) -> Option<()> {
    let (subject, property, object) = LINKS[c % LINKS.len()];
    let text = ["Odes", "Poems"][b % 2];
    // Two entities stand for each class, and now and then one is put to the wrong use.
    let pick =
        |usual: usize, choice: usize| if choice.is_multiple_of(11) { choice } else { usual + ENTITIES * (choice % 2) };
    let [work, expression, content, edition, copy, event, person] =
        std::array::from_fn(|usual| pick(usual, a + usual * b));
    let any = a % (2 * ENTITIES);
    match verb {
        0..=11 => _ = g.insert(&statement(&pick(subject, a).to_string(), property, &pick(object, b).to_string())),
        12 => _ = g.insert(&statement(&pick(c % ENTITIES, a).to_string(), "a", CLASSES[c % ENTITIES])),
        13 => {
            let stated = owned(g.statements());
            g.remove(stated.get(c % stated.len().max(1))?);
        }
        14 => _ = find::<F5>(g, copy)?.set_r7_is_example_of(g, find::<F3>(g, edition)?),
        15 => _ = find::<F5>(g, copy)?.remove_r7_is_example_of(g, find::<F3>(g, edition)?),
        16 => _ = find::<F1>(g, work)?.remove_r3_is_realised_in(g, find::<F22>(g, expression)?),
        17 => _ = find::<F3>(g, edition)?.set_clr6_should_carry(g, find::<F24>(g, content)?),
        18 => _ = find::<F2>(g, expression)?.add_r4_carriers_provided_by(g, find::<F3>(g, edition)?),
        19 => _ = find::<E71>(g, any)?.set_title(g, text).add_identifier(g, text),
        20 => _ = find::<E71>(g, any)?.remove_title(g, text).set_name(g, text),
        21 => _ = find::<E28>(g, any)?.add_creator(g, find::<E39>(g, person)?),
        22 => _ = find::<E28>(g, any)?.remove_creator(g, find::<E39>(g, person)?),
        23 => _ = find::<E2>(g, event)?.set_time_span(g, Time::from_year(1800 + b as i32)),
        24 => _ = g.classify::<E33>(find::<Entity>(g, any)?),
        25 => g.delete(find::<Entity>(g, any)?),
        26 => [Graph::delete_record, Graph::delete_whole_record][b % 2](g, find::<Entity>(g, any)?),
        27 => _ = g.repair(),
        _ => _ = g.infer(),
    }
    Some(())
}

fn shown(g: &Graph, value: Value<'_>) -> String {
    match value {
        Value::Entity(entity) => g.node(entity).to_string(),
        Value::Literal(literal) => format!("{literal:?}"),
    }
}

fn set_of(items: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// Every getter and convenience on every entity. Values stated from the other end may change order, so these are sets.
fn answers(g: &Graph) -> Vec<String> {
    let properties: Vec<PropertyInfo> =
        ONTOLOGY.properties().flat_map(|it| [Some(it), it.inverse()]).flatten().collect();
    let mut answers = Vec::new();
    for entity in g.all::<Entity>() {
        let mut answer = |what: &str, values: Vec<String>| {
            answers.extend((!values.is_empty()).then(|| format!("{} {what} {:?}", g.node(entity), set_of(values))));
        };
        macro_rules! ask {
            ($class:ident: $($text:ident)*; $($link:ident)*; $($other:ident)*) => {
                if let Some(it) = g.cast::<$class>(entity) {
                    $(answer(stringify!($text), it.$text(g).map(|text| format!("{text:?}")).collect());)*
                    $(answer(stringify!($link), it.$link(g).map(|link| g.node(link).to_string()).collect());)*
                    $(answer(stringify!($other), vec![format!("{:?}", it.$other(g))]);)*
                }
            };
        }
        answer("is", g.classes(entity).iter().map(ToString::to_string).collect());
        for &property in &properties {
            answer(property.id(), g.values_of(entity, property).map(|value| shown(g, value)).collect());
        }
        ask!(E1: labels names identifiers;;);
        ask!(E71: titles;;);
        ask!(E28:; creators;);
        ask!(E2:;; time_span);
        ask!(F1:; expressions editions copies manuscripts contributors; date);
        ask!(F2:; works editions copies manuscripts contributors; date);
        ask!(F3:; works expressions copies publishers; date);
        ask!(E24:; works expressions editions;);
    }
    set_of(answers)
}

/// The objects of what each subject states with each predicate, in order.
fn stated_order(g: &Graph) -> Vec<String> {
    let mut statements: Vec<_> = g.statements().collect();
    statements.sort_by_key(|it| (it.subject.to_string(), it.predicate));
    statements.iter().map(ToString::to_string).collect()
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn a_graph_answers_as_it_does_after_saving_and_reopening(
        edits in prop::collection::vec((0..31_usize, 0..100_usize, 0..100_usize, 0..100_usize), 10..90),
    ) {
        let mut g = Graph::new();
        for edit in edits {
            let clashes = |g: &Graph| g.validate_rules([Rule::Disjoint]).len();
            let before = (14..25).contains(&edit.0).then(|| clashes(&g));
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
