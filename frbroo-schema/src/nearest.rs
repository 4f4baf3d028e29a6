//! Finds the term that an unknown name was meant to be, without going through all terms.

use crate::likeness::{Entry, LONGEST_NAME, Name, Names, distance};
use crate::names::{split_iri, without_direction_suffix};
use crate::{Index, Kind, Term, order};

/// What an unknown name in a known namespace has to do with the ontology's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Nearest {
    /// A slip of the pen with only one reading.
    Clear(Term),
    /// The words of this inverse, after the id of the forward direction.
    Inverse(Term),
    /// A name that is near, though another may be meant.
    Likely(Term),
    /// The name was withdrawn, perhaps in favour of a term.
    Withdrawn(Option<Term>),
    /// This term has the id, and other words.
    SameId(Term),
    /// The name is that of a class in a property's place, or the reverse.
    OtherKind(Term),
}

impl Nearest {
    /// The term to write in the name's place.
    pub fn substitute(self) -> Option<Term> {
        match self {
            Self::Clear(term) | Self::Inverse(term) | Self::Likely(term) => Some(term),
            Self::Withdrawn(successor) => successor,
            Self::SameId(_) | Self::OtherKind(_) => None,
        }
    }
}

const MOST_SLIPS: usize = 3;

fn all_names(index: &Index) -> Names {
    let mut all = Names::default();
    for term in index.terms() {
        let row = index.names(term);
        for name in std::iter::once(&row.name).chain(row.other_names) {
            let entry = (Name::new(name), term);
            if entry.0.id_length > 0 {
                all.by_number.entry(entry.0.number().to_owned()).or_default().push(entry.clone());
                all.by_length.push((Name::new(&format!("_{}", entry.0.key.replace('_', ""))), term));
            }
            all.by_core.entry(entry.0.core.clone()).or_default().push(entry.clone());
            all.by_length.push(entry);
        }
    }
    order::sort_by_key(&mut all.by_length, |(name, _)| name.core.len());
    for (vocabulary, row) in (0..).zip(&index.vocabularies) {
        for (name, successor) in row.withdrawn.iter().map(|&(name, successor)| (Name::new(name), successor)) {
            all.withdrawn.entry(name.number().to_owned()).or_default().push((name, vocabulary, successor));
        }
    }
    all
}

/// One unknown name, and the place where it stands.
struct Search<'a> {
    index: &'a Index,
    names: &'a Names,
    vocabulary: u16,
    kind: Kind,
    name: Name,
}

impl Index {
    /// What an IRI with an unknown name in a known namespace may have been meant to be.
    pub fn nearest(&self, iri: &str, kind: Kind) -> Option<Nearest> {
        let (namespace, name) = split_iri(iri);
        self.nearest_in(self.vocabulary(namespace)?, name, kind)
    }

    /// The same, for a local name in the vocabulary with this number.
    pub fn nearest_in(&self, vocabulary: u16, name: &str, kind: Kind) -> Option<Nearest> {
        let names = self.dictionary.names.get_or_init(|| all_names(self));
        let mut name = Name::new(Some(name).filter(|name| name.len() <= LONGEST_NAME)?);
        // The b of P82b is no direction.
        if kind == Kind::Property && name.id().ends_with(['f', 'b']) && !names.by_number.contains_key(name.id()) {
            name = Name::new(&without_direction_suffix(&name.key)?);
        }
        let search = Search { index: self, names, vocabulary, kind, name };
        search.withdrawn().or_else(|| if search.name.id_length > 0 { search.by_id() } else { search.by_words() })
    }
}

impl<'a> Search<'a> {
    fn is_near(&self, vocabulary: u16) -> bool {
        let siblings = self.index.vocabularies[usize::from(self.vocabulary)].siblings;
        vocabulary == self.vocabulary || siblings.contains(&vocabulary)
    }

    fn nearby(&self, entries: Option<&'a Vec<Entry>>) -> impl Iterator<Item = &'a Entry> {
        entries
            .map_or(&[][..], Vec::as_slice)
            .iter()
            .filter(|&&(_, term)| self.is_near(self.index.names(term).vocabulary))
    }

    fn withdrawn(&self) -> Option<Nearest> {
        let name = &self.name;
        let gone = self.names.withdrawn.get(name.number())?.iter().filter(|it| self.is_near(it.1));
        let is_meant = |old: &Name| match (name.core.is_empty(), name.id_length) {
            (_, 0) => old.key == name.key,
            (true, _) => old.id() == name.id(),
            (false, _) => name.slips(old, 1).is_some(),
        };
        let (.., successor) = gone.filter(|(old, ..)| is_meant(old)).min_by_key(|(old, ..)| old.id() != name.id())?;
        Some(Nearest::Withdrawn(self.index.recognise(successor, self.kind).term()))
    }

    /// The one term whose words are nearest, of those within `most` slips. Our own vocabulary wins a tie.
    fn closest(&self, most: usize, is_wanted: impl Fn(&Entry) -> bool) -> Option<Result<&'a Entry, Ambiguous>> {
        let (all, length) = (&self.names.by_length, self.name.core.len());
        let window = match most {
            0 => self.names.by_core.get(&self.name.core)?,
            _ => {
                let up_to = |limit| all.partition_point(|(name, _)| name.core.len() < limit);
                &all[up_to(length.saturating_sub(most))..up_to(length + most + 1)]
            }
        };
        let scored = window.iter().filter_map(|entry| {
            let slips = self.name.slips(&entry.0, most)?;
            let home = self.index.names(entry.1).vocabulary;
            (self.is_near(home) && is_wanted(entry)).then_some(((slips, home != self.vocabulary), entry))
        });
        let scored: Vec<_> = scored.collect();
        let &(least, best) = scored.iter().min_by_key(|(score, _)| score)?;
        let is_alone = scored.iter().all(|&(score, entry)| score > least || entry.1 == best.1);
        Some(if is_alone { Ok(best) } else { Err(Ambiguous) })
    }

