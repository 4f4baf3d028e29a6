//! What a getter gives.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use frbroo_schema::tables::Step;

use crate::kind::Kind;
use crate::store::{Cursor, NodeId};
use crate::{AtMostOne, Error, Graph, Property};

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

impl<'g, P: Property> Links<'g, P> {
    #[inline]
    pub(crate) fn new(graph: &'g Graph, subject: NodeId, step: Step) -> Self {
        Self { graph, subject, cursor: graph.cursor(subject, step), property: PhantomData }
    }

    /// The value of a property that allows at most one.
    ///
    /// # Errors
    ///
    /// If the data has several all the same, as when sources disagree.
    pub fn one(mut self) -> Result<Option<<P::Range as Kind>::Value<'g>>, Error>
    where
        P: AtMostOne,
    {
        let first = self.next();
        // One number written under two datatypes is no second value.
        match self.by_ref().filter(|other| Some(other) != first.as_ref()).count() {
            0 => Ok(first),
            more => {
                let subject = self.graph.terms.resource(self.subject).into_owned();
                Err(Error::SeveralValues { subject, property: P::info(), count: more + 1 })
            }
        }
    }
}

impl<'g, P: Property> Iterator for Links<'g, P> {
    type Item = <P::Range as Kind>::Value<'g>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let edge = self.graph.next_value(&mut self.cursor, Step(P::STEP))?;
        P::Range::decode(self.graph, self.graph.statements.far(edge))
    }
}

impl<P: Property> FusedIterator for Links<'_, P> {}

impl<P: Property> fmt::Debug for Links<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
