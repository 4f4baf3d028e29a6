//! Loads Turtle that is written in a test.

use std::path::Path;
use std::sync::LazyLock;

use frbroo_build::{Config, Error, Flaw};
use frbroo_schema::{ClassInfo, Ontology, PropertyInfo};

use crate::random_turtle::PREFIXES;

pub static FRBROO: LazyLock<&'static Ontology> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../ontology");
    let names = ["vocabularies", "frbroo-classes", "frbroo-properties", "crm-classes", "crm-properties"];
    let later = ["crm7-terms", "crm-qualifiers", "frbroo-qualifiers", "versions"];
    let files = names.iter().chain(&later).map(|name| folder.join(name).with_extension("ttl"));
    files.fold(Config::new("frbroo").standalone(), Config::file).deny_warnings().load().unwrap().0
});

#[derive(Debug)]
pub struct Loaded {
    pub ontology: &'static Ontology,
    pub flaws: Vec<Flaw>,
}

impl Loaded {
    #[track_caller]
    pub fn class(&self, name: &str) -> ClassInfo {
        self.ontology.class(name).expect("the class is declared")
    }

    #[track_caller]
    pub fn property(&self, name: &str) -> PropertyInfo {
        self.ontology.property(name).expect("the property is declared")
    }

    #[track_caller]
    pub fn is_a(&self, class: &str, other: &str) -> bool {
        self.class(class).is_a(self.class(other))
    }

    /// A property's ends, as `domain -> range`.
    #[track_caller]
    pub fn ends(&self, name: &str) -> String {
        format!("{} -> {}", self.property(name).domain(), self.property(name).range())
    }

    /// The flaws as they display, without the file.
    pub fn warnings(&self) -> Vec<String> {
        self.flaws.iter().map(|flaw| flaw.to_string().replace(&format!("{}:", flaw.path().display()), "")).collect()
    }
}

pub fn extension() -> Config {
    Config::new("local").base(*FRBROO)
}

pub fn load_files(config: Config, files: &[(&str, &[u8])]) -> Result<Loaded, Error> {
    let folder = tempfile::tempdir().unwrap();
    let config = files.iter().fold(config, |config, (name, content)| {
        std::fs::write(folder.path().join(name), content).unwrap();
        config.file(folder.path().join(name))
    });
    config.load().map(|(ontology, flaws)| Loaded { ontology, flaws })
}

/// The prefixes go on the first line of `turtle`, so that its lines keep their numbers.
pub fn load_with(config: Config, turtle: &str) -> Result<Loaded, Error> {
    load_files(config, &[("local.ttl", format!("{PREFIXES}{turtle}").as_bytes())])
}

/// Loads an extension of FRBRoo.
#[track_caller]
pub fn load(turtle: &str) -> Loaded {
    load_with(extension(), turtle).unwrap()
}

/// Loads an extension of FRBRoo that must have no flaw.
#[track_caller]
pub fn flawless(turtle: &str) -> Loaded {
    load_with(extension().deny_warnings(), turtle).unwrap()
}
