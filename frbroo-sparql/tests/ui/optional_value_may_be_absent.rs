use frbroo_sparql::query;

fn main() {
    let g = frbroo_types::Graph::new();
    for row in query!("SELECT * { ?copy a frbroo:F5 OPTIONAL { ?copy frbroo:R7 ?edition } }").run(&g).unwrap() {
        let _: frbroo_types::prelude::F3 = row.edition; //~ found `Option<
    }
}
