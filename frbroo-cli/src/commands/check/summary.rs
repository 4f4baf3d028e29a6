//! The closing lines: what was not checked, and what was found.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use anstyle::Style;
use frbroo_types::{Severity, printable};
use indicatif::HumanCount;

use crate::diagnostic::{Diagnostic, NOT_UNDERSTOOD};
use crate::input::Catalogue;
use crate::model::Model;
use crate::terminal::counted;

const VOCABULARIES_LISTED: usize = 3;

#[derive(Default)]
pub struct Tally {
    pub counts: BTreeMap<Severity, usize>,
    pub has_file_not_understood: bool,
}

impl<'a> FromIterator<Diagnostic<'a>> for Tally {
    fn from_iter<I: IntoIterator<Item = Diagnostic<'a>>>(diagnostics: I) -> Self {
        let mut tally = Self::default();
        for diagnostic in diagnostics {
            *tally.counts.entry(diagnostic.severity).or_default() += 1;
            tally.has_file_not_understood |= diagnostic.rule == NOT_UNDERSTOOD;
        }
        tally
    }
}

pub fn write(out: &mut dyn Write, catalogue: &Catalogue, models: &[Model], tally: &Tally) -> io::Result<()> {
    write_other_vocabularies(out, catalogue, models.len() > 1)?;
    match models {
        [model] => writeln!(out, "Checked as {model}")?,
        [main, other] => {
            writeln!(out, "Checked as {main} and {other}, each statement by its own; `frbroo migrate` joins them")?;
        }
        _ => {}
    }
    let mut verdict: Vec<_> =
        tally.counts.iter().rev().map(|(severity, &count)| counted(count, &severity.to_string())).collect();
    if verdict.is_empty() {
        verdict.push("no findings".to_owned());
    }
    let (statements, files) = (counted(catalogue.graph.len(), "statement"), counted(catalogue.files.len(), "file"));
    let bold = Style::new().bold();
    write!(out, "{bold}{statements} in {files}: {}", verdict.join(", "))?;
    // This stays when the rule is allowed: silence about such a file is no sign that it is sound.
    if let count @ 1.. = catalogue.files.iter().filter(|(_, report)| report.understood() == 0).count() {
        write!(out, "; nothing was understood in {}", counted(count, "file"))?;
    }
    writeln!(out, "{bold:#}")
}

fn write_other_vocabularies(out: &mut dyn Write, catalogue: &Catalogue, is_mixed: bool) -> io::Result<()> {
    let mut counts = BTreeMap::<_, u64>::new();
    let others = catalogue.files.iter().flat_map(|(_, report)| report.other_vocabularies());
    for other in others.filter(|other| !is_mixed || other.name().is_none()) {
        *counts.entry(other.namespace()).or_default() += other.statement_count() as u64;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    let (listed, rest) = counts.split_at(counts.len().min(VOCABULARIES_LISTED));
    if !listed.is_empty() {
        writeln!(out, "Statements in other vocabularies, which were not checked:")?;
    }
    for &(namespace, count) in listed {
        writeln!(out, "{:>9}  {}", HumanCount(count).to_string(), printable(namespace))?;
    }
    if !rest.is_empty() {
        let count = HumanCount(rest.iter().map(|(_, count)| count).sum()).to_string();
        writeln!(out, "{count:>9}  in {}", counted(rest.len(), "more namespace"))?;
    }
    Ok(())
}