    fn by_words(&self) -> Option<Nearest> {
        let name = &self.name;
        let same_core = self.names.by_core.get(&name.core);
        if let Some(&(_, term)) = self.nearby(same_core).find(|it| it.0.key == name.key && Kind::of(it.1) != self.kind)
        {
            return Some(Nearest::OtherKind(term));
        }
        let most = (name.core.len() / 5).min(MOST_SLIPS);
        let (own, term) = self.closest(most, |entry| Kind::of(entry.1) == self.kind)?.ok()?;
        // Without an id to vouch for it, a name must be nearer to be taken for a slip.
        let is_clear = self.index.names(*term).id.is_empty()
            && distance(&name.key, &own.key) * 100 <= name.key.len().max(own.key.len()) * 15;
        Some(if is_clear { Nearest::Clear(*term) } else { Nearest::Likely(*term) })
    }

    fn by_id(&self) -> Option<Nearest> {
        let name = &self.name;
        let numbered = || self.nearby(self.names.by_number.get(name.number()));
        let is_named = |own: &Name| own.key == name.key || own.id() == name.key;
        if let Some(&(_, term)) = numbered().find(|(own, term)| Kind::of(*term) != self.kind && is_named(own)) {
            return Some(Nearest::OtherKind(term));
        }
        // F37 is no slip for F38, and P2.1 is a property of P2.
        if name.core.is_empty() || name.core.starts_with(|first: char| first.is_ascii_digit()) {
            return None;
        }
        let direction = |is_own: bool| {
            let entries =
                numbered().filter(|(own, term)| Kind::of(*term) == self.kind && (own.id() == name.id()) == is_own);
            let scored =
                entries.map(|entry| (name.slips(&entry.0, name.core.len().max(entry.0.core.len()) / 3), entry));
            scored.min_by_key(|(slips, _)| slips.unwrap_or(usize::MAX))
        };
        let Some((slips, (own, term))) = direction(true) else { return self.mistyped_id(0) };
        let same_id = Some(Nearest::SameId(*term));
        let starts_like = |one: &Name, other: &Name| {
            name.auxiliary.is_some() && name.auxiliary == one.auxiliary && name.auxiliary != other.auxiliary
        };

        match direction(false) {
            Some((Some(fewer), (opposite, other))) if slips.is_none_or(|slips| fewer < slips) => {
                return if starts_like(own, opposite) { same_id } else { self.turned(*other, fewer).or(same_id) };
            }
            Some((_, (opposite, _))) if starts_like(opposite, own) => return same_id,
            _ => {}
        }
        let is_other = |entry: &Entry| Kind::of(entry.1) == self.kind && entry.1 != *term;
        let fewer = slips.map_or(Some(0), |slips| slips.checked_sub(1)).map(|most| most.min(MOST_SLIPS));
        if let Some(most) = fewer.filter(|&most| self.closest(most, is_other).is_some()) {
            return self.mistyped_id(most).or(same_id);
        }
        let lengths = [name.core.len(), own.core.len()];
        let has_the_other = name.core.contains(&own.core) || own.core.contains(&name.core);
        match slips {
            Some(slips) if slips <= 1 || slips * 5 <= lengths[0].max(lengths[1]) => Some(Nearest::Clear(*term)),
            Some(_) => Some(Nearest::Likely(*term)),
            None if has_the_other && lengths[0].min(lengths[1]) >= 4 => Some(Nearest::Likely(*term)),
            None => same_id,
        }
    }

    /// The name has the id of one direction, and the words of `other`, the opposite one.
    fn turned(&self, other: Term, slips: usize) -> Option<Nearest> {
        let Term::Property(step) = other else { return None };
        match (step.is_inverse(), slips) {
            (true, 0) => Some(Nearest::Inverse(other)),
            (true, _) => Some(Nearest::Likely(other)),
            // An added `i` may be meant to turn the words round, and only classes can tell.
            (false, _) => (self.index.start(step) != self.index.end(step)).then_some(Nearest::Likely(other)),
        }
    }

    /// The term with these words, but for `most` slips, and nearly this id. With another id it may be of a later version.
    fn mistyped_id(&self, most: usize) -> Option<Nearest> {
        let is_wanted = |(own, term): &Entry| Kind::of(*term) == self.kind && distance(own.id(), self.name.id()) <= 1;
        Some(Nearest::Likely(self.closest(most, is_wanted)?.ok()?.1))
    }
}

/// Several terms are equally near.
struct Ambiguous;
