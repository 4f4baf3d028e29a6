//! What every class's handle can do.

use std::fmt;
use std::hash::Hash;
use std::marker::PhantomData;

use frbroo_schema::Index;
use frbroo_schema::tables::Step;

use crate::handle::ClassImpl;
use crate::kind::private::Sealed;
use crate::kind::{Anything, Kind, Operand, Text, ToOperand};
use crate::store::NodeId;
use crate::{ClassInfo, Entity, Graph, Links, Literal, ValueOf};

/// What a handle dereferences to. Its methods are those that the handle lacks, and each one fails to
/// compile with a message of its own.
#[derive(Debug)]
pub struct Misuse<C>(PhantomData<C>);

impl<C> Misuse<C> {
    #[doc(hidden)]
    pub const NEW: Self = Self(PhantomData);
}

/// A handle to an entity in a [`Graph`]. Each class of the ontology is a struct that implements it.
///
/// A handle is eight bytes and holds no data: its methods take the graph. Only generated code can
/// implement this trait.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an entity", label = "an entity's handle is needed here")]
pub trait Class: ClassImpl + Copy + Ord + Hash + fmt::Debug + Send + Sync + 'static {
    /// What the ontology says about this class.
    fn info() -> ClassInfo {
        Index::of(Self::ONTOLOGY).class(Self::ID)
    }

    /// The same entity as one of a superclass. The compiler checks it; [`Graph::cast`] goes the other way.
    #[inline]
    fn upcast<C: Includes<Self>>(self) -> C {
        C::from_handle(self.into_handle())
    }

    /// The same entity without its class, to keep or compare with entities of others.
    #[inline]
    fn entity(self) -> Entity {
        Entity(self.into_handle())
    }

    /// Whether two handles, of any classes, name one entity.
    #[inline]
    fn is(self, other: impl Class) -> bool {
        self.entity() == other.entity()
    }

    /// Its `rdfs:label`s, in the order stated.
    #[track_caller]
    fn labels(self, graph: &Graph) -> Links<'_, RdfsLabel> {
        Links::new(graph, graph.node_of(self), Step::LABEL)
    }

    /// Its first label, if it has any.
    #[track_caller]
    fn label(self, graph: &Graph) -> Option<Literal<'_>> {
        self.labels(graph).next()
    }

    /// Adds a label: a string, or a [`Literal`] with a language.
    #[track_caller]
    fn add_label(self, graph: &mut Graph, label: impl ValueOf<Text>) -> Self {
        graph.add_value(graph.node_of(self), Step::LABEL, &label.operand());
        self
    }

    /// Removes the label with this text and language.
    #[track_caller]
    fn remove_label(self, graph: &mut Graph, label: impl ValueOf<Text>) -> Self {
        graph.remove_value(graph.node_of(self), Step::LABEL, &label.operand());
        self
    }
}

/// A class with an IRI, which an entity can be given.
///
/// The others are [`Entity`] and the unions and intersections in an ontology's domains and ranges.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a class that an entity can be given",
    label = "name a class of the ontology here"
)]
pub trait NamedClass: Class {}

/// `A: Includes<B>` says that every `B` is an `A`: `B` is that class or a subclass.
///
/// Use it where the superclass is generic. Where it is fixed, its marker is shorter: `B: IsF2Expression`.
pub trait Includes<T>: Class {}

impl Class for Entity {}

impl<T: Class> Includes<T> for Entity {}

impl<C: Class> Sealed for C {}

impl<C: Class> Kind for C {
    type Value<'g> = Self;

    #[inline]
    fn decode(graph: &Graph, node: NodeId) -> Option<Self> {
        Some(graph.handle(node))
    }
}

impl<T: Class> ToOperand for T {
    #[inline]
    fn operand(&self) -> Operand<'_> {
        Operand::Entity(self.entity())
    }
}

#[diagnostic::do_not_recommend]
impl<C: Includes<T>, T: Class> ValueOf<C> for T {}

#[diagnostic::do_not_recommend]
impl<T: Class> ValueOf<Anything> for T {}

/// `rdfs:label`, which any entity may have. [`Class::labels`] and its kin use it.
#[derive(Clone, Copy, Debug)]
pub struct RdfsLabel;
