use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, edition: F3, span: E52) {
    edition.add_clp57_should_have_number_of_parts(g, "three volumes"); //~ is not an E60 Number
    edition.add_p3_has_note(g, 3); //~ is not an E62 String
    span.add_p82a_begin_of_the_begin(g, "1972"); //~ is not an E61 Time Primitive //~ parse::<Time>()
}

fn main() {}
