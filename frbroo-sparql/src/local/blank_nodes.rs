//! Makes `BNODE("name")` give each solution a node of its own. The evaluator takes the name for the node's label.

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::Variable;
use spargebra::algebra::{AggregateExpression, Expression, Function, GraphPattern};

use super::algebra::{call, extend, project, variables_in_scope};

/// Starts the name of a variable that has another random text in each solution.
const SALT: &str = " salt";

pub fn make_one_for_each_solution(pattern: &mut GraphPattern) {
    let mut salts = 0;
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Pattern(GraphPattern::Extend { inner, expression, .. }) = part else { return };
        visit::within(Part::Expression(expression), &mut |part| {
            let Part::Expression(Expression::FunctionCall(Function::BNode, arguments)) = part else { return };
            let Some(name) = arguments.pop() else { return };
            // MD5 takes only what BNODE does, a simple literal, and gives what a label can have.
            let salted = [salt_of(inner, &mut salts).into(), call(Function::Md5, [name])];
            arguments.push(call(Function::Md5, [call(Function::Concat, salted)]));
        });
    });
    if salts > 0 {
        hide_salts_from_counts(pattern);
    }
}

/// `COUNT(DISTINCT *)` compares whole rows, and their salts would make them all differ.
fn hide_salts_from_counts(pattern: &mut GraphPattern) {
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Pattern(GraphPattern::Group { inner, aggregates, .. }) = part else { return };
        if aggregates.iter().any(|(_, it)| matches!(it, AggregateExpression::CountSolutions { distinct: true })) {
            let mut variables = variables_in_scope(inner);
            variables.retain(|variable| !variable.as_str().starts_with(SALT));
            project(inner, variables);
        }
    });
}

/// The expressions of one SELECT, or of BINDs in a row, are about the same solution. So they share the salt below them.
fn salt_of(pattern: &mut GraphPattern, salts: &mut usize) -> Variable {
    match pattern {
        GraphPattern::Extend { variable, .. } if variable.as_str().starts_with(SALT) => variable.clone(),
        GraphPattern::Extend { inner, .. } => salt_of(inner, salts),
        _ => {
            *salts += 1;
            let salt = Variable::new_unchecked(format!("{SALT} {salts}"));
            extend(pattern, &salt, call(Function::StrUuid, []));
            salt
        }
    }
}
