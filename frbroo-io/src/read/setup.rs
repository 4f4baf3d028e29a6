//! What reading is given, and what it gives back.

use crate::{Limits, ReadProblem, Syntax};
use oxiri::Iri;
use std::path::PathBuf;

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
pub(super) struct Setup<'a> {
    pub options: &'a Options,
    pub base: Option<&'a Iri<String>>,
    /// Whether Turtle may turn out to be TriG, or N-Triples to be N-Quads.
    pub allows_graphs: bool,
}
