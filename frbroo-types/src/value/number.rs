use std::cmp::Ordering;
use std::fmt;

use oxrdf::LiteralRef;
use oxrdf::vocab::xsd;

use crate::Literal;

/// A whole or fractional number, whatever datatype it was written with.
///
/// It compares by value, also with `i64` and `f64`. A new one is written as `xsd:integer` or
/// `xsd:decimal`.
#[derive(Clone, Copy, PartialEq)]
pub struct Number(Repr);

/// A number that `Whole` can hold is never a `Float`, so that equal numbers are equal here.
#[derive(Clone, Copy, PartialEq)]
enum Repr {
    Whole(i128),
    Float(f64),
}

impl Number {
    /// The number, if it is whole and fits.
    pub fn as_i64(self) -> Option<i64> {
        match self.0 {
            Repr::Whole(whole) => whole.try_into().ok(),
            Repr::Float(_) => None,
        }
    }

    /// The number, or the nearest `f64`.
    pub fn as_f64(self) -> f64 {
        match self.0 {
            Repr::Whole(whole) => whole as f64,
            Repr::Float(float) => float,
        }
    }

    /// Equality in which NaN is itself, so that it can be removed.
    pub(crate) fn is(self, other: Self) -> bool {
        self == other || (self.as_f64().is_nan() && other.as_f64().is_nan())
    }

    pub(crate) fn from_literal(literal: LiteralRef<'_>) -> Option<Self> {
        let text = literal.value().trim();
        let digits = text.split_once('.').filter(|(_, fraction)| fraction.bytes().all(|digit| digit == b'0'));
        if let Ok(whole) = digits.map_or(text, |(whole, _)| whole).parse() {
            return Some(Self(Repr::Whole(whole)));
        }
        // Rust also reads words such as "infinity", which only the float datatypes may mean as numbers.
        let is_float = matches!(literal.datatype(), xsd::DOUBLE | xsd::FLOAT);
        let is_number = is_float || text.bytes().any(|byte| byte.is_ascii_digit());
        text.parse::<f64>().ok().filter(|_| is_number).map(Self::from)
    }

    pub(crate) fn to_literal(self) -> Literal<'static> {
        match self.0 {
            Repr::Whole(whole) => Literal::of_type(whole.to_string(), xsd::INTEGER),
            Repr::Float(float) if float.is_finite() => Literal::of_type(float.to_string(), xsd::DECIMAL),
            Repr::Float(float) => Literal::of_type(oxsdatatypes::Double::from(float).to_string(), xsd::DOUBLE),
        }
    }
}

impl Literal<'_> {
    /// The number that it spells, if any.
    pub fn to_number(&self) -> Option<Number> {
        Number::from_literal(self.as_rdf())
    }
}

macro_rules! from_integers {
    ($($type:ty),*) => {$(
        impl From<$type> for Number {
            fn from(whole: $type) -> Self {
                Self(Repr::Whole(whole as i128))
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

impl From<f64> for Number {
    fn from(float: f64) -> Self {
        let is_whole = float.fract() == 0.0 && float.abs() < i128::MAX as f64;
        Self(if is_whole { Repr::Whole(float as i128) } else { Repr::Float(float) })
    }
}

impl From<f32> for Number {
    /// Goes by the decimal digits, so that `0.1` stays 0.1.
    fn from(float: f32) -> Self {
        Self::from(float.to_string().parse().unwrap_or(f64::from(float)))
    }
}

macro_rules! compares_with {
    ($($type:ty),*) => {$(
        impl PartialEq<$type> for Number {
            fn eq(&self, other: &$type) -> bool {
                *self == Self::from(*other)
            }
        }

        impl PartialOrd<$type> for Number {
            fn partial_cmp(&self, other: &$type) -> Option<Ordering> {
                self.partial_cmp(&Self::from(*other))
            }
        }
    )*};
}

compares_with!(i64, f64);

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self.0, other.0) {
            (Repr::Whole(left), Repr::Whole(right)) => left.partial_cmp(&right),
            _ => self.as_f64().partial_cmp(&other.as_f64()),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Repr::Whole(whole) => whole.fmt(f),
            Repr::Float(float) => float.fmt(f),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
