//! Takes over the functions that make a longer text of shorter ones, so that none grows without limit.

use std::mem::take;
use std::sync::Arc;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::{NamedNode, Term};
use spareval::QueryEvaluator;
use spargebra::algebra::{Expression, Function, GraphPattern};

use super::algebra::{call, own_function};
use super::budget::Budget;
use super::literals::{in_language, text};
use super::replace::Replacer;

const CONCAT: &str = " concat";
const REPLACE: &str = " replace";
/// The evaluator copies all arguments of a function before it calls it.
const MOST_ARGUMENTS: usize = 4;

pub fn limit(pattern: &mut GraphPattern, mut evaluator: QueryEvaluator, budget: &Arc<Budget>) -> QueryEvaluator {
    let mut has_concat = false;
    let mut replacers = Vec::new();
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Expression(expression) = part else { return };
        let Expression::FunctionCall(function, arguments) = expression else { return };
        match function {
            Function::Concat => {
                *expression = nested_concat(take(arguments));
                has_concat = true;
            }
            // It makes a text at most three times as long, so measuring afterwards is enough.
            Function::EncodeForUri => {
                *expression = nested_concat(vec![call(Function::EncodeForUri, take(arguments))]);
                has_concat = true;
            }
            Function::Replace => {
                let name = format!("{REPLACE} {}", replacers.len());
                *function = own_function(&name);
                replacers.push(NamedNode::new_unchecked(name));
            }
            _ => {}
        }
    });
    for name in replacers {
        let replacer = Replacer::new(Arc::clone(budget));
        evaluator = evaluator.with_custom_function(name, move |arguments| replacer.replace(arguments));
    }
    if has_concat {
        let budget = Arc::clone(budget);
        evaluator =
            evaluator.with_custom_function(NamedNode::new_unchecked(CONCAT), move |parts| concat(parts, &budget));
    }
    evaluator
}

fn nested_concat(mut parts: Vec<Expression>) -> Expression {
    while parts.len() > MOST_ARGUMENTS {
        let mut rest = parts.into_iter().peekable();
        parts = Vec::new();
        while rest.peek().is_some() {
            parts.push(nested_concat(rest.by_ref().take(MOST_ARGUMENTS).collect()));
        }
    }
    call(own_function(CONCAT), parts)
}

fn concat(parts: &[Term], budget: &Budget) -> Option<Term> {
    let parts: Vec<_> = parts.iter().map(text).collect::<Option<_>>()?;
    if !budget.allows_text(parts.iter().map(|part| part.value().len()).sum()) {
        return None;
    }
    let language = parts.first().and_then(|first| first.language());
    let language = language.filter(|_| parts.iter().all(|part| part.language() == language));
    Some(in_language(parts.iter().map(|part| part.value()).collect::<Vec<_>>().concat(), language))
}
