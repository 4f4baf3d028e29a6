fn main() -> Result<(), frbroo_build::Error> {
    frbroo_build::Config::new("rare").file("ontology/rare-books.ttl").deny_warnings().compile()
}
