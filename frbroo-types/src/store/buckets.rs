//! Numbers sorted by a small key, for finding all that have one.

/// It takes four bytes a number, and cannot be changed.
#[derive(Clone)]
pub(crate) struct Buckets {
    /// Where each key's numbers start, and then where the last end.
    starts: Vec<u32>,
    numbers: Vec<u32>,
}

impl Buckets {
    /// Sorts the positions of the keys. Those with no key are left out.
    pub fn new(keys: impl Iterator<Item = Option<usize>> + Clone) -> Self {
        let mut starts = vec![0];
        for key in keys.clone().flatten() {
            starts.resize(starts.len().max(key + 2), 0);
            starts[key + 1] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let (mut next, mut numbers) = (starts.clone(), vec![0; total as usize]);
        for (number, key) in (0..).zip(keys).filter_map(|(number, key)| Some((number, key?))) {
            numbers[next[key] as usize] = number;
            next[key] += 1;
        }
        Self { starts, numbers }
    }

    /// Each key that has numbers, with those in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &[u32])> {
        let buckets = self.starts.windows(2).map(|ends| &self.numbers[ends[0] as usize..ends[1] as usize]);
        buckets.enumerate().filter(|(_, numbers)| !numbers.is_empty())
    }
}
