use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, edition: F3, content: F24, copy: F5) {
    edition.add_r6_carries(g, content); //~ is not an F54 Utilised Information Carrier //~ `add_clr6_should_carry`
    content.add_r6i_is_carried_by(g, edition); //~ is not an F54 //~ `add_clr6i_should_be_carried_by`
    copy.set_clr6_should_carry(g, content); //~ is not an F3 Manifestation Product Type //~ `add_r6_carries`
}

fn main() {}
