use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, work: F1) {
    work.add_p102_has_title(g, "Winter songs"); //~ is not an E35 Title
}

fn main() {}
