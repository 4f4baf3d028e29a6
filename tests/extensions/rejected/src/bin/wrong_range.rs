// Expected: `E37Mark` is not a printer's {own} mark
use frbroo_types::prelude::*;
use rare::prelude::*;

mod rare {
    frbroo_types::include_ontology!("rare");
}

fn main() {
    let mut g = Graph::with_ontology(&rare::ONTOLOGY);
    let (copy, mark): (Incunable, E37) = (g.create_blank(), g.create_blank());
    copy.add_has_mark(&mut g, mark);
}
