use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, edition: F3, text: F22) {
    edition.add_p3_has_note(g, text); //~ is not an E62 String
}

fn main() {}
