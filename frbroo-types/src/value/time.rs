use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::num::NonZeroU16;
use std::str::FromStr;

use oxrdf::vocab::xsd;
use oxrdf::{LiteralRef, NamedNodeRef};
use oxsdatatypes::{Date, DateTime, DayTimeDuration, GYear, GYearMonth};

use crate::{Error, Literal};

/// A year, a month, a day or a moment. It displays as it was written.
///
/// Years are numbered as in ISO 8601 and XML Schema 1.1: 0 is 1 BCE, and -43 is 44 BCE.
///
/// A literal is a time if it has one of these four forms, whatever its datatype. So is any literal
/// with a date datatype of another standard, such as EDTF; where its form is another, it has no
/// [`year`](Self::year).
///
/// ```
/// # use frbroo_types::prelude::*;
/// let month = Time::from_month(1972, 2)?;
/// assert_eq!(month, "1972-02".parse()?);
/// assert_eq!(month.end().unwrap().as_str(), "1972-02-29T23:59:59");
/// assert_eq!(Time::from_year_bce(44)?.year(), Some(-43));
/// # Ok::<(), frbroo_types::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Time<'a> {
    literal: Literal<'a>,
    parts: Option<Parts>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Parts {
    Year(GYear),
    Month(GYearMonth),
    Day(Date),
    Moment(DateTime),
}

impl Parts {
    /// Eight digits are a day, as in MARC, unless the datatype says that they are a year.
    fn of(literal: LiteralRef<'_>) -> Option<Self> {
        let day = basic_day(literal.value()).filter(|_| literal.datatype() != xsd::G_YEAR);
        Self::parse(day.as_deref().unwrap_or(literal.value()))
    }

    fn parse(text: &str) -> Option<Self> {
        let text = in_xsd_form(text.trim())?;
        if text.contains('T') {
            return text.parse().ok().map(Self::Moment);
        }
        let day = || text.parse().ok().map(Self::Day);
        let month = || text.parse().ok().map(Self::Month);
        text.parse().ok().map(Self::Year).or_else(day).or_else(month)
    }

    fn datatype(self) -> NamedNodeRef<'static> {
        match self {
            Self::Year(_) => xsd::G_YEAR,
            Self::Month(_) => xsd::G_YEAR_MONTH,
            Self::Day(_) => xsd::DATE,
            Self::Moment(_) => xsd::DATE_TIME,
        }
    }
}

/// Gives a year its four digits and a clock time its seconds, which people leave out.
fn in_xsd_form(text: &str) -> Option<Cow<'_, str>> {
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with('-')));
    let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
    // With a short first number, "15-03-12" could be any of three days.
    let is_unclear = digits < 3 && digits < unsigned.len() && sign.is_empty();
    if !(1..=10).contains(&digits) || is_unclear {
        return None;
    }
    let mut text = Cow::from(text);
    if digits < 4 {
        text = format!("{sign}{}{unsigned}", "0".repeat(4 - digits)).into();
    }
    let after_minutes = text.find('T').map(|clock| clock + "Thh:mm".len());
    if let Some(at) = after_minutes.filter(|&at| text.get(at..).is_some_and(|rest| !rest.starts_with(':'))) {
        text.to_mut().insert_str(at, ":00");
    }
    Some(text)
}

/// `19720229` with its hyphens, if there is such a day.
fn basic_day(text: &str) -> Option<String> {
    let digits = Some(text.trim()).filter(|text| text.len() == 8 && text.bytes().all(|byte| byte.is_ascii_digit()))?;
    Some(format!("{}-{}-{}", &digits[..4], &digits[4..6], &digits[6..])).filter(|day| day.parse::<Date>().is_ok())
}

fn year_text(year: i64) -> String {
    format!("{}{:04}", if year < 0 { "-" } else { "" }, year.unsigned_abs())
}

/// Whether a datatype is one for times that are not among the four forms.
fn is_other_time_type(datatype: NamedNodeRef<'_>) -> bool {
    matches!(datatype, xsd::G_MONTH | xsd::G_MONTH_DAY | xsd::G_DAY | xsd::TIME)
        || !["http://www.w3.org/2001/XMLSchema#", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"]
            .iter()
            .any(|namespace| datatype.as_str().starts_with(namespace))
}

impl Time<'static> {
    /// A year.
    pub fn from_year(year: i32) -> Self {
        Self::of_type(year_text(year.into()), xsd::G_YEAR)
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
        format!("{}-{month:02}", year_text(year.into())).parse()
    }

    /// A day of the Gregorian calendar, which is also used for times before it was introduced.
    ///
    /// # Errors
    ///
    /// If there is no such day.
    pub fn from_day(year: i32, month: u8, day: u8) -> Result<Self, Error> {
        format!("{}-{month:02}-{day:02}", year_text(year.into())).parse()
    }

    fn of_type(text: String, datatype: NamedNodeRef<'static>) -> Self {
        Self { parts: Parts::parse(&text), literal: Literal::of_type(text, datatype) }
    }
}

