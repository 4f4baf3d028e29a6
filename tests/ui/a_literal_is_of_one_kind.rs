use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, edition: F3, span: E52) {
    edition.add_clp57_should_have_number_of_parts(g, "three volumes"); //~ Number`
    edition.add_p3_has_note(g, 3); //~ Text`
    span.add_p82a_begin_of_the_begin(g, "1972"); //~ Time`
}

fn main() {}
