//! What a getter gives. `property` makes it an iterator, since only a property knows the type of its values.

use std::marker::PhantomData;

use frbroo_schema::tables::Step;

use crate::store::{Cursor, NodeId};
use crate::{Error, Graph, PropertyInfo};

/// The values that one subject has for the property `P`: a lazy iterator.
///
/// Each value comes once, in the order stated, whether it was stated through the property, its
/// inverse or a sub-property. Statements that do not fit their property are skipped.
#[derive(Clone)]
#[must_use = "a getter is lazy, and does nothing until it is iterated"]
pub struct Links<'g, P> {
    graph: &'g Graph,
    subject: NodeId,
    cursor: Cursor,
    property: PhantomData<P>,
}

impl<'g, P> Links<'g, P> {
    #[inline]
    pub(crate) fn new(graph: &'g Graph, subject: NodeId, step: Step) -> Self {
        Self { graph, subject, cursor: graph.cursor(subject, step), property: PhantomData }
    }

    /// The next value, with the graph that it is in.
    #[inline]
    pub(crate) fn advance(&mut self, step: Step) -> Option<(&'g Graph, NodeId)> {
        let edge = self.graph.next_value(&mut self.cursor, step)?;
        Some((self.graph, self.graph.store().far(edge)))
    }

    pub(crate) fn several_values(&self, property: PropertyInfo, count: usize) -> Error {
        Error::SeveralValues { subject: self.graph.terms().resource(self.subject).into_owned(), property, count }
    }
}
