//! What `import` says on standard error.

use std::collections::{BTreeMap, HashSet};

use annotate_snippets::Level;
use frbroo_marc::{Change, Imported, ProblemKind, Report};
use frbroo_types::prelude::*;
use frbroo_types::printable;
use indicatif::HumanCount;

use crate::terminal::{self, counted, headline};

/// Of each sort of problem, unless the record was damaged or all are asked for.
const MOST_LISTED: usize = 5;
const MOST_SUBFIELDS: usize = 20;

pub fn tell_problems(report: &Report, verbose: bool) {
    let mut counts: BTreeMap<ProblemKind, usize> = BTreeMap::new();
    terminal::tell_with(|out| {
        for problem in report.problems() {
            let (kind, count) = (problem.kind(), counts.entry(problem.kind()).or_default());
            let is_damage = matches!(kind, ProblemKind::Damaged | ProblemKind::Unreadable);
            *count += usize::from(!verbose && !is_damage);
            if *count <= MOST_LISTED {
                let outcome = if leaves_out_one(kind) { "; left out" } else { "" };
                let message = format!("{}: {problem}{outcome}", problem.file().unwrap_or_default());
                writeln!(out, "{}", headline(if is_damage { Level::ERROR } else { Level::WARNING }, message))?;
            }
        }
        for (kind, count) in counts.iter().filter(|(_, count)| **count > MOST_LISTED) {
            let noun = if *kind == ProblemKind::Notice { "more notice" } else { "more record" };
            let what = match kind {
                ProblemKind::OtherFormat => "in another format",
                ProblemKind::NotImported => "not for importing",
                ProblemKind::Repaired => "repaired",
                ProblemKind::MisstatedEncoding => "with a misstated encoding",
                ProblemKind::Notice => "from servers",
                ProblemKind::PrivateTextKept => "kept with private text",
                _ => "with undefined characters",
            };
            let message = format!("{} {what}; --verbose lists them", counted(count - MOST_LISTED, noun));
            writeln!(out, "{}", headline(Level::NOTE, message))?;
        }
        let mut rulings = report.unapplied_rulings().iter();
        rulings.try_for_each(|ruling| writeln!(out, "{}", headline(Level::WARNING, printable(ruling).into())))
    });
}

pub fn tell(report: &Report, g: &Graph, verbose: bool) {
    let records = report.records();
    let distinct = |of: fn(&Imported) -> E71| records.iter().map(of).collect::<HashSet<_>>();
    let publications = distinct(Imported::publication);
    let editions = publications.iter().filter_map(|&publication| g.cast::<F3>(publication));
    let copies: usize = editions.map(|edition| edition.r7i_has_example(g).count()).sum();
    let holdings = Some(report.holdings_record_count()).filter(|&count| count > 0);
    terminal::tell(format!(
        "Imported {}{}: {}, {}, {}, {} {}",
        counted(records.len(), "record"),
        holdings.map(|count| format!(" and {}", counted(count, "holdings record"))).unwrap_or_default(),
        counted(distinct(|record| record.work().upcast()).len(), "work"),
        counted(distinct(|record| record.expression().upcast()).len(), "expression"),
        counted(publications.len(), "publication"),
        HumanCount(copies as u64),
        if copies == 1 { "copy" } else { "copies" },
    ));
    let changed = |change| HumanCount(records.iter().filter(|record| record.change() == change).count() as u64);
    let [added, updated, unchanged] = [Change::Added, Change::Updated, Change::Unchanged].map(changed);
    if updated.0 + unchanged.0 > 0 {
        terminal::tell(format!("Of these records: {added} new, {updated} updated, {unchanged} unchanged"));
    }
    let left_out = report.problems().iter().filter(|problem| leaves_out_one(problem.kind())).count();
    if left_out > 0 {
        terminal::tell(format!("Left out {}", counted(left_out, "record")));
    }
    tell_counts(
        "Fields not mapped",
        report.unmapped_fields().map(|(tag, count)| (tag.into(), count)).collect(),
        usize::MAX,
    );
    let subfields = report.unmapped_subfields().map(|(tag, code, count)| (format!("{tag}${code}"), count));
    tell_counts("Subfields not mapped", subfields.collect(), if verbose { usize::MAX } else { MOST_SUBFIELDS });
}

/// Nothing tells how many records the unreadable part of a file has.
fn leaves_out_one(kind: ProblemKind) -> bool {
    kind.loses_record() && kind != ProblemKind::Unreadable
}

/// The commonest come first.
fn tell_counts(title: &str, mut counts: Vec<(String, usize)>, most: usize) {
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let shown =
        counts.iter().take(most).map(|(name, count)| format!("{} ({})", printable(name), HumanCount(*count as u64)));
    let rest =
        counts.len().checked_sub(most).filter(|&rest| rest > 0).map(|rest| format!("and {rest} more with --verbose"));
    if !counts.is_empty() {
        terminal::tell(format!("{title}: {}", shown.chain(rest).collect::<Vec<_>>().join(", ")));
    }
}
