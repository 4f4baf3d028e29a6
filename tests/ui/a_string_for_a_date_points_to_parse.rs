use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, event: F28) {
    event.set_time_span(g, "1818"); //~ is not a `Time` //~ parse::<Time>()
    let _ = event.set_time_span_between(g, Time::from_year(1816), 1818); //~ is not a `Time` //~ Time::from_year
}

fn main() {}
