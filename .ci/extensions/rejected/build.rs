fn main() -> Result<(), frbroo_build::Error> {
    frbroo_build::Config::new("rare").file("../../../frbroo-build/tests/ontologies/awkward.ttl").compile()
}
