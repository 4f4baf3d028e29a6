//! Titles and names as text, and the choice of one to show.

use crate::cataloguing::{Found, Sort};
use crate::{Class, Entity, Graph, Literal, Value};

#[doc(hidden)]
pub fn title_of<'g>(
    g: &'g Graph,
    things: impl IntoIterator<Item = impl Class>,
    languages: &[&str],
) -> Option<Literal<'g>> {
    let mut choice = Choice::new(languages);
    for thing in things {
        choice.consider_all(Sort::Title.texts(g, thing.entity()));
    }
    choice.text
}

/// Its label, else its name: some catalogues give a title as a plain appellation.
#[doc(hidden)]
#[track_caller]
pub fn label_of<'g>(g: &'g Graph, thing: Entity, languages: &[&str]) -> Option<Literal<'g>> {
    let mut choice = Choice::new(languages);
    for label in thing.labels(g) {
        choice.consider(label);
    }
    if choice.text.is_none() {
        choice.consider_all(Sort::Name.texts(g, thing));
    }
    choice.text
}

#[doc(hidden)]
#[track_caller]
pub fn role_names<'g>(g: &'g Graph, roles: &[Value<'g>], languages: &[&str]) -> Found<Literal<'g>> {
    let mut names = Vec::new();
    for role in roles {
        let name = match role {
            Value::Entity(role) => label_of(g, *role, languages).or(g.iri(*role).map(Literal::from)),
            Value::Literal(text) => Some(text.clone()),
        };
        if let Some(name) = name {
            names.push(name);
        }
    }
    Found::of(names)
}

/// The first text in the earliest of the languages, else the first with no language, else the first.
struct Choice<'a, 'g> {
    languages: &'a [&'a str],
    text: Option<Literal<'g>>,
}

impl<'a, 'g> Choice<'a, 'g> {
    fn new(languages: &'a [&'a str]) -> Self {
        Self { languages, text: None }
    }

    fn consider_all(&mut self, texts: Found<Literal<'g>>) {
        for text in texts {
            self.consider(text);
        }
    }

    fn consider(&mut self, text: Literal<'g>) {
        let is_blank = text.as_str().trim().is_empty();
        if !is_blank && self.text.as_ref().is_none_or(|chosen| self.rank(&text) < self.rank(chosen)) {
            self.text = Some(text);
        }
    }

    fn rank(&self, text: &Literal<'_>) -> (usize, usize) {
        let Some(tag) = text.language() else { return (usize::MAX, 0) };
        for (rank, wanted) in self.languages.iter().enumerate() {
            if let Some(distance) = distance(tag, wanted) {
                return (rank, distance);
            }
        }
        (usize::MAX, 1)
    }
}

/// How far a tag is from the one wanted, if the language is the same: `en-GB` will do for `en` or `en-US`.
fn distance(tag: &str, wanted: &str) -> Option<usize> {
    let wanted = wanted.replace('_', "-");
    let (mut own, mut wanted, mut shared) = (tag.split('-'), wanted.split('-'), 0);
    let lengths = own.clone().count() + wanted.clone().count();
    while let (Some(own), Some(wanted)) = (own.next(), wanted.next())
        && own.eq_ignore_ascii_case(wanted)
    {
        shared += 1;
    }
    (shared > 0).then_some(lengths - 2 * shared)
}
