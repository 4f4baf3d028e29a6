// Expected: is not a 3D Scan
// Advises: write the inverse, `add_has_scan`
// Advises: write the inverse, `add_r7_is_example_of`
// Advises: for an F3 Manifestation Product Type, write `add_spine_should_read`
// Advises: write `add_title(graph, text)`
// Advises: `graph.create_blank::<SpineTitle>().add_p190_has_symbolic_content(graph, text)`
// Advises: write `shelve_{at}(graph, text)`
// Advises: write `graph.cast::<Incunable>(entity)`
// Advises: write `add_bound_with`
// Advises: `&str` is not an E60 Number
// Advises: position qualifies boundWith, which goes from an incunable
use frbroo_types::prelude::*;
use rare::prelude::*;

mod rare {
    frbroo_types::include_ontology!("rare");
}

fn main() {
    let mut g = Graph::with_ontology(&rare::ONTOLOGY);
    let (copy, scan, edition, title): (Incunable, N3dScan, F3, SpineTitle) =
        (g.create_blank(), g.create_blank(), g.create_blank(), g.create_blank());
    copy.add_scan_of(&mut g, scan);
    copy.add_r7i_has_example(&mut g, edition);
    edition.add_spine_reads(&mut g, title);
    copy.add_spine_reads(&mut g, "Opera");
    copy.add_shelved_at(&mut g, "Inc. 12");
    copy.entity().leaves(&g);
    copy.set_bound_with(&mut g, copy);
    copy.set_leaves(&mut g, "many");
    copy.add_position(&mut g, scan, 2);
    copy.add_position(&mut g, copy, "second");
}
