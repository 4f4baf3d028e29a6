fn main() -> Result<(), frbroo_build::Error> {
    frbroo_build::Config::new("early").file("early.ttl").deny_warnings().compile()
}
