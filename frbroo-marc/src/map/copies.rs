//! Holdings, as copies.

use std::collections::{HashMap, HashSet};

use frbroo_types::prelude::*;

use super::chain::Form;
use super::headings::Heading;
use super::isbd::clean;
use super::mint::Mint;
use crate::Record;
use crate::holdings::{CopyField, Holding, holdings};

impl Mint<'_> {
    /// `scope` tells apart the copies without numbers that different holdings records have.
    pub(super) fn copies(
        &mut self,
        form: Form,
        record: &Record,
        local: &[CopyField],
        scope: &str,
        replaces: Option<&[u32]>,
    ) -> Vec<E24> {
        let mut alike: HashMap<String, usize> = HashMap::new();
        let mut seen = HashSet::new();
        let mut copy_of = |(holding, for_keys): (&Holding, &Holding)| {
            let copy: E24 = match form {
                Form::Manuscript(manuscript) => manuscript.upcast(),
                Form::Edition(edition, content) => {
                    let Holding { barcode, item, library, location, call_number, copy, volume, .. } = for_keys;
                    let mut name = [barcode, item].into_iter().find(|it| !it.is_empty()).cloned().unwrap_or_default();
                    if name.is_empty() {
                        name = [scope, library, location, call_number, copy, volume].join("|");
                        let count = alike.entry(name.clone()).or_default();
                        *count += 1;
                        name = format!("{name}|{count}");
                    }
                    let (copy, _) = self.part::<F5>("copy", edition, &name);
                    if copy.r7_is_example_of(self.g).next().is_none() {
                        copy.add_r7_is_example_of(self.g, edition).add_r6_carries(self.g, content);
                    }
                    if let Some(notes) = replaces.filter(|_| seen.insert(copy)) {
                        self.strip(copy, notes);
                    }
                    copy.upcast()
                }
            };
            self.describe_copy(copy, holding);
            copy
        };
        let listed = holdings(record, local);
        let for_keys = (record.for_keys() != record).then(|| holdings(record.for_keys(), local));
        let for_keys = for_keys.as_ref().filter(|for_keys| for_keys.len() == listed.len()).unwrap_or(&listed);
        let mut copies: Vec<_> = listed.iter().zip(for_keys).map(&mut copy_of).collect();
        copies.sort_unstable();
        copies.dedup();
        copies
    }

    /// A copy with no number is known only by where it stands, so one that has moved comes back as another.
    pub(super) fn drop_moved_copies(&mut self, source: E31, form: Form, listed: &[E24], notes: &[u32]) {
        let (Form::Edition(edition, _), [_, ..]) = (form, listed) else { return };
        let unlisted = edition.r7i_has_example(self.g).filter(|copy| listed.binary_search(&copy.upcast()).is_err());
        let is_numbered = |copy: F5| {
            let mut schemes = copy.p1_is_identified_by(self.g).flat_map(|number| number.p2_has_type(self.g));
            schemes.any(|scheme| {
                self.g.iri(scheme).is_some_and(|iri| iri.ends_with("/barcode") || iri.ends_with("/item-number"))
            })
        };
        let is_of_holdings = source.p70_documents(self.g).all(|thing| thing != edition.upcast::<E1>());
        let is_own = |copy: F5| copy.p70i_is_documented_in(self.g).eq(is_of_holdings.then_some(source));
        let moved: Vec<_> = unlisted.filter(|&copy| is_own(copy) && !is_numbered(copy)).collect();
        moved.into_iter().for_each(|copy| self.delete_if_untouched(copy, source, notes));
    }

    fn describe_copy(&mut self, copy: E24, holding: &Holding) {
        let numbers = [
            ("barcode", &holding.barcode),
            ("call-number", &holding.call_number),
            ("item-number", &holding.item),
            ("copy-number", &holding.copy),
        ];
        for (scheme, text) in numbers.map(|(scheme, text)| (scheme, clean(text))) {
            if !text.is_empty() {
                let scheme = self.own(scheme);
                self.identifier(copy, scheme, &text);
            }
        }
        if let Some(library) = self.body(&Heading::plain(clean(&holding.library))) {
            copy.add_p50_has_current_keeper(self.g, library);
        }
        // Every library has its own "Stacks".
        let location = Heading { scheme: holding.library.clone(), ..Heading::plain(clean(&holding.location)) };
        if let Some((place, _)) = self.shared::<E53>("location", &location) {
            match self.g.cast::<E19>(copy) {
                Some(object) => _ = object.add_p55_has_current_location(self.g, place),
                None => _ = copy.add_p53_has_former_or_current_location(self.g, place),
            }
        }
        [&holding.volume, &holding.note].into_iter().for_each(|note| self.note(copy, &clean(note)));
    }
}
