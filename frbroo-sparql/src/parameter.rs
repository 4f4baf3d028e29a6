//! The values that can be bound to a query's variables.

use frbroo_types::kind::Anything;
use frbroo_types::oxrdf::{NamedNode, NamedNodeRef, Term};
use frbroo_types::{Class, Entity, Value, ValueOf};

/// A value for a variable whose patterns ask for the class or [kind](frbroo_types::kind) `K`.
///
/// It is whatever a property with that range takes, or else an `oxrdf::NamedNode` where an entity
/// belongs. The compiler works out `Via`. It cannot be implemented elsewhere.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be bound where the query needs `{K}`",
    label = "the patterns make this variable `{K}`",
    note = "an entity is given as a handle of that class or a subclass, or as an `oxrdf::NamedNode`"
)]
pub trait Parameter<K, Via>: Sized {
    #[doc(hidden)]
    fn argument(self) -> Argument;
}

#[derive(Clone, Debug)]
pub enum Argument {
    Entity(Entity),
    Term(Term),
}

#[derive(Debug)]
pub enum AsValue {}

#[derive(Debug)]
pub enum AsIri {}

#[derive(Debug)]
pub enum AsAnyIri {}

#[diagnostic::do_not_recommend]
impl<K, T: ValueOf<K>> Parameter<K, AsValue> for T {
    fn argument(self) -> Argument {
        match Value::of::<K>(self) {
            Value::Entity(entity) => Argument::Entity(entity),
            Value::Literal(literal) => Argument::Term(literal.as_rdf().into_owned().into()),
        }
    }
}

macro_rules! iris {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<K: Class> Parameter<K, AsIri> for $type {
            fn argument(self) -> Argument {
                Argument::Term(NamedNode::new_unchecked(self.as_str()).into())
            }
        }

        #[diagnostic::do_not_recommend]
        impl Parameter<Anything, AsAnyIri> for $type {
            fn argument(self) -> Argument {
                <Self as Parameter<Entity, AsIri>>::argument(self)
            }
        }
    )*};
}

iris!(NamedNode, &NamedNode, NamedNodeRef<'_>);
