//! The four forms of XML Schema: a year, a month, a day and a moment.

use std::borrow::Cow;
use std::cmp::Ordering;

use oxrdf::NamedNodeRef;
use oxrdf::vocab::xsd;
use oxsdatatypes::{Date, DateTime, DayTimeDuration, Decimal, GYear, GYearMonth, TimezoneOffset};

#[derive(Clone, Copy)]
pub(super) enum Point {
    Year(GYear),
    Month(GYearMonth),
    Day(Date),
    Moment(DateTime),
}

/// What a calendar and a clock show. A year sorts before its months.
pub(super) type Fields = (i64, Option<u8>, Option<u8>, Option<(u8, u8, Decimal)>);

impl Point {
    /// Reads a time as people write it, and gives its form in XML Schema too.
    ///
    /// Eight digits are a day, as in MARC. No other number of six digits or more is a time: it is
    /// far likelier to be a date without its hyphens than a year.
    pub(super) fn read(text: &str) -> Option<(Self, Cow<'_, str>)> {
        let text = text.trim();
        let digits = leading_digits(text);
        let form = match (digits, text.len()) {
            (8, 8) => format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..]).into(),
            _ => in_xsd_form(text)?,
        };
        let point = Self::parse(&form).filter(|point| digits < 6 || !matches!(point, Self::Year(_)))?;
        Some((point, form))
    }

    /// Reads a number of any length as a year.
    pub(super) fn read_year(text: &str) -> Option<Self> {
        in_xsd_form(text.trim())?.parse().ok().map(Self::Year)
    }

    /// A year, a month or a day with no time zone, if there is one.
    pub(super) fn new(year: i64, month: Option<u8>, day: Option<u8>) -> Option<Self> {
        let mut text = year_text(year);
        for field in month.iter().chain(&day) {
            text += &format!("-{field:02}");
        }
        Self::parse(&in_xsd_form(&text)?)
    }

    fn parse(text: &str) -> Option<Self> {
        if text.contains('T') {
            return text.parse().ok().map(Self::Moment);
        }
        let day = || text.parse().ok().map(Self::Day);
        let month = || text.parse().ok().map(Self::Month);
        text.parse().ok().map(Self::Year).or_else(day).or_else(month)
    }

    pub(super) fn datatype(self) -> NamedNodeRef<'static> {
        match self {
            Self::Year(_) => xsd::G_YEAR,
            Self::Month(_) => xsd::G_YEAR_MONTH,
            Self::Day(_) => xsd::DATE,
            Self::Moment(_) => xsd::DATE_TIME,
        }
    }

    pub(super) fn fields(self) -> Fields {
        match self {
            Self::Year(it) => (it.year(), None, None, None),
            Self::Month(it) => (it.year(), Some(it.month()), None, None),
            Self::Day(it) => (it.year(), Some(it.month()), Some(it.day()), None),
            Self::Moment(it) => {
                (it.year(), Some(it.month()), Some(it.day()), Some((it.hour(), it.minute(), it.second())))
            }
        }
    }

    pub(super) fn zone(self) -> Option<TimezoneOffset> {
        match self {
            Self::Year(it) => it.timezone_offset(),
            Self::Month(it) => it.timezone_offset(),
            Self::Day(it) => it.timezone_offset(),
            Self::Moment(it) => it.timezone_offset(),
        }
    }

    pub(super) fn first_second(self) -> Option<DateTime> {
        self.second(1, &[1], "00:00:00")
    }

    pub(super) fn last_second(self) -> Option<DateTime> {
        self.second(12, &[31, 30, 29, 28], "23:59:59")
    }

    /// The moment on the first of `days` that exists, where the point itself does not say.
    fn second(self, month: u8, days: &[u8], clock: &str) -> Option<DateTime> {
        if let Self::Moment(moment) = self {
            return Some(moment);
        }
        let (year, own_month, own_day, _) = self.fields();
        let (year, month) = (year_text(year), own_month.unwrap_or(month));
        let zone = self.zone().map(|zone| zone.to_string()).unwrap_or_default();
        days.iter()
            .find_map(|&day| format!("{year}-{month:02}-{:02}T{clock}{zone}", own_day.unwrap_or(day)).parse().ok())
    }

    /// Whether it ends before `other` starts. One with no zone is taken to be in the other's.
    pub(super) fn precedes(self, other: Self) -> bool {
        let zone = self.zone().or(other.zone());
        let placed = |second: Option<DateTime>| second?.adjust(zone);
        self.leaves_room(placed(self.last_second()), placed(other.first_second()))
    }

    /// As `precedes`, but a clock time with no zone may be in any.
    pub(super) fn certainly_precedes(self, other: Self) -> bool {
        let floats = |point: Self| matches!(point, Self::Moment(_)) && point.zone().is_none();
        if floats(self) || floats(other) {
            return self.leaves_room(self.last_second(), other.first_second());
        }
        self.precedes(other)
    }

    fn leaves_room(self, end: Option<DateTime>, start: Option<DateTime>) -> bool {
        let Some((end, start)) = end.zip(start) else { return false };
        match self {
            Self::Moment(_) => end < start,
            // The last second of a day lasts until the next day starts.
            _ => end.checked_add_day_time_duration(DayTimeDuration::new(1)).is_some_and(|after| after <= start),
        }
    }
}

/// Orders any moments, by taking those with no zone to be in UTC.
pub(super) fn compare_moments(one: Option<DateTime>, other: Option<DateTime>) -> Ordering {
    let fields = |moment: Option<DateTime>| Some(Point::Moment(moment?.adjust(Some(TimezoneOffset::UTC))?).fields());
    fields(one).cmp(&fields(other))
}

pub(super) fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

pub(super) fn year_text(year: i64) -> String {
    format!("{}{:04}", if year < 0 { "-" } else { "" }, year.unsigned_abs())
}

/// Gives a year its four digits, a clock time its seconds and its zone its minutes, which people leave out.
fn in_xsd_form(text: &str) -> Option<Cow<'_, str>> {
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with('-')));
    let digits = leading_digits(unsigned);
    // With a short first number, "15-03-12" could be any of three days.
    let is_unclear = digits < 3 && digits < unsigned.len() && sign.is_empty();
    if !(1..=10).contains(&digits) || is_unclear {
        return None;
    }
    let mut text = Cow::from(text);
    if digits < 4 {
        text = format!("{sign}{}{unsigned}", "0".repeat(4 - digits)).into();
    }
    let Some(clock) = text.find('T') else { return Some(text) };
    let after_minutes = clock + "Thh:mm".len();
    if text.get(after_minutes..).is_some_and(|rest| !rest.starts_with(':')) {
        text.to_mut().insert_str(after_minutes, ":00");
    }
    if text[clock..].rsplit_once(['+', '-']).is_some_and(|(_, zone)| zone.len() == "hh".len()) {
        text.to_mut().push_str(":00");
    }
    Some(text)
}
