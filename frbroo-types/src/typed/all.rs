//! Every entity of a class.

use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::ops::Range;

use crate::store::NodeId;
use crate::{Class, Graph};

/// The iterator of [`Graph::all`].
#[derive(Clone, Debug)]
#[must_use = "an iterator is lazy, and does nothing until it is iterated"]
pub struct All<'g, C> {
    graph: &'g Graph,
    nodes: Range<u32>,
    class: PhantomData<C>,
}

impl<'g, C> All<'g, C> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        Self { graph, nodes: 0..graph.terms().node_count() as u32, class: PhantomData }
    }
}

impl<C: Class> Iterator for All<'_, C> {
    type Item = C;

    #[inline]
    fn next(&mut self) -> Option<C> {
        let node = self.nodes.by_ref().map(NodeId).find(|&node| self.graph.is_present_as(node, C::ID))?;
        Some(self.graph.handle(node))
    }
}

impl<C: Class> FusedIterator for All<'_, C> {}
