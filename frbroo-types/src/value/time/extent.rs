//! What a literal says of when: intervals, and the Extended Date/Time Format (EDTF).
//!
//! The shapes in `validate/shacl/literals.rs` take the same texts as [`Dialect::Plain`].

use edtf_core::{Bound, BoundDate, Edtf, Precision};
use oxrdf::vocab::xsd;
use oxrdf::{LiteralRef, NamedNodeRef};

use super::point::{Point, leading_digits};

/// The points that a time starts and ends with. An open or unknown end has none.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) first: Option<Point>,
    pub(super) last: Option<Point>,
    pub(super) form: Form,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Form {
    /// One of the four in XML Schema, which says no more than its bounds do.
    Point,
    /// It is of the year that it starts in, though a winter ends in the next.
    Season,
    /// An interval that was written with its end first.
    Backwards,
    #[default]
    Other,
}

/// How much of EDTF to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Level 1, in text that nothing declares to be a time.
    Plain,
    /// All of it.
    Full,
}

impl Extent {
    /// `None` if the literal is no time.
    pub(super) fn of(literal: LiteralRef<'_>) -> Option<Self> {
        let (text, datatype) = (literal.value(), literal.datatype());
        if is_other_time_type(datatype) {
            return Some(Self::read(text, Dialect::Full).unwrap_or_default());
        }
        let year = if datatype == xsd::G_YEAR { Point::read_year(text) } else { None };
        year.map(Self::from).or_else(|| Self::read(text, Dialect::Plain))
    }

    pub(super) fn read(text: &str, dialect: Dialect) -> Option<Self> {
        let text = text.trim();
        let interval = || text.split_once('/').or_else(|| two_years(text));
        Self::date(text, dialect).or_else(|| Self::interval(interval()?, dialect)).or_else(|| match dialect {
            Dialect::Plain => None,
            Dialect::Full => Self::of_edtf(&text.parse().ok()?),
        })
    }

    fn date(text: &str, dialect: Dialect) -> Option<Self> {
        if let Some((point, _)) = Point::read(text) {
            return Some(point.into());
        }
        let unqualified = text.strip_suffix(['?', '~', '%']).unwrap_or(text);
        let is_plain = unqualified.bytes().all(|byte| byte.is_ascii_digit() || b"XY-".contains(&byte));
        let edtf = text.parse().ok().filter(|edtf| matches!(edtf, Edtf::Date(_)))?;
        (dialect == Dialect::Full || (is_plain && edtf.level() <= 1)).then(|| Self::of_edtf(&edtf))?
    }

    fn interval((from, to): (&str, &str), dialect: Dialect) -> Option<Self> {
        let side = |text: &str| match text.trim() {
            "" | ".." => Some(Self::default()),
            unknown if dialect == Dialect::Full && unknown.starts_with("XXXX") => Some(Self::default()),
            // "03/1972" is a month, and "1605/14" does not end in the year 14.
            short if short.len() < 3 && leading_digits(short) > 0 => None,
            text => Self::date(text, dialect),
        };
        let (from, to) = (side(from)?, side(to)?);
        match (from.first, to.last) {
            (None, None) => None,
            (Some(first), Some(last)) if last.precedes(first) => {
                Some(Self { first: to.first, last: from.last, form: Form::Backwards })
            }
            (first, last) => Some(Self { first, last, form: Form::Other }),
        }
    }

    fn of_edtf(edtf: &Edtf) -> Option<Self> {
        let day = |bound| if let Bound::Date(day) = bound { Some(day) } else { None };
        let bounds = edtf.bounds();
        let (first, last) = (day(bounds.earliest), day(bounds.latest));
        // XXXX says that the year is not known, not that it may be any up to 9999.
        if first.zip(last).is_some_and(|(first, last)| first.year == 0 && last.year >= 9990) {
            return None;
        }
        let is_month_end = |it: BoundDate| Point::new(it.year, Some(it.month), Some(it.day + 1)).is_none();
        let in_months = first.is_none_or(|it| it.day == 1) && last.is_none_or(is_month_end);
        let in_years = in_months && first.is_none_or(|it| it.month == 1) && last.is_none_or(|it| it.month == 12);
        let point =
            |it: BoundDate| Point::new(it.year, (!in_years).then_some(it.month), (!in_months).then_some(it.day));
        let is_season = matches!(edtf, Edtf::Date(date)
            if date.precision() == Precision::Season && !date.year.has_unspecified());
        let form = if is_season { Form::Season } else { Form::Other };
        let extent = Self { first: first.and_then(point), last: last.and_then(point), form };
        extent.first.or(extent.last).map(|_| extent)
    }

    /// The year, month and day, as far as both ends have the same.
    pub(super) fn shared_fields(&self) -> Option<(i64, Option<u8>, Option<u8>)> {
        let ((year, month, day, _), last) = (self.first?.fields(), self.last?.fields());
        let month = month.filter(|_| (year, month) == (last.0, last.1));
        let day = day.filter(|_| month.is_some() && day == last.2);
        (year == last.0 || self.form == Form::Season).then_some((year, month, day))
    }
}

impl From<Point> for Extent {
    fn from(point: Point) -> Self {
        Self { first: Some(point), last: Some(point), form: Form::Point }
    }
}

/// The two sides of `1904-1905`. Only these years are safe from being a month, a day or a zone.
fn two_years(text: &str) -> Option<(&str, &str)> {
    let is_year = |side: &str| side.len() == 4 && leading_digits(side) == 4 && side.starts_with(['1', '2']);
    text.split_once(['-', '–']).filter(|(from, to)| is_year(from.trim()) && is_year(to.trim()))
}

/// Whether a literal of this datatype is a time whatever its text.
pub(super) fn is_other_time_type(datatype: NamedNodeRef<'_>) -> bool {
    matches!(datatype, xsd::G_MONTH | xsd::G_MONTH_DAY | xsd::G_DAY | xsd::TIME)
        || !["http://www.w3.org/2001/XMLSchema#", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"]
            .iter()
            .any(|namespace| datatype.as_str().starts_with(namespace))
}
