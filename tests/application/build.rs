fn main() -> Result<(), frbroo_build::Error> {
    frbroo_build::Config::new("desk").file("desk.ttl").deny_warnings().compile()
}
