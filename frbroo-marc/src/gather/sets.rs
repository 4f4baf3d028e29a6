//! Disjoint sets of numbers, some of which must never meet.

use std::collections::{HashMap, HashSet};

#[derive(Debug)]
pub(super) struct Sets {
    parents: Vec<usize>,
    sizes: Vec<usize>,
    /// For a root, the separations that its members are under. Two sets under the same one cannot be joined.
    separations: HashMap<usize, HashSet<usize>>,
}

impl Sets {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect(), sizes: vec![1; count], separations: HashMap::new() }
    }

    pub fn root(&self, mut member: usize) -> usize {
        while self.parents[member] != member {
            member = self.parents[member];
        }
        member
    }

    pub fn size(&self, member: usize) -> usize {
        self.sizes[self.root(member)]
    }

    /// Keeps the member's set from every other that is given this separation.
    pub fn separate(&mut self, member: usize, separation: usize) {
        self.separations.entry(self.root(member)).or_default().insert(separation);
    }

    /// Whether two sets became one.
    pub fn join(&mut self, one: usize, other: usize) -> bool {
        let (one, other) = (self.root(one), self.root(other));
        let separations = self.separations.get(&one).zip(self.separations.get(&other));
        if one == other || separations.is_some_and(|(these, those)| !these.is_disjoint(those)) {
            return false;
        }
        let (large, small) = if self.sizes[one] < self.sizes[other] { (other, one) } else { (one, other) };
        self.parents[small] = large;
        self.sizes[large] += self.sizes[small];
        if let Some(moved) = self.separations.remove(&small) {
            self.separations.entry(large).or_default().extend(moved);
        }
        true
    }
}
