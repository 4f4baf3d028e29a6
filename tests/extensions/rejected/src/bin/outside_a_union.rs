// Expected: `F5Item` is not an F4 Manifestation Singleton or Incunable
use frbroo_types::prelude::*;
use rare::prelude::*;

mod rare {
    frbroo_types::include_ontology!("rare");
}

fn main() {
    let mut g = Graph::with_ontology(&rare::ONTOLOGY);
    let (scan, copy): (N3dScan, F5) = (g.create_blank(), g.create_blank());
    scan.add_scan_of(&mut g, copy);
}
