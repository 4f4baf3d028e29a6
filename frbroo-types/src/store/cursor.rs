//! A walk over one or more rings of edges, in the order stated.

use frbroo_schema::tables::Step;

use super::{Edge, Statement};

/// It allocates only to merge several rings, which a plain property never has.
#[derive(Clone, Debug)]
pub(crate) struct Cursor {
    /// The earliest edge not yet given.
    current: Edge,
    /// The same for each other ring.
    others: Vec<Edge>,
}

impl Cursor {
    #[inline]
    pub(super) fn new(first: Edge) -> Self {
        Self { current: first, others: Vec::new() }
    }

    /// Adds the ring that starts with this edge, if it has any.
    pub(super) fn merge(&mut self, first: Edge) {
        let later = first.max(self.current);
        self.current = first.min(self.current);
        if later != Edge::NONE {
            self.others.push(later);
        }
    }

    fn take_earliest(&mut self) {
        if let Some(earliest) = self.others.iter_mut().min().filter(|other| **other < self.current) {
            std::mem::swap(earliest, &mut self.current);
        }
    }

    #[inline]
    pub(super) fn peek(&self) -> Edge {
        self.current
    }

    /// The next edge with a wanted step.
    #[inline]
    pub(super) fn find(&mut self, all: &[Statement], wanted: impl Fn(Step) -> bool) -> Option<Edge> {
        if !self.others.is_empty() {
            return self.find_merged(all, &wanted);
        }
        let mut edge = self.current;
        while edge != Edge::NONE {
            let (next, is_wanted) = (edge.next(all), wanted(edge.step(all)));
            let next = if next > edge { next } else { Edge::NONE };
            if is_wanted {
                self.current = next;
                return Some(edge);
            }
            edge = next;
        }
        self.current = Edge::NONE;
        None
    }

    fn find_merged(&mut self, all: &[Statement], wanted: &dyn Fn(Step) -> bool) -> Option<Edge> {
        std::iter::from_fn(|| self.next(all)).find(|edge| wanted(edge.step(all)))
    }

    #[inline]
    pub(super) fn next(&mut self, all: &[Statement]) -> Option<Edge> {
        let edge = self.current;
        if edge == Edge::NONE {
            return None;
        }
        // A ring ascends, so a step back is its end.
        let next = edge.next(all);
        self.current = if next > edge { next } else { Edge::NONE };
        if !self.others.is_empty() {
            self.take_earliest();
        }
        Some(edge)
    }
}
