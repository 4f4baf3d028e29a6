use frbroo_sparql::query;

fn main() {
    let _ = query!("ASK { ?copy frbroo:R7 $edition }", editon = 1); //~ no variable ?editon
}
