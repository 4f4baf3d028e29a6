//! Gives each work a key and a title, choosing those that are least likely to change as the catalogue grows.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::Rulings;
use super::join::{Joined, Member};
use super::profile::Basis;
use super::title::Form;

pub(super) struct Work<'a> {
    pub members: Vec<usize>,
    pub key: String,
    pub title: &'a str,
    /// The member whose key the work takes.
    pub namer: usize,
}

pub(super) fn name_works<'a>(members: &[Member<'a>], joined: &Joined<'_>, rulings: &Rulings) -> Vec<Work<'a>> {
    let mut by_root: Vec<(usize, usize)> =
        (0..members.len()).map(|member| (joined.sets.root(member), member)).collect();
    by_root.sort_unstable();
    let sets = by_root.chunk_by(|one, other| one.0 == other.0).map(|set| set.iter().map(|pair| pair.1).collect());
    let mut works: Vec<Work<'a>> = sets.map(|set| name(set, members, joined)).collect();
    name_after_rulings(&mut works, members, rulings);

    // Works that the rules or the rulings keep apart may still claim one key.
    qualify_namesakes(
        &mut works,
        |work| claim(work, members),
        |work| {
            let profile = &members[work.namer].evidence.profile;
            let number = profile.numbered.as_ref().map_or("", |numbered| &numbered.number);
            let form = profile.title.form.map_or("", Form::name);
            format!("{form}|{number}|{}", profile.creator.born.unwrap_or_default())
        },
    );
    qualify_namesakes(&mut works, |work| claim(work, members), |work| members[work.members[0]].key.into());
    works
}

fn name<'a>(set: Vec<usize>, members: &[Member<'a>], joined: &Joined<'_>) -> Work<'a> {
    let evidence = |member: usize| members[member].evidence;
    let is_original = |member: usize| !evidence(member).is_translation && !joined.retitled[member];
    let is_uniform = |member: usize| evidence(member).profile.basis == Basis::Uniform;
    let is_ruled = set.iter().any(|&member| members[member].ruled.is_some());

    // For each key: whether an original has it, whether a uniform title gives it, and how many records have it.
    let mut support: HashMap<&str, (bool, bool, usize)> = HashMap::new();
    for &member in &set {
        let (original, uniform, count) = support.entry(&evidence(member).profile.key).or_default();
        *original |= is_original(member);
        *uniform |= is_uniform(member);
        *count += 1;
    }
    let rank = |&member: &usize| {
        let (key, year) = (&evidence(member).profile.key, evidence(member).year.unwrap_or(u16::MAX));
        let (original, uniform, count) = support[key.as_str()];
        // A record that a ruling adds to a work does not rename it.
        let weight = if is_ruled { count } else { 0 };
        let is_late = evidence(member).profile.is_later_edition;
        let has_subtitle = evidence(member).profile.title.has_subtitle();
        (key.is_empty(), Reverse((weight, original, uniform)), has_subtitle, is_late, year, Reverse(count), key, member)
    };
    let namer = set.iter().copied().min_by_key(rank).unwrap_or_default();
    let own_key = &evidence(namer).profile.key;

    let key = if own_key.is_empty() { format!("record|{}", members[namer].key) } else { own_key.clone() };

    let mut spellings: HashMap<&str, (bool, usize)> = HashMap::new();
    for &member in set.iter().filter(|&&member| evidence(member).profile.key == *own_key) {
        let (uniform, count) = spellings.entry(&evidence(member).title).or_default();
        *uniform |= is_uniform(member);
        *count += 1;
    }
    let title = spellings.into_iter().max_by_key(|&(title, votes)| (!title.is_empty(), votes, title));
    Work { members: set, key, title: title.map_or("", |(title, _)| title), namer }
}

/// Makes rulings hold between records that come in different imports, and renames no more works than that takes.
fn name_after_rulings(works: &mut [Work<'_>], members: &[Member<'_>], rulings: &Rulings) {
    let leader = |member: usize| members[member].ruled.map(|(_, ruled)| ruled.leader);
    let present: HashSet<usize> = members.iter().filter_map(|member| Some(member.ruled?.0)).collect();
    let (mut is_bound, mut is_partial) = (HashSet::new(), HashSet::new());
    for (position, ruled) in rulings.records.iter().enumerate() {
        is_bound.extend((ruled.alone || ruled.is_tied).then_some(ruled.leader));
        is_partial.extend((!present.contains(&position)).then_some(ruled.leader));
    }
    let keys: HashMap<usize, String> = works
        .iter()
        .flat_map(|work| work.members.iter().filter_map(|&member| Some((leader(member)?, work.key.clone()))))
        .collect();

    for work in works {
        let needs_own_key = |&group: &usize| {
            // An absent record may be in the catalogue already, under the very key that this work would take.
            let yields_to = &rulings.records[group].yields_to;
            yields_to.iter().any(|first| keys.get(first).is_none_or(|key| *key == work.key))
                || is_partial.contains(&group)
        };
        let groups = work.members.iter().map(|&member| leader(member));
        let sole =
            leader(work.namer).filter(|it| is_bound.contains(it) && groups.clone().all(|other| other == Some(*it)));
        if let Some(group) = sole.or_else(|| groups.flatten().filter(needs_own_key).min()) {
            work.key = format!("ruling|{}", rulings.records[group].name);
        }
    }
}

/// How many of the work's records have nothing beyond what is in its key.
fn claim(work: &Work<'_>, members: &[Member<'_>]) -> usize {
    let profiles = work.members.iter().map(|&member| &members[member].evidence.profile);
    profiles.filter(|it| it.key == work.key && it.title.form.is_none()).count()
}

/// Extends each key that several works have, but for the one work, if any, with a better claim than all the rest.
fn qualify_namesakes(
    works: &mut [Work<'_>],
    claim: impl Fn(&Work<'_>) -> usize,
    qualifier: impl Fn(&Work<'_>) -> String,
) {
    works.sort_unstable_by(|one, other| one.key.cmp(&other.key));
    for namesakes in works.chunk_by_mut(|one, other| one.key == other.key).filter(|namesakes| namesakes.len() > 1) {
        let claims: Vec<usize> = namesakes.iter().map(&claim).collect();
        let total: usize = claims.iter().sum();
        for (work, _) in namesakes.iter_mut().zip(claims).filter(|&(_, claim)| 2 * claim <= total) {
            work.key = format!("{}|{}", work.key, qualifier(work));
        }
    }
}
