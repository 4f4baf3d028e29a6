// Expected: `F5Item` is not an incunable
use frbroo_types::prelude::*;
use rare::prelude::*;

mod rare {
    frbroo_types::include_ontology!("rare");
}

fn main() {
    let mut g = Graph::with_ontology(&rare::ONTOLOGY);
    let copy: F5 = g.create_blank();
    copy.set_leaves(&mut g, 212);
}
