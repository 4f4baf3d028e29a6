//! Dates, as time-spans with bounds.

use frbroo_schema::tables::Step;

use super::patterns::{Patterns, blank, follow};
use crate::kind::{self, Kind, Operand};
use crate::store::NodeId;
use crate::{Entity, Error, Graph, Time};

/// The outer bounds of a time-span, both inclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TimeBounds<'g> {
    /// It began no earlier than this.
    pub start: Option<Time<'g>>,
    /// It ended no later than this.
    pub end: Option<Time<'g>>,
}

#[doc(hidden)]
#[track_caller]
pub fn set_time_span(graph: &mut Graph, event: Entity, time: &Time<'_>) {
    let (span, Patterns { within, begin, end, .. }) = (replace_time_span(graph, event), Patterns::of(graph));
    let whole = (!time.is_point()).then(|| time.clone());
    for (step, time) in [(within, whole), (begin, time.start()), (end, time.end())] {
        time.inspect(|time| graph.add_value(span, *step, &Operand::Time(time)));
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
    let times =
        |step: Step| follow(graph, span, step).filter_map(|it| kind::Time::decode(graph, it)).collect::<Vec<_>>();
    let (begins, ends) = (times(patterns.begin), times(patterns.end));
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
fn whole_times(graph: &Graph, span: NodeId) -> Vec<Time<'_>> {
    let patterns = Patterns::of(graph);
    let halves = [patterns.begin, patterns.end];
    graph
        .edges_under(span, patterns.within)
        .filter(|&edge| !halves.iter().any(|&half| graph.index().implies(graph.store().step(edge), half)))
        .filter_map(|edge| kind::Time::decode(graph, graph.store().far(edge)))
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
