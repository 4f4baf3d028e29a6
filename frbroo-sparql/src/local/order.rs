//! Gives ORDER BY a total order.
//!
//! The evaluator compares numbers by value, but a number and a text by their letters, and works a key out anew for each
//! comparison. Sorting panics on such an order. So each row gets its keys once, as texts that sort as their values do.

use std::mem::take;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::{Literal, NamedNode, Term, Variable};
use oxsdatatypes::{Date, DateTime, Decimal, Double, Duration, TimezoneOffset};
use spareval::{ExpressionTerm, QueryEvaluator};
use spargebra::Query;
use spargebra::algebra::{Expression, Function, GraphPattern, OrderExpression};

const KEY: &str = " key";

pub fn make_total(query: &mut Query, evaluator: QueryEvaluator) -> QueryEvaluator {
    let mut keys = 0;
    visit::each(query, &mut |part| {
        let Part::Pattern(GraphPattern::OrderBy { inner, expression }) = part else { return };
        for OrderExpression::Asc(value) | OrderExpression::Desc(value) in expression {
            keys += 1;
            let variable = Variable::new_unchecked(format!("{KEY} {keys}"));
            let value = std::mem::replace(value, variable.clone().into());
            let expression = Expression::FunctionCall(Function::Custom(NamedNode::new_unchecked(KEY)), vec![value]);
            **inner = GraphPattern::Extend { inner: Box::new(take(inner)), variable, expression };
        }
    });
    if keys == 0 {
        return evaluator;
    }
    evaluator
        .with_custom_function(NamedNode::new_unchecked(KEY), |terms| Some(Literal::from(key(terms.first()?)).into()))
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
