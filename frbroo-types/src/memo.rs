//! A map for small keys. All of them share one hash table's code, where each `HashMap` compiles its own.

use std::marker::PhantomData;

use hashbrown::HashMap;

use crate::sort::Key;

/// What was worked out for each key, in the order asked.
pub(crate) struct Memo<K, V> {
    positions: HashMap<u64, usize>,
    values: Vec<V>,
    key: PhantomData<K>,
}

impl<K: Key, V> Memo<K, V> {
    pub fn new() -> Self {
        const { assert!(K::BITS <= u64::BITS) };
        Self { positions: HashMap::new(), values: Vec::new(), key: PhantomData }
    }

    pub fn get(&self, key: K) -> Option<&V> {
        Some(&self.values[*self.positions.get(&(key.bits() as u64))?])
    }

    pub fn get_or_insert_with(&mut self, key: K, work_out: impl FnOnce() -> V) -> &mut V {
        let position = *self.positions.entry(key.bits() as u64).or_insert(self.values.len());
        if position == self.values.len() {
            self.values.push(work_out());
        }
        &mut self.values[position]
    }

    pub fn into_values(self) -> Vec<V> {
        self.values
    }
}
