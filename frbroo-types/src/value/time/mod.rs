mod extent;
mod point;
mod span;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::num::NonZeroU16;
use std::str::FromStr;

use oxrdf::vocab::xsd;
use oxrdf::{LiteralRef, NamedNodeRef};
use oxsdatatypes::DateTime;

use self::extent::{Dialect, Extent, Form, is_other_time_type};
use self::point::{Point, year_text};
use crate::{Error, Literal};

const EDTF: NamedNodeRef<'_> = NamedNodeRef::new_unchecked("http://id.loc.gov/datatypes/edtf/EDTF");

/// A year, a month, a day, a moment or an interval. It displays as it was written.
///
/// Years are numbered as in ISO 8601 and XML Schema 1.1: 0 is 1 BCE, and -43 is 44 BCE.
///
/// A literal is a time if it has one of these forms, whatever its datatype. They include level 1 of
/// the Extended Date/Time Format (EDTF).
///
/// | Form | Examples | Bounds |
/// |---|---|---|
/// | Year, month, day, moment | `1972`, `1972-02`, `1972-02-29`, `19720229`, `1972-02-29T12:00Z` | Its first and last second |
/// | Interval | `1605/1614`, `1972-02/1973`, `1904-1905` | The start of one side and the end of the other |
/// | Open or unknown end | `1985/..`, `/1985` | None at that end |
/// | Uncertain, approximate, both | `1984?`, `1984-06~`, `1984%` | Those of the date, not widened |
/// | Unspecified digits | `198X`, `19XX`, `1985-04-XX` | From the first date that fits to the last |
/// | Season | `2001-21` to `2001-24` | Three months, with spring from March and winter from December |
/// | Long year | `Y170000002`, `-50000` | Up to ten digits. Six or more need `Y`, a minus or `xsd:gYear` |
///
/// So is any literal with a date datatype of another standard. There all of EDTF is read, and a text
/// in no known form has no bounds. An interval that was stated backwards covers both its sides.
///
/// ```
/// # use frbroo_types::prelude::*;
/// let month = Time::from_month(1972, 2)?;
/// assert_eq!(month, "1972-02".parse()?);
/// assert_eq!(month.end().unwrap().as_str(), "1972-02-29T23:59:59");
/// assert_eq!(Time::from_year_bce(44)?.year(), Some(-43));
///
/// let decade: Time = "198X".parse()?;
/// assert_eq!((decade.year(), decade.end().unwrap().year()), (None, Some(1989)));
/// # Ok::<(), frbroo_types::Error>(())
/// ```
#[derive(Clone)]
pub struct Time<'a> {
    literal: Literal<'a>,
    /// It follows from the literal.
    extent: Extent,
}

impl Time<'static> {
    /// A year.
    pub fn from_year(year: i32) -> Self {
        let literal = Literal::of_type(year_text(year.into()), xsd::G_YEAR);
        Self { extent: Extent::of(literal.as_rdf()).unwrap_or_default(), literal }
    }

    /// A year before the common era, as historians count: there is no year 0.
    ///
    /// # Errors
    ///
    /// If the year is 0.
    pub fn from_year_bce(year: u16) -> Result<Self, Error> {
        let year = NonZeroU16::new(year).ok_or_else(|| Error::InvalidTime { text: "0 BCE".to_owned() })?;
        Ok(Self::from_year(1 - i32::from(year.get())))
    }

    /// A month, from 1 to 12, of a year.
    ///
    /// # Errors
    ///
    /// If there is no such month.
    pub fn from_month(year: i32, month: u8) -> Result<Self, Error> {
        Self::of_point(&format!("{}-{month:02}", year_text(year.into())))
    }

    /// A day of the Gregorian calendar, which is also used for times before it was introduced.
    ///
    /// # Errors
    ///
    /// If there is no such day.
    pub fn from_day(year: i32, month: u8, day: u8) -> Result<Self, Error> {
        Self::of_point(&format!("{}-{month:02}-{day:02}", year_text(year.into())))
    }

    fn of_point(text: &str) -> Result<Self, Error> {
        let (point, form) = Point::read(text).ok_or_else(|| Error::InvalidTime { text: text.to_owned() })?;
        Ok(Self { literal: Literal::of_type(form.into_owned(), point.datatype()), extent: point.into() })
    }

    fn of_moment(moment: DateTime) -> Self {
        Self { literal: Literal::of_type(moment.to_string(), xsd::DATE_TIME), extent: Point::Moment(moment).into() }
    }
}

