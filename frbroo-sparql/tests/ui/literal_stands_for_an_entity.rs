use frbroo_sparql::query;

fn main() {
    let _ = query!("ASK { ?event crm:P14 'Shelley' }"); //~ match its label
}
