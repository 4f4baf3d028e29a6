//! Reading: bytes are decompressed, decoded, recognised, parsed and handed to a sink, in that order.

mod base;
mod batch;
mod blocks;
mod decode;
mod delivery;
mod dots;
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
mod setup;
mod sniff;
mod turtle;
mod window;
#[cfg(feature = "all-syntaxes")]
mod xml;

use crate::order::sorted;
use crate::{ReadError, ReadErrorKind, ReadProblem, Syntax};
use oxiri::Iri;
use setup::Setup;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use window::Window;

pub use excerpt::source_lines;
pub use setup::{Options, Parsed, Sink};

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
    let line = |problem: &ReadProblem| problem.line().unwrap_or(u64::MAX);
    parsed.problems = sorted(&parsed.problems, &|a, b| line(a).cmp(&line(b))).cloned().collect();
    parsed.prefixes.retain(|(_, iri)| Iri::parse(iri.as_str()).is_ok());
    parsed.prefixes = sorted(&parsed.prefixes, &Ord::cmp).cloned().collect();
    parsed.syntax = match (syntax, parsed.dropped_graph_names) {
        (Syntax::Turtle, true) => Syntax::TriG,
        (Syntax::NTriples, true) => Syntax::NQuads,
        _ => syntax,
    };
    Ok(parsed)
}
