//! A value on its way into a graph.

use crate::{Entity, Literal, Number, Time};

#[derive(Debug)]
pub enum Operand<'a> {
    Entity(Entity),
    Literal(Literal<'a>),
    Number(Number),
    Time(&'a Time<'a>),
}
