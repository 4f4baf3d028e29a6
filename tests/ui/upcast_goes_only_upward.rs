use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, expression: F2, copy: F5) {
    g.delete(expression.upcast::<F22>()); //~ is not an F22 Self-Contained Expression
    g.delete(copy.upcast::<F3>()); //~ is not an F3 Manifestation Product Type
}

fn main() {}
