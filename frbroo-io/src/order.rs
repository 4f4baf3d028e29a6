//! A stable sort that is compiled once, where the standard ones are compiled anew for each closure.

use std::cmp::Ordering;

pub(crate) fn sorted<'a, T>(
    items: &'a [T],
    compare: &dyn Fn(&T, &T) -> Ordering,
) -> impl Iterator<Item = &'a T> + use<'a, T> {
    positions(items.len(), &|a, b| compare(&items[a], &items[b])).into_iter().map(|position| &items[position])
}

fn positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..count);
    positions.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    positions
}
