//! Attaches holdings records to their publications.

use std::cmp::Reverse;
use std::collections::HashSet;

use frbroo_types::prelude::*;

use super::identity::{Incoming, MOST_COMPARED};
use super::placing::Placer;
use super::stamp::Stamp;
use crate::map::{CONTROL_NUMBER, Form, Mint, clean};
use crate::{Problem, ProblemKind};

/// The publication whose control number a holdings record has in 004.
fn publication(mint: &mut Mint<'_>, holdings: &Incoming) -> Result<Form, String> {
    let Some(number) = holdings.record.for_keys().control("004").map(clean) else {
        return Err("it is a holdings record, and has no field 004 to name its publication".into());
    };
    let mut sources = mint.records_numbered(CONTROL_NUMBER, &number, MOST_COMPARED);
    if sources.is_empty() {
        // The publication's record may spell its number rightly where this one's had to be mended.
        let mended = clean(holdings.record.control("004").unwrap_or_default());
        sources = mint.records_numbered(CONTROL_NUMBER, &mended, MOST_COMPARED);
    }
    let count = sources.len();
    if count > 1 {
        sources.retain(|&source| Stamp::read(mint.g, source).0.iter().any(|it| it.agency == holdings.stamp.agency));
    }
    let form = |source: E31| source.p70_documents(mint.g).find_map(|thing| Form::of(mint.g, thing));
    match sources[..] {
        [source] if let Some(form) = form(source) => Ok(form),
        _ if count > 1 => Err(format!("it holds copies of record {number}, but several records have that number")),
        _ => Err(format!("it holds copies of record {number}, which is neither in this import nor in the catalogue")),
    }
}

pub(super) fn attach_all(placer: &mut Placer<'_>, mut records: Vec<Incoming>) {
    records.sort_by_key(|it| (Reverse(it.stamp.changed), it.stamp.whole));
    let mut seen = HashSet::new();
    records.iter().for_each(|record| attach(placer, record, &mut seen));
}

fn attach(placer: &mut Placer<'_>, holdings: &Incoming, seen: &mut HashSet<E31>) {
    let mint = &mut placer.mapper.mint;
    let form = match publication(mint, holdings) {
        Ok(form) => form,
        Err(message) => {
            let problem = Problem::new(ProblemKind::NotImported, message).at(holdings.origin.position);
            return placer.report.problems.push(problem.in_file(&holdings.origin.file));
        }
    };
    placer.report.holdings_records += 1;
    let name = match holdings.number.as_str() {
        "" => format!("{:x}", Stamp::checksum(holdings.record.for_keys(), placer.options)),
        number => number.to_owned(),
    };
    let (source, _) = mint.part::<E31>("holdings", form.thing(), &name);
    let is_first = seen.insert(source);
    let (stamps, notes) = Stamp::read(mint.g, source);
    if stamps.iter().any(|known| known.whole == holdings.stamp.whole || known.is_later_than(&holdings.stamp)) {
        return;
    }
    // A second record with this number and date in one import is no later version, and so it only adds.
    let replaces = (is_first && !stamps.is_empty()).then_some(&*notes);
    replaces.into_iter().for_each(|notes| mint.strip(source, notes));
    placer.mapper.holdings(&holdings.record, source, form, replaces);
    placer.sign(source, holdings);
}
