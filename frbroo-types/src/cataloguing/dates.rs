//! Dates, as time-spans with bounds.

use std::borrow::Borrow;

use super::deletion::delete_if_unused;
use crate::Error;
use crate::prelude::*;

/// The outer bounds of a time-span, both inclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TimeBounds<'g> {
    /// It began no earlier than this.
    pub start: Option<Time<'g>>,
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
            let (start, end) = (span.p82a_begin_of_the_begin(graph).next(), span.p82b_end_of_the_end(graph).next());
            match span.p82_at_some_time_within(graph).next() {
                Some(time) if start.is_none() && end.is_none() => {
                    TimeBounds { start: time.start().or(Some(time.clone())), end: time.end().or(Some(time)) }
                }
                _ => TimeBounds { start, end },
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
            Some((start, end)) => span.add_p82a_begin_of_the_begin(graph, start).add_p82b_end_of_the_end(graph, end),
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
        let Some((start, end)) = first.start().zip(last.end()).filter(|_| !last.is_before(first)) else {
            return Err(Error::InvalidTimeSpan { first: first.to_string(), last: last.to_string() });
        };
        replace_time_span(graph, self).add_p82a_begin_of_the_begin(graph, start).add_p82b_end_of_the_end(graph, end);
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
        delete_if_unused(graph, old.upcast());
    }
    span
}