impl<'a> Time<'a> {
    pub(crate) fn accepts(literal: LiteralRef<'_>) -> bool {
        is_other_time_type(literal.datatype()) || Extent::of(literal).is_some()
    }

    pub(crate) fn from_literal(literal: Literal<'a>) -> Option<Self> {
        Some(Self { extent: Extent::of(literal.as_rdf())?, literal })
    }

    /// Whether it is just a year, a month, a day or a moment.
    pub(crate) fn is_point(&self) -> bool {
        self.extent.form == Form::Point
    }

    /// Whether it is an interval that was written with its end first.
    pub(crate) fn is_backwards(&self) -> bool {
        self.extent.form == Form::Backwards
    }

    /// The year, if it lies within one. For `1605/1614`, ask its [`start`](Self::start) and [`end`](Self::end).
    pub fn year(&self) -> Option<i64> {
        Some(self.extent.shared_fields()?.0)
    }

    /// The month, from 1 to 12, if it lies within one.
    pub fn month(&self) -> Option<u8> {
        self.extent.shared_fields()?.1
    }

    /// The day of the month, if it lies within one.
    pub fn day(&self) -> Option<u8> {
        self.extent.shared_fields()?.2
    }

    /// Its first second, as an `xsd:dateTime`, unless that is open or unknown. A moment is its own start.
    #[must_use]
    pub fn start(&self) -> Option<Time<'static>> {
        self.first_second().map(Time::of_moment)
    }

    /// Its last second, as an `xsd:dateTime`, unless that is open or unknown. A moment is its own end.
    #[must_use]
    pub fn end(&self) -> Option<Time<'static>> {
        let end = Time::of_moment(self.last_second()?);
        Some(match self.start() {
            Some(start) if !self.is_point() => end.sorting_after(&start),
            _ => end,
        })
    }

    fn first_second(&self) -> Option<DateTime> {
        self.extent.first?.first_second()
    }

    fn last_second(&self) -> Option<DateTime> {
        self.extent.last?.last_second()
    }

    /// Whether it certainly ends before `other` starts.
    ///
    /// A year, a month or a day with no time zone is taken to be in the other's, so `1971` is before
    /// `1972Z`. A clock time with none may be in any zone, up to 14 hours from UTC.
    pub fn is_before(&self, other: &Time<'_>) -> bool {
        self.extent.last.zip(other.extent.first).is_some_and(|(last, first)| last.certainly_precedes(first))
    }

    /// The time as it was written.
    pub fn as_str(&self) -> &str {
        self.literal.as_str()
    }

    /// The literal, with its datatype.
    pub fn as_literal(&self) -> &Literal<'a> {
        &self.literal
    }

    /// A copy that no longer borrows, to keep while the graph changes.
    pub fn into_owned(self) -> Time<'static> {
        Time { literal: self.literal.into_owned(), extent: self.extent }
    }
}

impl<'a> Literal<'a> {
    /// The time that it spells, if any.
    pub fn to_time(&self) -> Option<Time<'a>> {
        Time::from_literal(self.clone())
    }
}

/// Reads the forms in the table at [`Time`], and the rest of EDTF. It refuses a backwards interval.
///
/// The datatype is XML Schema's if it has one for the form, or else that of EDTF if the text is valid there.
impl FromStr for Time<'static> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::of_point(text).or_else(|error| {
            let text = text.trim();
            let literal = if edtf_core::is_valid(text) { Literal::of_type(text, EDTF) } else { text.into() };
            let dialect = if literal.datatype() == EDTF { Dialect::Full } else { Dialect::Plain };
            let extent = Extent::read(text, dialect).filter(|extent| extent.form != Form::Backwards);
            Ok(Self { extent: extent.ok_or(error)?, literal: literal.into_owned() })
        })
    }
}

/// Two times are equal if their literals are: `1972` is not `1972-01/1972-12`.
impl PartialEq for Time<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.literal == other.literal
    }
}

impl Eq for Time<'_> {}

impl Hash for Time<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.literal.hash(state);
    }
}

/// Times sort by calendar and clock, whatever their time zones. A year comes before its months, and
/// a time with no bounds first of all. An interval sorts by its start, or by its end if it has none.
impl Ord for Time<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |Extent { first, last, .. }| (first.or(last).map(Point::fields), last.map(Point::fields));
        key(self.extent).cmp(&key(other.extent)).then_with(|| self.literal.cmp(&other.literal))
    }
}

impl PartialOrd for Time<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Time<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Time<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.literal, f)
    }
}
