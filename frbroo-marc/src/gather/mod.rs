//! Decides which records belong to one work, and which to one expression. `docs/gathering.md` gives the rules.
//!
//! Each record is summed up as [`Evidence`], which holds the key that its work would have if it stood alone. The rules
//! then join records into sets, and each set takes the key of one of its records.

mod compare;
mod derivation;
mod evidence;
mod expression;
mod identifiers;
mod join;
mod names;
mod naming;
mod originals;
mod profile;
mod publication;
mod reasons;
mod rulings;
mod sets;
mod spelled;
#[cfg(test)]
mod tests;
mod text;
mod title;
mod words;

use std::collections::HashMap;
use std::sync::Arc;

pub(crate) use evidence::Evidence;
use join::Member;
use profile::Basis;
pub use rulings::{Rulings, RulingsError};
pub(crate) use text::normalise;

/// The works and expressions of a batch of records.
#[derive(Debug)]
pub(crate) struct Gathering {
    /// One for each record, in the order given.
    pub placements: Vec<Placement>,
    /// A sentence for each record that the rulings name, but that could not be found in the batch.
    pub unapplied_rulings: Vec<String>,
}

/// Where one record belongs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Placement {
    /// The work's key: any text, to be hashed into an IRI.
    pub work: Arc<str>,
    /// The expression's key, which no expression of another work has.
    pub expression: String,
    /// The work's preferred title, the same for all its records. Empty if none of them has a title.
    pub title: Arc<str>,
    /// Why the record is in this work, as a phrase that can be shown.
    pub reason: &'static str,
    /// The position of the record that the reason joined it to. None if it is its work's only record.
    pub matched: Option<usize>,
    /// Whether a ruling names the record.
    pub is_ruled: bool,
}

/// Gathers records, each given with a key of its own that is the same in every run.
pub(crate) fn gather<K: AsRef<str>>(records: &[(K, Evidence)], rulings: &Rulings) -> Gathering {
    let mut order: Vec<usize> = (0..records.len()).collect();
    order.sort_unstable_by_key(|&at| (records[at].0.as_ref(), &records[at].1));
    // A record that is given twice counts once, so that it changes no key.
    let copies: Vec<&[usize]> = order
        .chunk_by(|&one, &other| {
            records[one].0.as_ref() == records[other].0.as_ref() && records[one].1 == records[other].1
        })
        .collect();
    let member = |at: &&[usize]| Member { key: records[at[0]].0.as_ref(), evidence: &records[at[0]].1, ruled: None };
    let mut members: Vec<Member<'_>> = copies.iter().map(member).collect();
    let unapplied_rulings = attach_rulings(&mut members, rulings);

    let joined = join::join(&members, rulings);
    let works = naming::name_works(&members, &joined, rulings);
    let reasons = reasons::explain(members.len(), &joined.merges, works.iter().map(|work| work.namer));
    let mut placements = vec![None; records.len()];
    for work in works {
        let (key, title) = (Arc::<str>::from(work.key), Arc::<str>::from(work.title));
        for member in work.members {
            let (reason, matched) = match reasons[member] {
                Some((rule, other)) => (rule, Some(copies[other][0])),
                None => (why_alone(&members[member], rulings), None),
            };
            let is_ruled = members[member].ruled.is_some();
            for &at in copies[member] {
                let expression = format!("{key}\n{}", members[member].evidence.expression);
                placements[at] =
                    Some(Placement { work: key.clone(), expression, title: title.clone(), reason, matched, is_ruled });
            }
        }
    }
    Gathering { placements: placements.into_iter().flatten().collect(), unapplied_rulings }
}

fn why_alone(member: &Member<'_>, rulings: &Rulings) -> &'static str {
    match member.ruled {
        Some((_, ruled)) if ruled.is_tied => "ruled the same work",
        Some((_, ruled)) if ruled.alone || !rulings.records[ruled.leader].separations.is_empty() => "ruled apart",
        _ if member.evidence.profile.basis == Basis::Generic => "a generic or collective title identifies no work",
        _ => "no other record matches",
    }
}

/// Finds the record that each ruling names, by its 001 or its key, and says which names find none or several.
fn attach_rulings<'a>(members: &mut [Member<'a>], rulings: &'a Rulings) -> Vec<String> {
    let mut bearers: HashMap<&str, Vec<usize>> = rulings.records.iter().map(|it| (&*it.name, Vec::new())).collect();
    for (at, member) in members.iter().enumerate() {
        for name in [member.key, &member.evidence.control_number] {
            if let Some(found) = bearers.get_mut(name).filter(|found| found.last() != Some(&at)) {
                found.push(at);
            }
        }
    }
    let mut unapplied = Vec::new();
    for (position, ruled) in rulings.records.iter().enumerate() {
        let (name, found) = (&ruled.name, &bearers[&*ruled.name]);
        let differ = |pair: &[usize]| members[pair[0]].evidence.profile != members[pair[1]].evidence.profile;
        if found.is_empty() {
            unapplied.push(format!("the rulings name {name:?}, but no record here has that control number"));
        } else if found.windows(2).any(differ) {
            unapplied.push(format!("the rulings name {name:?}, which {} different records have", found.len()));
        } else {
            found.iter().for_each(|&at| members[at].ruled = Some((position, ruled)));
        }
    }
    unapplied
}
