//! The values of properties that are not entities.

mod literal;
mod number;
mod time;

pub use literal::Literal;
pub use number::Number;
pub use time::Time;

use crate::Entity;

/// An entity or a literal: the value of a property that may have either.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value<'a> {
    /// An entity. [`Graph::cast`](crate::Graph::cast) gives it a class.
    Entity(Entity),
    /// A literal.
    Literal(Literal<'a>),
}
