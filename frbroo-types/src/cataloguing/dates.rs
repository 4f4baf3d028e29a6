//! Dates, as time-spans with bounds.

#[cfg(doc)]
use std::borrow::Borrow;

use crate::Error;
use crate::crm::properties::{P4HasTimeSpan, P82AtSomeTimeWithin, P82aBeginOfTheBegin, P82bEndOfTheEnd};
#[cfg(not(doc))]
use crate::kind::private::IsTime;
use crate::kind::{self, Kind};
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
    /// The bounds of its time-span.
    ///
    /// They are P82a and P82b, as stated. One that is missing comes from P82, as its first or last
    /// second. Of several values, the earliest start and the latest end count. P81 and its kin are
    /// inner bounds, so they are not used. If no value can be read as a date, they are given as stated.
    ///
    /// The span is never backwards: `start <= end`. An end that would sort first, such as `1972` after
    /// `1972-06-01`, is given as its last second, in the start's time zone if both have one. Where the
    /// data does end before it begins, the two change places, so that the span covers both.
    ///
    /// # Errors
    ///
    /// If it has several time-spans.
    #[track_caller]
    fn time_span(self, graph: &Graph) -> Result<Option<TimeBounds<'_>>, Error> {
        Ok(self.p4_has_time_span(graph).one()?.map(|span| bounds_of(graph, span)))
    }

    /// Places it within a time, in place of any time-span that it had.
    ///
    /// The start and end become P82a and P82b. An interval or a date in EDTF may say more than they
    /// do, so it is also kept as it is, as P82 at some time within.
    #[track_caller]
    fn set_time_span<'t>(
        self,
        graph: &mut Graph,
        #[cfg(doc)] time: impl Borrow<Time<'t>>,
        #[cfg(not(doc))] time: impl IsTime<'t>,
    ) -> Self {
        let time = time.borrow();
        let span = replace_time_span(graph, self);
        if !time.is_point() {
            span.add_p82_at_some_time_within(graph, time);
        }
        if let Some(start) = time.start() {
            span.add_p82a_begin_of_the_begin(graph, start);
        }
        if let Some(end) = time.end() {
            span.add_p82b_end_of_the_end(graph, end);
        }
        self
    }

    /// Places it between the start of one time and the end of another.
    ///
    /// # Errors
    ///
    /// If `last` ends before `first` starts, or either bound is open or unknown. If only one has a time
    /// zone, both are taken to be in it.
    #[track_caller]
    fn set_time_span_between<'t>(
        self,
        graph: &mut Graph,
        #[cfg(doc)] first: impl Borrow<Time<'t>>,
        #[cfg(not(doc))] first: impl IsTime<'t>,
        #[cfg(doc)] last: impl Borrow<Time<'t>>,
        #[cfg(not(doc))] last: impl IsTime<'t>,
    ) -> Result<Self, Error> {
        let (first, last) = (first.borrow(), last.borrow());
        let Some((start, end)) = first.start().zip(last.end()).filter(|_| !last.precedes(first)) else {
            return Err(Error::InvalidTimeSpan { first: first.to_string(), last: last.to_string() });
        };
        let end = if end.precedes(&start) { start.clone() } else { end };
        replace_time_span(graph, self).add_p82a_begin_of_the_begin(graph, start).add_p82b_end_of_the_end(graph, end);
        Ok(self)
    }
}

impl<T: IsE2TemporalEntity> Dated for T {}

pub(crate) fn bounds_of(graph: &Graph, span: E52) -> TimeBounds<'_> {
    let begins: Vec<_> = span.p82a_begin_of_the_begin(graph).collect();
    let ends: Vec<_> = span.p82b_end_of_the_end(graph).collect();
    let within = whole_times(graph, span);
    let first = Time::earliest(&begins).map(Source::bound).or_else(|| Time::earliest(&within).map(Source::whole));
    let last = Time::latest(&ends).map(Source::bound).or_else(|| Time::latest(&within).map(Source::whole));
    let (start, end) = match (first, last) {
        (None, None) => {
            let unread =
                |own: &[_]| [own, &within].iter().find_map(|it| it.iter().filter(|it| !has_bounds(it)).min().cloned());
            (unread(&begins), unread(&ends))
        }
        (Some(first), Some(last)) if last.time.precedes(first.time) => (last.start(), first.end()),
        (first, last) => (first.and_then(Source::start), last.and_then(Source::end)),
    };
    let end = match &start {
        Some(start) if has_bounds(start) => end.map(|end| end.sorting_after(start)),
        Some(start) => end.filter(|end| end >= start),
        None => end,
    };
    TimeBounds { start, end }
}

fn has_bounds(time: &Time<'_>) -> bool {
    time.start().or_else(|| time.end()).is_some()
}

/// The values of P82 but for those that it has through P82a and P82b, which bound one end only.
fn whole_times(graph: &Graph, span: E52) -> Vec<Time<'_>> {
    let halves = [graph.step_of::<P82aBeginOfTheBegin>(), graph.step_of::<P82bEndOfTheEnd>()];
    graph
        .edges_under(graph.node_of(span), graph.step_of::<P82AtSomeTimeWithin>())
        .filter(|&edge| !halves.iter().any(|&half| graph.index.implies(graph.statements.step(edge), half)))
        .filter_map(|edge| kind::Time::decode(graph, graph.statements.far(edge)))
        .collect()
}

/// The time that a bound is taken from.
#[derive(Clone, Copy)]
struct Source<'a, 'g> {
    time: &'a Time<'g>,
    is_given_as_stated: bool,
}

impl<'a, 'g> Source<'a, 'g> {
    fn bound(time: &'a Time<'g>) -> Self {
        Self { time, is_given_as_stated: time.is_point() }
    }

    fn whole(time: &'a Time<'g>) -> Self {
        Self { time, is_given_as_stated: false }
    }

    fn start(self) -> Option<Time<'g>> {
        if self.is_given_as_stated { Some(self.time.clone()) } else { self.time.start() }
    }

    fn end(self) -> Option<Time<'g>> {
        if self.is_given_as_stated { Some(self.time.clone()) } else { self.time.end() }
    }
}

/// The old time-span is never edited: other events may share it.
#[track_caller]
fn replace_time_span(graph: &mut Graph, event: impl IsE2TemporalEntity) -> E52 {
    let (node, step) = (graph.node_of(event), graph.step_of::<P4HasTimeSpan>());
    graph.restore_classes(&[(node, graph.index.start(step))]);
    let old: Vec<_> = graph.edges_under(node, step).collect();
    let span: E52 = graph.create_blank();
    event.add_p4_has_time_span(graph, span);
    graph.release_parts(node, &old);
    graph.tidy();
    span
}
