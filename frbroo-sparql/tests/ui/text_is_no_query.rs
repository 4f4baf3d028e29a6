use frbroo_sparql::query;

fn main() {
    let _ = query!("SELECT ?x { ?x a dc:Thing }"); //~ a prefix is not declared
}
