//! Orders the patterns of each join by what the graph holds, which the evaluator's optimiser cannot know.
//!
//! Patterns that share variables become a chain, in which each is looked up once for each row of those before it.

use std::collections::HashSet;
use std::mem::take;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::Variable;
use frbroo_types::view::TermId;
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern};

use super::algebra::{call, constant, has_only_triples, own_function, surely_binds, variables_in_scope};
use super::dataset::Dataset;
use crate::Error;

/// The function that says whether the query may go on.
pub const GOES_ON: &str = " goes on";

/// The statements of a constant are counted up to here. Fewer than this is a good start.
const FEW: usize = 100;
/// A guess at the rows of a constant that has more, and of anything that cannot be counted.
const MANY: usize = 2_000;
const EVERYTHING: usize = usize::MAX;
/// The optimiser's time grows with the cube of the joins. So further patterns go into the last chain, linked or not.
const MOST_CHAINS: usize = 16;
/// Its time doubles with each group, or OPTIONAL, that stands within another. It is left out where more are nested.
const MOST_NESTED_GROUPS: usize = 14;

/// The variables and blank nodes that have a value.
type Bound = HashSet<TermPattern>;

pub struct Planner<'a, 'g> {
    dataset: &'a Dataset<'g>,
    needs_optimiser: bool,
    has_service: bool,
}

impl<'a, 'g> Planner<'a, 'g> {
    /// Says whether the optimiser has anything left to do: filters to move, or joins to key.
    pub fn plan(dataset: &'a Dataset<'g>, pattern: &mut GraphPattern) -> Result<bool, Error> {
        let mut planner = Self { dataset, needs_optimiser: false, has_service: false };
        let is_shallow = doublings(Part::Pattern(pattern)) <= MOST_NESTED_GROUPS;
        planner.part(Part::Pattern(pattern), &Bound::new());
        if planner.has_service { Err(Error::service()) } else { Ok(planner.needs_optimiser && is_shallow) }
    }

    fn part(&mut self, part: Part<'_>, bound: &Bound) {
        use GraphPattern::*;
        match part {
            Part::Pattern(Bgp { patterns }) if patterns.len() == 1 => {}
            Part::Pattern(pattern @ (Bgp { .. } | Join { .. })) => *pattern = self.join(take(pattern), bound),
            Part::Pattern(Service { silent, .. }) => self.has_service |= !*silent,
            Part::Pattern(pattern @ LeftJoin { .. }) => *pattern = self.optional(take(pattern), bound),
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

    fn optional(&mut self, pattern: GraphPattern, outer: &Bound) -> GraphPattern {
        let GraphPattern::LeftJoin { mut left, mut right, mut expression } = pattern else { return pattern };
        self.needs_optimiser = true;
        // The left side comes first, and its terms have values in the right side and in the condition.
        let on_the_left = terms_of(&left);
        // A row that lacks the shared variable would have all of the right side read again.
        let is_lookup = has_only_triples(&right)
            && variables_in_scope(&right)
                .iter()
                .any(|variable| on_the_left.contains(&variable.clone().into()) && surely_binds(&left, variable));
        let known = &on_the_left | outer;
        if let Some(condition) = &mut expression {
            self.part(Part::Expression(condition), &with_terms_of(&right, &known));
        }
        self.part(Part::Pattern(&mut left), outer);
        self.part(Part::Pattern(&mut right), &known);
        let left = Box::new(stoppable(*left));
        if !is_lookup {
            return stoppable(GraphPattern::LeftJoin { left, right, expression });
        }
        // The optimiser would choose this too, but takes minutes to do so for a few hundred OPTIONALs.
        let one_row = Box::new(GraphPattern::Values { variables: Vec::new(), bindings: vec![Vec::new()] });
        GraphPattern::Lateral { left, right: Box::new(GraphPattern::LeftJoin { left: one_row, right, expression }) }
    }

    fn join(&mut self, pattern: GraphPattern, outer: &Bound) -> GraphPattern {
        let (mut plain, mut others) = (Vec::new(), Vec::new());
        split(pattern, &mut plain, &mut others);
        let mut bound = outer.clone();
        let (mut done, mut parts) = (None, Vec::new());
        // With nothing of their own to start from, the plain patterns take their rows from the others.
        if !others.is_empty() && plain.iter().all(|it| self.near_cost(it, &bound).is_none()) {
            let members = self.others(take(&mut others), &mut bound);
            done = self.joined(members);
        }
        while !plain.is_empty() {
            let next = plain.remove(self.cheapest(&plain, &bound));
            let is_linked = terms_of(&next).iter().any(|term| bound.contains(term) && !outer.contains(term));
            bound.extend(terms_of(&next));
            let next = if matches!(next, GraphPattern::Values { .. }) { stoppable(next) } else { next };
            done = Some(match done.take() {
                Some(left) if is_linked || parts.len() == MOST_CHAINS => {
                    GraphPattern::Lateral { left: Box::new(left), right: Box::new(next) }
                }
                left => {
                    parts.extend(left);
                    next
                }
            });
        }
        parts.extend(done);
        parts.extend(self.others(others, &mut bound));
        self.joined(parts).unwrap_or_default()
    }

    fn others(&mut self, others: Vec<GraphPattern>, bound: &mut Bound) -> Vec<GraphPattern> {
        let mut planned = Vec::new();
        for mut other in others {
            let after = with_terms_of(&other, bound);
            self.part(Part::Pattern(&mut other), bound);
            *bound = after;
            planned.push(stoppable(other));
        }
        planned
    }

    /// Takes first the members that share a term with those before them, since any other multiplies the rows.
    fn joined(&mut self, members: Vec<GraphPattern>) -> Option<GraphPattern> {
        if members.len() < 2 {
            return members.into_iter().next();
        }
        self.needs_optimiser = true;
        let mut members: Vec<_> = members.into_iter().map(|member| (terms_of(&member), member)).collect();
        let (mut bound, mut done) = members.remove(0);
        while !members.is_empty() {
            let linked = members.iter().position(|(terms, _)| !terms.is_disjoint(&bound));
            let (terms, next) = members.remove(linked.unwrap_or(0));
            bound.extend(terms);
            done = stoppable(GraphPattern::Join { left: Box::new(done), right: Box::new(next) });
        }
        Some(done)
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

fn doublings(part: Part<'_>) -> usize {
    let is_group = matches!(part, Part::Pattern(GraphPattern::Group { .. }));
    let is_optional = matches!(part, Part::Pattern(GraphPattern::LeftJoin { .. }));
    let within = |(position, child)| doublings(child) + usize::from(is_group || (is_optional && position > 0));
    visit::children(part).into_iter().enumerate().map(within).max().unwrap_or(0)
}

/// Rows that are held in memory come with no reading from the graph, so each of them asks whether to go on.
fn stoppable(pattern: GraphPattern) -> GraphPattern {
    // A variable that nothing binds keeps the optimiser from moving the filter into a side of a join.
    let anchor = Variable::new_unchecked(GOES_ON);
    let expr = call(own_function(GOES_ON), [Expression::Coalesce(vec![anchor.into(), constant("")])]);
    match pattern {
        GraphPattern::Bgp { .. } | GraphPattern::Path { .. } | GraphPattern::Lateral { .. } => pattern,
        GraphPattern::Filter { expr: ref own, .. } if *own == expr => pattern,
        _ => GraphPattern::Filter { expr, inner: Box::new(pattern) },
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
