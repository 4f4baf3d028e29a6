//! Transactions, against a graph that never saw what was rolled back.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use frbroo_types::oxrdf::{Quad, QuadRef};
use frbroo_types::prelude::*;
use frbroo_types::{Changes, Error, Writer};
use proptest::prelude::*;

use crate::edits::*;
use crate::support::*;

fn rolled_back<T>(g: &mut Graph, edit: impl FnOnce(&mut Graph) -> T) -> T {
    g.transaction(|g| Err::<(), T>(edit(g))).unwrap_err()
}

fn recorded(g: &mut Graph, edit: impl FnOnce(&mut Graph)) -> Changes {
    let changes = g.transaction(|g| {
        edit(g);
        Ok::<_, Error>(g.changes())
    });
    changes.unwrap()
}

fn quads(g: &Graph) -> Vec<Quad> {
    g.quads().map(QuadRef::into_owned).collect()
}

#[test]
fn a_handle_made_in_a_failed_edit_never_names_another_entity() {
    let mut g = graph(":edition a frbroo:F3 .");
    let edition: F3 = the(&g, "edition");
    let (named, blank) = rolled_back(&mut g, |g| {
        g.delete(edition);
        (g.create::<F5>(format!("{HOME}edition")).unwrap(), g.create_blank::<F5>())
    });
    let later: F5 = g.create_blank();
    assert!(g.contains(edition) && g.contains(later) && !g.contains(named.entity()) && !g.contains(blank.entity()));
    assert_eq!(the::<F3>(&g, "edition"), edition);
    assert!(catch_unwind(AssertUnwindSafe(|| blank.labels(&g).count())).is_err());
}

#[test]
fn a_panic_rolls_back_a_file_with_its_prefixes() {
    let mut g = Graph::new();
    let edit = |g: &mut Graph| -> Result<(), Error> {
        read_into(g, ":copy a efrbroo:F5_Item .");
        panic!("half way")
    };
    assert!(catch_unwind(AssertUnwindSafe(|| g.transaction(edit))).is_err());
    assert_eq!((g.len(), g.prefixes().count(), g.changes()), (0, 0, Changes::default()));
    g.create::<F5>("urn:copy").unwrap();
    assert!(g.to_turtle().contains("frbroo:F5 "), "{}", g.to_turtle());
}

#[test]
#[should_panic(expected = "the graph was replaced inside a transaction")]
fn replacing_the_graph_is_refused() {
    rolled_back(&mut Graph::new(), |g| *g = g.clone());
}

#[test]
fn changes_are_net_and_show_as_a_diff() {
    let mut g = graph(":copy a frbroo:F5 ; rdfs:label 'old', 'same' .");
    let copy: F5 = the(&g, "copy");
    let changes = recorded(&mut g, |g| {
        copy.remove_label(g, "old").remove_label(g, "same").add_label(g, "same").add_label(g, "\u{1b}[2J");
        copy.add_label(g, "brief").remove_label(g, "brief");
    });
    let label = format!("<{HOME}copy> <http://www.w3.org/2000/01/rdf-schema#label>");
    assert_eq!(changes.to_string(), format!("- {label} \"old\" .\n+ {label} \"\\u001B[2J\" .\n"));
}

#[test]
fn undoing_puts_a_first_author_first_again_and_spares_later_edits() {
    let mut g = graph(":event a frbroo:F27 ; crm:P14_carried_out_by :a, :b, :c . :a a frbroo:F10 . :d a frbroo:F10 .");
    let (event, a, d): (F27, F10, F10) = (the(&g, "event"), the(&g, "a"), the(&g, "d"));
    let changes = recorded(&mut g, |g| g.delete(a));
    event.add_p14_carried_out_by(&mut g, d);
    g.undo(&changes).unwrap();
    assert_eq!(names(&g, event.p14_carried_out_by(&g)), ["a", "b", "c", "d"]);
}

#[test]
fn an_edit_that_a_later_one_overtook_is_not_undone() {
    let later_edits: [fn(&mut Graph, F5); 2] =
        [|g, copy| _ = copy.set_title(g, "Third"), |g, _| g.delete(the::<F3>(g, "first"))];
    for (later, cause) in later_edits.into_iter().zip(["is not there", "first> was deleted"]) {
        let mut g = graph(":copy a frbroo:F5 ; frbroo:R7 :first . :first a frbroo:F3 . :second a frbroo:F3 .");
        let (copy, second): (F5, F3) = (the(&g, "copy"), the(&g, "second"));
        let changes = recorded(&mut g, |g| _ = copy.set_title(g, "Second").set_r7_is_example_of(g, second));
        later(&mut g, copy);
        let before = quads(&g);
        assert!(g.undo(&changes).unwrap_err().to_string().contains(cause));
        assert_eq!(quads(&g), before);
    }
}

