//! Titles, names and identifiers.

use super::deletion::delete_if_unused;
use crate::ValueOf;
use crate::kind::{Operand, Text};
use crate::prelude::*;

/// The titles of a work, an expression, a publication or any other man-made thing.
pub trait Titled: IsE71ManMadeThing {
    /// The text of its titles.
    #[track_caller]
    fn titles(self, graph: &Graph) -> impl Iterator<Item = Literal<'_>> {
        self.p102_has_title(graph).flat_map(|title| texts(graph, title.upcast()))
    }

    /// The text of its first title, if it has any.
    #[track_caller]
    fn title(self, graph: &Graph) -> Option<Literal<'_>> {
        self.titles(graph).next()
    }

    /// Gives it a title with this text, unless it has one.
    #[track_caller]
    fn add_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        if !self.titles(graph).any(|title| is_text(&title, &text)) {
            let title = graph.create_blank::<E35>().add_p190_has_symbolic_content(graph, text);
            self.add_p102_has_title(graph, title);
        }
        self
    }

    /// Removes its titles with this text and language.
    #[track_caller]
    fn remove_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        let titles = self.p102_has_title(graph).map(Class::upcast).collect();
        remove_appellations(graph, self, titles, &text);
        self
    }
}

impl<T: IsE71ManMadeThing> Titled for T {}

/// The names and identifiers of anything.
pub trait Named: IsE1CrmEntity {
    /// The text of its names: the appellations that are neither titles nor identifiers.
    #[track_caller]
    fn names(self, graph: &Graph) -> impl Iterator<Item = Literal<'_>> {
        name_entities(graph, self).flat_map(|name| texts(graph, name))
    }

    /// The text of its first name, if it has any.
    #[track_caller]
    fn name(self, graph: &Graph) -> Option<Literal<'_>> {
        self.names(graph).next()
    }

    /// Gives it a name with this text, unless it has one.
    #[track_caller]
    fn add_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        if !self.names(graph).any(|name| is_text(&name, &text)) {
            let name = graph.create_blank::<E41>().add_p190_has_symbolic_content(graph, text);
            self.add_p1_is_identified_by(graph, name);
        }
        self
    }

    /// Removes its names with this text and language.
    #[track_caller]
    fn remove_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        remove_appellations(graph, self, name_entities(graph, self).collect(), &text);
        self
    }

    /// The text of its identifiers, such as ISBNs and shelfmarks.
    #[track_caller]
    fn identifiers(self, graph: &Graph) -> impl Iterator<Item = Literal<'_>> {
        identifier_entities(graph, self).flat_map(|identifier| texts(graph, identifier))
    }

    /// Gives it an identifier with this text, unless it has one.
    #[track_caller]
    fn add_identifier(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        if !self.identifiers(graph).any(|identifier| is_text(&identifier, &text)) {
            let identifier = graph.create_blank::<E42>().add_p190_has_symbolic_content(graph, text);
            self.add_p1_is_identified_by(graph, identifier);
        }
        self
    }

    /// Removes its identifiers with this text.
    #[track_caller]
    fn remove_identifier(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
        remove_appellations(graph, self, identifier_entities(graph, self).collect(), &text);
        self
    }
}

impl<T: IsE1CrmEntity> Named for T {}

#[track_caller]
fn name_entities<T: IsE1CrmEntity>(graph: &Graph, named: T) -> impl Iterator<Item = E41> {
    let is_name = |&name: &E41| graph.cast::<E35>(name).is_none() && graph.cast::<E42>(name).is_none();
    named.p1_is_identified_by(graph).filter(is_name)
}

#[track_caller]
fn identifier_entities<T: IsE1CrmEntity>(graph: &Graph, named: T) -> impl Iterator<Item = E41> {
    named.p1_is_identified_by(graph).filter(|&name| graph.cast::<E42>(name).is_some())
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

fn is_text(literal: &Literal<'_>, text: &impl ValueOf<Text>) -> bool {
    matches!(text.operand(), Operand::Literal(text) if text == *literal)
}

fn remove_appellations(
    graph: &mut Graph,
    named: impl IsE1CrmEntity,
    appellations: Vec<E41>,
    text: &impl ValueOf<Text>,
) {
    for appellation in appellations {
        if graph.contains(appellation) && texts(graph, appellation).iter().any(|own| is_text(own, text)) {
            named.remove_p1_is_identified_by(graph, appellation);
            delete_if_unused(graph, appellation.upcast());
        }
    }
}
