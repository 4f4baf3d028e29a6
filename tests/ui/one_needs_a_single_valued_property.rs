use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, text: F22) {
    let _ = text.r4_carriers_provided_by(g).one(); //~ can have many values
}

fn main() {}
