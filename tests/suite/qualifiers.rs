//! Properties of properties, and the nodes that hold them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use frbroo_types::browse::*;
use frbroo_types::crm::properties::{P14_1InTheRoleOf, P14CarriedOutBy};
use frbroo_types::later::*;
use frbroo_types::prelude::*;
use frbroo_types::{ONTOLOGY, Qualifier, Writer};

use crate::support::*;

const PEOPLE: &str = ":text a frbroo:F22 ; frbroo:R17i :event . :event a frbroo:F28 . :ann a frbroo:F10 .
    :bob a frbroo:F10 . :translator a crm:E55_Type ; rdfs:label 'translator' . :editor a crm:E55_Type . ";

/// No statement says that Ann carried the event out.
const ONLY_A_NODE: &str = ":event crm:P01i_is_domain_of :role .
    :role a crm:PC14_carried_out_by ; crm:P02_has_range :ann ; crm:P14.1_in_the_role_of :translator . ";

fn people(more: &str) -> (Graph, F28, [F10; 2], [E55; 2]) {
    let g = graph(&format!("{PEOPLE}{more}"));
    let (event, actors) = (the(&g, "event"), ["ann", "bob"].map(|it| the(&g, it)));
    let roles = ["translator", "editor"].map(|it| the(&g, it));
    (g, event, actors, roles)
}

fn link_nodes(g: &Graph) -> usize {
    g.all::<Pc0>().count()
}

#[test]
fn a_role_is_stated_once_in_the_published_pattern() {
    let (mut g, event, [ann, bob], [translator, editor]) = people("");
    let before = g.len();
    event.add_p14_1_in_the_role_of(&mut g, ann, translator).add_p14_1_in_the_role_of(&mut g, ann, translator);
    let node = P14_1InTheRoleOf::nodes(&g, event, ann).next().unwrap();
    g.set_iri(node, format!("{HOME}role")).unwrap();
    let expected = [
        ("event", "P14", "ann"),
        ("role", "a", "PC14"),
        ("role", "P01", "event"),
        ("role", "P02", "ann"),
        ("role", "P14.1", "translator"),
    ];
    assert_eq!(owned(g.statements().skip(before)), expected.map(|(s, p, o)| statement(s, p, o)));

    event.add_p14_1_in_the_role_of(&mut g, ann, editor).add_p14_1_in_the_role_of(&mut g, bob, editor);
    assert!(event.p14_1_in_the_role_of(&g, ann).eq([translator, editor]));
    assert!(event.p14_1_in_the_role_of(&g, bob).eq([editor]));
    assert_eq!((link_nodes(&g), g.validate()), (2, vec![]));
}

#[test]
fn a_node_gives_its_link_in_either_direction_and_any_order() {
    let [typed, subject, value] = [
        [":role a crm:PC14_carried_out_by .", ":role crm:P14.1_in_the_role_of :translator ."],
        [":role crm:P01_has_domain :event .", ":event crm:P01i_is_domain_of :role ."],
        [":role crm:P02_has_range :ann .", ":ann crm:P02i_is_range_of :role ."],
    ];
    for choice in 0..24 {
        let mut parts = [typed[choice & 1], subject[choice >> 1 & 1], value[choice >> 2 & 1]];
        parts.rotate_left(choice / 8);
        let g = graph(&parts.concat());
        // Neither end has a declared class.
        let (event, ann): (E7, E39) = (the(&g, "event"), the(&g, "ann"));
        assert!(event.p14_carried_out_by(&g).eq([ann]) && ann.p11i_participated_in(&g).eq([event.upcast()]));
        assert_eq!(g.why::<P14CarriedOutBy>(event, ann).unwrap().len(), 3);
        assert_eq!((g.len(), reopened(&g, Writer::new()).len()), (3, 3));
        assert!(reopened(&g, Writer::new().entailed(true)).is_stated(&statement("event", "P14", "ann")));
    }
}

#[test]
fn a_node_with_two_values_gives_no_link_until_one_goes() {
    let (mut g, event, [ann, _], _) = people(&format!("{ONLY_A_NODE} :role crm:P02_has_range :bob ."));
    assert_eq!(event.p14_carried_out_by(&g).count(), 0);
    g.remove(&statement("role", "P02", "bob"));
    g.clear_inferred();
    assert!(event.p14_carried_out_by(&g).eq([ann.upcast()]) && !g.remove(&statement("event", "P14", "ann")));
}

