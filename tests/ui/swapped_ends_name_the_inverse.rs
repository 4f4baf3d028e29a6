use frbroo_types::prelude::*;

pub fn case(g: &mut Graph, edition: F3, copy: F5, work: F1, title: E35) {
    edition.add_r7_is_example_of(g, copy); //~ is not an F5 Item //~ `add_r7i_has_example`
    let _ = edition.r7_is_example_of(g).count(); //~ is not an F5 Item //~ `r7i_has_example`
    title.add_p102_has_title(g, work); //~ is not an E35 Title //~ `add_p102i_is_title_of`
}

fn main() {}
