use frbroo_sparql::query;

fn main() {
    let _ = query!(lrmoo_types, "ASK { ?m lrmoo:R7 ?item . ?item a lrmoo:F5 }"); //~ R7i is exemplified by
}
