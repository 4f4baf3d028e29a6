//! The RDF syntaxes, their names and their extensions.

use crate::printable::abridged;
use std::{fmt, path::Path, str::FromStr};

/// A way of writing RDF in a file.
///
/// All but Turtle and N-Triples need the default feature `all-syntaxes`. Without it, using one is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// Turtle: `.ttl`.
    Turtle,
    /// N-Triples: `.nt`.
    NTriples,
    /// N-Quads: `.nq`.
    NQuads,
    /// TriG: `.trig`.
    TriG,
    /// RDF/XML: `.rdf`, `.rdfs`, `.owl` or `.xml`.
    RdfXml,
    /// JSON-LD: `.jsonld` or `.json`.
    JsonLd,
}

impl Syntax {
    /// The syntax that a file's extension names, in any letter case and also before `.gz`.
    pub fn from_path(path: &Path) -> Option<Self> {
        let path = if is_gzip_name(path) { Path::new(path.file_stem()?) } else { path };
        path.extension()?.to_str()?.parse().ok()
    }

    /// The registered media type, for a `Content-Type` header.
    pub const fn media_type(self) -> &'static str {
        match self {
            Self::Turtle => "text/turtle",
            Self::NTriples => "application/n-triples",
            Self::NQuads => "application/n-quads",
            Self::TriG => "application/trig",
            Self::RdfXml => "application/rdf+xml",
            Self::JsonLd => "application/ld+json",
        }
    }

    /// Says why this build cannot read or write the syntax, if it cannot.
    pub(crate) fn missing_feature(self) -> Option<String> {
        let built = cfg!(feature = "all-syntaxes") || matches!(self, Self::Turtle | Self::NTriples);
        (!built).then(|| format!("{self} needs the Cargo feature `all-syntaxes`, which is turned off"))
    }
}

pub(crate) fn is_gzip_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Turtle => "Turtle",
            Self::NTriples => "N-Triples",
            Self::NQuads => "N-Quads",
            Self::TriG => "TriG",
            Self::RdfXml => "RDF/XML",
            Self::JsonLd => "JSON-LD",
        })
    }
}

/// Takes a name or an extension, in any letter case and with or without punctuation: `RDF/XML`, `rdfxml`, `.owl`.
impl FromStr for Syntax {
    type Err = ParseSyntaxError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.replace(['-', '/', '.', '_'], "").to_ascii_lowercase().as_str() {
            "turtle" | "ttl" => Ok(Self::Turtle),
            "ntriples" | "nt" => Ok(Self::NTriples),
            "nquads" | "nq" => Ok(Self::NQuads),
            "trig" => Ok(Self::TriG),
            "rdfxml" | "rdf" | "rdfs" | "owl" | "xml" => Ok(Self::RdfXml),
            "jsonld" | "json" => Ok(Self::JsonLd),
            _ => Err(ParseSyntaxError { name: abridged(name) }),
        }
    }
}

/// The text is neither the name nor the extension of a [`Syntax`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseSyntaxError {
    name: String,
}

impl fmt::Display for ParseSyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` is not one of turtle, n-triples, n-quads, trig, rdf-xml and json-ld", self.name)
    }
}

impl std::error::Error for ParseSyntaxError {}
