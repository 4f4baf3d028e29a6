//! Daily tasks in one line each: titles, names, identifiers, creators and dates.
//!
//! Each method writes the standard pattern with blank nodes, and each reader reads that pattern
//! whoever wrote it. The prelude brings them in.
//!
//! | Task | Pattern |
//! |---|---|
//! | Title | P102 has title → E35 Title → P190 has symbolic content |
//! | Name | P1 is identified by → E41 Appellation → P190 |
//! | Identifier | P1 is identified by → E42 Identifier → P190 |
//! | Creator of a work | R16i was initiated by → F27 Work Conception → P14 carried out by |
//! | Creator of an expression | R17i was created by → F28 Expression Creation → P14 |
//! | Creator of anything else | P94i was created by → E65 Creation → P14 |
//! | Date | P4 has time-span → E52 Time-Span → P82a begin of the begin, P82b end of the end |

use std::borrow::Borrow;
use std::collections::HashSet;

use crate::kind::{Operand, Text};
use crate::prelude::*;
use crate::{Error, ValueOf};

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
            delete_if_unused(graph, appellation, appellation.p1i_identifies(graph).next().is_none());
        }
    }
}

/// Deletes a blank node that has lost its last use. One with an IRI may be used elsewhere.
fn delete_if_unused(graph: &mut Graph, entity: impl Class, has_no_owner: bool) {
    if has_no_owner && graph.is_loose_blank(graph.node_of(entity)) {
        graph.delete(entity);
    }
}

/// Who made a work, an expression or any other conceptual object.
pub trait Created: IsE28ConceptualObject {
    /// Everyone who carried out its creation, once each.
    #[track_caller]
    fn creators(self, graph: &Graph) -> impl Iterator<Item = E39> {
        let mut seen = HashSet::new();
        let actors = self.p94i_was_created_by(graph).flat_map(|creation| creation.p14_carried_out_by(graph));
        actors.filter(move |&actor| seen.insert(actor))
    }

    /// Adds a person or a group to the event of its creation, which is made if it has none.
    ///
    /// `p94i_was_created_by` gives that event, for its date and place.
    #[track_caller]
    fn add_creator(self, graph: &mut Graph, creator: impl IsE39Actor) -> Self {
        if !self.creators(graph).any(|known| known.is(creator)) {
            // A bad handle must fail before anything is made.
            graph.node_of(creator);
            let creation = self.p94i_was_created_by(graph).next().unwrap_or_else(|| new_creation(graph, self));
            creation.add_p14_carried_out_by(graph, creator);
        }
        self
    }

    /// Removes a person or a group from the events of its creation, and so from all that those created.
    #[track_caller]
    fn remove_creator(self, graph: &mut Graph, creator: impl IsE39Actor) -> Self {
        for creation in self.p94i_was_created_by(graph).collect::<Vec<_>>() {
            creation.remove_p14_carried_out_by(graph, creator);
        }
        self
    }
}

impl<T: IsE28ConceptualObject> Created for T {}

fn new_creation(graph: &mut Graph, created: impl IsE28ConceptualObject) -> E65 {
    if let Some(work) = graph.cast::<F1>(created) {
        let conception: F27 = graph.create_blank();
        work.add_r16i_was_initiated_by(graph, conception);
        conception.upcast()
    } else if let Some(expression) = graph.cast::<F2>(created) {
        let creation: F28 = graph.create_blank();
        expression.add_r17i_was_created_by(graph, creation);
        creation.upcast()
    } else {
        let creation: E65 = graph.create_blank();
        created.add_p94i_was_created_by(graph, creation);
        creation
    }
}

/// The outer bounds of a time-span, both inclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TimeBounds<'g> {
    /// It began no earlier than this.
    pub begin: Option<Time<'g>>,
    /// It ended no later than this.
    pub end: Option<Time<'g>>,
}

/// When an event or a period was.
pub trait Dated: IsE2TemporalEntity {
    /// The bounds of its time-span: P82a and P82b, or else the start and end of a P82.
    ///
    /// # Errors
    ///
    /// If it has several time-spans.
    #[track_caller]
    fn time_span(self, graph: &Graph) -> Result<Option<TimeBounds<'_>>, Error> {
        Ok(self.p4_has_time_span(graph).one()?.map(|span| {
            let (begin, end) = (span.p82a_begin_of_the_begin(graph).next(), span.p82b_end_of_the_end(graph).next());
            match span.p82_at_some_time_within(graph).next() {
                Some(time) if begin.is_none() && end.is_none() => {
                    TimeBounds { begin: time.start().or(Some(time.clone())), end: time.end().or(Some(time)) }
                }
                _ => TimeBounds { begin, end },
            }
        }))
    }

    /// Places it within a year, a month or a day, in place of any time-span that it had.
    ///
    /// A time that has no [year](Time::year), as in EDTF, is given as P82 at some time within.
    #[track_caller]
    fn set_time_span<'t>(self, graph: &mut Graph, time: impl Borrow<Time<'t>>) -> Self {
        let time = time.borrow();
        let span = replace_time_span(graph, self);
        match time.start().zip(time.end()) {
            Some((begin, end)) => span.add_p82a_begin_of_the_begin(graph, begin).add_p82b_end_of_the_end(graph, end),
            None => span.add_p82_at_some_time_within(graph, time),
        };
        self
    }

    /// Places it between the start of one time and the end of another.
    ///
    /// # Errors
    ///
    /// If `last` is before `first`, or one of them has no year.
    #[track_caller]
    fn set_time_span_between<'t>(
        self,
        graph: &mut Graph,
        first: impl Borrow<Time<'t>>,
        last: impl Borrow<Time<'t>>,
    ) -> Result<Self, Error> {
        let (first, last) = (first.borrow(), last.borrow());
        let Some((begin, end)) = first.start().zip(last.end()).filter(|_| !last.is_before(first)) else {
            return Err(Error::InvalidTimeSpan { first: first.to_string(), last: last.to_string() });
        };
        replace_time_span(graph, self).add_p82a_begin_of_the_begin(graph, begin).add_p82b_end_of_the_end(graph, end);
        Ok(self)
    }
}

impl<T: IsE2TemporalEntity> Dated for T {}

/// The old time-span is never edited: other events may share it.
#[track_caller]
fn replace_time_span(graph: &mut Graph, event: impl IsE2TemporalEntity) -> E52 {
    let old: Vec<_> = event.p4_has_time_span(graph).collect();
    let span = graph.create_blank();
    event.set_p4_has_time_span(graph, span);
    for old in old {
        delete_if_unused(graph, old, old.p4i_is_time_span_of(graph).next().is_none());
    }
    span
}
