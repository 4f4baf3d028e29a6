use lrmoo_types::frbroo_types::frbroo;
use lrmoo_types::prelude::*;

pub fn case(g: &mut Graph, copy: F5, edition: frbroo::F3) {
    copy.set_r7_exemplifies(g, edition); //~ is not an F3 Manifestation
}

fn main() {}
