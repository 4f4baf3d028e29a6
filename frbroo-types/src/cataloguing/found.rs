//! What the readers give.

use crate::store::NodeId;
use crate::{Graph, Literal};

/// The iterator that a reader here or in [`browse`](crate::browse) gives. Unlike a getter's, it is not lazy.
#[derive(Clone, Debug)]
#[must_use]
pub struct Found<T>(std::vec::IntoIter<T>);

impl<T> Found<T> {
    pub(crate) fn new(items: impl Iterator<Item = T>) -> Self {
        Self::of(items.collect())
    }

    pub(crate) fn of(items: Vec<T>) -> Self {
        Self(items.into_iter())
    }
}

impl<'g> Found<Literal<'g>> {
    pub(super) fn of_texts(graph: &'g Graph, nodes: &[NodeId]) -> Self {
        let mut texts = Vec::new();
        for &node in nodes {
            if let Some(text) = graph.terms().literal(node) {
                texts.push(text.into());
            }
        }
        Self::of(texts)
    }
}

impl<T> Iterator for Found<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T> std::iter::FusedIterator for Found<T> {}
