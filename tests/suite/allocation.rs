//! A getter on a plain property allocates nothing, on a hub or off it.

use frbroo_types::prelude::*;

#[test]
fn plain_getters_allocate_nothing() {
    let mut g = Graph::new();
    let edition: F3 = g.create_blank();
    let copies: Vec<F5> = (0..100).map(|_| g.create_blank::<F5>().add_r7_is_example_of(&mut g, edition)).collect();
    edition.add_p3_has_note(&mut g, "a hub");

    let mut found = 0;
    let allocations = allocation_counter::measure(|| {
        found += edition.r7i_has_example(&g).count() + edition.p3_has_note(&g).count();
        found += copies.iter().filter(|copy| copy.r7_is_example_of(&g).one().unwrap() == Some(edition)).count();
    });
    assert_eq!((found, allocations.count_total), (201, 0));
}
