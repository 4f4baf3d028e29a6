//! The rings of a node with many edges.

use frbroo_schema::tables::Step;

use super::{Edge, PredicateId};

/// Unknown predicates share a ring once a hub has this many, since every look-up goes through the list.
const MOST_RINGS: usize = 48;

#[derive(Clone, Default)]
pub(super) struct Hub(Vec<Ring>);

#[derive(Clone, Copy)]
struct Ring {
    step: Step,
    /// Set where the ring is that of one unknown predicate.
    predicate: Option<PredicateId>,
    first: Edge,
    /// How many of its edges start at a subject, and how many at an object.
    counts: [u32; 2],
}

impl Hub {
    /// The start of each ring with a wanted step.
    #[inline]
    pub fn rings(&self, wanted: impl Fn(Step) -> bool) -> impl Iterator<Item = Edge> {
        self.0.iter().filter(move |ring| wanted(ring.step)).map(|ring| ring.first)
    }

    /// The start of each ring that has edges from this side, of this predicate if one is given.
    pub fn rings_at(&self, side: usize, predicate: Option<(PredicateId, Step)>) -> impl Iterator<Item = Edge> {
        let only = predicate.map(|(predicate, step)| self.position(Step(step.0 ^ side as u16), predicate));
        let wanted = self.0.iter().enumerate().filter(move |&(at, _)| only.is_none_or(|only| only == Some(at)));
        wanted.filter(move |(_, ring)| ring.counts[side] > 0).map(|(_, ring)| ring.first)
    }

    /// No ring is ever dropped, and a shared one comes after those of single predicates, so an edge keeps its ring.
    #[inline]
    fn position(&self, step: Step, predicate: PredicateId) -> Option<usize> {
        self.0.iter().position(|ring| ring.step == step && ring.predicate.is_none_or(|own| own == predicate))
    }

    /// Counts an edge in or out, and gives the start of its ring.
    #[inline]
    pub fn count(&mut self, step: Step, predicate: PredicateId, side: usize, change: i32) -> &mut Edge {
        let position = self.position(step, predicate).unwrap_or_else(|| {
            let predicate = (step.forward() == Step::UNKNOWN && self.0.len() < MOST_RINGS).then_some(predicate);
            self.0.push(Ring { step, predicate, first: Edge::NONE, counts: [0; 2] });
            self.0.len() - 1
        });
        let ring = &mut self.0[position];
        ring.counts[side] = ring.counts[side].wrapping_add_signed(change);
        &mut ring.first
    }
}
