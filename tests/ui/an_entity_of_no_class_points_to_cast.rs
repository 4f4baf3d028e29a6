use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, entity: Entity, copy: F5, carrier: F54) {
    let _ = entity.r7_is_example_of(g); //~ is not an F5 Item //~ cast::<F5>
    copy.add_r7_is_example_of(g, entity); //~ is not an F3 Manifestation Product Type //~ cast::<F3>
    let _ = carrier.r7_is_example_of(g); //~ is not an F5 Item //~ cast::<F5>
}

fn main() {}