#[test]
fn inference_starts_from_a_node_and_ends_with_it() {
    let mut g = graph(
        ":serial a frbroo:F18 ; frbroo:R23i :issuing . :rule a crm:E29_Design_or_Procedure .
        :node a crm:PC16_used_specific_object ; crm:P01_has_domain :issuing ; crm:P02_has_range :rule .",
    );
    let serial: F18 = the(&g, "serial");
    assert_eq!((g.infer(), names(&g, serial.r11_has_issuing_rule(&g))), (1, vec!["rule"]));
    assert_eq!(g.why_statement(&statement("serial", "R11", "rule")).unwrap().len(), 4);
    g.remove(&statement("node", "P02", "rule"));
    assert_eq!(g.inferred_statements().count(), 0);
}

#[test]
fn removing_the_link_removes_the_node() {
    let removals: [fn(&mut Graph, F28, F10); 6] = [
        |g, event, ann| _ = event.remove_p14_carried_out_by(g, ann),
        |g, event, ann| _ = ann.remove_p11i_participated_in(g, event),
        |g, event, _| _ = P14CarriedOutBy::clear(g, event),
        |g, _, ann| _ = the::<F22>(g, "text").remove_creator(g, ann),
        |g, _, ann| g.delete(ann),
        |g, event, _| g.delete_record(event),
    ];
    for (remove, plain) in removals.iter().flat_map(|it| [(it, ""), (it, ":event crm:P14_carried_out_by :ann .")]) {
        let named = ":role crm:P1_is_identified_by [ crm:P190_has_symbolic_content 'no. 7' ] .";
        let (mut g, event, [ann, _], [translator, _]) = people(&format!("{ONLY_A_NODE}{plain}{named}"));
        remove(&mut g, event, ann);
        assert_eq!((link_nodes(&g), g.all::<E41>().count(), g.inferred_statements().count()), (0, 0, 0));
        assert!(g.contains(translator) && g.validate().is_empty());
    }
}

#[test]
fn removing_the_last_role_leaves_the_link() {
    let (mut g, event, [ann, _], [translator, editor]) = people(ONLY_A_NODE);
    event.remove_p14_1_in_the_role_of(&mut g, ann, editor);
    assert_eq!(link_nodes(&g), 1);
    event.remove_p14_1_in_the_role_of(&mut g, ann, translator);
    assert!(link_nodes(&g) == 0 && g.is_stated(&statement("event", "P14", "ann")));
}

#[test]
fn a_qualifier_serves_sub_properties_and_literals() {
    let mut g = Graph::new();
    let [parody, original] = [(); 2].map(|()| g.create_blank::<F1>());
    let [comic, close] = [(); 2].map(|()| g.create_blank::<E55>());
    parody.add_r2_1_has_type(&mut g, original, comic).add_p130_1_kind_of_similarity(&mut g, original, close);
    assert!(
        parody.r2_1_has_type(&g, original).eq([comic]) && parody.p130_1_kind_of_similarity(&g, original).eq([close])
    );
    assert_eq!(original.p130_1_kind_of_similarity(&g, parody).count(), 0);
    assert!(g.to_turtle().contains("<urn:frbroo:qualifier#>") && !g.to_turtle().contains("crm:P130_shows"));
    parody.remove_r2_is_derivative_of(&mut g, original);
    assert_eq!((g.len(), parody.p130_shows_features_of(&g).count()), (4, 0));

    parody.add_p3_1_has_type(&mut g, "Foxed", close);
    assert!(parody.p3_1_has_type(&g, "Foxed").eq([close]) && parody.p3_1_has_type(&g, "Signed").count() == 0);
    assert!(g.to_turtle().contains("crm:P03_has_range_literal \"Foxed\"") && g.validate().is_empty());
    parody.remove_p3_has_note(&mut g, "Foxed");
    assert_eq!(g.len(), 4);
}

#[test]
fn a_bad_handle_fails_before_anything_is_made() {
    let (mut g, event, [ann, _], [translator, _]) = people("");
    g.delete(translator);
    let before = g.to_turtle();
    assert!(catch_unwind(AssertUnwindSafe(|| event.add_p14_1_in_the_role_of(&mut g, ann, translator))).is_err());
    assert_eq!(g.to_turtle(), before);
}

