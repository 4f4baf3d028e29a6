//! The rings of a node with many edges.

use frbroo_schema::tables::Step;

use super::{Cursor, Edge, PredicateId};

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
    /// The start of each ring.
    pub fn rings(&self) -> impl Iterator<Item = Edge> {
        self.0.iter().map(|ring| ring.first)
    }

    /// A walk over the rings with a wanted step.
    pub fn cursor(&self, wanted: &dyn Fn(Step) -> bool) -> Cursor {
        let mut cursor = Cursor::new(Edge::NONE);
        for ring in &self.0 {
            if wanted(ring.step) {
                cursor.merge(ring.first);
            }
        }
        cursor
    }

    /// A walk over the rings that have edges from this side, of this predicate if one is given.
    pub fn cursor_at(&self, side: usize, predicate: Option<(PredicateId, Step)>) -> Cursor {
        let rings = match predicate {
            Some((predicate, step)) => {
                self.position(Step(step.0 ^ side as u16), predicate).map_or(&[][..], |only| &self.0[only..=only])
            }
            None => &self.0,
        };
        let mut cursor = Cursor::new(Edge::NONE);
        for ring in rings {
            if ring.counts[side] > 0 {
                cursor.merge(ring.first);
            }
        }
        cursor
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
