//! Filling a vector from an iterator.
//!
//! `collect` and `extend` compile several specialisations and a size estimate for each chain of adapters, which made
//! up a fifth of this crate's machine code. These compile one loop. Keep `collect` for a long list of known length.

pub(crate) trait IntoVec: Iterator + Sized {
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        items.push_all(self);
        items
    }
}

impl<I: Iterator> IntoVec for I {}

pub(crate) trait PushAll<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
