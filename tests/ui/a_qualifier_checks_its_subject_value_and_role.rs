use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, creation: F28, work: F1, person: F10, place: E53, role: E55) {
    work.add_p14_1_in_the_role_of(g, person, role); //~ is not an E7 Activity //~ qualifies P14 carried out by
    let _ = work.p14_1_in_the_role_of(g, person).count(); //~ is not an E7 Activity
    creation.add_p14_1_in_the_role_of(g, place, role); //~ is not an E39 Actor //~ then an E55 Type
    creation.add_p14_1_in_the_role_of(g, person, place); //~ is not an E55 Type //~ P14.1 in the role of takes
    creation.add_p14_1_in_the_role_of(g, person, "translator"); //~ is not an E55 Type //~ `graph.create::<E55>(iri)?`
    creation.set_p14_1_in_the_role_of(g, person, role); //~ can have many values //~ `add_p14_1_in_the_role_of`
    work.add_p3_1_has_type(g, person, role); //~ is not an E62 String
    work.add_p102_1_has_type(g, "Odes", role); //~ is not an E35 Title //~ `graph.create_blank::<E35>()
}

fn main() {}
