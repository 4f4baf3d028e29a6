//! A build script's conversation with Cargo.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::{Error, Flaw};

/// A crate whose ontology others can extend.
#[derive(Clone, Copy)]
pub(crate) struct Library {
    /// Its `links` key, and the name of its ontology.
    pub name: &'static str,
    pub module: &'static str,
    /// How its examples start a graph.
    pub new_graph: &'static str,
}

/// A package that depends on both extends the first.
const LIBRARIES: [Library; 2] = [
    Library { name: "frbroo", module: "frbroo_types", new_graph: "Graph::new()" },
    Library { name: "lrmoo", module: "lrmoo_types", new_graph: "lrmoo_types::new_graph()" },
];

impl Library {
    pub(crate) fn named(name: &str) -> Option<Self> {
        LIBRARIES.into_iter().find(|library| library.name == name)
    }

    /// The one that the package depends directly on.
    pub(crate) fn depended_on() -> Option<Self> {
        LIBRARIES.into_iter().find(|library| !library.files().is_empty())
    }

    /// Its ontology files, if the package depends directly on it.
    pub(crate) fn files(self) -> Vec<PathBuf> {
        let file = |number| env::var_os(format!("DEP_{}_FILE_{number}", self.name.to_uppercase()));
        (0..).map_while(file).map(PathBuf::from).collect()
    }
}

pub(crate) struct BuildScript {
    out_dir: PathBuf,
    /// Whether it is that of a [`Library`].
    pub is_library: bool,
}

impl BuildScript {
    pub(crate) fn from_environment() -> Result<Self, Error> {
        let out_dir = env::var_os("OUT_DIR").ok_or_else(|| {
            Error::other("OUT_DIR is not set: call `compile` from a build script, or `load` elsewhere")
        })?;
        let is_library = env::var("CARGO_MANIFEST_LINKS").is_ok_and(|links| Library::named(&links).is_some());
        Ok(Self { out_dir: out_dir.into(), is_library })
    }

    pub(crate) fn watch(&self, file: &Path) -> Result<(), Error> {
        println!("cargo::rerun-if-changed={}", one_line(file)?);
        Ok(())
    }

    pub(crate) fn warn(&self, flaw: &Flaw) {
        println!("cargo::warning={flaw}");
    }

    pub(crate) fn write(&self, folder: &str, file: &str, content: &[u8]) -> Result<PathBuf, Error> {
        let folder = self.out_dir.join(folder);
        let path = folder.join(file);
        let written = fs::create_dir_all(&folder).and_then(|()| fs::write(&path, content));
        written.map_err(|error| Error::other(format!("cannot write {}: {error}", path.display())))?;
        Ok(path)
    }

    /// Tells `include_ontology!` where in `OUT_DIR` an ontology's declarations are.
    ///
    /// An extension is announced to the macro of its own library alone: the other's numbers mean other terms.
    pub(crate) fn announce(&self, ontology: &str, base: Option<&str>, declarations: &str) {
        for library in LIBRARIES.iter().filter(|it| base.is_none_or(|base| base.is_empty() || base == it.name)) {
            println!("cargo::rustc-env={}_ONTOLOGY_{ontology}={declarations}", library.name.to_uppercase());
        }
    }

    /// Gives the files to [`Library::files`], as copies in `OUT_DIR`. When a project is moved, Cargo
    /// keeps what the script printed and corrects only the paths that lead there.
    pub(crate) fn share_with_dependents(&self, files: &[PathBuf]) -> Result<(), Error> {
        for (number, file) in files.iter().enumerate() {
            let content = fs::read(file).map_err(|error| Error::other(format!("{}: {error}", file.display())))?;
            let name = format!("{number}-{}", file.file_name().unwrap_or_default().display());
            println!("cargo::metadata=FILE_{number}={}", one_line(&self.write("sources", &name, &content)?)?);
        }
        Ok(())
    }
}

/// Cargo reads instructions as lines of UTF-8.
fn one_line(path: &Path) -> Result<&str, Error> {
    let text = path.to_str().filter(|text| !text.contains(['\n', '\r']));
    text.ok_or_else(|| {
        Error::other(format!("{}: Cargo cannot watch a path that has a line break or is not UTF-8", path.display()))
    })
}
