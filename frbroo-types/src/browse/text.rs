//! Titles and names as text, and the choice of one to show.

use std::borrow::Cow;

use crate::cataloguing::Sort;
use crate::{Class, Graph, Literal};

/// A getter's text is always borrowed.
#[doc(hidden)]
pub fn borrowed(literal: Literal<'_>) -> Option<&str> {
    if let Cow::Borrowed(text) = literal.into_text() { Some(text) } else { None }
}

#[doc(hidden)]
pub fn title_of<'g>(
    g: &'g Graph,
    things: impl IntoIterator<Item = impl Class>,
    languages: &[&str],
) -> Option<Literal<'g>> {
    preferred(things.into_iter().flat_map(|thing| Sort::Title.texts(g, thing.entity())), languages)
}

/// Its label, else its name: some catalogues give a title as a plain appellation.
#[doc(hidden)]
pub fn label_of<'g>(g: &'g Graph, thing: impl Class, languages: &[&str]) -> Option<Literal<'g>> {
    preferred(thing.labels(g), languages).or_else(|| preferred(Sort::Name.texts(g, thing.entity()), languages))
}

/// The first text in the earliest of the languages, else the first with no language, else the first.
fn preferred<'g>(texts: impl Iterator<Item = Literal<'g>>, languages: &[&str]) -> Option<Literal<'g>> {
    texts.filter(|text| !text.as_str().trim().is_empty()).min_by_key(|text| match text.language() {
        Some(tag) => {
            let ranks = languages.iter().enumerate().filter_map(|(rank, wanted)| Some((rank, distance(tag, wanted)?)));
            ranks.min().unwrap_or((usize::MAX, 1))
        }
        None => (usize::MAX, 0),
    })
}

/// How far a tag is from the one wanted, if the language is the same: `en-GB` will do for `en` or `en-US`.
fn distance(tag: &str, wanted: &str) -> Option<usize> {
    let (own, wanted) = (tag.split('-'), wanted.split(['-', '_']));
    let shared = own.clone().zip(wanted.clone()).take_while(|(own, wanted)| own.eq_ignore_ascii_case(wanted)).count();
    (shared > 0).then(|| own.count() + wanted.count() - 2 * shared)
}
