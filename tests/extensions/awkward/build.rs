fn main() -> Result<(), frbroo_build::Error> {
    let config = |name| frbroo_build::Config::new(name).file("../../../frbroo-build/tests/ontologies/awkward.ttl");
    config("rare").deny_warnings().compile()?;
    config("rare-de").language("de").rename("hasMark", "marked_with").compile()
}
