//! The tables of `--works` and `--reasons`.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use frbroo_marc::{Imported, Report};
use frbroo_types::browse::{BrowseWork, TitleText};
use frbroo_types::{Class, Graph, printable};

use crate::failure::Failure;
use crate::output::{Batch, Content, Door, Target};

pub struct Tables {
    works: Option<Target>,
    reasons: Option<Target>,
}

impl Tables {
    pub fn admit(door: &mut Door, works: Option<&Path>, reasons: Option<&Path>) -> Result<Self, Failure> {
        let mut admit = |path: Option<&Path>| path.map(|path| door.admit(Some(path), Content::Table)).transpose();
        Ok(Self { works: admit(works)?, reasons: admit(reasons)? })
    }

    pub fn batch<'a>(&'a self, report: &'a Report, g: &'a Graph) -> Batch<'a> {
        let mut batch = Batch::default();
        if let Some(works) = &self.works {
            batch = batch.with(works, |out| write_works(out, report, g));
        }
        if let Some(reasons) = &self.reasons {
            batch = batch.with(reasons, |out| write_reasons(out, report, g));
        }
        batch
    }
}

fn write_works(out: &mut dyn Write, report: &Report, g: &Graph) -> io::Result<()> {
    writeln!(out, "record\twork")?;
    report.records().iter().try_for_each(|record| {
        writeln!(out, "{}\t{}", cell(record.control_number().unwrap_or_default()), name(g, record.work()))
    })
}

fn write_reasons(out: &mut dyn Write, report: &Report, g: &Graph) -> io::Result<()> {
    writeln!(out, "record\twork\treason\tmatched record\twork title\ttitle\texpression\tpublication\tfile\tposition")?;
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
