//! `frbroo query`

mod csv;
mod output;
mod spool;
mod table;
mod xml;

use std::io::{self, Read};
use std::path::PathBuf;
use std::time::Duration;

use annotate_snippets::{Group, Level};
use frbroo_sparql::{Error, Parser, Problem, Query};
use frbroo_types::Graph;

use self::output::{Fault, Format, Output};
use crate::failure::Failure;
use crate::shared::{Shared, seconds};
use crate::{diagnostic, ontology, progress, recognise, terminal};

const LEAST_DEFAULT_RESULT_LIMIT: usize = 1 << 30;
/// Enough for all that a statement entails, in the longest format.
const DEFAULT_RESULT_LIMIT_FOR_A_STATEMENT: usize = 4 << 10;
/// In any encoding, this is more than the longest query.
const LARGEST_QUERY_FILE: u64 = 256 << 20;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("text").required(true))]
pub struct Args {
    /// RDF files, gzipped or not, or SQLite catalogues; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The query. The prefixes of the ontology and of the files need no PREFIX line
    #[arg(short, long, value_name = "TEXT", group = "text")]
    query: Option<String>,

    /// A file with the query; - is standard input
    #[arg(long, value_name = "FILE", group = "text")]
    query_file: Option<PathBuf>,

    /// How to print the result [default: table, or turtle for CONSTRUCT and DESCRIBE]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// Write CSV exactly as the standard has it, where a spreadsheet may take a cell for a formula
    #[arg(long)]
    exact_csv: bool,

    /// See only the statements as stated: no superclass, inverse, parent property or inference
    #[arg(long)]
    stated: bool,

    /// Give up on the query after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Give up on a query that holds more than this in memory [default: 512, and more for a large catalogue]
    #[arg(long, value_name = "MIB", value_parser = mebibytes)]
    memory_limit: Option<usize>,

    /// Give up on a result that is larger than this [default: 1024, and more for a large catalogue]
    #[arg(long, value_name = "MIB", value_parser = mebibytes)]
    result_limit: Option<usize>,
}

pub fn run(args: &Args, shared: &Shared) -> Result<(), Failure> {
    let format = match (args.format, args.exact_csv) {
        (None | Some(Format::Csv), true) => Some(Format::Csv),
        (_, true) => return Err(Failure::new("--exact-csv is for --format csv")),
        (format, false) => format,
    };
    let text = text(args)?;
    let mut catalogue =
        recognise::read(&args.files, ontology::load(shared)?, shared, shared.reading.reader()?.graph_names(true))?;
    diagnostic::tell_about_files(&catalogue, shared.verbose);
    let mut query = parse(&text, &catalogue.graph)?.stated(args.stated);
    if let Some(limit) = args.timeout {
        query = query.time_limit(limit);
    }
    if let Some(limit) = args.memory_limit {
        query = query.memory_limit(limit);
    }
    if !args.stated {
        progress::during("Inferring", None, |_| catalogue.graph.infer());
    }

    // The whole result comes first, so that a query that fails prints no part of one.
    let graph = &catalogue.graph;
    let limit = args.result_limit.unwrap_or_else(|| default_result_limit(graph));
    let output = Output { graph, format, is_exact_csv: args.exact_csv, limit };
    progress::during("Querying", None, |_| output.prepare(query.run(graph)?)).map_err(explain)?.print()
}

fn default_result_limit(graph: &Graph) -> usize {
    graph.len().saturating_mul(DEFAULT_RESULT_LIMIT_FOR_A_STATEMENT).saturating_add(LEAST_DEFAULT_RESULT_LIMIT)
}

fn mebibytes(text: &str) -> Result<usize, &'static str> {
    let bytes = text.parse::<usize>().ok().and_then(|count| count.checked_mul(1 << 20));
    bytes.filter(|&bytes| bytes > 0).ok_or("give a whole number of MiB above 0")
}

fn explain(fault: Fault) -> Failure {
    match fault {
        Fault::Query(error @ Error::OutOfMemory { .. }) => {
            Failure::new(error).help("see that its patterns share variables, or raise the limit with --memory-limit")
        }
        Fault::Query(error) => Failure::new(error),
        Fault::TooLarge { limit } => Failure::new(format!("the result is past its limit of {} MiB", limit >> 20))
            .help("ask for fewer rows with LIMIT, or raise the limit with --result-limit"),
        Fault::Spool(error) => Failure::new(format!("the result could not be kept in a temporary file: {error}"))
            .help(format!("it goes into {}", std::env::temp_dir().display())),
        Fault::Format(failure) => failure,
    }
}

fn text(args: &Args) -> Result<String, Failure> {
    let Some(path) = &args.query_file else { return Ok(args.query.clone().unwrap_or_default()) };
    let mut bytes = Vec::new();
    let read = if path != "-" {
        std::fs::File::open(path).and_then(|file| file.take(LARGEST_QUERY_FILE).read_to_end(&mut bytes))
    } else if args.files.contains(path) {
        return Err(Failure::new("standard input cannot give both the data and the query"));
    } else {
        io::stdin().take(LARGEST_QUERY_FILE).read_to_end(&mut bytes)
    };
    read.map_err(|error| Failure::new(format!("{}: {error}", path.display())))?;
    if bytes.len() as u64 == LARGEST_QUERY_FILE {
        return Err(Failure::new(format!("{}: this is too long to be a query", path.display())));
    }
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = rest.as_chunks();
        String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()).ok().filter(|_| odd.is_empty())
    };
    let text = match &bytes[..] {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => str::from_utf8(rest).ok().map(str::to_owned),
    };
    text.ok_or_else(|| Failure::new(format!("{}: the query is not in UTF-8", path.display())).help("save it as UTF-8"))
}

/// Data may have what the ontology forbids, and a query is how to find it. So the checks only warn.
fn parse(text: &str, graph: &Graph) -> Result<Query, Failure> {
    let parser = Parser::new(graph.ontology()).lenient(true);
    let parser = graph.prefixes().fold(parser, |parser, (name, namespace)| parser.prefix(name, namespace));
    let report = |level: Level<'static>, problem: &Problem| {
        let help = problem.suggestion().map(|help| Level::HELP.message(help.to_owned()));
        Group::with_title(level.primary_title(problem.message().to_owned())).elements(help)
    };
    let query = parser.parse(text).map_err(|error| match &error {
        Error::Refused(problems) if problems.len() == 1 => Failure::from(report(Level::ERROR, &problems[0])),
        _ => Failure::new(error),
    })?;
    query.problems().iter().for_each(|problem| terminal::tell(terminal::render(&report(Level::WARNING, problem))));
    Ok(query)
}
