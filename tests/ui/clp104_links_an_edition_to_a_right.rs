use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, edition: F3, right: E30, copy: F5) {
    copy.add_clp104_subject_to(g, right); //~ is not an F3 Manifestation Product Type
    edition.add_clp104_subject_to(g, copy); //~ is not an E30 Right
    copy.add_clp104i_applies_to(g, edition); //~ is not an E30 Right
    right.add_clp104i_applies_to(g, copy); //~ is not an F3 Manifestation Product Type
}

fn main() {}
