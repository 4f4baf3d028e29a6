//! Writes an answer in the format that was asked for, a row at a time.

use std::io::{self, BufRead, Write};

use frbroo_sparql::{Answer, Error, Statements};
use frbroo_types::oxrdf::{Term, Variable};
use frbroo_types::{Graph, Syntax, Writer};
use sparesults::{QueryResultsFormat, QueryResultsSerializer};

use super::spool::{Full, Spool};
use super::table::Table;
use super::{csv, xml};
use crate::captions::Captions;
use crate::failure::Failure;
use crate::terminal;

/// What a statement takes in memory beside its text, with its share of the nodes and of the writer's sorting.
const BYTES_FOR_A_STATEMENT: usize = 256;

type Row = Vec<Option<Term>>;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Json,
    Xml,
    Csv,
    Tsv,
    Turtle,
}

/// Why there is nothing to print.
pub enum Fault {
    Query(Error),
    TooLarge { limit: usize },
    Spool(io::Error),
    Format(Failure),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Query(error)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        error.downcast().map_or_else(Self::Spool, |Full { limit }| Self::TooLarge { limit })
    }
}

pub struct Output<'g> {
    pub graph: &'g Graph,
    pub format: Option<Format>,
    pub is_exact_csv: bool,
    /// The most bytes that a result may have.
    pub limit: usize,
}

/// A whole result.
pub struct Prepared {
    kept: Box<dyn BufRead>,
    /// Where `kept` has cells that are still to be laid out.
    table: Option<Table>,
}

impl Prepared {
    pub fn print(mut self) -> Result<(), Failure> {
        match self.table {
            Some(table) => terminal::print_styled(|out| table.write(out, self.kept)),
            None => terminal::print(|out| io::copy(&mut self.kept, out).map(drop)),
        }
    }
}

impl Output<'_> {
    pub fn prepare(&self, answer: Answer<'_>) -> Result<Prepared, Fault> {
        let mut spool = Spool::new(self.limit);
        let mut table = None;
        match (answer, self.format) {
            (Answer::Statements(statements), None | Some(Format::Turtle | Format::Json | Format::Xml)) => {
                self.write_graph(&mut spool, &self.gather(statements)?)?;
            }
            (_, Some(Format::Turtle)) => {
                return Err(Fault::Format(Failure::new("--format turtle is for CONSTRUCT and DESCRIBE")));
            }
            (Answer::Boolean(truth), _) => self.write_truth(&mut spool, truth)?,
            (Answer::Statements(statements), _) => {
                let variables = ["subject", "predicate", "object"].map(Variable::new_unchecked);
                let found = self.gather(statements)?;
                let terms =
                    found.statements().map(|it| [it.subject.into(), it.predicate.into(), it.object.into_owned()]);
                table = self.write_rows(&mut spool, &variables, terms.map(|terms| Ok(terms.map(Some).into())))?;
            }
            (Answer::Solutions(rows), _) => {
                let variables = rows.variables().to_vec();
                table = self.write_rows(&mut spool, &variables, rows.map(|row| Ok(row?.values().to_vec())))?;
            }
        }
        Ok(Prepared { kept: Box::new(spool.into_reader()?), table })
    }

    /// A graph has each statement once, and is written with those of a subject together.
    fn gather(&self, statements: Statements<'_>) -> Result<Graph, Fault> {
        let mut found = Graph::with_ontology(self.graph.ontology());
        let mut size = 0;
        for statement in statements {
            let statement = statement?;
            let before = found.len();
            found.insert(&statement);
            if found.len() > before {
                size += BYTES_FOR_A_STATEMENT + statement.to_string().len();
            }
            if size > self.limit {
                return Err(Fault::TooLarge { limit: self.limit });
            }
        }
        Ok(found)
    }

    fn write_graph(&self, spool: &mut Spool, found: &Graph) -> Result<(), Fault> {
        let syntax = match self.format {
            Some(Format::Json) => Syntax::JsonLd,
            Some(Format::Xml) => Syntax::RdfXml,
            _ => Syntax::Turtle,
        };
        let is_used = |&(_, namespace): &(&str, &str)| found.statements().any(|it| it.to_string().contains(namespace));
        let prefixes = self.graph.prefixes().filter(is_used);
        let writer =
            prefixes.fold(Writer::new().syntax(syntax), |writer, (name, namespace)| writer.prefix(name, namespace));
        writer.write(found, spool).map_err(|error| Fault::Format(Failure::new(error)))
    }

    fn write_truth(&self, spool: &mut Spool, truth: bool) -> io::Result<()> {
        let format = match self.format {
            Some(Format::Json) => QueryResultsFormat::Json,
            Some(Format::Xml) => QueryResultsFormat::Xml,
            _ => return writeln!(spool, "{truth}"),
        };
        writeln!(QueryResultsSerializer::from_format(format).serialize_boolean_to_writer(spool, truth)?)
    }

    fn write_rows(
        &self,
        spool: &mut Spool,
        variables: &[Variable],
        rows: impl Iterator<Item = Result<Row, Error>>,
    ) -> Result<Option<Table>, Fault> {
        match self.format {
            Some(Format::Csv) if !self.is_exact_csv => {
                csv::write_header(spool, variables)?;
                for row in rows {
                    csv::write_row(spool, &row?)?;
                }
            }
            Some(Format::Csv) => write_standard(spool, QueryResultsFormat::Csv, variables, rows)?,
            Some(Format::Tsv) => write_standard(spool, QueryResultsFormat::Tsv, variables, rows)?,
            Some(Format::Json) => write_standard(spool, QueryResultsFormat::Json, variables, rows)?,
            Some(Format::Xml) => write_standard(xml::KeepingReturns(spool), QueryResultsFormat::Xml, variables, rows)?,
            _ => {
                let captions = Captions::new(self.graph);
                let mut table = Table::new(variables);
                for row in rows {
                    table.add_row(spool, &captions, &row?)?;
                }
                return Ok(Some(table));
            }
        }
        Ok(None)
    }
}

fn write_standard(
    out: impl Write,
    format: QueryResultsFormat,
    variables: &[Variable],
    rows: impl Iterator<Item = Result<Row, Error>>,
) -> Result<(), Fault> {
    let mut writer =
        QueryResultsSerializer::from_format(format).serialize_solutions_to_writer(out, variables.to_vec())?;
    for row in rows {
        let row = row?;
        let bound = || variables.iter().zip(&row).filter_map(|(variable, term)| Some((variable, term.as_ref()?)));
        if format == QueryResultsFormat::Xml {
            bound().try_for_each(|(variable, term)| xml::check(variable, term)).map_err(Fault::Format)?;
        }
        writer.serialize(bound())?;
    }
    let mut out = writer.finish()?;
    if matches!(format, QueryResultsFormat::Json | QueryResultsFormat::Xml) {
        writeln!(out)?;
    }
    Ok(())
}
