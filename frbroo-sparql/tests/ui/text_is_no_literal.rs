use frbroo_sparql::query;

fn main() {
    let text = "ASK {}";
    let _ = query!(text); //~ must be a string literal
}
