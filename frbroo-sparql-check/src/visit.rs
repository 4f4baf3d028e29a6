//! Walks the algebra of a query.

use std::collections::HashSet;

use spargebra::Query;
use spargebra::algebra::{AggregateExpression, Expression, GraphPattern, OrderExpression, PropertyPathExpression};
use spargebra::term::{GroundTerm, NamedNode, NamedNodePattern, TermPattern, Variable};

/// A node of the algebra.
#[derive(Debug)]
#[expect(missing_docs, reason = "each is what it holds")]
pub enum Part<'q> {
    Pattern(&'q mut GraphPattern),
    Expression(&'q mut Expression),
    Path(&'q mut PropertyPathExpression),
    Term(&'q mut TermPattern),
    Name(&'q mut NamedNodePattern),
    Iri(&'q mut NamedNode),
}

impl Part<'_> {
    fn again(&mut self) -> Part<'_> {
        match self {
            Self::Pattern(it) => Part::Pattern(it),
            Self::Expression(it) => Part::Expression(it),
            Self::Path(it) => Part::Path(it),
            Self::Term(it) => Part::Term(it),
            Self::Name(it) => Part::Name(it),
            Self::Iri(it) => Part::Iri(it),
        }
    }
}

/// The pattern of a query, with its modifiers.
pub fn pattern_of(query: &Query) -> &GraphPattern {
    let (Query::Select { pattern, .. }
    | Query::Construct { pattern, .. }
    | Query::Describe { pattern, .. }
    | Query::Ask { pattern, .. }) = query;
    pattern
}

/// The same, to change.
pub fn pattern_mut(query: &mut Query) -> &mut GraphPattern {
    let (Query::Select { pattern, .. }
    | Query::Construct { pattern, .. }
    | Query::Describe { pattern, .. }
    | Query::Ask { pattern, .. }) = query;
    pattern
}

/// Visits every part of a query, its template included, each after the parts within it.
pub fn each(query: &mut Query, visit: &mut impl FnMut(Part<'_>)) {
    if let Query::Construct { template, .. } = query {
        for triple in template {
            let parts =
                [Part::Term(&mut triple.subject), Part::Name(&mut triple.predicate), Part::Term(&mut triple.object)];
            parts.into_iter().for_each(|part| within(part, visit));
        }
    }
    within(Part::Pattern(pattern_mut(query)), visit);
}

/// Visits the parts within a part, and then that.
pub fn within(mut part: Part<'_>, visit: &mut impl FnMut(Part<'_>)) {
    children(part.again()).into_iter().for_each(|child| within(child, visit));
    visit(part);
}

/// The parts directly within a part.
pub fn children(part: Part<'_>) -> Vec<Part<'_>> {
    use PropertyPathExpression as Path;
    match part {
        Part::Pattern(pattern) => in_pattern(pattern),
        Part::Expression(expression) => in_expression(expression),
        Part::Path(Path::NamedNode(iri))
        | Part::Term(TermPattern::NamedNode(iri))
        | Part::Name(NamedNodePattern::NamedNode(iri)) => vec![Part::Iri(iri)],
        Part::Path(Path::NegatedPropertySet(iris)) => iris.iter_mut().map(Part::Iri).collect(),
        Part::Path(Path::Reverse(it) | Path::ZeroOrMore(it) | Path::OneOrMore(it) | Path::ZeroOrOne(it)) => {
            vec![Part::Path(it)]
        }
        Part::Path(Path::Sequence(a, b) | Path::Alternative(a, b)) => vec![Part::Path(a), Part::Path(b)],
        Part::Term(_) | Part::Name(_) | Part::Iri(_) => Vec::new(),
    }
}

fn in_pattern(pattern: &mut GraphPattern) -> Vec<Part<'_>> {
    use GraphPattern::*;
    match pattern {
        Bgp { patterns } => (patterns.iter_mut())
            .flat_map(|it| [Part::Term(&mut it.subject), Part::Name(&mut it.predicate), Part::Term(&mut it.object)])
            .collect(),
        Path { subject, path, object } => vec![Part::Term(subject), Part::Path(path), Part::Term(object)],
        Join { left, right } | Lateral { left, right } | Union { left, right } | Minus { left, right } => {
            vec![Part::Pattern(left), Part::Pattern(right)]
        }
        LeftJoin { left, right, expression } => [Part::Pattern(left), Part::Pattern(right)]
            .into_iter()
            .chain(expression.as_mut().map(Part::Expression))
            .collect(),
        Filter { inner, expr: expression } | Extend { inner, expression, .. } => {
            vec![Part::Pattern(inner), Part::Expression(expression)]
        }
        Graph { name, inner } | Service { name, inner, .. } => vec![Part::Name(name), Part::Pattern(inner)],
        Values { bindings, .. } => (bindings.iter_mut().flatten().flatten())
            .filter_map(|term| if let GroundTerm::NamedNode(iri) = term { Some(Part::Iri(iri)) } else { None })
            .collect(),
        OrderBy { inner, expression } => {
            let keys = expression
                .iter_mut()
                .map(|(OrderExpression::Asc(it) | OrderExpression::Desc(it))| Part::Expression(it));
            keys.chain([Part::Pattern(inner)]).collect()
        }
        Group { inner, aggregates, .. } => {
            let arguments = aggregates.iter_mut().filter_map(|(_, aggregate)| match aggregate {
                AggregateExpression::FunctionCall { expr, .. } => Some(Part::Expression(expr)),
                AggregateExpression::CountSolutions { .. } => None,
            });
            arguments.chain([Part::Pattern(inner)]).collect()
        }
        Project { inner, .. } | Distinct { inner } | Reduced { inner } | Slice { inner, .. } => {
            vec![Part::Pattern(inner)]
        }
    }
}

fn in_expression(expression: &mut Expression) -> Vec<Part<'_>> {
    use Expression::*;
    match expression {
        NamedNode(iri) => vec![Part::Iri(iri)],
        Literal(_) | Variable(_) | Bound(_) => Vec::new(),
        Or(a, b) | And(a, b) | Equal(a, b) | SameTerm(a, b) => vec![Part::Expression(a), Part::Expression(b)],
        Greater(a, b) | GreaterOrEqual(a, b) | Less(a, b) | LessOrEqual(a, b) => {
            vec![Part::Expression(a), Part::Expression(b)]
        }
        Add(a, b) | Subtract(a, b) | Multiply(a, b) | Divide(a, b) => vec![Part::Expression(a), Part::Expression(b)],
        In(first, rest) => [&mut **first].into_iter().chain(rest).map(Part::Expression).collect(),
        UnaryPlus(it) | UnaryMinus(it) | Not(it) => vec![Part::Expression(it)],
        Exists(pattern) => vec![Part::Pattern(pattern)],
        If(a, b, c) => vec![Part::Expression(a), Part::Expression(b), Part::Expression(c)],
        Coalesce(all) | FunctionCall(_, all) => all.iter_mut().map(Part::Expression).collect(),
    }
}

/// The variables that the query uses and does not assign.
pub(crate) fn parameters(query: &mut Query) -> HashSet<Variable> {
    let (mut used, mut assigned) = (HashSet::new(), HashSet::new());
    each(query, &mut |part| match part {
        Part::Term(TermPattern::Variable(it))
        | Part::Name(NamedNodePattern::Variable(it))
        | Part::Expression(Expression::Variable(it) | Expression::Bound(it)) => _ = used.insert(it.clone()),
        Part::Pattern(GraphPattern::Project { variables, .. }) => used.extend(variables.iter().cloned()),
        Part::Pattern(GraphPattern::Extend { variable, .. }) => _ = assigned.insert(variable.clone()),
        Part::Pattern(GraphPattern::Values { variables, .. }) => assigned.extend(variables.iter().cloned()),
        Part::Pattern(GraphPattern::Group { aggregates, .. }) => {
            assigned.extend(aggregates.iter().map(|it| it.0.clone()))
        }
        _ => {}
    });
    &used - &assigned
}

/// The members of a join, however it is nested.
pub fn joined(pattern: &GraphPattern) -> Vec<&GraphPattern> {
    match pattern {
        GraphPattern::Join { left, right } => [joined(left), joined(right)].concat(),
        other => vec![other],
    }
}
