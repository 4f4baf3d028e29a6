//! The class hierarchy while it is still growing.

use std::collections::BTreeSet;

use frbroo_schema::tables::{ClassId, ENTITY};
use frbroo_schema::{BitMatrix, Index};

pub(super) struct Hierarchy {
    up: Vec<Vec<ClassId>>,
    down: Vec<Vec<ClassId>>,
    disjoint: Vec<BTreeSet<ClassId>>,
}

impl Hierarchy {
    pub(super) fn new(base: &Index) -> Self {
        let none = vec![Vec::new(); base.classes.len()];
        let mut hierarchy = Self { up: none.clone(), down: none, disjoint: vec![BTreeSet::new(); base.classes.len()] };
        for (child, parents) in (0..).zip(&base.class_edges) {
            for &parent in parents {
                hierarchy.link(child, parent);
            }
        }
        for &(a, b) in &base.disjoint {
            hierarchy.separate(a, b);
        }
        hierarchy
    }

    pub(super) fn add_class(&mut self) -> ClassId {
        let class = self.up.len() as ClassId;
        self.up.push(Vec::new());
        self.down.push(Vec::new());
        self.disjoint.push(BTreeSet::new());
        self.link(class, ENTITY);
        class
    }

    pub(super) fn link(&mut self, child: ClassId, parent: ClassId) {
        self.up[usize::from(child)].push(parent);
        self.down[usize::from(parent)].push(child);
    }

    pub(super) fn separate(&mut self, a: ClassId, b: ClassId) {
        self.disjoint[usize::from(a)].insert(b);
        self.disjoint[usize::from(b)].insert(a);
    }

    /// The class and all above it.
    pub(super) fn above(&self, class: ClassId) -> BTreeSet<ClassId> {
        reach(&self.up, class)
    }

    /// The class and all below it.
    pub(super) fn below(&self, class: ClassId) -> BTreeSet<ClassId> {
        reach(&self.down, class)
    }

    pub(super) fn is_a(&self, class: ClassId, other: ClassId) -> bool {
        class == other || self.above(class).contains(&other)
    }

    /// A stated disjoint pair with one class at or above `a` and the other at or above `b`.
    pub(super) fn clash(&self, a: ClassId, b: ClassId) -> Option<(ClassId, ClassId)> {
        let above_b = self.above(b);
        self.above(a).into_iter().find_map(|left| {
            let right = self.disjoint[usize::from(left)].intersection(&above_b).next()?;
            Some((left, *right))
        })
    }

    /// Drops each class that another of them makes redundant, by being below it or above it.
    pub(super) fn without_redundant(&self, classes: &[ClassId], keep_lowest: bool) -> Vec<ClassId> {
        let covers = |a, b| if keep_lowest { self.is_a(a, b) } else { self.is_a(b, a) };
        let redundant = |class| {
            classes
                .iter()
                .any(|&other| other != class && covers(other, class) && (other < class || !covers(class, other)))
        };
        classes.iter().copied().filter(|&class| !redundant(class)).collect()
    }
}

pub(super) fn reach(edges: &[Vec<u16>], start: u16) -> BTreeSet<u16> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(class) = pending.pop() {
        if reached.insert(class) {
            pending.extend(&edges[usize::from(class)]);
        }
    }
    reached
}

/// For each of `count` nodes, how many it reaches: sorted by this, parents come before children.
pub(super) fn heights(count: usize, links: impl Iterator<Item = (u16, u16)>) -> Vec<u32> {
    let mut edges = vec![Vec::new(); count];
    for (child, parent) in links {
        edges[usize::from(child)].push(parent);
    }
    let closure = BitMatrix::closure(&edges);
    (0..count).map(|node| closure.row(node as u16).iter().map(|word| word.count_ones()).sum()).collect()
}
