//! Applies the rules in turn, each to the few records that could meet under it.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::evidence::Evidence;
use super::identifiers::{Scheme, Trust};
use super::names::Entry;
use super::profile::Basis;
use super::rulings::{Ruled, Rulings};
use super::sets::Sets;
use super::text::hash;

/// No more different profiles than this are compared each with each, which keeps the cost linear.
const CROWD: usize = 32;

const MATCHES_UNIFORM: &str = "title matches a uniform or original title";

/// A record, with the ruling on it if there is one.
pub(super) struct Member<'a> {
    pub key: &'a str,
    pub evidence: &'a Evidence,
    /// The ruling's position in the file, and the ruling.
    pub ruled: Option<(usize, &'a Ruled)>,
}

impl Member<'_> {
    pub fn ruling_order(&self) -> usize {
        self.ruled.map_or(usize::MAX, |(position, _)| position)
    }
}

pub(super) struct Joined<'a> {
    members: &'a [Member<'a>],
    pub sets: Sets,
    /// Each merge of two sets: the records that met, and the rule by which they did.
    pub merges: Vec<(usize, usize, &'static str)>,
    /// Whether the record's title turned out to be one that its work is not known by.
    pub retitled: Vec<bool>,
}

/// The records that bear a number, and those that link to it.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Ends {
    bearers: Vec<usize>,
    sources: Vec<(usize, Trust)>,
}

