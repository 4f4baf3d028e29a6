//! Tells what a file holds, so that one kind of output never takes the place of another kind of data.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use flate2::read::MultiGzDecoder;
use frbroo_marc::{ProblemKind, Rulings};
use frbroo_types::{Error, Graph, ReadErrorKind, Reader, Syntax};

use crate::database;

/// Enough for the longest record of ISO 2709, or a long one in XML.
const HEAD_SIZE: u64 = 256 << 10;
const MARC_EXTENSIONS: [&str; 9] = ["iso2709", "marc", "marc21", "marcxml", "mrc", "mrc8", "mrk", "mrk8", "seq"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Catalogue,
    Marc,
    Rdf,
    /// A JSON-LD context, which can be made again.
    Context,
    Rulings,
    /// An archive, say.
    Binary,
    /// A report with tabs or commas, which can be made again.
    Table,
}

/// What a file's content was told by.
pub(super) enum Clue {
    Bytes,
    Name,
}

impl Content {
    /// Goes by the first bytes, and by the name where those are damaged or unreadable. An empty file holds nothing.
    pub(super) fn at(path: &Path) -> Option<(Self, Clue)> {
        if !path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) {
            return None;
        }
        let head = head(path);
        let by_name = || Some((Self::of_name(path)?, Clue::Name));
        let as_binary = || is_binary(&head).then_some((Self::Binary, Clue::Bytes));
        Self::of_head(&head).map(|content| (content, Clue::Bytes)).or_else(by_name).or_else(as_binary)
    }

    /// Anything may replace a table, and RDF a context, since a run makes those again.
    pub(super) fn may_replace(self, old: Self) -> bool {
        old == self || old == Self::Table || (self, old) == (Self::Rdf, Self::Context)
    }

    fn of_head(head: &[u8]) -> Option<Self> {
        if head.starts_with(database::HEADER) {
            return Some(Self::Catalogue);
        }
        // RDF comes first, since `--keep-source` puts MARC into its literals.
        let rdf = Reader::new().lenient(true).read(&mut Graph::new(), head);
        // Almost any XML can be read as RDF/XML, so statements prove nothing there.
        let has_statements = rdf.as_ref().is_ok_and(|it| it.statement_count() > 0 && it.syntax() != Syntax::RdfXml);
        if is_context(head) {
            return Some(Self::Context);
        }
        if has_statements || has_mark_of_rdf(head) {
            return Some(Self::Rdf);
        }
        if is_marc(head) {
            return Some(Self::Marc);
        }
        if Rulings::from_bytes(head).is_ok_and(|rulings| rulings != Rulings::default()) {
            return Some(Self::Rulings);
        }
        match rdf {
            // It starts as RDF does, and was cut off where the head ends.
            Err(Error::Read(error)) if error.kind() != ReadErrorKind::NotRdf => Some(Self::Rdf),
            Ok(report) if report.statement_count() > 0 => Some(Self::Rdf),
            _ => is_table(head).then_some(Self::Table),
        }
    }

    fn of_name(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        let name = Path::new(name.trim_end_matches(".gz"));
        if MARC_EXTENSIONS.contains(&name.extension()?.to_str()?) {
            Some(Self::Marc)
        } else if database::is_named(name) {
            Some(Self::Catalogue)
        } else {
            Syntax::from_path(name).map(|_| Self::Rdf)
        }
    }
}

/// As much of the start as can be read, without its gzip.
fn head(path: &Path) -> Vec<u8> {
    let mut head = File::open(path).map(start_of).unwrap_or_default();
    // Twice, since web servers compress what is compressed.
    for _ in 0..2 {
        if head.starts_with(b"\x1F\x8B") {
            head = start_of(MultiGzDecoder::new(head.as_slice()));
        }
    }
    head
}

fn start_of(input: impl Read) -> Vec<u8> {
    let mut start = Vec::new();
    // What came before an error still tells what the file is.
    let _ = input.take(HEAD_SIZE).read_to_end(&mut start);
    start
}

/// Data has other keys beside its context.
fn is_context(head: &[u8]) -> bool {
    serde_json::from_slice::<serde_json::Map<_, _>>(head).is_ok_and(|object| object.keys().eq(["@context"]))
}

fn is_binary(head: &[u8]) -> bool {
    head.iter().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace() && *byte != 0x1b)
}

/// A head of JSON-LD or RDF/XML cannot be read to its end.
fn has_mark_of_rdf(head: &[u8]) -> bool {
    let text = String::from_utf8_lossy(head);
    match text.trim_start().chars().next() {
        Some('{' | '[') => text.contains("\"@context\"") || text.contains("\"@id\""),
        Some('<') => text.contains("<rdf:RDF") && !text.contains("www.loc.gov/MARC21/slim\""),
        _ => false,
    }
}

/// A damaged record counts, and so does one of UNIMARC.
fn is_marc(head: &[u8]) -> bool {
    let first = frbroo_marc::Reader::new(head).ok().and_then(|mut records| records.next());
    first.is_some_and(|record| record.err().is_none_or(|problem| problem.kind() != ProblemKind::Unreadable))
}

/// Whether the first line is a row of headings.
fn is_table(head: &[u8]) -> bool {
    let first_line = head.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let is_separator = |byte: &u8| b"\t,".contains(byte);
    let is_in_heading = |byte: &u8| byte.is_ascii_alphanumeric() || b" _-\"\r".contains(byte);
    first_line.iter().any(is_separator) && first_line.iter().all(|byte| is_separator(byte) || is_in_heading(byte))
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Catalogue => "a SQLite database",
            Self::Marc => "MARC",
            Self::Rdf => "RDF",
            Self::Context => "a JSON-LD context",
            Self::Rulings => "a file of rulings",
            Self::Binary => "an archive or another binary file",
            Self::Table => "a table",
        })
    }
}
