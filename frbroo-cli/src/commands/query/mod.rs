//! `frbroo query`

mod csv;
mod table;

use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use annotate_snippets::{Group, Level};
use frbroo_sparql::{Answer, Error, Parser, Problem, Query};
use frbroo_types::oxrdf::{Term, Variable};
use frbroo_types::{Graph, Syntax, Writer};
use sparesults::{QueryResultsFormat, QueryResultsSerializer, QuerySolution};

use crate::captions::Captions;
use crate::failure::Failure;
use crate::shared::{Shared, seconds};
use crate::{diagnostic, ontology, progress, recognise, terminal};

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
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Xml,
    Csv,
    Tsv,
    Turtle,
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
    if !args.stated {
        progress::during("Inferring", None, |_| catalogue.graph.infer());
    }

    // The whole result comes first, so that a query that fails prints no part of one.
    let graph = &catalogue.graph;
    let captions = Captions::new(graph);
    let found = progress::during("Querying", None, |_| Found::of(query.run(graph)?, graph)).map_err(Failure::new)?;
    let standard = |format| QueryResultsSerializer::from_format(format);
    let (variables, rows) = match (found, format) {
        (Found::Statements(found), None | Some(Format::Turtle | Format::Json | Format::Xml)) => {
            return print_statements(&found, graph, format);
        }
        (_, Some(Format::Turtle)) => return Err(Failure::new("--format turtle is for CONSTRUCT and DESCRIBE")),
        (Found::Truth(truth), Some(format @ (Format::Json | Format::Xml))) => {
            let format = if format == Format::Json { QueryResultsFormat::Json } else { QueryResultsFormat::Xml };
            return terminal::print(|out| writeln!(standard(format).serialize_boolean_to_writer(out, truth)?));
        }
        (Found::Truth(truth), _) => return terminal::print(|out| writeln!(out, "{truth}")),
        (Found::Statements(found), _) => as_rows(&found),
        (Found::Rows(variables, rows), _) => (variables, rows),
    };
    let format = match format {
        Some(Format::Csv) if !args.exact_csv => return terminal::print(|out| csv::write(out, &variables, &rows)),
        Some(Format::Csv) => QueryResultsFormat::Csv,
        Some(Format::Tsv) => QueryResultsFormat::Tsv,
        Some(Format::Json) => QueryResultsFormat::Json,
        Some(Format::Xml) => QueryResultsFormat::Xml,
        _ => return terminal::print_styled(|out| table::write(out, &captions, &variables, &rows)),
    };
    terminal::print(|out| {
        let mut writer = standard(format).serialize_solutions_to_writer(out, variables)?;
        rows.iter().try_for_each(|row| writer.serialize(row))?;
        let out = writer.finish()?;
        if matches!(format, QueryResultsFormat::Json | QueryResultsFormat::Xml) { writeln!(out) } else { Ok(()) }
    })
}

enum Found {
    Rows(Vec<Variable>, Vec<QuerySolution>),
    Truth(bool),
    Statements(Box<Graph>),
}

impl Found {
    fn of(answer: Answer<'_>, source: &Graph) -> Result<Self, Error> {
        Ok(match answer {
            Answer::Boolean(truth) => Self::Truth(truth),
            Answer::Solutions(rows) => {
                let variables = Arc::<[_]>::from(rows.variables());
                let rows = rows.map(|row| Ok((variables.clone(), row?.values().to_vec()).into()));
                Self::Rows(variables.to_vec(), rows.collect::<Result<_, Error>>()?)
            }
            Answer::Statements(statements) => {
                let mut graph = Graph::with_ontology(source.ontology());
                for statement in statements {
                    graph.insert(&statement?);
                }
                Self::Statements(Box::new(graph))
            }
        })
    }
}

fn text(args: &Args) -> Result<String, Failure> {
    let Some(path) = &args.query_file else { return Ok(args.query.clone().unwrap_or_default()) };
    let mut bytes = Vec::new();
    let read = if path != "-" {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    } else if args.files.contains(path) {
        return Err(Failure::new("standard input cannot give both the data and the query"));
    } else {
        io::stdin().read_to_end(&mut bytes)
    };
    read.map_err(|error| Failure::new(format!("{}: {error}", path.display())))?;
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

fn as_rows(statements: &Graph) -> (Vec<Variable>, Vec<QuerySolution>) {
    let variables = ["subject", "predicate", "object"].map(Variable::new_unchecked).to_vec();
    let terms = statements.statements().map(|it| [it.subject.into(), it.predicate.into(), it.object.into_owned()]);
    let rows = terms.map(|terms: [Term; 3]| (variables.clone(), terms.map(Some).to_vec()).into()).collect();
    (variables, rows)
}

fn print_statements(found: &Graph, source: &Graph, format: Option<Format>) -> Result<(), Failure> {
    let syntax = match format {
        Some(Format::Json) => Syntax::JsonLd,
        Some(Format::Xml) => Syntax::RdfXml,
        _ => Syntax::Turtle,
    };
    let is_used = |&(_, namespace): &(&str, &str)| found.statements().any(|it| it.to_string().contains(namespace));
    let prefixes = source.prefixes().filter(is_used);
    let writer =
        prefixes.fold(Writer::new().syntax(syntax), |writer, (name, namespace)| writer.prefix(name, namespace));
    let mut text = Vec::new();
    writer.write(found, &mut text).map_err(Failure::new)?;
    terminal::print(|out| out.write_all(&text))
}
