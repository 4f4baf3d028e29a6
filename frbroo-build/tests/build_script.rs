//! What `Config::compile` says to Cargo. This program runs itself as the build script.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::{Command, Output};
use std::{env, fs};

use frbroo_build::{Config, Error};
use tempfile::TempDir;

const FLAWED: &str = "@prefix owl: <http://www.w3.org/2002/07/owl#> .
    <urn:x:A> a owl:Class ; owl:disjointWith <urn:x:A> .
    <urn:x:p> a owl:ObjectProperty, owl:DatatypeProperty ; <urn:frbroo:meta#name> \"p\\ncargo::error=forged\" .";

fn main() -> Result<(), Error> {
    if let Some(file) = env::var_os("ONTOLOGY_FILE") {
        let config = Config::new("my-terms").standalone().file(file);
        return if env::var_os("STRICT").is_some() { config.deny_warnings() } else { config }.compile();
    }
    every_line_is_one_instruction();
    the_output_depends_on_neither_the_run_nor_the_folder_nor_the_target();
    an_error_from_main_is_plain_text();
    dependents_are_given_copies_in_out_dir();
    Ok(())
}

struct Run {
    package: TempDir,
    output: Output,
}

impl Run {
    fn new(file: &str, variables: &[(&str, &str)]) -> Self {
        let package = tempfile::Builder::new().prefix("a package ").tempdir().unwrap();
        fs::write(package.path().join(file), FLAWED).unwrap();
        let mut script = Command::new(env::current_exe().unwrap());
        script.current_dir(&package).env("OUT_DIR", package.path().join("out")).env("ONTOLOGY_FILE", file);
        Self { output: script.envs(variables.iter().copied()).output().unwrap(), package }
    }

    fn lines(&self) -> Vec<&str> {
        str::from_utf8(&self.output.stdout).unwrap().lines().collect()
    }

    fn generated(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let entries = fs::read_dir(self.package.path().join("out/frbroo-my-terms")).unwrap().map(Result::unwrap);
        entries.map(|entry| (entry.file_name().into(), fs::read(entry.path()).unwrap())).collect()
    }
}

fn every_line_is_one_instruction() {
    let file = if cfg!(windows) { "my terms.ttl" } else { r"my \new terms.ttl" };
    let expected = [
        format!("cargo::rerun-if-changed={file}"),
        format!("cargo::warning={file}:2: A: it is disjoint with itself or with everything; the axiom is ignored"),
        format!(
            "cargo::warning={file}:3: p\\ncargo::error=forged: it is declared as both an object property and a \
             datatype property; its range is anything"
        ),
        "cargo::rustc-env=FRBROO_ONTOLOGY_my-terms=frbroo-my-terms/declarations.rs".to_owned(),
        "cargo::rustc-env=LRMOO_ONTOLOGY_my-terms=frbroo-my-terms/declarations.rs".to_owned(),
    ];
    assert_eq!(Run::new(file, &[]).lines(), expected);
    if cfg!(unix) {
        let refused = Run::new("two\nlines.ttl", &[]);
        assert!(!refused.output.status.success() && refused.lines().is_empty());
    }
}

fn the_output_depends_on_neither_the_run_nor_the_folder_nor_the_target() {
    let for_another_target = [("TARGET", "wasm32-unknown-unknown"), ("CARGO_CFG_TARGET_POINTER_WIDTH", "32")];
    let generated = Run::new("a.ttl", &[]).generated();
    assert!(generated.contains_key(&PathBuf::from("declarations.rs")));
    assert_eq!(generated, Run::new("a.ttl", &for_another_target).generated());
    // Only the recipe, by which a macro finds the files, has their names.
    let renamed = Run::new("b.ttl", &[]).generated();
    assert!(renamed.keys().eq(generated.keys()));
    assert!(renamed.keys().filter(|&file| renamed[file] != generated[file]).eq([&PathBuf::from("recipe.txt")]));
}

fn an_error_from_main_is_plain_text() {
    let run = Run::new("a.ttl", &[("STRICT", "")]);
    assert_eq!((run.output.status.code(), run.lines()), (Some(1), vec!["cargo::rerun-if-changed=a.ttl"]));
    assert_eq!(
        str::from_utf8(&run.output.stderr).unwrap(),
        "Error: a.ttl:2: A: it is disjoint with itself or with everything\n\
         a.ttl:3: p\\ncargo::error=forged: it is declared as both an object property and a datatype property\n\
         `deny_warnings` is set: correct the ontology, or accept a term's flaws with `.allow(\"A\")`\n"
    );
}

fn dependents_are_given_copies_in_out_dir() {
    let run = Run::new("a.ttl", &[("CARGO_MANIFEST_LINKS", "frbroo")]);
    let copy = run.lines().into_iter().find_map(|line| line.strip_prefix("cargo::metadata=FILE_0=")).unwrap();
    assert!(PathBuf::from(copy).starts_with(run.package.path().join("out")));
    assert_eq!(fs::read_to_string(copy).unwrap(), FLAWED);
}
