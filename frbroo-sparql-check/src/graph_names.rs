//! Finds a graph's variable within its own GRAPH, where it has no value yet. Many stores give it one all the same.

use spargebra::Query;
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern, Variable};

use crate::Problem;
use crate::visit::{self, Part};

pub fn problems(query: &mut Query) -> Vec<Problem> {
    let mut problems = Vec::new();
    visit::each(query, &mut |part| {
        if let Part::Pattern(GraphPattern::Graph { name: NamedNodePattern::Variable(name), inner }) = part
            && is_read_but_never_bound(name, inner)
        {
            let suggestion = "move the FILTER or the BIND that uses it to after the GRAPH".to_owned();
            problems.push(Problem::warning(format!("{name} has no value inside its own GRAPH"), Some(suggestion)));
        }
    });
    problems
}

fn is_read_but_never_bound(wanted: &Variable, pattern: &mut GraphPattern) -> bool {
    let mut is_bound = false;
    pattern.on_in_scope_variable(|variable| is_bound |= variable == wanted);
    let mut is_read = false;
    visit::within(Part::Pattern(pattern), &mut |part| {
        // A subquery may have a variable of that name for its own.
        is_bound |= matches!(&part, Part::Term(TermPattern::Variable(it)) if it == wanted);
        is_read |= matches!(part, Part::Expression(Expression::Variable(it) | Expression::Bound(it)) if it == wanted);
    });
    is_read && !is_bound
}
