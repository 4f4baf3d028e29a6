//! Reads RDF into a graph: all of the input, or on an error none.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

use frbroo_io::{Options, Parsed, Sink};

use crate::graph::Staging;
use crate::{Error, Graph, Limits, ReadError, ReadReport, Syntax, sort};

/// Files.
impl Graph {
    /// Adds the statements of an RDF file, in any syntax and spelling. [`Reader`] has the options.
    ///
    /// The file's blank nodes are kept apart from those already in the graph.
    ///
    /// # Errors
    ///
    /// If the file cannot be read or is not valid RDF. The graph is then as it was.
    pub fn read_path(&mut self, path: impl AsRef<Path>) -> Result<ReadReport, Error> {
        Reader::new().read_path(self, path)
    }
}

/// Reads RDF with options. The [guide](crate::guide::files) says what is accepted.
///
/// ```
/// use frbroo_types::{Reader, prelude::*};
///
/// let turtle = "<copy/1> a <http://erlangen-crm.org/efrbroo/F5_Item> .";
/// let mut g = Graph::new();
/// let report = Reader::new().base("https://example.org/").read(&mut g, turtle.as_bytes())?;
///
/// assert_eq!(report.understood(), 1);
/// assert!(g.get::<F5>("https://example.org/copy/1").is_some());
/// # Ok::<(), frbroo_types::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    options: Options,
    graph_names: bool,
}

impl Reader {
    /// A reader that needs no options for an ordinary file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the syntax, where the default is to tell it from the extension and the content.
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.options.syntax = Some(syntax);
        self
    }

    /// Sets what relative IRIs resolve against, where the default is the file's location.
    pub fn base(mut self, iri: impl Into<String>) -> Self {
        self.options.base = Some(iri.into());
        self
    }

    /// Names the encoding of input that is not UTF-8 and does not say so, such as `windows-1252`.
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.options.encoding = Some(label.into());
        self
    }

    /// Mends or skips what is wrong in place of failing, and [lists](ReadReport::problems) each case.
    pub fn lenient(mut self, lenient: bool) -> Self {
        self.options.lenient = lenient;
        self
    }

    /// Sets the bounds on nesting, expansion and size.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.options.limits = limits;
        self
    }

    /// Supplies the JSON-LD context with this IRI. Nothing is ever fetched from a network.
    pub fn context(mut self, iri: impl Into<String>, document: impl Into<Vec<u8>>) -> Self {
        self.options.contexts.push((iri.into(), document.into()));
        self
    }

    /// Remembers each statement's file and line, for [findings](crate::Finding::line).
    ///
    /// It costs time, and 24 bytes a statement.
    pub fn track_lines(mut self, track: bool) -> Self {
        self.options.lines = track;
        self
    }

    /// Keeps the names of named graphs, where the default is to drop them and
    /// [say so](ReadReport::dropped_graph_names). Typed getters see all statements either way.
    ///
    /// ```
    /// # use frbroo_types::{Graph, Reader};
    /// let trig = "<urn:x:doubted> { <urn:x:book> a <urn:x:Forgery> }";
    /// let mut g = Graph::new();
    /// Reader::new().graph_names(true).read(&mut g, trig.as_bytes())?;
    /// assert_eq!(g.quads().next().unwrap().graph_name.to_string(), "<urn:x:doubted>");
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    pub fn graph_names(mut self, keep: bool) -> Self {
        self.graph_names = keep;
        self
    }

    /// Says which file a stream comes from: for messages, the extension and the default base.
    pub fn path(mut self, path: impl Into<PathBuf>) -> Self {
        self.options.path = Some(path.into());
        self
    }

    /// Adds the statements of a stream, such as a file or `text.as_bytes()`. It needs no buffering.
    ///
    /// # Errors
    ///
    /// If the input cannot be read or is not valid RDF. The graph is then as it was.
    pub fn read(&self, graph: &mut Graph, mut input: impl Read) -> Result<ReadReport, Error> {
        self.read_with(graph, self.options.path.as_deref(), &mut |sink| {
            frbroo_io::parse(&mut input, &self.options, sink)
        })
    }

    /// Adds the statements of a file.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn read_path(&self, graph: &mut Graph, path: impl AsRef<Path>) -> Result<ReadReport, Error> {
        let path = path.as_ref();
        self.read_with(graph, Some(path), &mut |sink| frbroo_io::parse_path(path, &self.options, sink))
    }

    /// [Merges](Graph::merge) another graph as if it were a file of N-Quads, for statements that came some other way.
    ///
    /// So there is a report, findings name the [path](Self::path), and [`graph_names`](Self::graph_names) applies.
    ///
    /// ```
    /// # use frbroo_types::{Reader, prelude::*};
    /// let (mut g, mut other) = (Graph::new(), Graph::new());
    /// other.create_blank::<F5>();
    /// assert_eq!(Reader::new().read_graph(&mut g, &other).understood(), 1);
    /// ```
    pub fn read_graph(&self, graph: &mut Graph, other: &Graph) -> ReadReport {
        let report = self.read_with(graph, self.options.path.as_deref(), &mut |sink| {
            for quad in other.quads() {
                sink(quad, None);
            }
            Ok(Parsed {
                syntax: Syntax::NQuads,
                dropped_graph_names: other.graph_names().next().is_some(),
                late_graph_name: None,
                prefixes: other.prefixes().map(|(name, namespace)| (name.into(), namespace.into())).collect(),
                problems: Vec::new(),
            })
        });
        report.expect("only parsing can fail")
    }

    /// The text of some lines of an input, to show beside a [finding](crate::Finding::line) or an error.
    ///
    /// The input is decompressed and decoded as for reading. A line of more than 16 KiB is left out.
    ///
    /// ```
    /// let lines = frbroo_types::Reader::new().source_lines("one\r\ntwo".as_bytes(), [2])?;
    /// assert_eq!(lines[&2], "two");
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the input cannot be read, or is not text.
    pub fn source_lines(
        &self,
        mut input: impl Read,
        lines: impl IntoIterator<Item = u64>,
    ) -> Result<BTreeMap<u64, String>, Error> {
        Ok(frbroo_io::source_lines(&mut input, &self.options, &lines.into_iter().collect())?)
    }

    fn read_with(
        &self,
        graph: &mut Graph,
        path: Option<&Path>,
        parse: &mut dyn FnMut(&mut Sink<'_>) -> Result<Parsed, ReadError>,
    ) -> Result<ReadReport, Error> {
        let first_new = graph.store().end();
        let mut staging = Staging::new(graph);
        let parsed = parse(&mut |quad, line| {
            staging.push(quad.into());
            if self.graph_names {
                staging.name_last(quad.graph_name);
            }
            if self.options.lines {
                staging.locate_last(line);
            }
        });
        let mut parsed = match parsed {
            Ok(parsed) => parsed,
            Err(error) => {
                staging.abandon();
                return Err(error.into());
            }
        };
        parsed.dropped_graph_names &= !self.graph_names;
        if let Some((name, count)) = parsed.late_graph_name.take().filter(|_| self.graph_names) {
            staging.name_first(count, name.as_ref().into());
        }
        let mut known_before = staging.commit(path);
        sort::distinct(&mut known_before);
        graph.remember_prefixes(std::mem::take(&mut parsed.prefixes));
        Ok(ReadReport::new(graph, parsed, &known_before, first_new))
    }
}
