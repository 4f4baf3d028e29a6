use std::error::Error;
use std::path::Path;

use frbroo_build::Config;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=SHARED");
    let folder = Path::new(&std::env::var("SHARED")?).join("corpus/ontologies");
    let config =
        |name, files: &[&str]| files.iter().map(|file| folder.join(file)).fold(Config::new(name), Config::file);

    config("mus", &["doremus.ttl"]).compile()?;
    config("press", &["pressoo-1.3.rdf"]).deny_warnings().compile()?;
    config("both", &["doremus.ttl", "pressoo-1.3.rdf"]).language("fr").compile()?;
    config("lrmoo", &["lrmoo-1.1.1.rdf", "crm-7.1.3.rdf"]).file("erlangen-spelling.ttl").standalone().compile()?;
    config("ifla", &["frbroo-ifla.ttl", "crm-6.2.1-forth.rdfs"]).standalone().compile()?;
    config("forth", &["frbroo-2.4-forth.rdfs", "crm-6.2.1-forth.rdfs"]).standalone().compile()?;
    config("erlangen", &["frbroo-2.4-erlangen.owl", "crm-6.2.1-erlangen.owl"]).standalone().compile()?;
    Ok(())
}
