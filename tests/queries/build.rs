use frbroo_build::{Config, Error};

fn main() -> Result<(), Error> {
    Config::new("rare")
        .file("../../examples/extension/ontology/rare-books.ttl")
        .rename("Binding", "Cover")
        .compile()?;
    Config::new("maps").base(&lrmoo_types::ONTOLOGY).file("maps.ttl").compile()
}
