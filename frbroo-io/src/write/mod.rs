//! Writing: statements to bytes.

mod atomic;
#[cfg(feature = "all-syntaxes")]
mod json;
mod prefixes;
mod turtle;
#[cfg(feature = "all-syntaxes")]
mod xml;

use crate::syntax::is_gzip_name;
use crate::{Syntax, WriteError, WriteErrorKind};
use flate2::{Compression, write::GzEncoder};
use oxrdf::vocab::rdf;
use oxrdf::{TermRef, TripleRef};
use std::io::{BufWriter, Write};
use std::path::Path;

type Triples<'a, 'b> = dyn Iterator<Item = TripleRef<'a>> + 'b;
type Output<'a> = BufWriter<&'a mut dyn Write>;

/// Writes statements, which arrive grouped by subject, and flushes. Prefixes that the syntax forbids are left out.
///
/// After an error, the output holds some of the statements.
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
    let mut refused = None;
    let triples = &mut triples.map_while(|triple| {
        refused = flaw(triple.object).map(|reason| inexpressible(syntax, triple, reason));
        refused.is_none().then_some(triple)
    });
    let triples = &mut triples.fuse();
    let written = match syntax {
        Syntax::Turtle | Syntax::TriG => turtle::write_turtle(&mut output, prefixes, triples),
        #[cfg(feature = "all-syntaxes")]
        Syntax::RdfXml => xml::write(&mut output, prefixes, triples),
        #[cfg(feature = "all-syntaxes")]
        Syntax::JsonLd => json::write(&mut output, triples),
        _ => turtle::write_lines(&mut output, triples),
    };
    written.and_then(|()| output.flush()).map_err(|error| error.downcast().unwrap_or_else(WriteError::from_io))?;
    refused.map_or(Ok(()), Err)
}

/// Why no syntax can express the object. Another crate in the build can turn on oxrdf's RDF 1.2.
fn flaw(object: TermRef<'_>) -> Option<&'static str> {
    match object {
        TermRef::NamedNode(_) | TermRef::BlankNode(_) => None,
        TermRef::Literal(literal) if literal.datatype() == rdf::LANG_STRING => {
            literal.language().is_none().then_some("a literal of type rdf:langString needs a language tag")
        }
        TermRef::Literal(literal) if literal.language().is_none() => None,
        _ => Some("its value needs RDF 1.2"),
    }
}

fn inexpressible(syntax: Syntax, triple: TripleRef<'_>, reason: &str) -> WriteError {
    let (subject, predicate) = (triple.subject, triple.predicate);
    let message = format!("{syntax} cannot express the statement of {predicate} about {subject}: {reason}");
    WriteError::new(WriteErrorKind::Inexpressible, &message)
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
