fn main() -> Result<(), frbroo_build::Error> {
    let awkward = "../../../frbroo-build/tests/ontologies/awkward.ttl";
    frbroo_build::Config::new("rare").file(awkward).file("shelves.ttl").compile()
}
