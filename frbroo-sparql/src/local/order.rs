//! Gives ORDER BY a total order.
//!
//! The evaluator compares numbers by value, but a number and a text by their letters, and works a key out anew for each
//! comparison. Sorting panics on such an order. So each row gets all its keys once, as one text that sorts as they do.

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::{Literal, NamedNode, Term};
use oxsdatatypes::{Date, DateTime, Decimal, Double, Duration, TimezoneOffset};
use spareval::{ExpressionTerm, QueryEvaluator};
use spargebra::algebra::{Expression, Function, GraphPattern, OrderExpression};

use super::algebra::{HiddenVariables, call, constant, extend, own_function};

const ASCENDING: &str = " ascending";
const DESCENDING: &str = " descending";

pub fn make_total(
    pattern: &mut GraphPattern,
    evaluator: QueryEvaluator,
    hidden: &mut HiddenVariables,
) -> QueryEvaluator {
    let mut is_needed = false;
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Pattern(GraphPattern::OrderBy { inner, expression: keys }) = part else { return };
        let texts: Vec<_> = keys.drain(..).map(text_of).collect();
        let variable = hidden.fresh();
        extend(inner, &variable, call(Function::Concat, texts));
        keys.push(OrderExpression::Asc(variable.into()));
        is_needed = true;
    });
    if !is_needed {
        return evaluator;
    }
    let function = |direction: fn(&str) -> String| {
        move |terms: &[Term]| Some(Literal::from(direction(&key(terms.first()?))).into())
    };
    evaluator
        .with_custom_function(NamedNode::new_unchecked(ASCENDING), function(ascending))
        .with_custom_function(NamedNode::new_unchecked(DESCENDING), function(descending))
}

/// What has no value gets the empty key, which is the least.
fn text_of(key: OrderExpression) -> Expression {
    let (function, value, if_unbound) = match key {
        OrderExpression::Asc(value) => (ASCENDING, value, ascending("")),
        OrderExpression::Desc(value) => (DESCENDING, value, descending("")),
    };
    Expression::Coalesce(vec![call(own_function(function), [value]), constant(if_unbound)])
}

/// Ends a key so that it is the start of no other. Then the keys after it count only where it ties.
fn ascending(key: &str) -> String {
    key.replace('\0', "\0\x01") + "\0\0"
}

fn descending(key: &str) -> String {
    ascending(key).bytes().map(|byte| char::from(!byte)).collect()
}

fn key(term: &Term) -> String {
    let literal = match term {
        Term::BlankNode(blank) => return ["0", blank.as_str()].concat(),
        Term::Literal(literal) => literal,
        Term::NamedNode(iri) => return ["1", iri.as_str()].concat(),
        #[allow(unreachable_patterns, reason = "another crate may turn on RDF 1.2")]
        other => return format!("6{other}"),
    };
    by_value(term.clone().into())
        .unwrap_or_else(|| ["5", literal.value(), "\0", literal.language().unwrap_or_default()].concat())
}

fn by_value(term: ExpressionTerm) -> Option<String> {
    let inexact = |value: Double| number(value, value.try_into().unwrap_or_default());
    let day = |date: Date| instant('3', date.try_into().ok()?);
    let first_day = |year: i64, month: u8| {
        day(format!("{}{:04}-{month:02}-01", if year < 0 { "-" } else { "" }, year.unsigned_abs()).parse().ok()?)
    };
    let span = |duration: Duration| instant('4', origin()?.checked_add_duration(duration)?);
    match term {
        ExpressionTerm::IntegerLiteral(value) => Some(number(Decimal::from(value).into(), value.into())),
        ExpressionTerm::DecimalLiteral(value) => Some(number(value.into(), value)),
        ExpressionTerm::FloatLiteral(value) => Some(inexact(value.into())),
        ExpressionTerm::DoubleLiteral(value) => Some(inexact(value)),
        ExpressionTerm::DateTimeLiteral(time) => instant('3', time),
        ExpressionTerm::DateLiteral(date) => day(date),
        ExpressionTerm::GYearMonthLiteral(month) => first_day(month.year(), month.month()),
        ExpressionTerm::GYearLiteral(year) => first_day(year.year(), 1),
        ExpressionTerm::DurationLiteral(duration) => span(duration),
        ExpressionTerm::YearMonthDurationLiteral(duration) => span(duration.into()),
        ExpressionTerm::DayTimeDurationLiteral(duration) => span(duration.into()),
        _ => None,
    }
}

/// A double has every number's size, and a decimal tells apart those that round to one double.
fn number(size: Double, exact: Decimal) -> String {
    // Adding 0 makes -0 positive.
    let bits = (f64::from(size) + 0.0).to_bits();
    format!("2{:016x}{:032x}", if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }, unsigned(exact))
}

/// A time with no zone counts as UTC.
fn instant(kind: char, time: DateTime) -> Option<String> {
    let since = time.adjust(Some(TimezoneOffset::UTC))?.checked_sub(origin()?)?;
    Some(format!("{kind}{:032x}", unsigned(since.as_seconds())))
}

fn origin() -> Option<DateTime> {
    "2000-01-01T00:00:00Z".parse().ok()
}

fn unsigned(value: Decimal) -> u128 {
    u128::from_be_bytes(value.to_be_bytes()) ^ 1 << 127
}
