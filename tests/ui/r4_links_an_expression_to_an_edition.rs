use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, text: F22, edition: F3, work: F1) {
    work.add_r4_carriers_provided_by(g, edition); //~ is not an F2 Expression
    text.add_r4_carriers_provided_by(g, work); //~ is not an F3 Manifestation Product Type
    work.add_r4i_comprises_carriers_of(g, text); //~ is not an F3 Manifestation Product Type
    edition.add_r4i_comprises_carriers_of(g, work); //~ is not an F2 Expression
}

fn main() {}
