//! Generates the bindings from `ontology/`, as a user's build script would from theirs.

fn main() -> Result<(), frbroo_build::Error> {
    // frbroo-sparql includes two guides of this package in its documentation.
    if let Ok(package) = std::env::var("CARGO_MANIFEST_DIR") {
        println!("cargo::metadata=GUIDES={package}/docs");
    }
    frbroo_build::Config::new("frbroo")
        .standalone()
        .file("ontology/vocabularies.ttl")
        .file("ontology/frbroo-classes.ttl")
        .file("ontology/frbroo-properties.ttl")
        .file("ontology/crm-classes.ttl")
        .file("ontology/crm-properties.ttl")
        .file("ontology/crm7-terms.ttl")
        .file("ontology/crm-qualifiers.ttl")
        .file("ontology/frbroo-qualifiers.ttl")
        .file("ontology/versions.ttl")
        .deny_warnings()
        .compile()
}
