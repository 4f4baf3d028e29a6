//! Writing: statements to bytes.

mod atomic;
#[cfg(feature = "all-syntaxes")]
mod json;
mod turtle;
#[cfg(feature = "all-syntaxes")]
mod xml;

use crate::syntax::is_gzip_name;
use crate::{Syntax, WriteError, WriteErrorKind};
use flate2::{Compression, write::GzEncoder};
use oxrdf::{NamedNodeRef, TripleRef};
use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};
use std::path::Path;

type Triples<'a, 'b> = dyn Iterator<Item = TripleRef<'a>> + 'b;
type Output<'a> = BufWriter<&'a mut dyn Write>;

/// Writes statements, which arrive grouped by subject, and flushes. Prefixes that the syntax does not allow are left out.
pub fn serialize(
    output: &mut dyn Write,
    syntax: Syntax,
    prefixes: &[(String, String)],
    triples: &mut dyn Iterator<Item = TripleRef<'_>>,
) -> Result<(), WriteError> {
    if let Some(message) = syntax.missing_feature() {
        return Err(WriteError::new(WriteErrorKind::Unsupported, &message));
    }
    let mut output = BufWriter::with_capacity(64 << 10, output);
    match syntax {
        Syntax::Turtle | Syntax::TriG => turtle::write_turtle(&mut output, prefixes, triples),
        #[cfg(feature = "all-syntaxes")]
        Syntax::RdfXml => xml::write(&mut output, prefixes, triples),
        #[cfg(feature = "all-syntaxes")]
        Syntax::JsonLd => json::write(&mut output, triples),
        _ => turtle::write_lines(&mut output, triples),
    }
    .and_then(|()| output.flush())
    .map_err(|error: io::Error| error.downcast().unwrap_or_else(WriteError::from_io))
}

/// The prefixes that Turtle and XML both allow, by name. The first of a name holds.
fn usable(prefixes: &[(String, String)]) -> BTreeMap<&str, &str> {
    let mut usable = BTreeMap::new();
    for (name, iri) in prefixes {
        let is_name = is_plain_name(name) && !name.starts_with(|c: char| c == '_' || c.is_ascii_digit());
        if is_name && NamedNodeRef::new(iri).is_ok() {
            usable.entry(name.as_str()).or_insert(iri.as_str());
        }
    }
    usable
}

/// Whether the text needs no escape after a prefix, for any parser.
fn is_plain_name(text: &str) -> bool {
    let is_name_char =
        |c| matches!(c, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '-' | '.' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ');
    !text.starts_with(['-', '.']) && !text.ends_with('.') && text.chars().all(is_name_char)
}

/// Replaces a file with the statements, or leaves it as it was. A name that ends in `.gz` is compressed.
pub fn save(
    path: &Path,
    syntax: Option<Syntax>,
    prefixes: &[(String, String)],
    triples: &mut dyn Iterator<Item = TripleRef<'_>>,
) -> Result<(), WriteError> {
    let Some(syntax) = syntax.or_else(|| Syntax::from_path(path)) else {
        let message =
            "the extension names no RDF syntax; use .ttl, .nt, .nq, .trig, .rdf or .jsonld, or set the syntax option";
        return Err(WriteError::new(WriteErrorKind::UnknownSyntax, message).in_file(path));
    };
    atomic::replace(path, &mut |file| {
        if !is_gzip_name(path) {
            return serialize(file, syntax, prefixes, triples);
        }
        let mut gzip = GzEncoder::new(file, Compression::default());
        serialize(&mut gzip, syntax, prefixes, triples)?;
        gzip.try_finish().map_err(WriteError::from_io)
    })
    .map_err(|error| error.in_file(path))
}
