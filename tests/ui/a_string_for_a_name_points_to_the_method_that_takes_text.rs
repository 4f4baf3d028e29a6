use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, work: F1, person: F10) {
    work.add_p102_has_title(g, "Winter songs"); //~ is not an E35 Title //~ `add_title(graph, text)`
    work.add_p48_has_preferred_identifier(g, "W1"); //~ is not an E42 Identifier //~ `add_identifier(graph, text)`
    person.add_p1_is_identified_by(g, "Crane"); //~ is not an E41 Appellation //~ `add_name(graph, text)`
}

fn main() {}
