use lrmoo_types::prelude::*;

// In FRBRoo, R4 starts at the expression.
pub fn case(g: &mut Graph, text: F2, other: F2) {
    text.add_r4_embodies(g, other); //~ is not an F3 Manifestation
}

fn main() {}
