//! Generates the bindings from `ontology/`, and from the files for the CRM that `frbroo-types` has.

use std::env;
use std::path::PathBuf;

use frbroo_build::{Config, Error};

fn main() -> Result<(), Error> {
    // Each is handed on under its number, a hyphen and its name.
    let shared = (0..).map_while(|number| env::var_os(format!("DEP_FRBROO_FILE_{number}"))).map(PathBuf::from);
    let crm = shared.filter(|path| path.file_name().is_some_and(|name| name.to_string_lossy().contains("-crm")));
    let own = Config::new("lrmoo")
        .standalone()
        .file("ontology/vocabularies.ttl")
        .file("ontology/lrmoo-classes.ttl")
        .file("ontology/lrmoo-properties.ttl")
        .file("ontology/lrmoo-qualifiers.ttl")
        .file("ontology/crm-7-changes.ttl")
        .file("ontology/crm-7-descriptions.ttl");
    crm.fold(own, Config::file).deny_warnings().compile()
}
