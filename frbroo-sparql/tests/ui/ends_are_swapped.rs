use frbroo_sparql::query;

fn main() {
    let _ = query!("SELECT * { ?edition frbroo:R7 ?copy . ?copy a frbroo:F5 }"); //~ write `?edition frbroo:R7i ?copy`
}
