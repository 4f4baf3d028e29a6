//! Whether two records, or two profiles, describe one work.

use super::evidence::Evidence;
use super::identifiers::Scheme;
use super::names::Entry;
use super::profile::{Basis, Profile};
use super::publication::Kind;
use super::text::hash;

impl Profile {
    /// Hashes of which two profiles that match share at least one.
    pub(super) fn blocks(&self) -> Vec<u64> {
        if self.basis == Basis::Generic || self.title.whole().is_empty() {
            return Vec::new();
        }
        let mut names: Vec<u64> = self.people.iter().chain(&self.bodies).chain(&self.publisher).copied().collect();
        names.extend(self.creator.authority);
        names.extend(self.creator.lifetime().map(hash));
        if self.creator.entry != Entry::Title {
            names.extend([hash(&self.creator.name), hash(self.creator.initialled())]);
        }
        if self.creator.entry != Entry::Person {
            names.push(0);
        }
        let titles = [hash((self.title.proper(), self.title.part(), true)), hash(self.title.whole())];
        names.iter().flat_map(|name| titles.map(|title| hash((self.kind, title, name)))).collect()
    }

    pub(super) fn matches(&self, other: &Self) -> bool {
        let is_enough = match (self.basis.min(other.basis), self.basis.max(other.basis)) {
            (Basis::Uniform, Basis::Weak) => self.title.whole() == other.title.whole() && self.shares_name(other),
            // A remake may keep its director, but hardly a second maker too.
            (Basis::Weak, Basis::Weak) if self.kind == Kind::Film => {
                let shared = self.people.iter().filter(|person| other.people.contains(person)).count();
                self.title.whole() == other.title.whole() && shared > 1
            }
            (_, weakest) => weakest <= Basis::Transcribed,
        };
        is_enough
            && self.is_like(other)
            && self.titles_agree(other)
            && self.names_agree(other)
            && !self.numbers_clash(other)
    }

    /// Whether this profile, which matches both, gives no ground to prefer `one` to a `rival` that contradicts it.
    pub(super) fn is_torn(&self, one: &Self, rival: &Self) -> bool {
        ((self.title.whole(), self.title.form) != (one.title.whole(), one.title.form) && !one.titles_agree(rival))
            || ((&self.creator, &self.people) != (&one.creator, &one.people) && one.names_clash(rival))
            || ((&self.numbered, self.document) != (&one.numbered, one.document) && one.numbers_clash(rival))
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.kind == other.kind && self.derivation == other.derivation
    }

    pub(super) fn titles_agree(&self, other: &Self) -> bool {
        let (this, that) = (&self.title, &other.title);
        if this.form.zip(that.form).is_some_and(|(this, that)| this != that) {
            return false;
        }
        if this.whole() == that.whole() {
            return true;
        }
        if this.proper() != that.proper() || this.part() != that.part() {
            return false;
        }
        let by_person = self.creator.entry == Entry::Person && other.creator.entry == Entry::Person;
        if this.has_subtitle() && that.has_subtitle() {
            let reworded = || (self.is_later_edition != other.is_later_edition) && this.subtitle_resembles(that);
            return this.has_same_marks(that) && (this.subtitle_shortens(that) || (by_person && reworded()));
        }
        let (bare, subtitled) = if this.has_subtitle() { (other, this) } else { (self, that) };
        // A uniform title leaves out even a subtitle with dates.
        (bare.basis == Basis::Uniform && subtitled.is_only_dated())
            || (!subtitled.is_marked() && (by_person || this.proper_words > 1))
    }

    fn names_agree(&self, other: &Self) -> bool {
        let (this, that) = if self.creator.entry <= other.creator.entry { (self, other) } else { (other, self) };
        let same_title = this.title.whole() == that.title.whole();
        let is_long = same_title && this.title.is_long;
        let (name, other_name) = (&this.creator.name, &that.creator.name);
        match (this.creator.entry, that.creator.entry) {
            (Entry::Person, Entry::Person) => this.creator.may_be(&that.creator),
            // One is entered under a body, and the other under a division of it.
            (Entry::Body, Entry::Body) => {
                name == other_name || (is_long && (is_division(name, other_name) || is_division(other_name, name)))
            }
            // Codes differ on whether editors, fourth authors and issuing bodies get the main entry.
            (Entry::Person, Entry::Title) => same_title && that.people.first() == Some(&hash(name)),
            (Entry::Body, Entry::Title) => that.bodies.contains(&hash(name)),
            (Entry::Title, Entry::Title) => {
                let uniform = [this, that].iter().filter(|profile| profile.basis == Basis::Uniform).count();
                let is_anonymous = same_title && uniform == 1 && this.bodies.is_empty() && that.bodies.is_empty();
                let is_unedited = is_long && this.people.is_empty() && that.people.is_empty();
                (uniform == 2 && same_title)
                    || is_anonymous
                    || (!this.names_clash(that) && (this.shares_name(that) || is_unedited))
            }
            _ => false,
        }
    }

