//! People, bodies, places and topics, which records share.
//!
//! The graph is their index: an entity is found through the node of its authority identifier or of its name. So it is
//! still found after a cataloguer has given it another IRI, or merged it with another.

use frbroo_types::NamedClass;
use frbroo_types::prelude::*;

use super::isbd::clean;
use super::mint::Mint;
use crate::Field;
use crate::gather::normalise;
use crate::key::Key;

/// Beyond so many bearers of one name, no other is compared with them.
const MOST_NAMESAKES: usize = 16;

#[derive(Default)]
pub(super) struct Heading {
    pub text: String,
    pub other_script: Option<String>,
    pub authorities: Vec<String>,
    /// The vocabulary, where equal words in another are another term.
    pub scheme: String,
}

impl Heading {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

/// The authority identifiers among these subfields, each as an IRI if it has one.
pub(super) fn authorities<'a>(subfields: impl Iterator<Item = (char, &'a str)>) -> Vec<String> {
    subfields.filter(|(code, _)| matches!(code, '0' | '1')).filter_map(|(_, value)| authority(value)).collect()
}

pub(super) fn has_authority(field: Field<'_>) -> bool {
    field.subfields().any(|(code, _)| matches!(code, '0' | '1'))
}

/// A bare number is left out, since it does not say whose it is.
fn authority(value: &str) -> Option<String> {
    let value = clean(value).replace(' ', "");
    let value = value.trim_start_matches("(uri)").trim_end_matches(['.', '/']);
    if let Some(address) = value.strip_prefix("http://").or(value.strip_prefix("https://")) {
        let address = address.replace("id.loc.gov/rwo/agents/", "id.loc.gov/authorities/names/");
        let is_known = ["id.loc.gov/", "id.worldcat.org/", "viaf.org/"].iter().any(|host| address.starts_with(host));
        return Some(match address.strip_prefix("d-nb.info/gnd/") {
            Some(number) => format!("https://d-nb.info/gnd/{number}"),
            None if is_known => format!("http://{}", address.trim_end_matches(".html")),
            None => value.into(),
        });
    }
    let (agency, number) = value.strip_prefix('(')?.split_once(')').filter(|(_, number)| !number.is_empty())?;
    Some(match (agency, number.strip_prefix("fst")) {
        ("DLC", _) if number.starts_with('n') => format!("http://id.loc.gov/authorities/names/{number}"),
        ("DLC", _) if number.starts_with("sh") => format!("http://id.loc.gov/authorities/subjects/{number}"),
        ("DE-588", _) => format!("https://d-nb.info/gnd/{number}"),
        ("OCoLC", Some(fast)) => format!("http://id.worldcat.org/fast/{}", fast.trim_start_matches('0')),
        _ => value.into(),
    })
}

fn without_protocol(identifier: &str) -> &str {
    identifier.split_once("://").map_or(identifier, |(_, address)| address)
}

/// The authority file that an identifier is from.
fn file_of(identifier: &str) -> &str {
    without_protocol(identifier).rsplit_once(['/', ')']).map_or("", |(file, _)| file)
}

impl Mint<'_> {
    /// The entity with one of the heading's identifiers, else the one with its name, and whether it is new.
    pub(super) fn shared<C: NamedClass + IsE1CrmEntity>(&mut self, kind: &str, heading: &Heading) -> Option<(C, bool)> {
        if heading.text.is_empty() {
            return None;
        }
        let words = normalise(&heading.text);
        let name_key = Key::of(&[kind, &heading.scheme, if words.is_empty() { &heading.text } else { &words }]);
        let keys: Vec<_> = heading.authorities.iter().map(|it| Key::of(&[kind, without_protocol(it)])).collect();
        let name = self.find::<E41>("name", name_key);
        let identified = keys.iter().find_map(|&key| {
            let identifier = self.find::<E42>("authority", key)?;
            identifier.p1i_identifies(self.g).find_map(|bearer| self.g.cast::<C>(bearer))
        });
        let (entity, is_new) = match identified.or_else(|| self.namesake(name?, &heading.authorities)) {
            Some(known) => (known, false),
            None => self.entity(kind, keys.first().copied().unwrap_or(name_key)),
        };
        let name = name.unwrap_or_else(|| {
            self.entity::<E41>("name", name_key).0.add_p190_has_symbolic_content(self.g, &heading.text)
        });
        entity.add_p1_is_identified_by(self.g, name);
        if let Some(other) = heading.other_script.as_ref().filter(|it| !it.is_empty() && **it != heading.text) {
            let form = self.part::<E41>("name", name, other).0.add_p190_has_symbolic_content(self.g, other);
            name.add_p139_has_alternative_form(self.g, form);
        }
        for (key, text) in keys.into_iter().zip(&heading.authorities) {
            let (identifier, is_new) = self.entity::<E42>("authority", key);
            if is_new {
                entity.add_p1_is_identified_by(self.g, identifier);
                identifier.add_p190_has_symbolic_content(self.g, text);
            }
        }
        Some((entity, is_new))
    }

    /// The only bearer of a name, unless an authority file says that it is someone else.
    fn namesake<C: IsE1CrmEntity>(&self, name: E41, authorities: &[String]) -> Option<C> {
        let mut bearers = name.p1i_identifies(self.g).filter_map(|bearer| self.g.cast::<C>(bearer));
        let (first, second) = (bearers.next()?, bearers.next());
        if second.is_some() {
            let mut all = [first].into_iter().chain(second).chain(bearers).take(MOST_NAMESAKES);
            return all.find(|bearer| authorities.is_empty() && bearer.identifiers(self.g).next().is_none());
        }
        let is_other = |own: &String| first.identifiers(self.g).any(|its| file_of(its.as_str()) == file_of(own));
        (!authorities.iter().any(is_other)).then_some(first)
    }

    pub(super) fn place(&mut self, heading: &Heading) -> Option<E53> {
        self.shared("place", heading).map(|(place, _)| place)
    }

    pub(super) fn body(&mut self, heading: &Heading) -> Option<F11> {
        self.shared("body", heading).map(|(body, _)| body)
    }

    /// A subject, a genre or any other term, listed in its vocabulary.
    pub(super) fn concept(&mut self, heading: &Heading) -> Option<E55> {
        let (concept, is_new) = self.shared::<E55>("concept", heading)?;
        if is_new && let Some((scheme, _)) = self.shared::<F34>("scheme", &Heading::plain(&heading.scheme)) {
            concept.add_p71i_is_listed_in(self.g, scheme);
        }
        Some(concept)
    }
}
