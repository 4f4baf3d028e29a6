//! Following typed links to their end, each entity once.

use std::hash::Hash;

use hashbrown::HashSet;

use crate::cataloguing::Found;

#[doc(hidden)]
pub fn found<T>(items: Vec<T>) -> Found<T> {
    Found::of(items)
}

#[doc(hidden)]
pub fn distinct<T: Copy + Eq + Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    closure(items, |_| [])
}

/// These, then all that `next` leads to from them, nearest first and each once.
#[doc(hidden)]
pub fn closure<T: Copy + Eq + Hash, I: IntoIterator<Item = T>>(
    starts: impl IntoIterator<Item = T>,
    next: impl Fn(T) -> I,
) -> Vec<T> {
    let mut seen = HashSet::new();
    let mut found: Vec<_> = starts.into_iter().filter(|&item| seen.insert(item)).collect();
    let mut visited = 0;
    while let Some(&item) = found.get(visited) {
        found.extend(next(item).into_iter().filter(|&item| seen.insert(item)));
        visited += 1;
    }
    found
}