#[test]
fn undoing_is_refused_where_it_would_miss_its_entity_or_spoil_a_later_edit() {
    type Action = fn(&mut Graph);
    fn rename(g: &mut Graph, from: &str, to: &str) {
        g.set_iri(the::<Entity>(g, from), format!("{HOME}{to}")).unwrap();
    }
    let merge: Action = |g| _ = g.merge_entities(the::<F3>(g, "kept"), the::<F3>(g, "edition")).unwrap();
    let cases: [(Action, Action, &str); 7] = [
        (|g| rename(g, "work", "a"), |g| rename(g, "a", "b"), "a> was deleted, merged or renamed"),
        (
            |g| rename(g, "work", "a"),
            |g| {
                rename(g, "a", "b");
                rename(g, "copy", "a");
            },
            "a> was deleted, merged or renamed",
        ),
        (|g| rename(g, "work", "a"), |g| g.delete(the::<F1>(g, "a")), "a> was deleted"),
        (|g| _ = the::<F3>(g, "edition").remove_label(g, "Odes"), merge, "edition> was deleted, merged"),
        (|g| g.delete(the::<F5>(g, "copy")), merge, "edition> was deleted, merged"),
        (|g| g.delete(the::<F1>(g, "work")), |g| _ = read_into(g, ":work frbroo:R7 :kept ."), "work> names another"),
        (
            |g| _ = the::<F1>(g, "work").add_creator(g, the::<F10>(g, "a1")),
            |g| _ = the::<F1>(g, "work").add_creator(g, the::<F10>(g, "a2")),
            "a2> needs _:",
        ),
    ];
    for (edit, later, cause) in cases {
        let mut g = graph(
            ":work a frbroo:F1 . :a1 a frbroo:F10 . :a2 a frbroo:F10 . :kept a frbroo:F3 .
            :edition a frbroo:F3 ; rdfs:label 'Odes' . :copy a frbroo:F5 ; frbroo:R7 :edition .",
        );
        let start = HashSet::<Quad>::from_iter(quads(&g));
        let [changes, later] = [edit, later].map(|edit| recorded(&mut g, edit));
        let before = quads(&g);
        let refusal = g.undo(&changes).expect_err(cause).to_string();
        assert!(refusal.contains(cause), "{refusal}");
        assert_eq!(quads(&g), before);

        g.undo(&later).and_then(|()| g.undo(&changes)).unwrap();
        assert_eq!(HashSet::from_iter(quads(&g)), start);
    }
}

#[test]
fn the_making_of_an_entity_that_later_edits_use_is_not_undone() {
    type Action = fn(&mut Graph);
    fn copy_at(g: &mut Graph, name: &str, place: E53) {
        g.create::<F5>(node(name).as_str()).unwrap().add_p55_has_current_location(g, place);
    }
    let second_copy: Action = |g| copy_at(g, "b", g.all().next().unwrap());
    let cases: [(Action, Action, &str); 4] = [
        (
            |g| {
                let place = g.create_blank::<E53>().add_name(g, "Stacks");
                copy_at(g, "a", place);
            },
            second_copy,
            "needs _:",
        ),
        (|g| _ = g.create_blank::<E53>(), second_copy, "needs _:"),
        (|g| _ = read_into(g, ":room a crm:E53 ; rdfs:label 'Stacks' ."), second_copy, "room>, which this edit made"),
        (
            |g| _ = g.create::<F5>(node("c").as_str()),
            |g| _ = the::<F5>(g, "c").add_identifier(g, "PR1"),
            "c>, which this edit made",
        ),
    ];
    for (edit, later, cause) in cases {
        let mut g = graph(":text a frbroo:F22 .");
        let [changes, later] = [edit, later].map(|edit| recorded(&mut g, edit));
        let before = quads(&g);
        let refusal = g.undo(&changes).expect_err(cause).to_string();
        assert!(refusal.contains(cause), "{refusal}");
        assert_eq!(quads(&g), before);

        g.undo(&later).and_then(|()| g.undo(&changes)).unwrap();
        assert_eq!(g.len(), 1);
    }
}

#[test]
fn a_class_that_an_older_entity_gained_is_undone() {
    let mut g = graph(":text a frbroo:F22 .");
    g.insert(&statement("copy", "R7", "edition"));
    let (text, edition): (F22, F3) = (the(&g, "text"), the(&g, "edition"));
    let changes = recorded(&mut g, |g| _ = (g.classify::<E33>(text), g.classify::<F3>(edition)));
    text.add_title(&mut g, "Odes");
    edition.add_title(&mut g, "Poems");
    // Its only older statement is now its last.
    let removal = recorded(&mut g, |g| _ = g.remove(&statement("copy", "R7", "edition")));
    g.undo(&removal).unwrap();
    g.undo(&changes).unwrap();
    assert!(g.cast::<E33>(text).is_none() && text.titles(&g).eq(["Odes"]) && edition.titles(&g).eq(["Poems"]));
}

