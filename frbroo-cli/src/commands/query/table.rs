//! A result as a table for a person.

use std::io::{self, BufRead, Write};

use anstyle::Style;
use frbroo_types::oxrdf::{NamedOrBlankNodeRef, Term, Variable};
use frbroo_types::{Entity, printable};
use textwrap::core::display_width;

use crate::captions::Captions;
use crate::short_names::short;
use crate::terminal::{self, counted};

const GAP: usize = 2;
const NARROWEST: usize = 12;

/// The size of a table whose cells are kept elsewhere: a line for each row, with a tab after each cell.
pub struct Table {
    header: Vec<String>,
    widths: Vec<usize>,
    rows: usize,
}

impl Table {
    pub fn new(variables: &[Variable]) -> Self {
        let header: Vec<_> = variables.iter().map(|it| it.as_str().to_owned()).collect();
        Self { widths: header.iter().map(|name| display_width(name)).collect(), header, rows: 0 }
    }

    pub fn add_row(&mut self, kept: &mut dyn Write, captions: &Captions<'_>, row: &[Option<Term>]) -> io::Result<()> {
        for (term, width) in row.iter().zip(&mut self.widths) {
            let text = term.as_ref().map(|term| cell(captions, term)).unwrap_or_default();
            *width = display_width(&text).max(*width);
            write!(kept, "{text}\t")?;
        }
        self.rows += 1;
        writeln!(kept)
    }

    pub fn write(self, out: &mut dyn Write, kept: impl BufRead) -> io::Result<()> {
        let widths = fitted(self.widths, terminal::width());
        let rules: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
        write_row(out, &self.header, &widths, Style::new().bold())?;
        write_row(out, &rules, &widths, Style::new().dimmed())?;
        for line in kept.lines() {
            let cells: Vec<_> = line?.split_terminator('\t').map(str::to_owned).collect();
            write_row(out, &cells, &widths, Style::new())?;
        }
        writeln!(out, "{}", counted(self.rows, "row"))
    }
}

fn cell(captions: &Captions<'_>, term: &Term) -> String {
    let graph = captions.graph;
    let named = |node: NamedOrBlankNodeRef<'_>| {
        let name = graph.get_node::<Entity>(node).and_then(|entity| captions.name(entity));
        name.map_or_else(|| short(graph, node), |name| format!("{name} ({})", short(graph, node)))
    };
    let text = match term {
        Term::Literal(literal) => {
            literal.language().map_or_else(|| literal.value().to_owned(), |tag| format!("{} @{tag}", literal.value()))
        }
        Term::NamedNode(iri) => {
            let property = || graph.ontology().property(iri.as_str()).map(|it| it.to_string());
            graph
                .ontology()
                .class(iri.as_str())
                .map(|it| it.to_string())
                .or_else(property)
                .unwrap_or_else(|| named(iri.into()))
        }
        Term::BlankNode(blank) => named(blank.into()),
    };
    printable(&text.replace(['\n', '\t'], " ")).into_owned()
}

/// Narrows the widest columns until the table fits a terminal. Their cells then take several lines.
fn fitted(mut widths: Vec<usize>, available: Option<usize>) -> Vec<usize> {
    let Some(available) = available else { return widths };
    let total = |most: usize| widths.iter().map(|&width| width.min(most) + GAP).sum::<usize>();
    let most = (NARROWEST..=available).rev().find(|&most| total(most) <= available + GAP).unwrap_or(NARROWEST);
    widths.iter_mut().for_each(|width| *width = most.min(*width));
    widths
}

fn write_row(out: &mut dyn Write, cells: &[String], widths: &[usize], style: Style) -> io::Result<()> {
    let wrap = |(cell, &width): (&String, &usize)| -> Vec<String> {
        if display_width(cell) <= width {
            vec![cell.clone()]
        } else {
            textwrap::wrap(cell, width).into_iter().map(Into::into).collect()
        }
    };
    let columns: Vec<_> = cells.iter().zip(widths).map(wrap).collect();
    for line in 0..columns.iter().map(Vec::len).max().unwrap_or(0) {
        let mut text = String::new();
        for (column, width) in columns.iter().zip(widths) {
            let part = column.get(line).map_or("", String::as_str);
            text += part;
            text += &" ".repeat((width + GAP).saturating_sub(display_width(part)));
        }
        writeln!(out, "{style}{}{style:#}", text.trim_end())?;
    }
    Ok(())
}
