use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, copy: F5, expression: F2, carrier: F54, edition: F3) {
    copy.add_r6_carries(g, expression); //~ is not an F24 Publication Expression
    carrier.add_r7_is_example_of(g, edition); //~ is not an F5 Item
}

fn main() {}
