fn main() -> Result<(), frbroo_build::Error> {
    frbroo_build::Config::new("roles").file("roles.ttl").deny_warnings().compile()?;
    frbroo_build::Config::new("loose").file("loose.ttl").compile()?;
    frbroo_build::Config::new("namesakes").file("namesakes.ttl").compile()
}
