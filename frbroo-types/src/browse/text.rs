//! Titles and names as text, and the choice of one to show.

use std::borrow::Cow;

use crate::ValueOf;
use crate::cataloguing::Sort;
use crate::kind::Text;
use crate::prelude::*;

/// A title as a plain string.
pub trait TitleText: IsE71ManMadeThing {
    /// The text of its first title, borrowed from the graph, so that a function can return it.
    #[track_caller]
    fn title_str(self, graph: &Graph) -> Option<&str> {
        self.title(graph).and_then(borrowed)
    }
}

impl<T: IsE71ManMadeThing> TitleText for T {}

/// A name as a plain string.
pub trait NameText: IsE1CrmEntity {
    /// The text of its first name, borrowed from the graph, so that a function can return it.
    #[track_caller]
    fn name_str(self, graph: &Graph) -> Option<&str> {
        Named::name(self, graph).and_then(borrowed)
    }

    /// Makes this its only name, in place of those in any language. Its titles and identifiers stay.
    #[track_caller]
    fn set_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Name.set(graph, self.upcast(), &text);
        self
    }
}

impl<T: IsE1CrmEntity> NameText for T {}

/// A getter's text is always borrowed.
fn borrowed(literal: Literal<'_>) -> Option<&str> {
    if let Cow::Borrowed(text) = literal.into_text() { Some(text) } else { None }
}

pub(super) fn title_of<'g>(
    g: &'g Graph,
    things: impl IntoIterator<Item = impl IsE71ManMadeThing>,
    languages: &[&str],
) -> Option<Literal<'g>> {
    preferred(things.into_iter().flat_map(|thing| thing.titles(g)), languages)
}

/// Its label, else its name: some catalogues give a title as a plain appellation.
pub(super) fn label_of<'g>(g: &'g Graph, thing: impl IsE1CrmEntity, languages: &[&str]) -> Option<Literal<'g>> {
    preferred(thing.labels(g), languages).or_else(|| preferred(thing.names(g), languages))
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
