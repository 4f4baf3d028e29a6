//! Titles, names and identifiers.

use super::Found;
use super::sort::Sort;
use crate::ValueOf;
use crate::kind::Text;
use crate::prelude::*;

/// The titles of a work, an expression, a publication or any other man-made thing.
pub trait Titled: IsE71ManMadeThing {
    /// The text of its titles.
    #[track_caller]
    fn titles(self, graph: &Graph) -> Found<Literal<'_>> {
        Sort::Title.texts(graph, self.upcast())
    }

    /// The text of its first title, if it has any.
    ///
    /// [`browse`](crate::browse) has `title_str` for the bare text, and `display_title` for a work whose
    /// title stands on its expression.
    #[track_caller]
    fn title(self, graph: &Graph) -> Option<Literal<'_>> {
        self.titles(graph).next()
    }

    /// Gives it a title with this text, unless it has one.
    #[track_caller]
    fn add_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Title.add(graph, self.upcast(), &text);
        self
    }

    /// Makes this its only title, in place of those in any language.
    #[track_caller]
    fn set_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Title.set(graph, self.upcast(), &text);
        self
    }

    /// Removes a title. Text with no language matches that text in any.
    #[track_caller]
    fn remove_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Title.remove(graph, self.upcast(), &text);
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
        Sort::Name.add(graph, self.upcast(), &text);
        self
    }

    /// Removes a name. Text with no language matches that text in any.
    #[track_caller]
    fn remove_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Name.remove(graph, self.upcast(), &text);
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
        Sort::Identifier.add(graph, self.upcast(), &text);
        self
    }

    /// Removes an identifier.
    #[track_caller]
    fn remove_identifier(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        Sort::Identifier.remove(graph, self.upcast(), &text);
        self
    }
}

impl<T: IsE1CrmEntity> Named for T {}
