//! What the rewrites of a query share, to build its algebra and to ask about it.

use std::mem::take;

use frbroo_sparql_check::visit;
use frbroo_types::oxrdf::{Literal, NamedNode, Variable};
use spargebra::algebra::{Expression, Function, GraphPattern};

/// Makes up variables. Their names have a space, so no query has them.
#[derive(Default)]
pub struct HiddenVariables(usize);

impl HiddenVariables {
    pub fn fresh(&mut self) -> Variable {
        self.0 += 1;
        Variable::new_unchecked(format!(" {}", self.0))
    }
}

pub fn extend(pattern: &mut GraphPattern, variable: &Variable, expression: Expression) {
    *pattern = GraphPattern::Extend { inner: Box::new(take(pattern)), variable: variable.clone(), expression };
}

pub fn filter(pattern: &mut GraphPattern, expr: Expression) {
    *pattern = GraphPattern::Filter { inner: Box::new(take(pattern)), expr };
}

pub fn project(pattern: &mut GraphPattern, variables: Vec<Variable>) {
    *pattern = GraphPattern::Project { inner: Box::new(take(pattern)), variables };
}

pub fn call(function: Function, arguments: impl Into<Vec<Expression>>) -> Expression {
    Expression::FunctionCall(function, arguments.into())
}

/// A function of our own. Its name starts with a space, so no query has it.
pub fn own_function(name: &str) -> Function {
    Function::Custom(NamedNode::new_unchecked(name))
}

pub fn constant(value: impl Into<Literal>) -> Expression {
    value.into().into()
}

pub fn not(expression: Expression) -> Expression {
    Expression::Not(Box::new(expression))
}

pub fn same_term(one: impl Into<Expression>, other: impl Into<Expression>) -> Expression {
    Expression::SameTerm(Box::new(one.into()), Box::new(other.into()))
}

pub fn has_only_triples(pattern: &GraphPattern) -> bool {
    visit::joined(pattern).iter().all(|member| matches!(member, GraphPattern::Bgp { .. } | GraphPattern::Path { .. }))
}

/// Each variable that a solution of the pattern may bind, once.
pub fn variables_in_scope(pattern: &GraphPattern) -> Vec<Variable> {
    let mut variables = Vec::new();
    pattern.on_in_scope_variable(|variable| variables.push(variable.clone()));
    variables.sort();
    variables.dedup();
    variables
}

/// Whether a triple that every solution matches has the variable.
pub fn surely_binds(pattern: &GraphPattern, variable: &Variable) -> bool {
    use GraphPattern::*;
    match pattern {
        Bgp { .. } | Path { .. } => variables_in_scope(pattern).contains(variable),
        Join { left, right } => surely_binds(left, variable) || surely_binds(right, variable),
        LeftJoin { left: inner, .. } | Minus { left: inner, .. } | Filter { inner, .. } | Extend { inner, .. } => {
            surely_binds(inner, variable)
        }
        Graph { inner, .. } | Distinct { inner } | OrderBy { inner, .. } | Slice { inner, .. } => {
            surely_binds(inner, variable)
        }
        Project { inner, variables } => variables.contains(variable) && surely_binds(inner, variable),
        Union { left, right } => surely_binds(left, variable) && surely_binds(right, variable),
        _ => false,
    }
}
