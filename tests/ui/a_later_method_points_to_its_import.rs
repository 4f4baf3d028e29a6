use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, claim: E13, authorship: E55) {
    claim.add_p177_assigned_property_of_type(g, authorship); //~ no method named //~ LaterE13AttributeAssignmentProperties
}

fn main() {}
