//! Makes `GRAPH ?g { … }` match its pattern in one graph at a time, and bind `?g` only afterwards.
//!
//! The evaluator only adds `?g` to each triple within. So a subquery would mix the graphs, a filter would see `?g`, and
//! MINUS would take it for a variable that its sides share. Here every row within carries its graph in a variable.

use std::mem::take;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::Variable;
use spargebra::algebra::{Expression, Function, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern};

use super::algebra::{
    HiddenVariables, call, constant, extend, filter, has_only_triples, not, project, same_term, surely_binds,
    variables_in_scope,
};

/// Rewrites each GRAPH, the outer ones first.
pub fn match_each_alone(part: Part<'_>, hidden: &mut HiddenVariables) {
    let Part::Pattern(pattern @ GraphPattern::Graph { .. }) = part else {
        return visit::children(part).into_iter().for_each(|child| match_each_alone(child, hidden));
    };
    let GraphPattern::Graph { name, inner } = pattern else { return };
    if has_only_triples(inner) {
        return;
    }
    let NamedNodePattern::Variable(variable) = name else {
        match_each_alone(Part::Pattern(inner), hidden);
        // VALUES and aggregates give rows even where there is no such graph.
        return join_with_graphs(&name.clone(), pattern);
    };
    let named = variable.clone();
    let carrier = if is_mentioned(&named, inner) { hidden.fresh() } else { named.clone() };
    *variable = carrier.clone();
    Scope { graph: &carrier, hidden }.carry(inner);
    match_each_alone(Part::Pattern(inner), hidden);
    if carrier != named {
        let is_free = not(Expression::Bound(named.clone()));
        filter(pattern, Expression::Or(Box::new(is_free), Box::new(same_term(named.clone(), carrier.clone()))));
        extend(pattern, &named, carrier.into());
    }
}

fn is_mentioned(wanted: &Variable, pattern: &mut GraphPattern) -> bool {
    let mut is_mentioned = false;
    visit::within(Part::Pattern(pattern), &mut |part| {
        is_mentioned |= match part {
            Part::Term(TermPattern::Variable(variable))
            | Part::Name(NamedNodePattern::Variable(variable))
            | Part::Expression(Expression::Variable(variable) | Expression::Bound(variable))
            | Part::Pattern(GraphPattern::Extend { variable, .. }) => variable == wanted,
            Part::Pattern(
                GraphPattern::Values { variables, .. }
                | GraphPattern::Project { variables, .. }
                | GraphPattern::Group { variables, .. },
            ) => variables.contains(wanted),
            _ => false,
        }
    });
    is_mentioned
}

/// One row for each named graph that has this name.
fn graphs(name: &NamedNodePattern) -> Box<GraphPattern> {
    Box::new(GraphPattern::Graph { name: name.clone(), inner: Box::default() })
}

fn join_with_graphs(name: &NamedNodePattern, pattern: &mut GraphPattern) {
    *pattern = GraphPattern::Join { left: graphs(name), right: Box::new(take(pattern)) };
}

/// Whether its rows are the same in whichever graph it stands.
fn ignores_the_graph(pattern: &GraphPattern) -> bool {
    use GraphPattern::*;
    visit::joined(pattern).iter().all(|member| match member {
        Bgp { patterns } => patterns.is_empty(),
        other => matches!(other, Values { .. } | Graph { .. } | Service { .. }),
    })
}

/// The inside of one GRAPH.
struct Scope<'a> {
    graph: &'a Variable,
    hidden: &'a mut HiddenVariables,
}

impl Scope<'_> {
    /// Makes each row of the pattern come from one graph, and carry its name.
    fn carry(&mut self, pattern: &mut GraphPattern) {
        use GraphPattern::*;
        if ignores_the_graph(pattern) {
            return join_with_graphs(&self.graph.clone().into(), pattern);
        }
        if let Minus { left, right } = pattern {
            *pattern = self.minus(take(left), take(right));
            return;
        }
        let is_join = matches!(pattern, Join { .. });
        for child in visit::children(Part::Pattern(pattern)) {
            match child {
                // The other side names the graph.
                Part::Pattern(side) if is_join && ignores_the_graph(side) => {}
                other => self.carry_within(other),
            }
        }
        match pattern {
            Project { variables, .. } => variables.push(self.graph.clone()),
            Group { variables, .. } if !variables.is_empty() => variables.push(self.graph.clone()),
            // Each graph has its one group, even of no rows. The projection gives that its graph back.
            Group { .. } => {
                let variables = [variables_in_scope(pattern), vec![self.graph.clone()]].concat();
                project(pattern, variables);
                // The optimiser moves no HAVING past a limit, to where the graph is not known.
                *pattern = Slice { inner: Box::new(take(pattern)), start: 0, length: Some(1) };
                self.run_for_each_graph(pattern);
            }
            Slice { .. } => self.run_for_each_graph(pattern),
            _ => {}
        }
    }

    fn carry_within(&mut self, part: Part<'_>) {
        match part {
            Part::Pattern(pattern) => self.carry(pattern),
            other => visit::children(other).into_iter().for_each(|child| self.carry_within(child)),
        }
    }

    fn run_for_each_graph(&self, pattern: &mut GraphPattern) {
        *pattern = GraphPattern::Lateral { left: graphs(&self.graph.clone().into()), right: Box::new(take(pattern)) };
    }

    /// Keeps the left rows that agree with no right row of their graph with which they bind another variable in common.
    fn minus(&mut self, mut left: GraphPattern, mut right: GraphPattern) -> GraphPattern {
        let on_the_left = variables_in_scope(&left);
        let mut shared = variables_in_scope(&right);
        shared.retain(|variable| on_the_left.binary_search(variable).is_ok());
        let surely_share =
            shared.iter().any(|variable| surely_binds(&left, variable) && surely_binds(&right, variable));
        self.carry(&mut left);
        if shared.is_empty() {
            return left;
        }
        self.carry(&mut right);
        if surely_share {
            return GraphPattern::Minus { left: Box::new(left), right: Box::new(right) };
        }

        let masks = [self.hidden.fresh(), self.hidden.fresh()];
        let [left_mask, right_mask] = &masks;
        extend(&mut left, left_mask, mask_of_bound(&shared));
        extend(&mut right, right_mask, mask_of_bound(&shared));
        let expression = Some(overlap(&masks, shared.len()));
        project(&mut right, [shared, vec![self.graph.clone(), right_mask.clone()]].concat());
        let right = Box::new(GraphPattern::Distinct { inner: Box::new(right) });
        let mut kept = GraphPattern::LeftJoin { left: Box::new(left), right, expression };
        filter(&mut kept, not(Expression::Bound(right_mask.clone())));
        kept
    }
}

/// A text with a digit for each variable: 1 if it is bound, and else 0.
fn mask_of_bound(variables: &[Variable]) -> Expression {
    let digit = |variable: &Variable| {
        let is_bound = Expression::Bound(variable.clone());
        Expression::If(Box::new(is_bound), Box::new(constant("1")), Box::new(constant("0")))
    };
    call(Function::Concat, variables.iter().map(digit).collect::<Vec<_>>())
}

/// Whether two such masks have a 1 in the same place.
fn overlap(masks: &[Variable; 2], length: usize) -> Expression {
    let digits = |place: i64| {
        let digit = |mask: Variable| call(Function::SubStr, [mask.into(), constant(place), constant(1)]);
        call(Function::Concat, masks.clone().map(digit))
    };
    Expression::In(Box::new(constant("11")), (1..).take(length).map(digits).collect())
}
