use frbroo_sparql::query;

fn main() {
    let _ = query!("ASK { ?a (frbroo:R7/frbroo:R6)+ ?b }"); //~ what frbroo:R7 leads to
}
