//! Reading: bytes are decompressed, decoded, recognised, parsed and handed to a sink, in that order.

mod base;
mod batch;
mod blocks;
mod decode;
mod delivery;
mod excerpt;
mod foreign;
mod gzip;
#[cfg(feature = "all-syntaxes")]
mod json;
mod lines;
mod lookahead;
mod position;
mod problems;
mod rdf_names;
mod repair;
mod sniff;
mod turtle;
mod window;
#[cfg(feature = "all-syntaxes")]
mod xml;

use crate::{Limits, ReadError, ReadErrorKind, ReadProblem, Syntax};
use oxiri::Iri;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use window::Window;

pub use excerpt::source_lines;

/// How to read. The default suits an ordinary file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The input's name, for messages, its extension and the default base IRI.
    pub path: Option<PathBuf>,
    /// The syntax, whatever the extension and the content suggest.
    pub syntax: Option<Syntax>,
    /// What relative IRIs resolve against, in place of the file's location.
    pub base: Option<String>,
    /// The encoding, such as `windows-1252`. Only a byte-order mark overrides it.
    pub encoding: Option<String>,
    /// Whether to mend or skip what is wrong, and list it, in place of failing.
    pub lenient: bool,
    /// Whether the sink needs lines.
    pub lines: bool,
    /// Bounds on the input.
    pub limits: Limits,
    /// The documents to use for remote JSON-LD contexts, by IRI.
    pub contexts: Vec<(String, Vec<u8>)>,
}

/// What reading found besides statements.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// The syntax that was read.
    pub syntax: Syntax,
    /// Whether any statement was in a named graph.
    pub dropped_graph_names: bool,
    /// A name that came after its graph, as JSON-LD allows, and a count. Among that many statements from the first,
    /// those that the sink got in the default graph are in this one.
    pub late_graph_name: Option<(oxrdf::NamedOrBlankNode, usize)>,
    /// The declared prefixes, as sorted pairs of name and IRI.
    pub prefixes: Vec<(String, String)>,
    /// What was mended or left out, by line. Strict reading lists only what is allowed but likely a mistake.
    pub problems: Vec<ReadProblem>,
}

/// Takes each statement, in the document's order, with its line counted from 1 if [`Options::lines`] is set.
pub type Sink<'a> = dyn FnMut(oxrdf::QuadRef<'_>, Option<u64>) + Send + 'a;

/// What every syntax's reader works from.
#[derive(Clone, Copy)]
struct Setup<'a> {
    options: &'a Options,
    base: Option<&'a Iri<String>>,
    /// Whether Turtle may turn out to be TriG, or N-Triples to be N-Quads.
    allows_graphs: bool,
}

/// Reads a file. After an error, the sink may have had some of its statements.
pub fn parse_path(path: &Path, options: &Options, sink: &mut Sink<'_>) -> Result<Parsed, ReadError> {
    File::open(path)
        .map_err(ReadError::from_io)
        .and_then(|mut file| parse_named(&mut file, Some(path), options, sink))
        .map_err(|error| error.in_file(Some(path)))
}

/// Reads a stream. After an error, the sink may have had some of its statements.
pub fn parse(input: &mut dyn Read, options: &Options, sink: &mut Sink<'_>) -> Result<Parsed, ReadError> {
    let path = options.path.as_deref();
    parse_named(input, path, options, sink).map_err(|error| error.in_file(path))
}

fn parse_named(
    input: &mut dyn Read,
    path: Option<&Path>,
    options: &Options,
    sink: &mut Sink<'_>,
) -> Result<Parsed, ReadError> {
    let base = base::choose(options.base.as_deref(), path)?;
    let bytes = gzip::decompressed(input, options.limits.decompressed_size)?;
    let mut window = Window::new(decode::Decoder::new(bytes, options.encoding.as_deref())?)?;
    let (syntax, allows_graphs) = sniff::choose(&window, options.syntax, path.and_then(Syntax::from_path))?;
    if !options.lenient {
        window.be_strict();
    }
    let setup = Setup { options, base: base.as_ref(), allows_graphs };

    let mut parsed =
        delivery::deliver(syntax, setup, sink, &mut |delivery| match (syntax, syntax.missing_feature()) {
            (Syntax::Turtle | Syntax::TriG, None) => turtle::read(&mut window, setup, delivery),
            (Syntax::NTriples | Syntax::NQuads, None) => blocks::read(&mut window, setup, delivery),
            #[cfg(feature = "all-syntaxes")]
            (Syntax::RdfXml, None) => xml::read(&mut window, setup, delivery),
            #[cfg(feature = "all-syntaxes")]
            (Syntax::JsonLd, None) => json::read(&mut window, setup, delivery),
            (_, missing) => Err(ReadError::new(ReadErrorKind::Unsupported, &missing.unwrap_or_default())),
        })?;

    parsed.problems.extend(window.problems.into_list());
    parsed.problems.sort_by_key(|problem| problem.line().unwrap_or(u64::MAX));
    parsed.prefixes.retain(|(_, iri)| Iri::parse(iri.as_str()).is_ok());
    parsed.prefixes.sort();
    parsed.syntax = match (syntax, parsed.dropped_graph_names) {
        (Syntax::Turtle, true) => Syntax::TriG,
        (Syntax::NTriples, true) => Syntax::NQuads,
        _ => syntax,
    };
    Ok(parsed)
}
