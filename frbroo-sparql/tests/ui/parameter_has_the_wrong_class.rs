use frbroo_sparql::query;

fn main() {
    let copy: frbroo_types::prelude::F5 = frbroo_types::Graph::new().create_blank();
    let _ = query!("ASK { ?copy frbroo:R7 $edition }", edition = copy); //~ cannot be bound where the query needs
}
