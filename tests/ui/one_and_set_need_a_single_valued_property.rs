use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, text: F22, edition: F3) {
    let _ = text.r4_carriers_provided_by(g).one(); //~ can have many values
    text.set_r4_carriers_provided_by(g, edition); //~ no method named `set_r4_carriers_provided_by`
}

fn main() {}
