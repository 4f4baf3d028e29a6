use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, edition: F3, content: F24, copy: F5) {
    copy.add_clr6_should_carry(g, content); //~ is not an F3 Manifestation Product Type
    edition.add_clr6_should_carry(g, copy); //~ is not an F24 Publication Expression
    copy.add_clr6i_should_be_carried_by(g, edition); //~ is not an F24 Publication Expression
    content.add_clr6i_should_be_carried_by(g, copy); //~ is not an F3 Manifestation Product Type
}

fn main() {}
