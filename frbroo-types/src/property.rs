//! Properties as types, for code that is generic over them.

use std::fmt;
use std::iter::FusedIterator;

use frbroo_schema::Index;
use frbroo_schema::tables::{EMPTY, Step};

use crate::kind::{Kind, Text};
use crate::{Class, Entity, Error, Graph, Includes, Links, Ontology, PropertyInfo, RdfsLabel, ValueOf};

/// A property in one direction, as a type. Only generated code can implement this trait.
///
/// The functions do what the property's own methods do.
///
/// ```
/// use frbroo_types::frbroo::properties::R7iHasExample;
/// use frbroo_types::prelude::*;
///
/// fn report<P: Property>(g: &Graph, subject: P::Domain) -> String {
///     format!("{}: {}", P::info(), P::get(g, subject).count())
/// }
///
/// let mut g = Graph::new();
/// let (edition, copy) = (g.create_blank::<F3>(), g.create_blank::<F5>());
/// R7iHasExample::add(&mut g, edition, copy);
/// assert_eq!(report::<R7iHasExample>(&g, edition), "R7i has example: 1");
/// ```
pub trait Property: Copy + fmt::Debug + Send + Sync + 'static {
    /// Its ontology, and its number there. For five hundred properties, a second constant or trait slows every build.
    #[doc(hidden)]
    const STEP: (&'static Ontology, u16);

    /// The class of its subjects.
    type Domain: Class + Includes<Self::Domain>;
    /// The class of its values, or their [kind](crate::kind).
    type Range: Kind;

    /// What the ontology says about this property.
    fn info() -> PropertyInfo {
        Index::of(Self::STEP.0).property(Step(Self::STEP.1))
    }

    /// The subject's distinct values, in the order stated.
    #[track_caller]
    fn get<S: Class>(graph: &Graph, subject: S) -> Links<'_, Self>
    where
        Self::Domain: Includes<S>,
    {
        get(graph, subject)
    }

    /// Adds a value, once.
    #[track_caller]
    fn add<S: Class>(graph: &mut Graph, subject: S, value: impl ValueOf<Self::Range>) -> S
    where
        Self::Domain: Includes<S>,
    {
        add::<Self, _, _>(graph, subject, value)
    }

    /// Removes a value, however it was stated.
    #[track_caller]
    fn remove<S: Class>(graph: &mut Graph, subject: S, value: impl ValueOf<Self::Range>) -> S
    where
        Self::Domain: Includes<S>,
    {
        remove::<Self, _, _>(graph, subject, value)
    }

    /// Removes every value, those that do not fit included.
    #[track_caller]
    fn clear<S: Class>(graph: &mut Graph, subject: S) -> S
    where
        Self::Domain: Includes<S>,
    {
        graph.remove_all_but(graph.node_of(subject), step_of::<Self>(graph), None);
        graph.tidy();
        subject
    }
}

/// A property whose quantifier allows a subject at most one value.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can have many values",
    label = "this needs a property with at most one value",
    note = "iterate over the values, or take the first with `.next()`"
)]
pub trait AtMostOne: Property {
    /// Makes this the only value.
    #[track_caller]
    fn set<S: Class>(graph: &mut Graph, subject: S, value: impl ValueOf<Self::Range>) -> S
    where
        Self::Domain: Includes<S>,
    {
        set::<Self, _, _>(graph, subject, value)
    }
}

impl Property for RdfsLabel {
    const STEP: (&'static Ontology, u16) = (&EMPTY, Step::LABEL.0);

    type Domain = Entity;
    type Range = Text;
}

impl<'g, P: Property> Links<'g, P> {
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
            more => Err(self.several_values(P::info(), more + 1)),
        }
    }
}

impl<'g, P: Property> Iterator for Links<'g, P> {
    type Item = <P::Range as Kind>::Value<'g>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (graph, value) = self.advance(Step(P::STEP.1))?;
        P::Range::decode(graph, value)
    }
}

impl<P: Property> FusedIterator for Links<'_, P> {}

impl<P: Property> fmt::Debug for Links<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

#[inline]
#[track_caller]
pub(crate) fn step_of<P: Property>(graph: &Graph) -> Step {
    graph.require(P::STEP.0);
    Step(P::STEP.1)
}

// What the generated methods call. They are thin, so that each use compiles to one call.

#[doc(hidden)]
#[inline]
#[track_caller]
pub fn get<P: Property>(graph: &Graph, subject: impl Class) -> Links<'_, P> {
    Links::new(graph, graph.node_of(subject), step_of::<P>(graph))
}

#[doc(hidden)]
#[inline]
#[track_caller]
pub fn add<P: Property, S: Class, V: ValueOf<P::Range>>(graph: &mut Graph, subject: S, value: V) -> S {
    graph.add_value(graph.node_of(subject), step_of::<P>(graph), &value.operand());
    subject
}

#[doc(hidden)]
#[inline]
#[track_caller]
pub fn remove<P: Property, S: Class, V: ValueOf<P::Range>>(graph: &mut Graph, subject: S, value: V) -> S {
    graph.remove_value(graph.node_of(subject), step_of::<P>(graph), &value.operand());
    subject
}

#[doc(hidden)]
#[inline]
#[track_caller]
pub fn set<P: Property, S: Class, V: ValueOf<P::Range>>(graph: &mut Graph, subject: S, value: V) -> S {
    graph.set_value(graph.node_of(subject), step_of::<P>(graph), &value.operand());
    subject
}
