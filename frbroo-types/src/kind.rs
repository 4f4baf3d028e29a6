//! The ranges that are not classes, and the Rust values that each takes and gives.
//!
//! | Range | Takes | Gives |
//! |---|---|---|
//! | [`Text`] | `&str`, `String`, [`Literal`] | [`Literal`] |
//! | [`Number`] | integers, floats, [`Number`](crate::Number) | [`Number`](crate::Number) |
//! | [`Time`] | [`Time`](crate::Time) | [`Time`](crate::Time) |
//! | [`AnyLiteral`] | any of these, and `bool` | [`Literal`] |
//! | [`Anything`] | any of these, an entity, or a [`Value`] | [`Value`] |

use std::borrow::Cow;
use std::fmt::Debug;

use self::private::Sealed;
pub(crate) use self::private::ToOperand;
pub(crate) use crate::graph::Operand;
use crate::store::NodeId;
use crate::{Graph, Literal, Value, ValueOf};

pub(crate) mod private {
    use std::borrow::Borrow;

    use crate::Time;
    use crate::graph::Operand;

    pub trait Sealed {}

    /// A Rust value that a property with the range `K` takes. The [`kind`](crate::kind) module lists them.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is not a value of the kind `{K}`",
        label = "this property takes `{K}`",
        note = "text is a `&str`, `String` or `Literal`; a number is an integer, float or `Number`; a time is a `Time`"
    )]
    pub trait ValueOf<K>: ToOperand {}

    /// The same as `Borrow<Time>`, which the reference shows, with a message that says what to write.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is not a `Time`",
        label = "a `Time` or a `&Time` is needed here",
        note = "write `Time::from_year(1818)`, or read text with `\"1818\".parse::<Time>()?`"
    )]
    pub trait IsTime<'t>: Borrow<Time<'t>> {}

    #[diagnostic::do_not_recommend]
    impl<'t, T: Borrow<Time<'t>>> IsTime<'t> for T {}

    pub trait ToOperand {
        #[doc(hidden)]
        fn operand(&self) -> Operand<'_>;
    }
}

/// The range of a property: a [`Class`](crate::Class), or one of the types in this module.
pub trait Kind: Sealed + 'static {
    /// What its getters give.
    type Value<'g>: Clone + Debug + PartialEq;

    /// Gives `Some` for every node that fits this range.
    #[doc(hidden)]
    fn decode(graph: &Graph, node: NodeId) -> Option<Self::Value<'_>>;
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident gives $value:ty = $decode:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $kind {}

        impl Sealed for $kind {}

        impl Kind for $kind {
            type Value<'g> = $value;

            #[inline]
            fn decode(graph: &Graph, node: NodeId) -> Option<Self::Value<'_>> {
                $decode(graph, node)
            }
        }
    )*};
}

kinds! {
    /// Text, with or without a language.
    Text gives Literal<'g> = literal;
    /// A whole or fractional number.
    Number gives crate::Number = |graph, node| literal(graph, node)?.to_number();
    /// A year, a month, a day, a moment or an interval.
    Time gives crate::Time<'g> = |graph, node| literal(graph, node)?.to_time();
    /// A literal of any kind.
    AnyLiteral gives Literal<'g> = literal;
    /// An entity or a literal.
    Anything gives Value<'g> = anything;
}

#[inline]
fn literal(graph: &Graph, node: NodeId) -> Option<Literal<'_>> {
    graph.terms().literal(node).map(Literal::from)
}

fn anything(graph: &Graph, node: NodeId) -> Option<Value<'_>> {
    Some(literal(graph, node).map_or_else(|| Value::Entity(graph.handle(node)), Value::Literal))
}

macro_rules! values {
    ($kinds:tt take $($type:ty),+ => |$value:ident| $operand:expr) => {$(
        impl ToOperand for $type {
            #[inline]
            fn operand(&self) -> Operand<'_> {
                let $value = self;
                $operand
            }
        }
        values!(@accept $kinds $type);
    )+};
    (@accept [$($kind:ident),+] $type:ty) => {$(
        #[diagnostic::do_not_recommend]
        impl ValueOf<$kind> for $type {}
    )+};
}

values!([Text, AnyLiteral, Anything] take &str, String, Cow<'_, str> => |text| Operand::Literal(Literal::from(&**text)));
values!([Text, AnyLiteral, Anything] take Literal<'_> => |literal| Operand::Literal(literal.borrowed()));
values!([Number, AnyLiteral, Anything] take i8, i16, i32, i64, isize, u8, u16, u32, u64, usize, f32, f64
    => |number| Operand::Number(crate::Number::from(*number)));
values!([Number, AnyLiteral, Anything] take crate::Number => |number| Operand::Number(*number));
values!([Time, AnyLiteral, Anything] take crate::Time<'_> => |time| Operand::Time(time));
values!([AnyLiteral, Anything] take bool => |truth| Operand::Literal(Literal::from(*truth)));
values!([Anything] take Value<'_> => |value| match value {
    Value::Entity(entity) => Operand::Entity(*entity),
    Value::Literal(literal) => Operand::Literal(literal.borrowed()),
});
values!([Text, AnyLiteral, Anything] take &String => |text| Operand::Literal(Literal::from(text.as_str())));
values!([Text, AnyLiteral, Anything] take &Literal<'_> => |literal| Operand::Literal(literal.borrowed()));
values!([Time, AnyLiteral, Anything] take &crate::Time<'_> => |time| Operand::Time(time));

impl Value<'static> {
    /// Whatever a property with the range `K` takes, as a graph would hold it.
    ///
    /// ```
    /// # use frbroo_types::{Value, kind::Number};
    /// assert!(matches!(Value::of::<Number>(7), Value::Literal(seven) if seven == "7"));
    /// ```
    pub fn of<K>(value: impl ValueOf<K>) -> Self {
        match value.operand() {
            Operand::Entity(entity) => Self::Entity(entity),
            Operand::Literal(literal) => Self::Literal(literal.into_owned()),
            Operand::Number(number) => Self::Literal(number.to_literal()),
            Operand::Time(time) => Self::Literal(time.as_literal().clone().into_owned()),
        }
    }
}
