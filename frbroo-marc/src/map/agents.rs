//! Contributors and their roles.

use frbroo_types::Qualifier;
use frbroo_types::crm::properties::P14_1InTheRoleOf;
use frbroo_types::prelude::*;

use super::chain::{Chain, Form};
use super::dates::life;
use super::entry::{Entry, Mapped};
use super::headings::{Heading, authorities};
use super::isbd::{clean, heading, trim};
use super::mint::Mint;
use super::namesakes::Dated;
use super::vocabulary::{Level, Relator, is_code, relator_called, relator_coded};
use crate::gather::normalise;
use crate::{Field, Record};

/// Empty for a title, as in 730.
pub(super) fn name_codes(tag: &str) -> &'static str {
    match &tag[1..] {
        "00" => "abcdqj",
        "10" => "abcdgn",
        "11" => "acdegnq",
        _ => "",
    }
}

fn name(tag: &str, field: Field<'_>) -> String {
    let before_title = field.subfields().take_while(|&(code, _)| code != 't');
    heading(before_title.filter(|&(code, _)| name_codes(tag).contains(code)), tag.ends_with("00"))
}

/// The added entries that all of these records have.
pub(crate) fn always_named<'a>(records: impl Iterator<Item = &'a Record>) -> Vec<String> {
    let names = records.map(|record| {
        let added = record.fields().filter(|field| matches!(field.tag(), "700" | "710" | "711" | "720"));
        let mut names: Vec<_> = added.map(entry_element).collect();
        names.sort_unstable();
        names
    });
    let common =
        |all: Vec<String>, own: Vec<String>| all.into_iter().filter(|it| own.binary_search(it).is_ok()).collect();
    names.reduce(common).unwrap_or_default()
}

fn entry_element(field: Field<'_>) -> String {
    normalise(field.subfield('a').unwrap_or_default())
}

/// Whether the notes on provenance name someone whom the imprint does not.
fn is_dealer(record: &Record, field: Field<'_>) -> bool {
    // Headings invert a person's name, and qualify a firm's.
    let name = normalise(field.subfield('a').unwrap_or_default().split([',', '(']).next().unwrap_or_default());
    let is_named_in = |tags: [&str; 2]| {
        let mut texts = tags.into_iter().flat_map(|tag| record.fields_tagged(tag)).flat_map(Field::subfields);
        texts.any(|(_, text)| format!(" {} ", normalise(text)).contains(&format!(" {name} ")))
    };
    is_named_in(["541", "561"]) && !is_named_in(["260", "264"])
}

