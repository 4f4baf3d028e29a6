//! The titles of a publication, and what its uniform title says beside the work's name.

use frbroo_types::prelude::*;

use super::chain::Chain;
use super::entry::{Entry, Mapped};
use super::headings::{Heading, authorities};
use super::isbd::{joined, title, trim, unbracketed};
use super::languages::is_translation;
use super::mint::Mint;
use crate::gather::normalise;

const TITLE: &str = "abfgknps";

impl Mint<'_> {
    fn title_from(&mut self, owner: impl IsE71ManMadeThing, entry: Entry<'_>, codes: &str) -> Option<E35> {
        let text = Some(title(entry.field, codes)).filter(|text| !text.is_empty())?;
        Some(self.title(owner, &text, entry.twin.map(|twin| title(twin, codes)).as_deref()))
    }

    /// The work's title, if it has these words.
    fn title_like(&self, work: F1, text: &str) -> Option<String> {
        work.title(self.g).filter(|own| *own == text || normalise(own.as_str()) == normalise(text)).map(String::from)
    }

    pub(super) fn title_statement(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        self.title_from(at.form.thing(), entry, TITLE);
        entry.forms().for_each(|form| {
            self.typed_note(at.form.content(), "statement-of-responsibility", trim(&joined(form, "c"), true))
        });
        let medium = entry.field.subfield('h').map(|medium| Heading::plain(unbracketed(medium)));
        if let Some(medium) = medium.and_then(|medium| self.concept(&medium)) {
            self.carrier(at, medium);
        }
        // The work is then found by the title in its own script, and by those of its translations.
        let proper = title(entry.field, "anp");
        let other_script = entry.twin.map(|twin| title(twin, "anp"));
        if let Some(own) = self.title_like(at.work, &proper) {
            other_script.iter().for_each(|other| _ = self.title(at.work, &own, Some(other)));
        } else if !proper.is_empty() && at.expression.p102_has_title(self.g).next().is_none() {
            // One edition's title, such as "Jane Austen's Emma", is not that of an original which many share.
            if at.always_named.is_none() || is_translation(at.record) {
                self.title(at.expression, &proper, other_script.as_deref());
            }
        }
        Some("abcfghknps")
    }

    pub(super) fn other_title(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let (kind, owner) = match (entry.tag, entry.indicator(2)) {
            ("210", _) => ("abbreviated-title", at.work.upcast()),
            ("222", _) => ("key-title", at.work.upcast()),
            ("242", _) => ("translated-title", at.form.thing()),
            ("247", _) => ("former-title", at.form.thing()),
            ("246", '1') => ("parallel-title", at.form.thing()),
            ("246", '4') => ("cover-title", at.form.thing()),
            ("246", '8') => ("spine-title", at.form.thing()),
            _ => ("variant-title", at.form.thing()),
        };
        let title = self.title_from(owner, entry, "abnp")?;
        let kind: E55 = self.own(kind);
        title.add_p2_has_type(self.g, kind);
        Some("abnp")
    }

    /// Gathering has chosen the work's title already.
    pub(super) fn uniform_title(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        const NAME: &str = "adgkmnpr";
        let name = title(entry.field, NAME);
        if let Some(own) = self.title_like(at.work, &name) {
            entry.twin.iter().for_each(|&twin| _ = self.title(at.work, &own, Some(&title(twin, NAME))));
        } else {
            // "Poems. Selections" files a publication, and names no work.
            let title = self.title_from(at.form.thing(), entry, NAME)?;
            let kind: E55 = self.own("uniform-title");
            title.add_p2_has_type(self.g, kind);
        }
        self.note(at.expression, trim(&joined(entry.field, "os"), false));
        let is_of_expression = "lfos".chars().any(|code| entry.has(code));
        let named: E71 = if is_of_expression { at.expression.upcast() } else { at.work.upcast() };
        self.authority_numbers(named, entry);
        Some("adgkmnprlos01")
    }

    pub(super) fn authority_numbers(&mut self, named: impl IsE1CrmEntity, entry: Entry<'_>) -> Mapped {
        let mut mapped = None;
        for authority in authorities(entry.field.subfields()) {
            let scheme = self.own("authority-identifier");
            self.identifier(named, scheme, &authority);
            mapped = Some("014i");
        }
        mapped
    }
}
