//! The tables of `--works` and `--reasons`.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use frbroo_marc::{Imported, Report};
use frbroo_types::browse::{BrowseWork, TitleText};
use frbroo_types::{Class, Graph, printable};

use crate::failure::Failure;
use crate::terminal;

pub fn write(report: &Report, g: &Graph, works: Option<&Path>, reasons: Option<&Path>) -> Result<(), Failure> {
    save(works, |out| {
        writeln!(out, "record\twork")?;
        report.records().iter().try_for_each(|record| {
            writeln!(out, "{}\t{}", cell(record.control_number().unwrap_or_default()), name(g, record.work()))
        })
    })?;
    save(reasons, |out| {
        writeln!(
            out,
            "record\twork\treason\tmatched record\twork title\ttitle\texpression\tpublication\tfile\tposition"
        )?;
        report.records().iter().try_for_each(|record| {
            let work_title = record.work().display_title(g, &[]).map(String::from).unwrap_or_default();
            let cells = [
                cell(record.control_number().unwrap_or_default()),
                name(g, record.work()),
                cell(record.reason()),
                report.matched(record).map(called).unwrap_or_default(),
                cell(&work_title),
                cell(record.publication().title_str(g).unwrap_or_default()),
                name(g, record.expression()),
                name(g, record.publication()),
                cell(record.file()),
            ];
            writeln!(out, "{}\t{}", cells.join("\t"), record.position().number)
        })
    })
}

fn called(record: &Imported) -> Cow<'_, str> {
    record.control_number().map_or_else(
        || cell(&format!("{}, record {}", record.file(), record.position().number)).into_owned().into(),
        cell,
    )
}

fn name(g: &Graph, entity: impl Class) -> Cow<'_, str> {
    g.iri(entity).map_or_else(|| g.node(entity).to_string().into(), Cow::from)
}

/// A spreadsheet would take some cells for formulas, or for the start of a quotation that swallows the rows after it.
fn cell(text: &str) -> Cow<'_, str> {
    let text = if text.contains(['\t', '\n']) {
        printable(&text.replace(['\t', '\n'], " ")).into_owned().into()
    } else {
        printable(text)
    };
    if text.starts_with(['=', '+', '-', '@', '"']) { format!("'{text}").into() } else { text }
}

fn save(path: Option<&Path>, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    match path {
        None => Ok(()),
        Some(path) if path == "-" => terminal::print(write),
        Some(path) => {
            let written = File::create(path)
                .map(BufWriter::new)
                .and_then(|mut file| write(&mut file).and_then(|()| file.flush()));
            written.map_err(|error| Failure::new(format!("{}: {error}", path.display())))
        }
    }
}
