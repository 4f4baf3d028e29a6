//! The options that say where and how a command writes RDF.

use std::path::{Path, PathBuf};

use frbroo_types::{Ontology, Spelling, Syntax};

use super::catalogue::Claim;
use super::content::Content;
use super::destination::Destination;
use super::door::Door;
use crate::failure::Failure;
use crate::input::SyntaxParser;
use crate::{database, ignored};

#[derive(clap::Args)]
pub struct Output {
    /// Replace this file, all at once; a name that ends in .gz is compressed, and .sqlite is a catalogue [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The syntax to write [default: that of the extension, or turtle on standard output]
    #[arg(long, value_name = "SYNTAX", value_parser = SyntaxParser)]
    to: Option<Syntax>,

    /// Write classes and properties as ifla, forth, erlangen or crm7 spell them
    #[arg(long, value_name = "NAME")]
    spelling: Option<String>,

    /// Replace the statements of a SQLite catalogue that has a history, as one more edit of it
    #[arg(long, requires = "output")]
    replace: bool,
}

impl Output {
    /// The file, unless it is standard output.
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-")
    }

    /// The file, if it is to be a SQLite catalogue.
    pub fn catalogue(&self) -> Option<&Path> {
        self.path().filter(|path| self.to.is_none() && (database::is_named(path) || database::is_at(path)))
    }

    /// The file, if it is a catalogue that exists and is not to be replaced.
    pub fn live_catalogue(&self) -> Option<&Path> {
        self.catalogue().filter(|path| !self.replace && database::is_at(path))
    }

    /// Refuses early a catalogue that is not to be replaced. Writing will refuse one that is edited after this.
    pub fn admit(&self, door: &mut Door) -> Result<Destination, Failure> {
        let catalogue = self.catalogue();
        if self.replace && catalogue.is_none() {
            ignored::warn("--replace", "it is for a SQLite catalogue, and the output is RDF");
        }
        let target = door.admit(self.path(), catalogue.map_or(Content::Rdf, |_| Content::Catalogue))?;
        let claim = catalogue.map(|path| Claim::new(path, &target, self.replace)).transpose()?;
        Ok(Destination { target, claim, is_rewritten: self.spelling.is_some() })
    }

    pub fn spelling(&self, ontology: &'static Ontology) -> Result<Option<Spelling>, Failure> {
        self.spelling.as_deref().map(|name| spelling(ontology, name)).transpose()
    }

    /// The syntax that was named, else that of the file, else the default. A catalogue holds what N-Quads does.
    pub fn syntax(&self, default: Syntax) -> Result<Syntax, Failure> {
        if self.catalogue().is_some() {
            return Ok(Syntax::NQuads);
        }
        let of_extension = |path: &Path| {
            Syntax::from_path(path).ok_or_else(|| {
                Failure::new(format!("{}: the extension names no RDF syntax", path.display()))
                    .help("use .ttl, .nt, .nq, .trig, .rdf, .jsonld or .sqlite, or give --to SYNTAX")
            })
        };
        let syntax = self.to.map(Ok).or_else(|| self.path().map(of_extension)).transpose()?;
        Ok(syntax.unwrap_or(default))
    }
}

/// An ontology may declare spellings of its own, so they are known only once it is loaded.
pub fn spelling(ontology: &'static Ontology, name: &str) -> Result<Spelling, Failure> {
    ontology.spellings().find(|spelling| spelling.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
        let known: Vec<_> = ontology.spellings().map(Spelling::name).collect();
        let failure = Failure::new(format!("the ontology has no spelling `{name}`"));
        if known.is_empty() { failure } else { failure.help(format!("it has {}", known.join(", "))) }
    })
}