#[test]
fn undoing_twice_does_not_double_a_title() {
    let mut g = graph(":work a frbroo:F1 ; crm:P102_has_title [ rdfs:label 'Odes' ] .");
    let work: F1 = the(&g, "work");
    let changes = recorded(&mut g, |g| _ = work.remove_title(g, "Odes"));
    g.undo(&changes).unwrap();
    assert!(g.undo(&changes).unwrap_err().to_string().contains("is back already"));
    assert!(work.titles(&g).eq(["Odes"]));
}

#[test]
fn an_alias_gets_its_last_statement_back() {
    let mut g = graph(":kept <http://www.w3.org/2002/07/owl#sameAs> :alias . :alias rdfs:label 'Odes' .");
    let (alias, before) = (the::<Entity>(&g, "alias"), quads(&g));
    let changes = recorded(&mut g, |g| {
        g.set_iri(alias, format!("{HOME}other")).unwrap();
        g.remove(&owned(g.statements())[1]);
    });
    g.undo(&changes).unwrap();
    assert_eq!(quads(&g), before);
}

#[derive(Clone, Debug)]
enum Step {
    Edit(Edit),
    Transaction { steps: Vec<Step>, is_kept: bool },
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let step = edit().prop_map(Step::Edit).prop_recursive(3, 40, 10, |step| {
        (prop::collection::vec(step, 0..10), any::<bool>())
            .prop_map(|(steps, is_kept)| Step::Transaction { steps, is_kept })
    });
    prop::collection::vec(step, 1..12)
}

/// All that a rollback must restore, with the order of everything.
fn state(g: &Graph) -> impl PartialEq + std::fmt::Debug + use<> {
    let entities = g.all::<Entity>().map(|it| (it, g.classes(it), owned(g.statements_about(it))));
    (quads(g), owned(g.inferred_statements()), entities.collect::<Vec<_>>(), g.len())
}

/// The model is a graph that is given only the edits that are kept.
fn run(g: &mut Graph, steps: &[Step], kept: &mut Vec<Edit>) {
    for step in steps {
        match step {
            Step::Edit(edit) => {
                apply(g, *edit);
                kept.push(*edit);
            }
            Step::Transaction { steps, is_kept: true } => _ = recorded(g, |g| run(g, steps, kept)),
            Step::Transaction { steps, is_kept: false } => {
                let before = state(g);
                rolled_back(g, |g| run(g, steps, &mut Vec::new()));
                assert_eq!(state(g), before);
            }
        }
    }
}

fn built(edits: &[Edit]) -> Graph {
    let mut g = Graph::new();
    edits.iter().for_each(|&edit| _ = apply(&mut g, edit));
    g
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn what_is_rolled_back_leaves_no_trace(start in prop::collection::vec(edit(), 20..50), steps in steps()) {
        let (mut g, mut kept) = (built(&start), start);
        run(&mut g, &steps, &mut kept);
        let model = built(&kept);
        assert_eq!(quads(&g), quads(&model));
        assert_eq!(sorted(g.inferred_statements()), sorted(model.inferred_statements()));
        assert_eq!(answers(&g), answers(&model));
    }

    #[test]
    fn edits_can_be_undone_from_the_last_to_the_first(
        start in prop::collection::vec(edit(), 20..50),
        edits in prop::collection::vec(edit(), 5..40),
    ) {
        let mut g = built(&start);
        let record = |&edit: &Edit| (HashSet::<Quad>::from_iter(quads(&g)), recorded(&mut g, |g| _ = apply(g, edit)));
        for (before, changes) in edits.iter().map(record).collect::<Vec<_>>().into_iter().rev() {
            g.undo(&changes).unwrap();
            assert_eq!(HashSet::from_iter(quads(&g)), before);
        }
    }

    #[test]
    fn changes_repeat_and_undo_exactly(start in prop::collection::vec(edit(), 20..50), steps in steps()) {
        let mut g = built(&start);
        let (before, mut twin) = (g.clone(), g.clone());
        let changes = recorded(&mut g, |g| run(g, &steps, &mut Vec::new()));

        let [old, new] = [&before, &g].map(|g| HashSet::<Quad>::from_iter(quads(g)));
        assert_eq!(HashSet::from_iter(changes.added()), &new - &old);
        assert_eq!(HashSet::from_iter(changes.removed()), &old - &new);

        twin.apply(&changes.steps().iter().cloned().collect()).unwrap();
        let [in_twin, in_order] = [&twin, &g].map(|g| owned(g.statements()));
        assert_eq!((in_twin, HashSet::from_iter(quads(&twin))), (in_order, new));

        g.undo(&changes).unwrap();
        assert_eq!((stated_order(&g), HashSet::from_iter(quads(&g))), (stated_order(&before), old));
        g.clear_inferred();
        assert_eq!(answers(&g), answers(&reopened(&before, Writer::new())));
    }
}
