//! The call that a build script makes.

mod recipe;

use std::path::{Path, PathBuf};

use frbroo_schema::tables::EMPTY;
use frbroo_schema::{ClassInfo, Ontology, PropertyInfo};

use crate::cargo::{BuildScript, Library};
use crate::declarations::Wording;
use crate::resolve::{Model, Settings, resolve};
use crate::source::Source;
use crate::{Error, Flaw, declarations, revisions};

#[derive(Clone, Copy, Debug)]
enum Base {
    /// The ontology of the `frbroo-types` or `lrmoo-types` that the crate depends on.
    Dependency,
    Given(&'static Ontology),
}

/// Says which ontology files to generate bindings for, and how.
///
/// ```no_run
/// frbroo_build::Config::new("lrm")
///     .standalone()
///     .file("ontology/lrmoo.rdf")
///     .file("ontology/crm.rdf")
///     .language("fr")
///     .allow("R80")
///     .deny_warnings()
///     .compile()?;
/// # Ok::<(), frbroo_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `compile` is called"]
pub struct Config {
    files: Vec<PathBuf>,
    base: Base,
    encoding: Option<String>,
    settings: Settings,
    allowed: Vec<String>,
    deny_warnings: bool,
}

impl Config {
    /// Starts an ontology. Give the same name to `frbroo_types::include_ontology!`.
    ///
    /// The name is made of ASCII letters, digits, `_` and `-`, and is unique in the package.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            files: Vec::new(),
            base: Base::Dependency,
            encoding: None,
            settings: Settings::new(name.into()),
            allowed: Vec::new(),
            deny_warnings: false,
        }
    }

    /// Adds a file, in any RDF syntax. A relative path starts at the package's folder.
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.files.push(path.as_ref().to_owned());
        self
    }

    /// Starts from nothing, where the default is to extend FRBRoo or LRMoo.
    pub fn standalone(self) -> Self {
        self.base(&EMPTY)
    }

    /// Extends `&frbroo_types::ONTOLOGY` or `&lrmoo_types::ONTOLOGY` as given here.
    ///
    /// A build script finds FRBRoo by itself where its package depends directly on `frbroo-types`,
    /// and else LRMoo where it depends on `lrmoo-types`. This is for one that reaches its model through
    /// a re-export, for one that has both and extends LRMoo, and for [`load`](Self::load).
    pub fn base(mut self, ontology: &'static Ontology) -> Self {
        self.base = Base::Given(ontology);
        self
    }

    /// Prefers labels and comments in this language. The default is `en`. Rust names stay the same.
    pub fn language(mut self, tag: impl Into<String>) -> Self {
        self.settings.language = tag.into().to_lowercase();
        self
    }

    /// Names the character encoding of files that do not declare theirs, such as `windows-1252`.
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.encoding = Some(label.into());
        self
    }

    /// Gives the term with this id, name or IRI another Rust name.
    ///
    /// The name is put in Rust's cases like any other: `marked_with` gives that getter,
    /// `add_marked_with` and the type `MarkedWith`.
    pub fn rename(mut self, term: impl Into<String>, name: impl Into<String>) -> Self {
        self.settings.renames.push((term.into(), name.into()));
        self
    }

    /// Acknowledges the flaws of the term with this id, name or IRI: they give no warning or error.
    ///
    /// For a property, this covers its inverse too.
    pub fn allow(mut self, term: impl Into<String>) -> Self {
        self.allowed.push(term.into());
        self
    }

    /// Makes an error of every flaw that is not [allowed](Self::allow).
    pub fn deny_warnings(mut self) -> Self {
        self.deny_warnings = true;
        self
    }

    /// Generates the bindings. Call it from a build script; flaws become Cargo warnings.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or declares no term, a flaw is denied, or an option is wrong.
    pub fn compile(self) -> Result<(), Error> {
        let name = &self.settings.name;
        if name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte)) {
            return Err(Error::other(format!("the ontology name {name:?} must be letters, digits, `_` and `-`")));
        }
        if matches!(self.base, Base::Given(base) if !base.name().is_empty() && Library::named(base.name()).is_none()) {
            return Err(Error::other(
                "bindings can extend only the ontology of frbroo-types or lrmoo-types: add the other ontology's files with `file`",
            ));
        }
        let script = BuildScript::from_environment()?;
        for file in &self.files {
            script.watch(file)?;
        }
        let mut wording = Wording::default();
        if let Base::Given(base) = self.base
            && let Some(library) = Library::named(base.name())
        {
            wording.read(&revisions::apply(Source::read(&library.files(), None)?));
        }
        let (model, warnings) = self.model(&mut wording)?;
        for warning in &warnings {
            script.warn(warning);
        }
        let folder = format!("frbroo-{name}");
        for (file, text) in declarations::write(&model, &wording, &folder, script.is_library) {
            script.write(&folder, &file, text.as_bytes())?;
        }
        self.write_recipe(&script, &folder, model.index.tables().base)?;
        if script.is_library {
            script.share_with_dependents(&self.files)?;
        }
        script.announce(
            name,
            model.index.tables().base.map(Ontology::name),
            &format!("{folder}/{}", declarations::FILE),
        );
        Ok(())
    }

    /// Reads the ontology at run time, for `Graph::with_ontology`, and gives its flaws.
    ///
    /// There are no Rust types for its terms, but reading, writing, inference and validation work.
    /// It stays in memory until the program ends. Call [`base`](Self::base) or
    /// [`standalone`](Self::standalone) first.
    ///
    /// # Errors
    ///
    /// As for [`compile`](Self::compile).
    pub fn load(self) -> Result<(&'static Ontology, Vec<Flaw>), Error> {
        self.model(&mut Wording::default()).map(|(model, warnings)| (model.index.ontology, warnings))
    }

    fn model(&self, wording: &mut Wording) -> Result<(Model, Vec<Flaw>), Error> {
        if self.files.is_empty() {
            return Err(Error::other("no ontology file was given: call `file`"));
        }
        let base = match self.base {
            Base::Given(ontology) => ontology,
            Base::Dependency => library_ontology(wording)?,
        };
        let source = revisions::apply(Source::read(&self.files, self.encoding.as_deref())?);
        wording.read(&source);
        let (model, mut flaws) = resolve(&source, base, &self.settings)?;
        for term in &self.allowed {
            let names = with_inverses(model.index.ontology, term);
            flaws.retain(|flaw| !names.iter().any(|name| flaw.concerns(name)));
        }
        if self.deny_warnings && !flaws.is_empty() {
            return Err(Error::denied(flaws));
        }
        Ok((model, flaws))
    }
}

/// Reads the files that the build script of the library read, which gives the same numbers.
fn library_ontology(wording: &mut Wording) -> Result<&'static Ontology, Error> {
    let Some(library) = Library::depended_on() else {
        return Err(Error::other(
            "FRBRoo was not found to extend: add frbroo-types to [dependencies], or call `.base(&frbroo_types::ONTOLOGY)` or `.standalone()`",
        ));
    };
    Ok(library
        .files()
        .iter()
        .fold(Config::new(library.name).standalone(), Config::file)
        .model(wording)?
        .0
        .index
        .ontology)
}

/// The text, and the names of the term that it means in both directions: they share their flaws.
fn with_inverses<'a>(ontology: &'static Ontology, term: &'a str) -> Vec<&'a str> {
    let property = ontology.property(term);
    let mut names = vec![term];
    names.extend(property.map(PropertyInfo::name));
    names.extend(property.and_then(PropertyInfo::inverse).map(PropertyInfo::name));
    names.extend(ontology.class(term).map(ClassInfo::name));
    names
}
