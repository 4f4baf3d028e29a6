// Expected: frbroo_build::Config::new("mus")
mod mus {
    frbroo_types::include_ontology!("mus");
}

fn main() {}
