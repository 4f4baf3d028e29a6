//! Sorting. The standard sorts are large, and are compiled anew for each type and each closure. These compile two.

use std::cmp::Ordering;

use frbroo_schema::Term;
use frbroo_schema::tables::Step;

/// A value that orders as a number does. Those of a pair are joined.
pub(crate) trait Key: Copy {
    const BITS: u32;

    fn bits(self) -> u128;
}

macro_rules! keys {
    ($($type:ty: $bits:literal = |$key:ident| $number:expr;)*) => {$(
        impl $crate::sort::Key for $type {
            const BITS: u32 = $bits;

            #[inline]
            fn bits(self) -> u128 {
                let $key = self;
                ($number) as u128
            }
        }
    )*};
}
pub(crate) use keys;

keys! {
    bool: 1 = |truth| truth;
    u16: 16 = |number| number;
    u32: 32 = |number| number;
    usize: 64 = |number| number;
    Step: 16 = |step| step.0;
    Term: 17 = |term| match term {
        Term::Class(class) => (false, class).bits(),
        Term::Property(step) => (true, step).bits(),
    };
}

impl<A: Key, B: Key> Key for (A, B) {
    const BITS: u32 = A::BITS + B::BITS;

    #[inline]
    fn bits(self) -> u128 {
        self.0.bits() << B::BITS | self.1.bits()
    }
}

pub(crate) fn ascending<T: Key>(items: &mut [T]) {
    by_key(items, &|&item| item);
}

/// Sorts, and leaves out repeats.
pub(crate) fn distinct<T: Key + PartialEq>(items: &mut Vec<T>) {
    ascending(items);
    items.dedup();
}

/// A stable sort that asks for each key at most twice. A key has up to 96 bits. For the greatest first, give `!key`.
pub(crate) fn by_key<T, K: Key>(items: &mut [T], key: &dyn Fn(&T) -> K) {
    const { assert!(K::BITS + u32::BITS <= u128::BITS) };
    if items.len() > 1 {
        let order = order_by_key(items.len(), &|position| key(&items[position]).bits());
        arrange(order, &mut |one, other| items.swap(one, other));
    }
}

/// A stable sort for whatever is no number, such as text.
pub(crate) fn by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    let order = order_by(items.len(), &|one, other| compare(&items[one], &items[other]));
    arrange(order, &mut |one, other| items.swap(one, other));
}

/// The positions in the order of their keys, or none if they are in order.
fn order_by_key(len: usize, key: &dyn Fn(usize) -> u128) -> Vec<u32> {
    if (0..len).map(key).is_sorted() {
        return Vec::new();
    }
    let mut keys: Vec<_> = (0..len).map(|position| key(position) << u32::BITS | position as u128).collect();
    keys.sort_unstable();
    keys.iter().map(|&key| key as u32).collect()
}

fn order_by(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<u32> {
    let mut order: Vec<_> = (0..len as u32).collect();
    order.sort_unstable_by(|&one, &other| compare(one as usize, other as usize).then(one.cmp(&other)));
    order
}

/// Brings the item at `order[n]` to position `n`, a cycle at a time.
fn arrange(mut order: Vec<u32>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut hole = start;
        loop {
            let source = std::mem::replace(&mut order[hole], hole as u32) as usize;
            if source == start {
                break;
            }
            swap(hole, source);
            hole = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_order_is_that_of_the_stable_standard_sort(items in prop::collection::vec((any::<bool>(), 0..9_u32, any::<u16>()), 0..60)) {
            let [mut expected, mut by_key, mut by] = [items.clone(), items.clone(), items];
            expected.sort_by_key(|item| (item.0, !item.1));
            super::by_key(&mut by_key, &|item| (item.0, !item.1));
            super::by(&mut by, &|one, other| one.0.cmp(&other.0).then(other.1.cmp(&one.1)));
            prop_assert_eq!([&by_key, &by], [&expected; 2]);
        }
    }
}
