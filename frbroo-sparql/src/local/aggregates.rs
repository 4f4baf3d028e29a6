//! Keeps what aggregates hold within the budget, and makes GROUP_CONCAT give a text with no language.

use std::sync::Arc;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::{Literal, NamedNode, Term};
use spareval::{AggregateFunctionAccumulator, QueryEvaluator};
use spargebra::algebra::{AggregateExpression, AggregateFunction, Expression, GraphPattern};

use super::algebra::{HiddenVariables, constant, extend};
use super::budget::Budget;
use super::literals::{text, text_length};
use super::memory::Charge;

const GROUP_CONCAT: &str = " group_concat";
const KEPT_VALUE: &str = " kept value";

/// Only the values of variables count as held, so each aggregate that remembers its values gets them from one.
///
/// COUNT of a variable also skips the rows where that has no value, as it should those where its expression fails.
pub fn count_what_is_held(pattern: &mut GraphPattern, hidden: &mut HiddenVariables) {
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Pattern(GraphPattern::Group { inner, aggregates, .. }) = part else { return };
        let mut counters = Vec::new();
        for (_, aggregate) in aggregates.iter_mut() {
            let AggregateExpression::FunctionCall { name, expr, distinct } = aggregate else { continue };
            *distinct &= !matches!(name, AggregateFunction::Min | AggregateFunction::Max | AggregateFunction::Sample);
            let is_count = *name == AggregateFunction::Count;
            if (*distinct || is_count) && !matches!(expr, Expression::Variable(_)) {
                let variable = hidden.fresh();
                extend(inner, &variable, std::mem::replace(expr, variable.clone().into()));
            }
            // The others remember copies. A COUNT beside them holds as many values that can be counted.
            if *distinct && !is_count {
                let name = AggregateFunction::Count;
                counters.push(AggregateExpression::FunctionCall { name, expr: expr.clone(), distinct: true });
            }
        }
        aggregates.extend(counters.into_iter().map(|counter| (hidden.fresh(), counter)));
    });
}

/// MIN, MAX and SAMPLE keep a copy of one value for each group. An aggregate beside each counts as the longest.
pub fn count_kept_values(
    pattern: &mut GraphPattern,
    evaluator: QueryEvaluator,
    budget: &Arc<Budget>,
    hidden: &mut HiddenVariables,
) -> QueryEvaluator {
    use AggregateFunction::{Custom, Max, Min, Sample};
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Pattern(GraphPattern::Group { variables, aggregates, .. }) = part else { return };
        let mut counters = Vec::new();
        for (_, aggregate) in aggregates.iter().filter(|_| !variables.is_empty()) {
            if let AggregateExpression::FunctionCall { name: Min | Max | Sample, expr, .. } = aggregate {
                let name = Custom(NamedNode::new_unchecked(KEPT_VALUE));
                let expr = Expression::Coalesce(vec![expr.clone(), constant("")]);
                counters.push((hidden.fresh(), AggregateExpression::FunctionCall { name, expr, distinct: false }));
            }
        }
        aggregates.extend(counters);
    });
    let budget = Arc::clone(budget);
    evaluator.with_custom_aggregate_function(NamedNode::new_unchecked(KEPT_VALUE), move || {
        Box::new(KeptValue { budget: Arc::clone(&budget), charge: Charge::new(0) })
    })
}

struct KeptValue {
    budget: Arc<Budget>,
    charge: Charge,
}

impl AggregateFunctionAccumulator for KeptValue {
    fn accumulate(&mut self, element: Term) {
        self.charge = Charge::new(self.charge.bytes().max(text_length(element.as_ref())));
        self.budget.goes_on();
    }

    fn finish(&mut self) -> Option<Term> {
        None
    }
}

pub fn limit_group_concat(
    pattern: &mut GraphPattern,
    evaluator: QueryEvaluator,
    budget: &Arc<Budget>,
) -> QueryEvaluator {
    let mut separators = Vec::new();
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Pattern(GraphPattern::Group { aggregates, .. }) = part else { return };
        for (_, aggregate) in aggregates {
            if let AggregateExpression::FunctionCall { name, .. } = aggregate
                && let AggregateFunction::GroupConcat { separator } = name
            {
                let own_name = NamedNode::new_unchecked(format!("{GROUP_CONCAT} {}", separators.len()));
                separators.push((own_name.clone(), Arc::<str>::from(separator.as_deref().unwrap_or(" "))));
                *name = AggregateFunction::Custom(own_name);
            }
        }
    });
    separators.into_iter().fold(evaluator, |evaluator, (name, separator)| {
        let budget = Arc::clone(budget);
        evaluator.with_custom_aggregate_function(name, move || {
            Box::new(GroupConcat {
                separator: Arc::clone(&separator),
                budget: Arc::clone(&budget),
                joined: Some(String::new()),
                is_first: true,
                charge: Charge::new(0),
            })
        })
    })
}

struct GroupConcat {
    separator: Arc<str>,
    budget: Arc<Budget>,
    /// `None` after a value that is no text.
    joined: Option<String>,
    is_first: bool,
    charge: Charge,
}

impl AggregateFunctionAccumulator for GroupConcat {
    fn accumulate(&mut self, element: Term) {
        let separator = if std::mem::take(&mut self.is_first) { "" } else { &*self.separator };
        self.joined = self.joined.take().zip(text(&element)).and_then(|(joined, next)| {
            let length = joined.len() + separator.len() + next.value().len();
            self.budget.allows_text(length).then(|| joined + separator + next.value())
        });
        self.charge = Charge::new(self.joined.as_ref().map_or(0, String::capacity));
    }

    fn finish(&mut self) -> Option<Term> {
        Some(Literal::from(self.joined.take()?).into())
    }
}
