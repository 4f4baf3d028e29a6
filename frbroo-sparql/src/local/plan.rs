//! Orders the patterns of each join by what the graph holds, which the evaluator's optimiser cannot know.
//!
//! Patterns that share variables become a chain, in which each is looked up once for each row of those before it.

use std::collections::HashSet;
use std::mem::take;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::{Literal, NamedNode, Variable};
use frbroo_types::view::TermId;
use spargebra::algebra::{Expression, Function, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern};

use super::dataset::Dataset;
use crate::Error;

/// The function that says whether the query may go on.
pub const GOES_ON: &str = " goes on";

/// The statements of a constant are counted up to here. Fewer than this is a good start.
const FEW: usize = 100;
/// A guess at the rows of a constant that has more, and of anything that cannot be counted.
const MANY: usize = 2_000;
const EVERYTHING: usize = usize::MAX;

/// The variables and blank nodes that have a value.
type Bound = HashSet<TermPattern>;

pub struct Planner<'a, 'g> {
    dataset: &'a Dataset<'g>,
    can_stop: bool,
    needs_optimiser: bool,
    has_service: bool,
}

impl<'a, 'g> Planner<'a, 'g> {
    /// Says whether the optimiser has anything left to do: filters to move, or joins to key.
    pub fn plan(dataset: &'a Dataset<'g>, pattern: &mut GraphPattern, can_stop: bool) -> Result<bool, Error> {
        let mut planner = Self { dataset, can_stop, needs_optimiser: false, has_service: false };
        planner.part(Part::Pattern(pattern), &Bound::new());
        if planner.has_service { Err(Error::service()) } else { Ok(planner.needs_optimiser) }
    }

    fn part(&mut self, part: Part<'_>, bound: &Bound) {
        use GraphPattern::*;
        match part {
            Part::Pattern(Bgp { patterns }) if patterns.len() == 1 => {}
            Part::Pattern(pattern @ (Bgp { .. } | Join { .. })) => *pattern = self.join(take(pattern), bound),
            Part::Pattern(Service { silent, .. }) => self.has_service |= !*silent,
            Part::Pattern(pattern @ LeftJoin { .. }) => {
                self.needs_optimiser = true;
                let mut known = bound.clone();
                // The left side comes first, and its terms have values in the right side and in the condition.
                for child in visit::children(Part::Pattern(pattern)) {
                    let after =
                        if let Part::Pattern(side) = &child { with_terms_of(side, &known) } else { Bound::new() };
                    self.part(child, &known);
                    known = after;
                }
                *pattern = self.stoppable(take(pattern));
            }
            Part::Pattern(Filter { inner, expr: expression } | Extend { inner, expression, .. }) => {
                self.needs_optimiser |= !matches!(expression, Expression::Variable(_));
                self.part(Part::Expression(expression), &with_terms_of(inner, bound));
                self.part(Part::Pattern(inner), bound);
            }
            Part::Pattern(Project { inner, .. }) => self.part(Part::Pattern(inner), &Bound::new()),
            other => {
                self.needs_optimiser |= matches!(other, Part::Pattern(Minus { .. }));
                visit::children(other).into_iter().for_each(|child| self.part(child, bound));
            }
        }
    }

    fn join(&mut self, pattern: GraphPattern, outer: &Bound) -> GraphPattern {
        let (mut plain, mut others) = (Vec::new(), Vec::new());
        split(pattern, &mut plain, &mut others);
        let mut bound = outer.clone();
        let (mut done, mut parts) = (None, Vec::new());
        // With nothing of their own to start from, the plain patterns take their rows from the others.
        if !others.is_empty() && plain.iter().all(|it| self.near_cost(it, &bound).is_none()) {
            done = self.others(take(&mut others), None, &mut bound);
        }
        while !plain.is_empty() {
            let next = plain.remove(self.cheapest(&plain, &bound));
            let is_linked = terms_of(&next).iter().any(|term| bound.contains(term) && !outer.contains(term));
            bound.extend(terms_of(&next));
            done = Some(match done.take() {
                Some(left) if is_linked => GraphPattern::Lateral { left: Box::new(left), right: Box::new(next) },
                left => {
                    parts.extend(left);
                    next
                }
            });
        }
        let chains = parts.into_iter().chain(done).reduce(|left, right| self.joined(left, right));
        self.others(others, chains, &mut bound).unwrap_or_default()
    }

    fn others(
        &mut self,
        others: Vec<GraphPattern>,
        mut done: Option<GraphPattern>,
        bound: &mut Bound,
    ) -> Option<GraphPattern> {
        for mut other in others {
            let after = with_terms_of(&other, bound);
            self.part(Part::Pattern(&mut other), bound);
            *bound = after;
            done = Some(if let Some(left) = done { self.joined(left, other) } else { other });
        }
        done
    }

    fn joined(&mut self, left: GraphPattern, right: GraphPattern) -> GraphPattern {
        self.needs_optimiser = true;
        self.stoppable(GraphPattern::Join { left: Box::new(left), right: Box::new(right) })
    }

