//! The summary of a record that gathering works on.

use super::expression::describe;
use super::identifiers::{self, Identifier, Link, Scheme, Trust};
use super::names::{Entry, authority};
use super::originals::{earlier_title, parallel_title};
use super::profile::{Basis, Profile, Source};
use super::publication::{pages, published};
use super::spelled::{Spelled, filed};
use super::text::hash;
use crate::Record;

/// What a record says about its work and its expression.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Evidence {
    pub(super) profile: Profile,
    /// The work's title, to show.
    pub(super) title: String,
    /// The hash of the key that the record would have without its uniform title.
    pub(super) transcribed_key: Option<u64>,
    /// The hash of the whole title in the 245, if a uniform title replaces it.
    pub(super) transcribed_title: Option<u64>,
    pub(super) expression: String,
    pub(super) is_translation: bool,
    pub(super) year: Option<u16>,
    pub(super) pages: Option<u32>,
    pub(super) identifiers: Vec<Identifier>,
    pub(super) links: Vec<Link>,
    /// The 001, by which rulings name the record.
    pub(super) control_number: String,
}

impl Evidence {
    pub(crate) fn of(record: &Record) -> Self {
        let source = Source::of(record);
        let transcribed = record.field("245").map(Spelled::transcribed).unwrap_or_default();
        let uniform_field = record.fields().find(|field| matches!(field.tag(), "130" | "240" | "243"));
        let (uniform, derivation) = source.uniform_title(uniform_field, &transcribed);
        let plain = source.profile(&transcribed, false, derivation);
        let transcribed_title = uniform.is_some().then(|| hash(plain.title.whole()));
        let (profile, transcribed_key) = match &uniform {
            None => (plain, None),
            Some(uniform) => {
                let profile = source.profile(uniform, true, derivation);
                // A uniform title that qualifies the transcribed one says that the latter is ambiguous.
                let is_alias = !plain.key.is_empty() && !profile.title.whole().starts_with(plain.title.proper());
                (profile, is_alias.then(|| hash(&plain.key)))
            }
        };

        // Some systems copy the number of the name's authority record to the uniform title.
        let work_authority =
            uniform.as_ref().and(uniform_field).and_then(authority).filter(|&it| Some(it) != source.creator.authority);
        let mut identifiers = identifiers::borne(record, work_authority);
        if profile.basis <= Basis::Transcribed && profile.title.part().is_empty() {
            let titles = [Some(profile.title.proper()), profile.title.has_subtitle().then(|| profile.title.whole())];
            let targets = titles.into_iter().flatten().filter_map(|title| identifiers::named(source.lead(), title));
            identifiers.extend(targets.map(|hash| Identifier { scheme: Scheme::Target, hash }));
        }
        let mut links = identifiers::links(record, source.lead());
        let parallel = parallel_title(record).filter(|_| uniform.is_none() && source.creator.entry == Entry::Person);
        for (title, trust) in [(earlier_title(record), Trust::IfSole), (parallel, Trust::Always)] {
            let target = title.and_then(|title| identifiers::cited(source.lead(), &title));
            links.extend(target.map(|target| Link { target, trust }));
        }
        Self {
            title: uniform.as_ref().unwrap_or(&transcribed).display(
                uniform.is_some()
                    || profile.title.is_marked()
                    || profile.title.proper().len() > filed(&transcribed.proper).len(),
            ),
            transcribed_key,
            transcribed_title,
            expression: describe(record, source.kind),
            is_translation: source.is_translation,
            year: published(record),
            pages: pages(record),
            identifiers,
            links,
            control_number: record.control("001").unwrap_or_default().trim().into(),
            profile,
        }
    }
}
