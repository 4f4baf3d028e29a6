use frbroo_sparql::query;

fn main() {
    let _ = query!("ASK { ?copy frbroo:R7_is_exemple_of ?edition ; a frbroo:F555 }"); //~ R7_is_exemple_of
}