    /// A join that holds one side in memory may read little from the graph, so each of its rows asks whether to go on.
    fn stoppable(&self, join: GraphPattern) -> GraphPattern {
        if !self.can_stop {
            return join;
        }
        // A variable that neither side binds keeps the optimiser from moving the filter into one of them.
        let anchor = Expression::Coalesce(vec![Variable::new_unchecked(GOES_ON).into(), Literal::from(true).into()]);
        let expr = Expression::FunctionCall(Function::Custom(NamedNode::new_unchecked(GOES_ON)), vec![anchor]);
        GraphPattern::Filter { expr, inner: Box::new(join) }
    }

    fn cheapest(&self, patterns: &[GraphPattern], bound: &Bound) -> usize {
        if patterns.len() == 1 {
            return 0;
        }
        let near: Vec<_> = patterns.iter().map(|it| self.near_cost(it, bound)).collect();
        let has_good_start = near.iter().flatten().any(|&cost| cost < FEW);
        let cost = |at: usize| {
            near[at].unwrap_or_else(|| if has_good_start { EVERYTHING } else { self.scan_cost(&patterns[at]) })
        };
        (0..patterns.len()).min_by_key(|&at| cost(at)).unwrap_or_default()
    }

    /// About how many rows a pattern gives for each row before it, unless it has no end to start from.
    fn near_cost(&self, pattern: &GraphPattern, bound: &Bound) -> Option<usize> {
        let has_value = |term: &TermPattern| is_constant(term) || bound.contains(term);
        let (subject, object) = match pattern {
            GraphPattern::Bgp { patterns } => (&patterns[0].subject, &patterns[0].object),
            GraphPattern::Path { subject, object, .. } => (subject, object),
            GraphPattern::Values { bindings, .. } => return Some(bindings.len()),
            _ => return None,
        };
        match (has_value(subject), has_value(object), pattern) {
            (true, true, _) => Some(0),
            (false, false, _) => None,
            (.., GraphPattern::Bgp { patterns }) if bound.contains(subject) || bound.contains(object) => {
                let is_open = matches!(patterns[0].predicate, NamedNodePattern::Variable(_));
                Some(if is_open { 20 } else { 2 })
            }
            (false, true, GraphPattern::Bgp { patterns }) if is_type(&patterns[0].predicate) => None,
            (.., GraphPattern::Bgp { .. }) => {
                let count = self.numbers(pattern).map_or(0, |it| self.dataset.view.matching(it).take(FEW).count());
                Some(if count < FEW { count } else { MANY })
            }
            _ => Some(10),
        }
    }

    fn scan_cost(&self, pattern: &GraphPattern) -> usize {
        match (pattern, self.numbers(pattern)) {
            (GraphPattern::Bgp { .. }, Some([_, Some(predicate), object])) => {
                self.dataset.view.estimate(predicate, object)
            }
            (GraphPattern::Bgp { .. }, None) => 0,
            _ => EVERYTHING - 1,
        }
    }

    /// The constants of a triple, unless the graph lacks one.
    fn numbers(&self, pattern: &GraphPattern) -> Option<[Option<TermId>; 3]> {
        let GraphPattern::Bgp { patterns } = pattern else { return None };
        let number = |term: &TermPattern| match term {
            TermPattern::NamedNode(iri) => self.dataset.find(iri.into()).map(Some),
            TermPattern::Literal(literal) => self.dataset.find(literal.into()).map(Some),
            _ => Some(None),
        };
        let triple = &patterns[0];
        Some([number(&triple.subject)?, number(&triple.predicate.clone().into())?, number(&triple.object)?])
    }
}

/// Plain members give the same whether they are joined to a row or looked up with it. Each triple is one.
fn split(pattern: GraphPattern, plain: &mut Vec<GraphPattern>, others: &mut Vec<GraphPattern>) {
    match pattern {
        GraphPattern::Join { left, right } => [left, right].into_iter().for_each(|side| split(*side, plain, others)),
        GraphPattern::Bgp { patterns } => {
            plain.extend(patterns.into_iter().map(|it| GraphPattern::Bgp { patterns: vec![it] }))
        }
        GraphPattern::Path { .. } => plain.push(pattern),
        GraphPattern::Values { ref bindings, .. } if bindings.len() < FEW => plain.push(pattern),
        other => others.push(other),
    }
}

fn is_constant(term: &TermPattern) -> bool {
    matches!(term, TermPattern::NamedNode(_) | TermPattern::Literal(_))
}

fn is_type(predicate: &NamedNodePattern) -> bool {
    matches!(predicate, NamedNodePattern::NamedNode(iri) if *iri == frbroo_types::oxrdf::vocab::rdf::TYPE)
}

fn terms_of(pattern: &GraphPattern) -> Bound {
    let mut terms = Bound::new();
    pattern.on_in_scope_variable(|variable| _ = terms.insert(variable.clone().into()));
    let ends = match pattern {
        GraphPattern::Bgp { patterns } => patterns.iter().flat_map(|it| [&it.subject, &it.object]).collect(),
        GraphPattern::Path { subject, object, .. } => vec![subject, object],
        _ => Vec::new(),
    };
    terms.extend(ends.into_iter().filter(|term| matches!(term, TermPattern::BlankNode(_))).cloned());
    terms
}

fn with_terms_of(pattern: &GraphPattern, bound: &Bound) -> Bound {
    &terms_of(pattern) | bound
}
