//! Tells a person what a migration did.

use std::io::{self, Write};

use indicatif::HumanCount;
use lrmoo_types::migration::{Outcome, Report};

use crate::terminal::counted;

/// Lists the rules that kept something, and with `verbose` those that rewrote something.
pub fn write(out: &mut dyn Write, report: &Report, written: usize, verbose: bool) -> io::Result<()> {
    let counts = report.counts();
    let total = |is_it: fn(&Outcome) -> bool| counts.iter().filter(|it| is_it(&it.0)).map(|it| it.1 as u64).sum();
    let is_kept: fn(&Outcome) -> bool = |it| matches!(it, Outcome::Kept(_));
    let is_rewritten: fn(&Outcome) -> bool = |it| matches!(it, Outcome::Rewritten(_));
    for (heading, is_it) in
        [("Rewritten:", is_rewritten), ("Kept as they were:", is_kept)].into_iter().skip(usize::from(!verbose))
    {
        if total(is_it) > 0 {
            writeln!(out, "{heading}")?;
        }
        for (outcome, rule, count) in
            counts.iter().filter(|it| is_it(&it.0)).filter_map(|&(it, count)| Some((it, it.rule()?, count)))
        {
            let what = match (outcome, rule.action(), rule.note()) {
                (Outcome::Kept(_), "none", Some(note)) => format!("{}: {note}", rule.term()),
                (Outcome::Kept(_), ..) => {
                    format!("{}: Its rule does not fit these. `frbroo check` may say why.", rule.term())
                }
                (_, "same", Some(note)) => format!("{} keeps its id. {note}", rule.term()),
                (_, "same", None) if rule.term().starts_with(['F', 'R']) => {
                    format!("{} keeps its id, in LRMoo's namespace", rule.term())
                }
                (_, "same", None) => format!("{} is respelled, or has an end that gains a class", rule.term()),
                _ => format!("{} {rule}", rule.term()),
            };
            writeln!(out, "{:>9}  {what}", HumanCount(count as u64).to_string())?;
        }
    }
    let [unchanged, rewritten, kept] =
        [|it: &Outcome| *it == Outcome::Unchanged, is_rewritten, is_kept].map(total).map(HumanCount);
    let (read, written) = (counted(report.outcomes().len(), "statement"), HumanCount(written as u64));
    writeln!(
        out,
        "Migrated {read} to {written}: {unchanged} unchanged, {rewritten} rewritten, {kept} kept for a person to decide"
    )
}