impl Mint<'_> {
    /// The person, family or body that a field names. Its identifiers are the agent's only if it names nothing more.
    pub(super) fn agent(&mut self, entry: Entry<'_>) -> Option<E39> {
        let is_name_alone = !entry.field.subfields().any(|(code, _)| "tvxyz".contains(code));
        let heading = Heading {
            text: name(entry.tag, entry.field),
            other_script: entry.twin.map(|twin| name(entry.tag, twin)),
            authorities: authorities(entry.field.subfields().filter(|_| is_name_alone)),
            scheme: String::new(),
        };
        if !entry.tag.ends_with("00") {
            return self.body(&heading).map(Class::upcast);
        }
        if entry.indicator(1) == '3' {
            return self.shared::<F39>("family", &heading).map(|(family, _)| family.upcast());
        }
        let (person, _) = self.shared::<F10>("person", &heading)?;
        let before_title = entry.field.subfields().take_while(|&(code, _)| code != 't');
        let [born, died] =
            before_title.filter(|&(code, _)| code == 'd').map(|it| life(it.1)).next().unwrap_or_default();
        if born.is_some() && person.p98i_was_born(self.g).next().is_none() {
            let birth = self.part::<E67>("birth", person, "").0.add_p98_brought_into_life(self.g, person);
            self.date(birth, [born; 2]);
        }
        if died.is_some() && person.p100i_died_in(self.g).next().is_none() {
            let death = self.part::<E69>("death", person, "").0.add_p100_was_death_of(self.g, person);
            self.date(death, [died; 2]);
        }
        Some(person.upcast())
    }

    /// Each role once, with its level if it is one that we know.
    fn roles(&mut self, entry: Entry<'_>) -> Vec<(E55, Option<Level>)> {
        let term_code = if entry.tag.ends_with("11") { 'j' } else { 'e' };
        let (mut roles, mut unknown_terms, mut is_coded) = (Vec::new(), Vec::new(), false);
        for (code, value) in entry.field.subfields().filter(|&(code, _)| code == '4' || code == term_code) {
            let value = clean(value);
            let value = trim(&value, false);
            let listed = value.rsplit_once("/relators/").map_or(value, |(_, code)| code).to_ascii_lowercase();
            let known = relator_coded(&listed).filter(|_| code == '4').or_else(|| relator_called(value));
            match known {
                Some(Relator { code, level, .. }) => roles.push((self.coded("relators", code), Some(level))),
                None if code == '4' && listed.len() == 3 && is_code(&listed) => {
                    roles.push((self.coded("relators", &listed), None));
                }
                None => unknown_terms.extend(value.contains(char::is_alphabetic).then(|| value.to_owned())),
            }
            is_coded |= code == '4' && known.is_some();
        }
        // Beside a code, a term that we do not know is that code in the cataloguer's language.
        for term in unknown_terms.into_iter().filter(|_| !is_coded) {
            roles.extend(self.shared::<E55>("role", &Heading::plain(term)).map(|(role, _)| (role, None)));
        }
        roles
    }

    fn credit(&mut self, event: E7, agent: E39, role: Option<E55>) {
        let Some(role) = role else {
            event.add_p14_carried_out_by(self.g, agent);
            return;
        };
        event.add_p14_1_in_the_role_of(self.g, agent, role);
        if let Some(share) = P14_1InTheRoleOf::nodes(self.g, event, agent).next() {
            let key = self.key_under(event, self.key_under(agent, "").as_ref());
            self.name_blank(share, "share", key);
        }
    }

    pub(super) fn contributor(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let agent = match (entry.tag, at.namesakes.dated(entry.field)) {
            (_, Some(Dated::Named(field))) => self.agent(Entry { field, ..entry }),
            (_, Some(Dated::Known(person))) if entry.twin.is_none() => Some(person),
            ("720", _) => self.agent(Entry { tag: if entry.indicator(1) == '2' { "710" } else { "700" }, ..entry }),
            _ => self.agent(entry),
        }?;
        let is_main = entry.tag.starts_with('1');
        let roles = self.roles(entry);
        let roles =
            roles.iter().map(|&(role, level)| (Some(role), level)).chain(roles.is_empty().then_some((None, None)));
        for (role, level) in roles {
            let level = match level {
                None | Some(Level::Supplement) if is_main => Level::Work,
                // $5 confines a field to one library's copy: such a bookseller sold that, and published nothing.
                _ if entry.has('5') && !is_main && !matches!(level, Some(Level::Owning)) => Level::Copy,
                Some(Level::Publishing) if !is_main && is_dealer(at.record, entry.field) => Level::Copy,
                level => level.unwrap_or(Level::Supplement),
            };
            let is_of_every_edition =
                || at.always_named.is_none_or(|all| all.binary_search(&entry_element(entry.field)).is_ok());
            let event = match (level, at.form, at.sole_copy) {
                (Level::Work, ..) => self.conception(at.work).upcast(),
                (Level::Expression, ..) => self.creation(at.expression).upcast(),
                (Level::Supplement, Form::Manuscript(_), _) | (Level::Publishing, ..) => at.event.upcast(),
                (Level::Supplement, ..) if is_of_every_edition() => self.creation(at.expression).upcast(),
                (Level::Supplement, Form::Edition(_, content), _) => self.creation(content.upcast()).upcast(),
                (Level::Manufacture, ..) => self.production(at),
                (Level::Owning, _, Some(copy)) => {
                    copy.add_p51_has_former_or_current_owner(self.g, agent);
                    continue;
                }
                // The record does not say which copy, or what was done to it.
                (Level::Owning | Level::Copy, _, copy) => {
                    let object = copy.map_or(at.form.thing(), Class::upcast);
                    self.part::<E7>("provenance", object, "").0.add_p16_used_specific_object(self.g, object)
                }
            };
            self.credit(event, agent, role);
        }
        Some(match &entry.tag[1..] {
            "00" | "20" => "abcdqje014",
            "10" => "abcdgne014",
            _ => "acdegnqj014",
        })
    }
}
