//! Whether a literal's text is one that its datatype allows.

use std::ops::RangeInclusive;
use std::str::FromStr;

use oxrdf::LiteralRef;
use oxsdatatypes::{
    Date, DateTime, DayTimeDuration, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time, YearMonthDuration,
};

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// A datatype of XML Schema that does not allow every text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Datatype(u8);

#[derive(Clone, Copy, PartialEq)]
enum Family {
    Date,
    Number,
    Other,
}

type Row = (&'static str, Family, fn(&str) -> bool);

/// Within a family, the first that allows a text is the one to advise for it.
const DATATYPES: [Row; 32] = [
    ("gYear", Family::Date, parses::<GYear>),
    ("date", Family::Date, parses::<Date>),
    ("dateTime", Family::Date, |text| with_seconds::<DateTime>(text).is_some()),
    ("gYearMonth", Family::Date, parses::<GYearMonth>),
    ("dateTimeStamp", Family::Date, |text| {
        with_seconds::<DateTime>(text).is_some_and(|it| it.timezone_offset().is_some())
    }),
    ("integer", Family::Number, is_integer),
    ("decimal", Family::Number, is_decimal),
    ("double", Family::Number, is_float),
    ("float", Family::Number, is_float),
    ("long", Family::Number, parses::<i64>),
    ("int", Family::Number, parses::<i32>),
    ("short", Family::Number, parses::<i16>),
    ("byte", Family::Number, parses::<i8>),
    ("unsignedLong", Family::Number, |text| is_within(text, 0..=u64::MAX.into())),
    ("unsignedInt", Family::Number, |text| is_within(text, 0..=u32::MAX.into())),
    ("unsignedShort", Family::Number, |text| is_within(text, 0..=u16::MAX.into())),
    ("unsignedByte", Family::Number, |text| is_within(text, 0..=u8::MAX.into())),
    ("nonNegativeInteger", Family::Number, |text| is_within(text, 0..=i128::MAX)),
    ("positiveInteger", Family::Number, |text| is_within(text, 1..=i128::MAX)),
    ("nonPositiveInteger", Family::Number, |text| is_within(text, i128::MIN..=0)),
    ("negativeInteger", Family::Number, |text| is_within(text, i128::MIN..=-1)),
    ("boolean", Family::Other, |text| matches!(text, "true" | "false" | "1" | "0")),
    ("time", Family::Other, |text| with_seconds::<Time>(text).is_some()),
    ("gMonth", Family::Other, parses::<GMonth>),
    ("gMonthDay", Family::Other, parses::<GMonthDay>),
    ("gDay", Family::Other, parses::<GDay>),
    ("duration", Family::Other, |text| with_seconds::<Duration>(text).is_some()),
    ("dayTimeDuration", Family::Other, |text| with_seconds::<DayTimeDuration>(text).is_some()),
    ("yearMonthDuration", Family::Other, parses::<YearMonthDuration>),
    ("language", Family::Other, is_language),
    ("hexBinary", Family::Other, |text| text.len() % 2 == 0 && text.bytes().all(|byte| byte.is_ascii_hexdigit())),
    ("base64Binary", Family::Other, is_base64),
];

impl Datatype {
    /// The literal's datatype, if that does not allow its text.
    pub(super) fn broken_by(literal: LiteralRef<'_>) -> Option<Self> {
        let name = literal.datatype().as_str().strip_prefix(XSD).filter(|&name| name != "string")?;
        let position = DATATYPES.iter().position(|row| row.0 == name)?;
        (!DATATYPES[position].2(literal.value())).then_some(Self(position as u8))
    }

    /// A related datatype under which the text is well-formed, and means what it seems to.
    pub(super) fn alternative_for(self, text: &str) -> Option<Self> {
        let family = DATATYPES[usize::from(self.0)].1;
        // 19310101 is no year, and a whole number that is out of bounds is the mistake itself.
        let is_doubtful = match family {
            Family::Date => text.trim_start_matches('-').bytes().take_while(u8::is_ascii_digit).count() > 4,
            Family::Number => is_integer(text),
            Family::Other => true,
        };
        let position = DATATYPES.iter().position(|row| !is_doubtful && row.1 == family && row.2(text))?;
        Some(Self(position as u8))
    }

    pub(super) fn name(self) -> &'static str {
        DATATYPES[usize::from(self.0)].0
    }
}

fn parses<T: FromStr>(text: &str) -> bool {
    text.parse::<T>().is_ok()
}

/// XML Schema allows seconds any number of decimals, and `oxsdatatypes` holds 18.
fn with_seconds<T: FromStr>(text: &str) -> Option<T> {
    text.parse().ok().or_else(|| {
        let (whole, decimals) = text.split_once('.')?;
        let rest = decimals.trim_start_matches(|it: char| it.is_ascii_digit());
        (decimals.len() - rest.len() > 18).then(|| format!("{whole}.{}{rest}", &decimals[..18]).parse().ok())?
    })
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

// The numbers of `oxsdatatypes` have a limited size, and its floats take any word that Rust's do.
fn is_integer(text: &str) -> bool {
    !unsigned(text).is_empty() && is_digits(unsigned(text))
}

fn is_within(text: &str, bounds: RangeInclusive<i128>) -> bool {
    let beyond_all = if text.starts_with('-') { i128::MIN } else { i128::MAX };
    is_integer(text) && bounds.contains(&text.parse().unwrap_or(beyond_all))
}

fn is_decimal(text: &str) -> bool {
    let (whole, fraction) = unsigned(text).split_once('.').unwrap_or((unsigned(text), ""));
    is_digits(whole) && is_digits(fraction) && whole.len() + fraction.len() > 0
}

fn is_float(text: &str) -> bool {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    text == "NaN" || unsigned(text) == "INF" || (is_decimal(mantissa) && is_integer(exponent))
}

fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(position, part)| {
        let is_allowed = |byte: u8| byte.is_ascii_alphabetic() || (position > 0 && byte.is_ascii_digit());
        (1..=8).contains(&part.len()) && part.bytes().all(is_allowed)
    })
}

fn is_base64(text: &str) -> bool {
    let packed = text.replace(' ', "");
    let digits = packed.trim_end_matches('=');
    packed.len().is_multiple_of(4)
        && packed.len() - digits.len() <= 2
        && digits.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte))
}