/// `members` are sorted, so that nothing depends on the order in which they came.
pub(super) fn join<'a>(members: &'a [Member<'a>], rulings: &Rulings) -> Joined<'a> {
    let count = members.len();
    let mut joined = Joined { members, sets: Sets::new(count), merges: Vec::new(), retitled: vec![false; count] };
    joined.obey_rulings(rulings);
    let free: Vec<usize> = (0..count).filter(|&it| !members[it].ruled.is_some_and(|(_, ruled)| ruled.alone)).collect();
    let profiles = joined.join_equal_profiles(&free);
    joined.join_matching_profiles(&profiles);
    joined.join_by_identifiers(&free);
    joined.join_by_transcribed_titles(&free);
    joined.follow_links(&free);
    joined
}

/// The lists of values that have one key, in the order of their first values.
fn groups<K: Copy + Ord>(mut pairs: Vec<(K, usize)>) -> Vec<(K, Vec<usize>)> {
    pairs.sort_unstable();
    pairs.dedup();
    let shared = pairs.chunk_by(|one, other| one.0 == other.0).filter(|group| group.len() > 1);
    let mut groups: Vec<_> =
        shared.map(|group| (group[0].0, group.iter().map(|pair| pair.1).collect::<Vec<_>>())).collect();
    groups.sort_by(|one, other| one.1.cmp(&other.1));
    groups
}

fn pairs(group: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    group.iter().enumerate().flat_map(|(at, &one)| group[at + 1..].iter().map(move |&other| (one, other)))
}

impl<'a> Joined<'a> {
    fn evidence(&self, member: usize) -> &'a Evidence {
        self.members[member].evidence
    }

    fn join(&mut self, one: usize, other: usize, reason: &'static str) -> bool {
        let joined = self.sets.join(one, other);
        if joined {
            self.merges.push((one, other, reason));
        }
        joined
    }

    fn are_one_work(&self, members: &[usize]) -> bool {
        members.windows(2).all(|pair| self.sets.root(pair[0]) == self.sets.root(pair[1]))
    }

    fn obey_rulings(&mut self, rulings: &Rulings) {
        let mut leaders = HashMap::new();
        for (at, member) in self.members.iter().enumerate() {
            let Some((_, ruled)) = member.ruled else { continue };
            let first = *leaders.entry(ruled.leader).or_insert(at);
            if first == at {
                rulings.records[ruled.leader].separations.iter().for_each(|&line| self.sets.separate(at, line));
            }
            self.join(first, at, "ruled the same work");
        }
    }

    /// Returns one record for each different profile.
    fn join_equal_profiles(&mut self, free: &[usize]) -> Vec<usize> {
        let mut ordered = free.to_vec();
        // Where a ruling parts equal records, the others go with the larger side, or else with the one named first.
        ordered.sort_by_key(|&member| (Reverse(self.sets.size(member)), self.members[member].ruling_order()));
        let (mut by_profile, mut by_key) = (HashMap::new(), HashMap::new());
        ordered.retain(|&member| {
            let profile = &self.evidence(member).profile;
            if profile.key.is_empty() {
                return true;
            }
            let reason = match (profile.basis, profile.creator.entry) {
                (Basis::Uniform, _) => "same uniform or original title",
                (Basis::Transcribed, Entry::Title) => "same title and contributors",
                (Basis::Transcribed, _) => "same creator and title",
                (Basis::Weak | Basis::Generic, _) => "same title, name, publisher and year",
            };
            let key_suffices = profile.basis >= Basis::Weak
                || (profile.basis, profile.creator.entry) == (Basis::Uniform, Entry::Title);
            if key_suffices {
                self.join(*by_key.entry(&profile.key).or_insert(member), member, reason);
            }
            let first = *by_profile.entry(profile).or_insert(member);
            self.join(first, member, reason);
            first == member
        });
        ordered
    }

    fn join_matching_profiles(&mut self, profiles: &[usize]) {
        let profile = |at: usize| &self.members[profiles[at]].evidence.profile;
        let blocks = (0..profiles.len()).flat_map(|at| profile(at).blocks().into_iter().map(move |block| (block, at)));
        let mut blocks = groups(blocks.collect());
        blocks.dedup_by(|one, other| one.1 == other.1);
        let mut matches: Vec<Vec<usize>> = vec![Vec::new(); profiles.len()];
        for (_, block) in blocks.iter().filter(|(_, block)| block.len() <= CROWD) {
            for (one, other) in pairs(block) {
                if !matches[one].contains(&other) && profile(one).matches(profile(other)) {
                    matches[one].push(other);
                    matches[other].push(one);
                }
            }
        }
        // A record that fits two works which contradict each other joins neither.
        let is_torn = |at: usize, to: usize| {
            matches[at].iter().any(|&rival| rival != to && profile(at).is_torn(profile(to), profile(rival)))
        };
        let edges = matches.iter().enumerate().flat_map(|(one, others)| others.iter().map(move |&other| (one, other)));
        let edges: Vec<_> =
            edges.filter(|&(one, other)| one < other && !is_torn(one, other) && !is_torn(other, one)).collect();
        for (one, other) in edges.into_iter().map(|(one, other)| (profiles[one], profiles[other])) {
            let is_uniform = [one, other].iter().any(|&member| self.evidence(member).profile.basis == Basis::Uniform);
            self.join(one, other, if is_uniform { MATCHES_UNIFORM } else { "titles and names agree" });
        }
        for (_, block) in blocks.iter().filter(|(_, block)| block.len() > CROWD) {
            self.join_crowd(&block.iter().map(|&at| profiles[at]).collect::<Vec<_>>());
        }
    }

    /// Compares each of a crowd, such as the editions of a classic, only with one that stands for its very title.
    fn join_crowd(&mut self, crowd: &[usize]) {
        let members = self.members;
        let profile = |member: usize| &members[member].evidence.profile;
        let mut uniform: Vec<usize> = crowd.iter().copied().filter(|&it| profile(it).basis == Basis::Uniform).collect();
        uniform.sort_by_key(|&member| profile(member).bodies.len());
        let mut models = HashMap::new();
        for member in uniform {
            models.entry(profile(member).title.whole()).or_insert(member);
        }
        for &member in crowd {
            let model = models.get(profile(member).title.whole()).filter(|&&it| profile(it).matches(profile(member)));
            if let Some(&model) = model {
                self.join(model, member, MATCHES_UNIFORM);
            }
        }
    }

    fn join_by_identifiers(&mut self, free: &[usize]) {
        let borne = free.iter().flat_map(|&member| {
            let identifiers = self.evidence(member).identifiers.iter().filter(|it| it.scheme != Scheme::Target);
            identifiers.map(move |&identifier| (identifier, member))
        });
        for (identifier, bearers) in groups(borne.collect()) {
            let reason = match identifier.scheme {
                Scheme::Work => "same identifier for the work",
                Scheme::Document => "same document number and title",
                Scheme::Publication | Scheme::Target => "same standard number and title",
            };
            let mut works: Vec<usize> = bearers.iter().map(|&member| self.sets.root(member)).collect();
            works.sort_unstable();
            works.dedup();
            let candidates: Vec<_> = match bearers.len() {
                _ if works.len() == 1 => continue,
                ..=CROWD => pairs(&bearers).collect(),
                _ => bearers.iter().map(|&member| (bearers[0], member)).collect(),
            };
            for (one, other) in candidates {
                if self.evidence(one).confirms(self.evidence(other), identifier.scheme, works.len() == 2) {
                    self.join(one, other, reason);
                }
            }
        }
    }

    /// A record with no uniform title takes that of other records with its creator and transcribed title.
    fn join_by_transcribed_titles(&mut self, free: &[usize]) {
        let keys = free.iter().flat_map(|&member| {
            let evidence = self.evidence(member);
            let own = (!evidence.profile.key.is_empty()).then(|| hash(&evidence.profile.key));
            own.into_iter().chain(evidence.transcribed_key).map(move |key| (key, member))
        });
        for (_, group) in groups(keys.collect()) {
            let (givers, takers): (Vec<usize>, Vec<usize>) =
                group.iter().partition(|&&member| self.evidence(member).profile.basis == Basis::Uniform);
            let (Some(&giver), Some(&taker)) = (givers.first(), takers.first()) else { continue };
            let (this, that) = (&self.evidence(giver).profile, &self.evidence(taker).profile);
            if this.key != that.key
                && this.creator.may_be(&that.creator)
                && self.are_one_work(&givers)
                && self.are_one_work(&takers)
                && self.join(giver, taker, "another record gives this title a uniform title")
            {
                takers.into_iter().for_each(|taker| self.retitled[taker] = true);
            }
        }
    }

    fn follow_links(&mut self, free: &[usize]) {
        let mut ends: HashMap<u64, Ends> = HashMap::new();
        for &member in free {
            for link in &self.evidence(member).links {
                ends.entry(link.target).or_default().sources.push((member, link.trust));
            }
        }
        for &member in free {
            for identifier in &self.evidence(member).identifiers {
                if let Some(Ends { bearers, .. }) = ends.get_mut(&identifier.hash) {
                    bearers.push(member);
                }
            }
        }
        // A number that several works bear leads to none of them.
        let mut ends: Vec<_> = ends.into_values().filter(|ends| self.are_one_work(&ends.bearers)).collect();
        ends.sort_unstable();
        for Ends { bearers, sources } in ends {
            // Records that link to the same absent record are one work too.
            let (target, least_trust) = bearers.first().map_or(sources[0], |&bearer| (bearer, Trust::Always));
            let first_title = self.evidence(sources[0].0).profile.title.whole();
            let sole = sources.iter().all(|&(source, _)| self.evidence(source).profile.title.whole() == first_title);
            for (source, trust) in sources {
                let (this, that) = (self.evidence(source), self.evidence(target));
                let is_trusted = match trust.max(least_trust) {
                    Trust::Always => true,
                    Trust::IfSole if sole && this.profile.title.has_same_marks(&that.profile.title) => true,
                    Trust::IfSole | Trust::Never => this.profile.title.whole() == that.profile.title.whole(),
                };
                if is_trusted && this.profile.is_like(&that.profile) && this.is_same_part(that) {
                    self.join(source, target, "linked as another edition, form or language");
                }
            }
        }
    }
}
