use lrmoo_types::prelude::*;

pub fn case(g: &mut Graph, copy: F5, text: F2, measurement: E16) {
    copy.set_r7_exemplifies(g, text); //~ is not an F3 Manifestation
    measurement.set_p39_measured(g, text); //~ is not an E18 Physical Thing
}

fn main() {}
