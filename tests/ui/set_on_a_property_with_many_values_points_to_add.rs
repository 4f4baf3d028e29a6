use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, text: F22, edition: F3) {
    text.set_r4_carriers_provided_by(g, edition); //~ can have many values //~ `add_r4_carriers_provided_by`
}

fn main() {}
