fn main() -> Result<(), frbroo_build::Error> {
    let file = "../../../examples/extension/ontology/rare-books.ttl";
    frbroo_build::Config::new("rare").base(&facade::frbroo::ONTOLOGY).file(file).compile()
}
