use frbroo_types::ONTOLOGY;

use crate::support::Desk;

#[test]
fn a_term_is_found_by_any_of_its_names() {
    let desk = Desk::new();
    let entry = desk.run("explain F5").ends(0).prints(ONTOLOGY.class("F5").unwrap().iri()).out;
    assert!(entry.starts_with("F5 Item (class)\n"));
    for name in ["f5", "F5_Item", "item", "'F5 Item'", "frbroo:F5", "<http://erlangen-crm.org/efrbroo/F5_Item>"] {
        assert_eq!(desk.run(&format!("explain {name}")).out, entry, "{name}");
    }
}

#[test]
fn a_prefix_of_another_ontology_is_not_taken_for_ours() {
    Desk::new().run("explain pressoo:R7").refuses("no class or property");
}

#[test]
fn a_shared_label_gives_every_entry() {
    Desk::new().run("explain carries").prints("R6 carries (property)").prints("P128 carries (property)");
}

#[test]
fn a_typo_gets_near_matches() {
    Desk::new().run("explain Expresion").refuses("perhaps F2 Expression");
}

#[test]
fn two_classes_give_their_links_with_the_closest_first() {
    let desk = Desk::new();
    desk.run("explain F5 F24").ends(0).prints("Can use        R6 carries (F54 → F24)\n");
    desk.run("explain F1 F2").prints("For a subclass R3 is realised in (F1 → F22)");
    desk.run("explain E52 E55").ends(0).prints("P2 has type");
    desk.run("explain F5 R6").refuses("`R6` is a property");
}

#[test]
fn a_qualifier_and_a_later_term_say_what_they_are() {
    let desk = Desk::new();
    desk.run("explain P14.1").ends(0).prints("Qualifies      P14 carried out by, from E7 Activity to E39 Actor");
    desk.run("explain R2").prints("Qualified by   P130.1 kind of similarity").prints("R2.1 has type");
    desk.run("explain PC14").prints("Stands for     one link by P14 carried out by");
    desk.run("explain E97").prints("Added in       CIDOC CRM 7.1.3");
    desk.run("explain P31").prints("Later range    E18 Physical Thing, in CIDOC CRM 7.1.3");
}