#[test]
fn a_record_has_its_roles_and_an_actors_has_none() {
    let (g, _, [ann, _], _) = people(&format!("{ONLY_A_NODE} :ann crm:P02i_is_range_of :role ."));
    let record = g.record(the::<F22>(&g, "text"));
    let roles = the::<F28>(&record, "event").p14_1_in_the_role_of(&record, the::<F10>(&record, "ann"));
    assert!(roles.map(|role| role.label(&record).unwrap()).eq(["translator"]));
    assert_eq!(link_nodes(&g.record(ann)), 0);
}

#[test]
fn a_title_with_a_type_is_still_the_records_own() {
    let typed = ":w a frbroo:F1 . :uniform a crm:E55_Type . _:t a crm:E35_Title ; crm:P190_has_symbolic_content 'Odes', 'Oden'@de .
        :node crm:P01_has_domain :w ; crm:P02_has_range _:t ; crm:P102.1_has_type :uniform . ";
    for other_owner in ["", ":other crm:P102_has_title _:t ."] {
        let mut g = graph(&format!("{typed}{other_owner}"));
        let work: F1 = the(&g, "w");
        let record = g.record(work);
        assert_eq!(the::<F1>(&record, "w").titles(&record).count(), 2);
        work.remove_title(&mut g, "Oden");
        let title = work.p102_has_title(&g).next().unwrap();
        assert!(work.titles(&g).eq(["Odes"]) && names(&g, work.p102_1_has_type(&g, title)) == ["uniform"]);
        g.delete_record(work);
        assert_eq!((link_nodes(&g), g.all::<E35>().count()), (0, usize::from(!other_owner.is_empty())));
    }
}

#[test]
fn a_copied_event_keeps_its_roles_for_both() {
    let (mut g, event, [ann, bob], [translator, _]) = people(&format!("{ONLY_A_NODE} :event frbroo:R17 :other ."));
    let text = the::<F22>(&g, "text").add_creator(&mut g, bob);
    let own = text.r17i_was_created_by(&g).next().unwrap();
    assert!(own != event && [own, event].iter().all(|it| it.p14_1_in_the_role_of(&g, ann).eq([translator])));
}

#[test]
fn merging_joins_the_nodes_for_one_link() {
    let (mut g, event, [ann, bob], [translator, editor]) = people(ONLY_A_NODE);
    event.add_p14_1_in_the_role_of(&mut g, bob, translator).add_p14_1_in_the_role_of(&mut g, bob, editor);
    g.merge_entities(ann, bob).unwrap();
    assert!(link_nodes(&g) == 1 && event.p14_1_in_the_role_of(&g, ann).eq([translator, editor]));

    let [kept, duplicate] = [(); 2].map(|()| g.create_blank::<F1>());
    kept.add_r2_1_has_type(&mut g, duplicate, editor);
    g.merge_entities(kept, duplicate).unwrap();
    assert_eq!((link_nodes(&g), kept.r2_is_derivative_of(&g).count()), (1, 0));
}

#[test]
fn contributors_have_roles_from_nodes_and_from_shares() {
    let share =
        ":event crm:P9_consists_of [ a crm:E7_Activity ; crm:P14_carried_out_by :ann ; crm:P2_has_type :editor ] .";
    let (g, _, [ann, _], roles) = people(&format!("{ONLY_A_NODE}{share}"));
    let found: Vec<_> = the::<F22>(&g, "text").contributions(&g).map(|it| (it.actor, it.roles)).collect();
    assert_eq!(found, [(ann.upcast(), roles.map(|role| Value::Entity(role.entity())).to_vec())]);
}

#[test]
fn a_long_chain_of_nodes_about_nodes_is_deleted_without_recursion() {
    let link =
        |it| format!(":n{} a crm:PC3_has_note ; crm:P01_has_domain :n{it} ; crm:P03_has_range_literal 'x' .", it + 1);
    let mut g = graph(&(0..5000).map(link).collect::<String>());
    g.delete(the::<Entity>(&g, "n0"));
    assert!(g.is_empty());
}

#[test]
fn reflection_knows_what_qualifies_what() {
    let property = |id| ONTOLOGY.property(id).unwrap();
    assert_eq!(
        (property("P14.1").qualifies(), Pc14::info().stands_for()),
        (Some(property("P14")), Some(property("P14")))
    );
    assert!(property("R2").qualifiers().map(|it| it.id()).eq(["P130.1", "R2.1"]));
    assert_eq!((property("P14").qualifies(), Pc0::info().stands_for()), (None, None));
    assert_eq!([E97::info().added_in(), property("P190").added_in()], [Some("CIDOC CRM 7.1.3"); 2]);
    assert_eq!(property("P139").added_in(), None);
}
