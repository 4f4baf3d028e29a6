use facade::frbroo::prelude::*;
use rare::prelude::*;

mod rare {
    facade::frbroo::include_ontology!("rare");
}

fn main() {
    let mut g = Graph::with_ontology(&rare::ONTOLOGY);
    let (copy, binding): (F5, Binding) = (g.create_blank(), g.create_blank());
    copy.set_bound_in(&mut g, binding);
    assert_eq!(binding.p46_is_composed_of(&g).count(), 1);
}
