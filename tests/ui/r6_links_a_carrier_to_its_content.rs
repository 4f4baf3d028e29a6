use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, copy: F5, content: F24, edition: F3) {
    edition.add_r6_carries(g, content); //~ is not an F54 Utilised Information Carrier
    copy.add_r6_carries(g, edition); //~ is not an F24 Publication Expression
    edition.add_r6i_is_carried_by(g, copy); //~ is not an F24 Publication Expression
    content.add_r6i_is_carried_by(g, edition); //~ is not an F54 Utilised Information Carrier
}

fn main() {}
