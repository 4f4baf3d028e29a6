//! Dates, as time-spans with bounds.

use std::fmt;

use frbroo_schema::tables::Step;

use super::patterns::{Patterns, blank, follow};
use crate::kind::{self, Kind, Operand};
use crate::store::NodeId;
use crate::{Entity, Error, Graph, Time};

/// The outer bounds of a time-span, both inclusive.
///
/// It displays in the shortest form that has those bounds, as in EDTF: `1818`, `1972-02`, `1605/1614`, or `1985/..` if
/// it has no end. Only a clock time shows its time zone.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TimeBounds<'g> {
    /// It began no earlier than this.
    pub start: Option<Time<'g>>,
    /// It ended no later than this.
    pub end: Option<Time<'g>>,
}

impl fmt::Display for TimeBounds<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (start, end) = (self.start.as_ref(), self.end.as_ref());
        for fields in 1..=3 {
            if let (Some(first), Some(last)) = (shortened(start, fields, false), shortened(end, fields, true)) {
                return write_span(f, &first, &last);
            }
        }
        write_span(f, start.map_or(OPEN, Time::as_str), end.map_or(OPEN, Time::as_str))
    }
}

const OPEN: &str = "..";

fn write_span(f: &mut fmt::Formatter<'_>, first: &str, last: &str) -> fmt::Result {
    if first == last && first != OPEN { f.pad(first) } else { f.pad(&format!("{first}/{last}")) }
}

/// The year, month or day that starts or ends just as a bound does, if one does.
fn shortened(bound: Option<&Time<'_>>, fields: u8, is_end: bool) -> Option<String> {
    let Some(bound) = bound else { return Some(OPEN.into()) };
    let edge = |time: &Time<'_>| if is_end { time.end() } else { time.start() };
    let moment = edge(bound)?;
    let year = moment.year()?.try_into().ok()?;
    let period = match fields {
        1 => Time::from_year(year),
        2 => Time::from_month(year, moment.month()?).ok()?,
        _ => Time::from_day(year, moment.month()?, moment.day()?).ok()?,
    };
    moment.as_str().starts_with(edge(&period)?.as_str()).then(|| period.as_str().into())
}

#[doc(hidden)]
#[track_caller]
pub fn set_time_span(graph: &mut Graph, event: Entity, time: &Time<'_>) {
    let (span, Patterns { within, begin, end, .. }) = (replace_time_span(graph, event), Patterns::of(graph));
    if !time.is_point() {
        graph.add_value(span, *within, &Operand::Time(time));
    }
    if let Some(start) = time.start() {
        graph.add_value(span, *begin, &Operand::Time(&start));
    }
    if let Some(last) = time.end() {
        graph.add_value(span, *end, &Operand::Time(&last));
    }
}

#[doc(hidden)]
#[track_caller]
pub fn set_time_span_between(graph: &mut Graph, event: Entity, first: &Time<'_>, last: &Time<'_>) -> Result<(), Error> {
    let Some((start, end)) = first.start().zip(last.end()).filter(|_| !last.precedes(first)) else {
        return Err(Error::InvalidTimeSpan { first: first.to_string(), last: last.to_string() });
    };
    let end = if end.precedes(&start) { &start } else { &end };
    let (span, patterns) = (replace_time_span(graph, event), Patterns::of(graph));
    graph.add_value(span, patterns.begin, &Operand::Time(&start));
    graph.add_value(span, patterns.end, &Operand::Time(end));
    Ok(())
}

#[doc(hidden)]
pub fn bounds_of(graph: &Graph, span: Entity) -> TimeBounds<'_> {
    let (span, patterns) = (graph.node_of(span), Patterns::of(graph));
    let (begins, ends) = (times(graph, span, patterns.begin), times(graph, span, patterns.end));
    let within = whole_times(graph, span);
    let first = Time::earliest(&begins).map(Source::bound).or_else(|| Time::earliest(&within).map(Source::whole));
    let last = Time::latest(&ends).map(Source::bound).or_else(|| Time::latest(&within).map(Source::whole));
    let (start, end) = match (first, last) {
        (None, None) => {
            let within = first_unread(&within);
            (first_unread(&begins).or(within).cloned(), first_unread(&ends).or(within).cloned())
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

fn first_unread<'a, 'g>(times: &'a [Time<'g>]) -> Option<&'a Time<'g>> {
    let mut first = None;
    for time in times {
        if !has_bounds(time) && first.is_none_or(|first| time < first) {
            first = Some(time);
        }
    }
    first
}

fn times(graph: &Graph, span: NodeId, step: Step) -> Vec<Time<'_>> {
    let mut times = Vec::new();
    for value in follow(graph, span, step) {
        if let Some(time) = kind::Time::decode(graph, value) {
            times.push(time);
        }
    }
    times
}

/// The values of P82 but for those that it has through P82a and P82b, which bound one end only.
fn whole_times(graph: &Graph, span: NodeId) -> Vec<Time<'_>> {
    let (patterns, mut times) = (Patterns::of(graph), Vec::new());
    for edge in graph.edges_under(span, patterns.within) {
        let is_under = |half| graph.index().implies(graph.store().step(edge), half);
        if !is_under(patterns.begin)
            && !is_under(patterns.end)
            && let Some(time) = kind::Time::decode(graph, graph.store().far(edge))
        {
            times.push(time);
        }
    }
    times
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
fn replace_time_span(graph: &mut Graph, event: Entity) -> NodeId {
    let (node, step) = (graph.node_of(event), Patterns::of(graph).has_time_span);
    graph.restore_classes(&[(node, graph.index().start(step))]);
    let old: Vec<_> = graph.edges_under(node, step).collect();
    let span = blank(graph, Patterns::of(graph).time_span);
    graph.add_value(node, step, &Operand::Entity(graph.handle(span)));
    graph.release_parts(node, &old);
    graph.tidy();
    span
}
