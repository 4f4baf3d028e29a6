//! Makes `=` and `!=` with a date agree with `<` and `>`.
//!
//! A date with no time zone may or may not be a nearby one that has a zone. The evaluator says that they differ.

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::vocab::xsd;
use frbroo_types::oxrdf::{Literal, NamedNode, Term};
use spareval::{ExpressionTerm, QueryEvaluator};
use spargebra::algebra::{Expression, GraphPattern};

use super::algebra::{call, own_function};

const IS_DATE: &str = " is date";

pub fn compare_in_any_zone(pattern: &mut GraphPattern, evaluator: QueryEvaluator) -> QueryEvaluator {
    let mut is_needed = false;
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Expression(comparison) = part else { return };
        let Expression::Equal(left, right) = &*comparison else { return };
        let sides = [[left, right], [right, left]].into_iter().find(|[_, side]| is_valid_date(side));
        if let Some([value, date]) = sides {
            *comparison = call(own_function(IS_DATE), [(**value).clone(), (**date).clone()]);
            is_needed = true;
        }
    });
    if is_needed { evaluator.with_custom_function(NamedNode::new_unchecked(IS_DATE), is_date) } else { evaluator }
}

fn is_valid_date(expression: &Expression) -> bool {
    matches!(expression, Expression::Literal(literal)
        if literal.datatype() == xsd::DATE && literal.value().parse::<oxsdatatypes::Date>().is_ok())
}

fn is_date(arguments: &[Term]) -> Option<Term> {
    let [value, date] = arguments else { return None };
    let is_equal = match (value.clone().into(), date.clone().into()) {
        (ExpressionTerm::DateLiteral(value), ExpressionTerm::DateLiteral(date)) => value.partial_cmp(&date)?.is_eq(),
        // A datatype that is not known may have dates among its values.
        (ExpressionTerm::OtherTypedLiteral { .. }, _) => return None,
        _ => false,
    };
    Some(Literal::from(is_equal).into())
}
