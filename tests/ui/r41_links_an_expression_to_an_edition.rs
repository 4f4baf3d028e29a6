use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, text: F22, edition: F3, copy: F5) {
    copy.add_r41_has_representative_manifestation_product_type(g, edition); //~ is not an F2 Expression
    text.add_r41_has_representative_manifestation_product_type(g, copy); //~ is not an F3 Manifestation Product Type
    copy.add_r41i_is_representative_manifestation_product_type_for(g, text); //~ is not an F3 Manifestation Product Type
    edition.add_r41i_is_representative_manifestation_product_type_for(g, copy); //~ is not an F2 Expression
}

fn main() {}
