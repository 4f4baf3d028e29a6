fn main() -> Result<(), frbroo_build::Error> {
    frbroo_build::Config::new("binding").file("binding.ttl").deny_warnings().compile()
}
