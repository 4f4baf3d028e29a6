//! CSV that a spreadsheet opens as text and numbers, and never as formulas.

use std::io::{self, Write};

use frbroo_types::oxrdf::{Term, Variable};

pub fn write_header(out: &mut dyn Write, variables: &[Variable]) -> io::Result<()> {
    write!(out, "{}\r\n", variables.iter().map(Variable::as_str).collect::<Vec<_>>().join(","))
}

pub fn write_row(out: &mut dyn Write, row: &[Option<Term>]) -> io::Result<()> {
    let cells: Vec<_> = row.iter().map(|term| term.as_ref().map(cell).unwrap_or_default()).collect();
    write!(out, "{}\r\n", cells.join(","))
}

fn cell(term: &Term) -> String {
    let text = match term {
        Term::NamedNode(iri) => defused(iri.as_str()),
        Term::Literal(literal) => defused(literal.value()),
        other => other.to_string(),
    };
    if text.contains(['"', ',', ';', '\t', '\r', '\n']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// Where the list separator is a semicolon or a tab, a cell starts after one of those too, whatever the quotes.
fn defused(text: &str) -> String {
    let is_number = text
        .strip_prefix(['-', '+'])
        .is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()) && rest.parse::<f64>().is_ok());
    let part = |part: &str| {
        let is_formula =
            part.trim_start_matches(|it: char| it.is_whitespace() || it == '"').starts_with(['=', '+', '-', '@']);
        if is_formula && !is_number { format!("'{part}") } else { part.to_owned() }
    };
    text.split_inclusive([';', '\t', '\r', '\n']).map(part).collect()
}
