use frbroo_sparql::query;

fn main() {
    let _ = query!("ASK { ?x a frbroo:F1 ; crm:P14 ?who }"); //~ nothing is both
}
