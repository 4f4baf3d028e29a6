//! A program written against release 0.1, and a catalogue that it saved.
//!
//! Every later release must compile and pass this unchanged, so never edit it or regenerate its files. It asserts
//! behaviour and not the wording of messages, and it needs no crate but `frbroo-types`.

mod entities;
mod files;
mod lending;
mod ontology;
mod reasoning;
mod saved;
mod values;

use std::path::{Path, PathBuf};
use std::{fs, process};

use frbroo_types::{Graph, Reader};

/// Two lines, so that the text after them starts on line 3.
const PREFIXES: &str = "@prefix frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/> .
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix : <urn:x:> .
";

fn from_turtle(text: &str) -> Graph {
    let mut g = Graph::new();
    Reader::new().read(&mut g, format!("{PREFIXES}{text}").as_bytes()).unwrap();
    g
}

/// A file that release 0.1 wrote.
fn saved_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release_0_1").join(name)
}

/// An empty folder that goes when it is dropped.
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("release-0-1-{name}-{}", process::id()));
        let _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    fn file(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
