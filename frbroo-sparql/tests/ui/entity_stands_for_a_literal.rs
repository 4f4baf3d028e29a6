use frbroo_sparql::query;

fn main() {
    let _ = query!("ASK { ?size crm:P90 <urn:x:seven> }"); //~ is a number
}
