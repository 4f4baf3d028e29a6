use frbroo_sparql::query;

fn main() {
    let _ = query!(crate::rare, "ASK {}"); //~ generates no ontology
}
