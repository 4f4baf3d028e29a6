//! Writing: statements to bytes.

mod atomic;
mod context;
#[cfg(feature = "all-syntaxes")]
mod json;
mod prefixes;
mod sync;
mod turtle;
mod writer;
#[cfg(feature = "all-syntaxes")]
mod xml;

use crate::{Syntax, WriteError, WriteErrorKind};
use oxrdf::vocab::rdf;
use oxrdf::{GraphNameRef, TermRef, TripleRef};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use writer::{Triples, inexpressible};

pub use atomic::{StagedFile, abandon_saves};
pub use context::{Context, Definition};

impl Syntax {
    /// Whether it can say which graph a statement is in, as TriG, N-Quads and JSON-LD can.
    pub fn has_graph_names(self) -> bool {
        matches!(self, Self::TriG | Self::NQuads | Self::JsonLd)
    }
}

/// What to write.
#[expect(missing_debug_implementations, reason = "an iterator has nothing to show")]
pub struct Document<'a, 'b> {
    /// Pairs of name and IRI. Those that the syntax forbids are left out.
    pub prefixes: &'b [(String, String)],
    /// Makes JSON-LD compact. The other syntaxes have no use for it.
    pub context: Option<&'b Context>,
    /// The graph and the length of each run of statements. Those after the last run are in the default graph.
    pub runs: &'b [(GraphNameRef<'a>, usize)],
    /// The statements, grouped by subject within each run.
    pub triples: &'b mut Triples<'a, 'b>,
}

impl Document<'_, '_> {
    /// Writes to a stream, and flushes. After an error, the output holds some of the statements.
    pub fn write(&mut self, output: &mut dyn Write, syntax: Syntax) -> Result<(), WriteError> {
        if let Some(message) = syntax.missing_feature() {
            return Err(WriteError::new(WriteErrorKind::Unsupported, &message));
        }
        if !syntax.has_graph_names() && self.runs.iter().any(|(graph, _)| !graph.is_default_graph()) {
            return Err(WriteError::new(WriteErrorKind::Inexpressible, &format!("{syntax} has no named graphs")));
        }
        let mut output = BufWriter::with_capacity(64 << 10, output);
        let mut refused = None;
        let triples = self.triples.map_while(|triple| {
            refused = flaw(triple.object).map(|reason| inexpressible(syntax, triple, reason));
            refused.is_none().then_some(triple)
        });
        let triples = &mut triples.fuse();
        let runs =
            &mut self.runs.iter().map(|&(graph, length)| (graph_term(graph), length)).chain([(None, usize::MAX)]);
        let written = match syntax {
            Syntax::Turtle | Syntax::TriG => turtle::write_turtle(&mut output, self.prefixes, runs, triples),
            #[cfg(feature = "all-syntaxes")]
            Syntax::RdfXml => xml::write(&mut output, self.prefixes, triples),
            #[cfg(feature = "all-syntaxes")]
            Syntax::JsonLd => json::write(&mut output, self.context, runs, triples),
            _ => turtle::write_lines(&mut output, runs, triples),
        };
        written.and_then(|()| output.flush()).map_err(|error| error.downcast().unwrap_or_else(WriteError::from_io))?;
        refused.map_or(Ok(()), Err)
    }

    /// Replaces a file, or leaves it as it was. A name that ends in `.gz` is compressed.
    pub fn save(&mut self, path: &Path, syntax: Option<Syntax>) -> Result<(), WriteError> {
        let Some(syntax) = syntax.or_else(|| Syntax::from_path(path)) else {
            let message = "the extension names no RDF syntax; use .ttl, .nt, .nq, .trig, .rdf or .jsonld, or set the syntax option";
            return Err(WriteError::new(WriteErrorKind::UnknownSyntax, message).in_file(path));
        };
        StagedFile::new(path, |file| self.write(file, syntax).map_err(io::Error::other))
            .and_then(StagedFile::commit)
            .map_err(|error| error.downcast().unwrap_or_else(WriteError::from_io).in_file(path))
    }
}

/// [Writes](Document::write) statements of the default graph.
pub fn serialize(
    output: &mut dyn Write,
    syntax: Syntax,
    prefixes: &[(String, String)],
    triples: &mut dyn Iterator<Item = TripleRef<'_>>,
) -> Result<(), WriteError> {
    Document { prefixes, context: None, runs: &[], triples }.write(output, syntax)
}

/// The term that names a graph, unless it is the default one.
#[inline]
pub fn graph_term(graph: GraphNameRef<'_>) -> Option<TermRef<'_>> {
    match graph {
        GraphNameRef::NamedNode(iri) => Some(iri.into()),
        GraphNameRef::BlankNode(blank) => Some(blank.into()),
        GraphNameRef::DefaultGraph => None,
    }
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
