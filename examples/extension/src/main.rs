//! Catalogues two copies that are bound together, with local terms beside those of FRBRoo.

use frbroo_types::prelude::*;
use rare::prelude::*;

mod rare {
    frbroo_types::include_ontology!("rare");
}

fn main() -> Result<(), frbroo_types::Error> {
    let mut g = Graph::with_ontology(&rare::ONTOLOGY);
    let edition: F3ManifestationProductType = g.create("https://example.org/edition/1")?;
    let early: Incunable = g.create("https://example.org/copy/1")?;
    let later: F5Item = g.create("https://example.org/copy/2")?;
    let binding: Binding = g.create("https://example.org/binding/1")?;

    // An incunable is an F5 Item, so it has the methods of one.
    early.add_r7_is_example_of(&mut g, edition).set_leaves(&mut g, 212).set_bound_in(&mut g, binding);
    // Every F5 Item has the new method `set_bound_in`. `later.set_leaves(…)` would not compile.
    later.set_bound_in(&mut g, binding);

    assert!(binding.holds(&g).eq([early.upcast(), later]));
    assert_eq!(binding.p46_is_composed_of(&g).count(), 2);
    assert!(g.validate().is_empty());
    print!("{}", g.to_turtle());
    Ok(())
}
