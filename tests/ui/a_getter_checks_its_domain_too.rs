use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, edition: F3) {
    let _ = edition.r6_carries(g); //~ is not an F54 Utilised Information Carrier
}

fn main() {}
