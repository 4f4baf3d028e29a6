//! What a handle is made of.

use std::fmt;

use frbroo_schema::tables::{EMPTY, ENTITY};

use crate::Ontology;
use crate::store::NodeId;

/// What is inside every class's struct.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Handle {
    pub(crate) graph: u32,
    pub(crate) node: NodeId,
}

impl fmt::Debug for Handle {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.node.0)
    }
}

/// The part of [`Class`](crate::Class) that only generated code implements or calls.
#[doc(hidden)]
pub trait ClassImpl {
    #[doc(hidden)]
    const ONTOLOGY: &'static Ontology;
    #[doc(hidden)]
    const ID: u16;
    #[doc(hidden)]
    fn from_handle(handle: Handle) -> Self;
    #[doc(hidden)]
    fn into_handle(self) -> Handle;
}

/// An entity of any class, or of none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Entity(pub(crate) Handle);

impl ClassImpl for Entity {
    const ONTOLOGY: &'static Ontology = &EMPTY;
    const ID: u16 = ENTITY;

    #[inline]
    fn from_handle(handle: Handle) -> Self {
        Self(handle)
    }

    #[inline]
    fn into_handle(self) -> Handle {
        self.0
    }
}