impl<'a> Time<'a> {
    pub(crate) fn accepts(literal: LiteralRef<'_>) -> bool {
        is_other_time_type(literal.datatype()) || Parts::of(literal).is_some()
    }

    pub(crate) fn from_literal(literal: Literal<'a>) -> Option<Self> {
        let parts = Parts::of(literal.as_rdf());
        (parts.is_some() || is_other_time_type(literal.as_rdf().datatype())).then_some(Self { literal, parts })
    }

    /// The year.
    pub fn year(&self) -> Option<i64> {
        Some(match self.parts? {
            Parts::Year(time) => time.year(),
            Parts::Month(time) => time.year(),
            Parts::Day(time) => time.year(),
            Parts::Moment(time) => time.year(),
        })
    }

    /// The month, from 1 to 12, unless it is a whole year.
    pub fn month(&self) -> Option<u8> {
        match self.parts? {
            Parts::Year(_) => None,
            Parts::Month(time) => Some(time.month()),
            Parts::Day(time) => Some(time.month()),
            Parts::Moment(time) => Some(time.month()),
        }
    }

    /// The day of the month, unless it is a whole month or year.
    pub fn day(&self) -> Option<u8> {
        match self.parts? {
            Parts::Year(_) | Parts::Month(_) => None,
            Parts::Day(time) => Some(time.day()),
            Parts::Moment(time) => Some(time.day()),
        }
    }

    /// Its first second, as an `xsd:dateTime`. A moment is its own start.
    #[must_use]
    pub fn start(&self) -> Option<Time<'static>> {
        self.bound(1, [1], "00:00:00")
    }

    /// Its last second, as an `xsd:dateTime`. A moment is its own end.
    #[must_use]
    pub fn end(&self) -> Option<Time<'static>> {
        self.bound(12, [31, 30, 29, 28], "23:59:59")
    }

    /// The moment on the first of `days` that exists, where the time itself does not say.
    fn bound<const N: usize>(&self, month: u8, days: [u8; N], clock: &str) -> Option<Time<'static>> {
        let zone = match self.parts? {
            Parts::Moment(moment) => return Some(Time::of_type(moment.to_string(), xsd::DATE_TIME)),
            Parts::Year(time) => time.timezone_offset(),
            Parts::Month(time) => time.timezone_offset(),
            Parts::Day(time) => time.timezone_offset(),
        };
        let zone = zone.map(|zone| zone.to_string()).unwrap_or_default();
        let (year, month) = (year_text(self.year()?), self.month().unwrap_or(month));
        let on = |day| format!("{year}-{month:02}-{:02}T{clock}{zone}", self.day().unwrap_or(day)).parse().ok();
        days.into_iter().find_map(on)
    }

    /// Whether it certainly ends before `other` starts.
    pub fn is_before(&self, other: &Time<'_>) -> bool {
        let Some((end, start)) = self.end().and_then(|it| it.moment()).zip(other.start().and_then(|it| it.moment()))
        else {
            return false;
        };
        // The last second of a day lasts until the next day starts.
        let after = || end.checked_add_day_time_duration(DayTimeDuration::new(1));
        if self.moment().is_some() { end < start } else { after().is_some_and(|after| after <= start) }
    }

    fn moment(&self) -> Option<DateTime> {
        if let Parts::Moment(moment) = self.parts? { Some(moment) } else { None }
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
        Time { literal: self.literal.into_owned(), parts: self.parts }
    }
}

/// Reads `1972`, `1972-02`, `1972-02-29`, `19720229` or `1972-02-29T12:00:00`, with an optional sign and time zone.
impl FromStr for Time<'static> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let day = basic_day(text);
        let text = day.as_deref().unwrap_or(text);
        let (form, parts) = in_xsd_form(text.trim())
            .zip(Parts::parse(text))
            .ok_or_else(|| Error::InvalidTime { text: text.to_owned() })?;
        Ok(Self { literal: Literal::of_type(form.into_owned(), parts.datatype()), parts: Some(parts) })
    }
}

/// Times sort by calendar and clock, whatever their time zones. A year comes before its months, and
/// a time with no year first of all.
impl Ord for Time<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |time: &Self| {
            (time.year(), time.month(), time.day(), time.moment().map(|it| (it.hour(), it.minute(), it.second())))
        };
        key(self).cmp(&key(other)).then_with(|| self.literal.cmp(&other.literal))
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
