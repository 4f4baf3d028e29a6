//! Stable sorting that is compiled once.
//!
//! The standard sorts are compiled anew for each closure, and each is as large as a module of ours. These sort
//! positions instead, at the price of an indirect call for each comparison: too slow for a graph, but not for an ontology.

use std::cmp::Ordering;

/// As [`slice::sort_by`].
pub fn sort_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    let swaps = swaps(items.len(), &mut |a, b| compare(&items[a], &items[b]));
    apply(&swaps, items);
}

/// As [`slice::sort_by_cached_key`].
pub fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    apply(&swaps(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])), items);
}

/// The distinct items, in order.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort_by(&mut items, T::cmp);
    items.dedup();
    items
}

/// For each position in turn, the one to swap it with.
fn swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<_> = (0..count).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    for position in 0..count {
        // An item from an earlier position has been swapped away since.
        while sources[position] < position {
            sources[position] = sources[sources[position]];
        }
    }
    sources
}

fn apply<T>(swaps: &[usize], items: &mut [T]) {
    for (position, &source) in swaps.iter().enumerate() {
        items.swap(position, source);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_is_sorted_as_the_standard_library_sorts_it() {
        for number in 0..4_usize.pow(6) {
            let items: Vec<_> = (0..number % 7).map(|at| (number >> (2 * at) & 3, at)).collect();
            let [mut expected, mut compared, mut keyed] = [(); 3].map(|()| items.clone());
            expected.sort_by_key(|item| item.0);
            sort_by(&mut compared, |a, b| a.0.cmp(&b.0));
            sort_by_key(&mut keyed, |item| item.0);
            assert_eq!((&compared, &keyed), (&expected, &expected));
        }
        assert_eq!(distinct(vec![3, 1, 3, 2, 1]), [1, 2, 3]);
    }
}
