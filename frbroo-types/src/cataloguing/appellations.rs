//! Titles, names and identifiers.

use super::Found;
use super::deletion::delete_if_unused;
use crate::ValueOf;
use crate::kind::{Operand, Text};
use crate::prelude::*;

/// The titles of a work, an expression, a publication or any other man-made thing.
pub trait Titled: IsE71ManMadeThing {
    /// The text of its titles.
    #[track_caller]
    fn titles(self, graph: &Graph) -> Found<Literal<'_>> {
        Sort::Title.texts(graph, self.upcast())
    }

    /// The text of its first title, if it has any.
    #[track_caller]
    fn title(self, graph: &Graph) -> Option<Literal<'_>> {
        self.titles(graph).next()
    }

    /// Gives it a title with this text, unless it has one.
    #[track_caller]
    fn add_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        if let Some(title) = Sort::Title.make::<E35>(graph, self.upcast(), text) {
            self.add_p102_has_title(graph, title);
        }
        self
    }

    /// Makes this its only title, in place of those in any language.
    #[track_caller]
    fn set_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Title.remove(graph, self.upcast(), |own| !is_exactly(own, &text));
        self.add_title(graph, text)
    }

    /// Removes a title. Text with no language matches that text in any.
    #[track_caller]
    fn remove_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Title.remove(graph, self.upcast(), |own| is_meant(own, &text));
        self
    }
}

impl<T: IsE71ManMadeThing> Titled for T {}

/// The names and identifiers of anything.
pub trait Named: IsE1CrmEntity {
    /// The text of its names: the appellations that are neither titles nor identifiers.
    #[track_caller]
    fn names(self, graph: &Graph) -> Found<Literal<'_>> {
        Sort::Name.texts(graph, self.upcast())
    }

    /// The text of its first name, if it has any.
    #[track_caller]
    fn name(self, graph: &Graph) -> Option<Literal<'_>> {
        self.names(graph).next()
    }

    /// Gives it a name with this text, unless it has one.
    #[track_caller]
    fn add_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        let name = Sort::Name.make::<E41>(graph, self.upcast(), text);
        name.map_or(self, |name| self.add_p1_is_identified_by(graph, name))
    }

    /// Removes a name. Text with no language matches that text in any.
    #[track_caller]
    fn remove_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Name.remove(graph, self.upcast(), |own| is_meant(own, &text));
        self
    }

    /// The text of its identifiers, such as ISBNs and shelfmarks.
    #[track_caller]
    fn identifiers(self, graph: &Graph) -> Found<Literal<'_>> {
        Sort::Identifier.texts(graph, self.upcast())
    }

    /// Gives it an identifier with this text, unless it has one.
    #[track_caller]
    fn add_identifier(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        let identifier = Sort::Identifier.make::<E42>(graph, self.upcast(), text);
        identifier.map_or(self, |identifier| self.add_p1_is_identified_by(graph, identifier))
    }

    /// Removes an identifier.
    #[track_caller]
    fn remove_identifier(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Identifier.remove(graph, self.upcast(), |own| is_meant(own, &text));
        self
    }
}

impl<T: IsE1CrmEntity> Named for T {}

#[derive(Clone, Copy)]
enum Sort {
    Title,
    Name,
    Identifier,
}

impl Sort {
    #[track_caller]
    fn appellations(self, graph: &Graph, owner: E1) -> Vec<E41> {
        let is_this_sort = |&appellation: &E41| {
            let (is_title, is_identifier) =
                (graph.cast::<E35>(appellation).is_some(), graph.cast::<E42>(appellation).is_some());
            match self {
                Self::Title => is_title,
                Self::Name => !is_title && !is_identifier,
                Self::Identifier => is_identifier,
            }
        };
        owner.p1_is_identified_by(graph).filter(is_this_sort).collect()
    }

    #[track_caller]
    fn texts(self, graph: &Graph, owner: E1) -> Found<Literal<'_>> {
        Found::new(self.appellations(graph, owner).into_iter().flat_map(|appellation| texts(graph, appellation)))
    }

    /// A new appellation with this text, unless the owner has one.
    #[track_caller]
    fn make<C: NamedClass + IsE41Appellation>(
        self,
        graph: &mut Graph,
        owner: E1,
        text: impl ValueOf<Text>,
    ) -> Option<C> {
        let is_new = !self.texts(graph, owner).any(|own| is_exactly(&own, &text));
        is_new.then(|| graph.create_blank::<C>().add_p190_has_symbolic_content(graph, text))
    }

    /// An appellation that has other texts too, as in other languages, keeps those.
    #[track_caller]
    fn remove(self, graph: &mut Graph, owner: E1, is_doomed: impl Fn(&Literal<'_>) -> bool) {
        for appellation in self.appellations(graph, owner) {
            let (doomed, kept): (Vec<_>, Vec<_>) =
                texts(graph, appellation).into_iter().map(Literal::into_owned).partition(|text| is_doomed(text));
            if kept.is_empty() && !doomed.is_empty() {
                owner.remove_p1_is_identified_by(graph, appellation);
                delete_if_unused(graph, appellation.upcast());
                continue;
            }
            for text in doomed {
                // P3 is the parent of both P190 and R33.
                appellation.remove_p3_has_note(graph, &text).remove_label(graph, &text);
            }
        }
    }
}

/// An appellation's text: P190, else the R33 of a nomen, else its labels, as older data has it.
fn texts(graph: &Graph, appellation: E41) -> Vec<Literal<'_>> {
    let mut texts: Vec<_> = appellation.p190_has_symbolic_content(graph).collect();
    if texts.is_empty() {
        texts.extend(graph.cast::<F12>(appellation).into_iter().flat_map(|nomen| nomen.r33_has_content(graph)));
    }
    if texts.is_empty() {
        texts.extend(appellation.labels(graph));
    }
    texts
}

fn is_exactly(literal: &Literal<'_>, text: &impl ValueOf<Text>) -> bool {
    matches!(text.operand(), Operand::Literal(text) if text == *literal)
}

fn is_meant(literal: &Literal<'_>, text: &impl ValueOf<Text>) -> bool {
    let is_same_words = |text: Literal<'_>| text.language().is_none() && *literal == text.as_str();
    is_exactly(literal, text) || matches!(text.operand(), Operand::Literal(text) if is_same_words(text.borrowed()))
}