    fn shares_name(&self, other: &Self) -> bool {
        (self.creator.entry != Entry::Title && self.creator.name == other.creator.name)
            || overlap(&self.people, &other.people) == Some(true)
            || overlap(&self.bodies, &other.bodies) == Some(true)
            || (self.publisher.is_some() && self.publisher == other.publisher)
    }

    fn names_clash(&self, other: &Self) -> bool {
        match (self.creator.entry, other.creator.entry) {
            (Entry::Title, Entry::Title) if self.basis == Basis::Uniform || other.basis == Basis::Uniform => false,
            (Entry::Title, Entry::Title) => {
                let same_publisher = self.publisher.is_some() && self.publisher == other.publisher;
                let is_renamed = same_publisher && self.title.is_long;
                let bodies = || overlap(&self.bodies, &other.bodies).filter(|_| !is_renamed);
                overlap(&self.people, &other.people).or_else(bodies) == Some(false)
            }
            (Entry::Title, _) | (_, Entry::Title) => false,
            _ => !self.names_agree(other),
        }
    }

    /// Two numbers are two documents, unless one says that it revises or translates.
    fn numbers_clash(&self, other: &Self) -> bool {
        let by_body = self.creator.entry == Entry::Body && other.creator.entry == Entry::Body;
        let mut places = self.numbered.iter().zip(&other.numbered);
        let differ = places.any(|(this, that)| (by_body || this.series == that.series) && this.number != that.number)
            || self.document.zip(other.document).is_some_and(|(this, that)| this.is_other_instalment(that));
        differ && !self.is_later_edition && !other.is_later_edition
    }
}

/// Whether two lists of names have one in common, if both have any.
fn overlap(these: &[u64], those: &[u64]) -> Option<bool> {
    (!these.is_empty() && !those.is_empty()).then(|| these.iter().any(|name| those.contains(name)))
}

fn is_division(division: &str, body: &str) -> bool {
    division.strip_prefix(body).is_some_and(|rest| rest.starts_with(' '))
}

impl Evidence {
    /// Whether a number that both records bear shows them to be one work. `sole` says that no third one bears it.
    ///
    /// Numbers are reused, mistyped and given to whole sets, so the titles must bear it out.
    pub(super) fn confirms(&self, other: &Self, scheme: Scheme, sole: bool) -> bool {
        let (this, that) = (&self.profile, &other.profile);
        let same_size =
            self.year.is_some() && self.pages.is_some() && (self.year, self.pages) == (other.year, other.pages);
        let transcribed = |it: &Self| it.transcribed_title.unwrap_or_else(|| hash(it.profile.title.whole()));
        // Cataloguers of one publication differ on whether it needs a uniform title.
        let same_title = this.title.whole() == that.title.whole()
            || (sole && self.year == other.year && transcribed(self) == transcribed(other) && self.is_same_part(other));
        let is_near = || {
            (this.title.proper(), this.title.part()) == (that.title.proper(), that.title.part())
                || this.title.is_near(&that.title)
        };
        let titles_agree = || {
            !this.title.whole().is_empty()
                && (same_title || (sole && (this.titles_agree(that) || (same_size && is_near()))))
        };
        let is_generic = this.basis.max(that.basis) == Basis::Generic && this.kind != Kind::Serial;
        this.is_like(that)
            && match scheme {
                Scheme::Work => self.is_same_part(other),
                Scheme::Publication => titles_agree() && (!is_generic || self.pages == other.pages),
                Scheme::Document => titles_agree() && (same_size || !(is_generic || this.numbers_clash(that))),
                Scheme::Target => false,
            }
    }

    /// Whether both are wholes, or both are parts with the same number, in whatever language.
    pub(super) fn is_same_part(&self, other: &Self) -> bool {
        let (this, that) = (self.profile.title.part(), other.profile.title.part());
        let digits = |part: &str| part.replace(|character: char| !character.is_numeric(), "");
        this == that || (!digits(this).is_empty() && digits(this) == digits(that))
    }
}
