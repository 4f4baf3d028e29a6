//! Numbers sorted by a small key, for finding all that have one.

/// It takes four bytes a number, and cannot be changed.
#[derive(Clone)]
pub(crate) struct Buckets {
    /// Where each key's numbers start, and then where the last end.
    starts: Vec<u32>,
    numbers: Vec<u32>,
}

impl Buckets {
    /// Sorts the numbers below `count`. Those with no key are left out.
    pub fn new(count: usize, key: impl Fn(usize) -> Option<usize>) -> Self {
        let mut starts = vec![0];
        for position in 0..count {
            if let Some(key) = key(position) {
                starts.resize(starts.len().max(key + 2), 0);
                starts[key + 1] += 1;
            }
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let (mut next, mut numbers) = (starts.clone(), vec![0; total as usize]);
        for position in 0..count {
            if let Some(key) = key(position) {
                numbers[next[key] as usize] = position as u32;
                next[key] += 1;
            }
        }
        Self { starts, numbers }
    }

    /// The numbers of each wanted key, in ascending order.
    pub fn select(&self, is_wanted: &dyn Fn(usize) -> bool) -> Vec<&[u32]> {
        let mut selected = Vec::new();
        for key in 0..self.starts.len() - 1 {
            let numbers = &self.numbers[self.starts[key] as usize..self.starts[key + 1] as usize];
            if !numbers.is_empty() && is_wanted(key) {
                selected.push(numbers);
            }
        }
        selected
    }
}
