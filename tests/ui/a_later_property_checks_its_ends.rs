use frbroo_types::{later::*, prelude::*};

pub fn case(g: &mut Graph, price: E97, euro: E98, unit: E58, carving: E11, boulder: E19) {
    price.set_p180_has_currency(g, unit); //~ is not an E98 Currency
    euro.add_p180_has_currency(g, price); //~ is not an E97 Monetary Amount //~ `add_p180i_was_currency_of`
    carving.add_p31_has_modified(g, boulder); //~ is not an E24 Physical Man-Made Thing
}

fn main() {}
