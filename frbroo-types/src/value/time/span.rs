//! Two bounds from many times.

use std::cmp::Ordering;

use super::Time;
use super::point::compare_moments;

impl<'a> Time<'a> {
    /// The one that starts first, of those that have a start.
    pub(crate) fn earliest(times: &[Self]) -> Option<&Self> {
        let mut earliest: Option<&Self> = None;
        for time in times {
            let order = |other: &Self| compare_moments(time.first_second(), other.first_second()).then(time.cmp(other));
            if time.extent.first.is_some() && earliest.is_none_or(|other| order(other).is_lt()) {
                earliest = Some(time);
            }
        }
        earliest
    }

    /// The one that ends last, of those that have an end.
    pub(crate) fn latest(times: &[Self]) -> Option<&Self> {
        let mut latest: Option<&Self> = None;
        for time in times {
            let order = |other: &Self| compare_moments(time.last_second(), other.last_second()).then(time.cmp(other));
            if time.extent.last.is_some() && latest.is_none_or(|other| order(other).is_ge()) {
                latest = Some(time);
            }
        }
        latest
    }

    /// Whether it ends before `other` starts, as two bounds of one span: those share a time zone
    /// unless each has its own.
    pub(crate) fn precedes(&self, other: &Time<'_>) -> bool {
        self.extent.last.zip(other.extent.first).is_some_and(|(last, first)| last.precedes(first))
    }

    /// The same end, written so that it does not sort before `start`, which it must not precede.
    pub(crate) fn sorting_after(self, start: &Self) -> Self {
        if self.cmp(start) != Ordering::Less {
            return self;
        }
        let zone = start.extent.first.and_then(|first| first.zone());
        let end = self.last_second().and_then(|end| match zone.and(end.timezone_offset()) {
            Some(_) => end.adjust(zone),
            None => Some(end),
        });
        // What still sorts first is within the same second.
        end.map(Time::of_moment).filter(|end| end >= start).unwrap_or_else(|| start.clone())
    }
}
