//! Runs a query on a graph, in place.

mod aggregates;
mod algebra;
mod as_written;
mod blank_nodes;
mod budget;
mod by_graph;
mod dataset;
mod dates;
mod empty_paths;
mod graphs;
mod literals;
mod memory;
mod order;
mod plan;
mod replace;
mod texts;

use std::sync::Arc;

use frbroo_sparql_check::planned_levels;
use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::Graph;
use frbroo_types::oxrdf::{Literal, NamedNode, Term};
use frbroo_types::view::View;
use spareval::{QueryEvaluationError, QueryEvaluator, QueryResults};

use self::algebra::HiddenVariables;
use self::as_written::LastLiteral;
use self::budget::{Budget, default_memory_limit};
use self::dataset::Dataset;
use self::memory::Usage;
use self::plan::{GOES_ON, Planner};
use crate::stack::{Nested, with_stack};
use crate::stop::Stop;
use crate::{Answer, Error, Query, Solutions, Statements, rewrite};

impl Query {
    /// Runs it on a graph. The [guide](crate::guide::queries) says what it sees.
    ///
    /// # Errors
    ///
    /// If it is stopped or past its memory limit, a parameter is wrong, it uses `SERVICE` or an unknown function, or the graph
    /// lacks its ontology. Solutions and statements are found later, and may each be an error.
    ///
    /// # Panics
    ///
    /// If a bound handle is not one of this graph.
    pub fn run<'g>(&self, graph: &'g Graph) -> Result<Answer<'g>, Error> {
        with_stack(self.parsed.checked.levels, || self.evaluate(graph))
    }

    fn evaluate<'g>(&self, graph: &'g Graph) -> Result<Answer<'g>, Error> {
        self.require(graph.ontology())?;
        let stop = Stop::start(self.cancel.as_ref(), self.time_limit);
        let view = self.view(graph);
        let (mut query, evaluator) = self.with_arguments(graph, &view)?;
        let memory_limit = self.memory_limit.unwrap_or_else(|| default_memory_limit(graph));
        let budget = Arc::new(Budget::new(stop, memory_limit, visit::pattern_mut(&mut query)));
        let from = query.dataset().map(|dataset| &dataset.default[..]);
        let mut dataset = Dataset::new(graph, view, Arc::clone(&self.parsed), from, Arc::clone(&budget));
        let evaluator = prepare(&mut query, evaluator, &mut dataset, &budget)?;
        let levels = planned_levels(&mut query);
        with_stack(levels, move || execute(&query, evaluator, dataset, budget, levels))
    }

    /// The algebra with the value of each parameter in its place, and an evaluator that knows the blank ones.
    fn with_arguments(&self, graph: &Graph, view: &View<'_>) -> Result<(spargebra::Query, QueryEvaluator), Error> {
        let mut query =
            if self.is_stated { rewrite::in_any_spelling(&self.parsed.checked) } else { self.parsed.official.clone() };
        let mut evaluator = QueryEvaluator::new();
        for (variable, value) in self.values(Some(graph))? {
            let value = view.find(value.as_ref()).map_or(value, |id| view.term(id).into_owned());
            rewrite::substitute(&mut query, &variable, &value)?;
            if let Term::BlankNode(blank) = &value {
                evaluator =
                    evaluator.with_custom_function(rewrite::blank_mark(blank.as_str()), move |_| Some(value.clone()));
            }
        }
        Ok((query, evaluator))
    }

    pub(crate) fn view<'g>(&self, graph: &'g Graph) -> View<'g> {
        let view = if self.is_stated { View::stated(graph) } else { View::entailed(graph) };
        if self.is_typed { view.fitting() } else { view }
    }
}

/// Rewrites what the evaluator would get wrong or let grow, and plans the joins.
fn prepare(
    query: &mut spargebra::Query,
    mut evaluator: QueryEvaluator,
    dataset: &mut Dataset<'_>,
    budget: &Arc<Budget>,
) -> Result<QueryEvaluator, Error> {
    let hidden = &mut HiddenVariables::default();
    let pattern = visit::pattern_mut(query);
    empty_paths::match_constants(pattern, dataset, hidden);
    graphs::match_each_alone(Part::Pattern(pattern), hidden);
    if !Planner::plan(dataset, pattern)? {
        evaluator = evaluator.without_optimizations();
    }
    let asked = Arc::clone(budget);
    let goes_on = move |_: &[Term]| Some(Literal::from(asked.goes_on()).into());
    evaluator = evaluator.with_custom_function(NamedNode::new_unchecked(GOES_ON), goes_on);
    aggregates::count_what_is_held(pattern, hidden);
    evaluator = aggregates::limit_group_concat(pattern, evaluator, budget);
    evaluator = aggregates::count_kept_values(pattern, evaluator, budget, hidden);
    budget.mark_sorted_rows(pattern, hidden);
    evaluator = order::make_total(pattern, evaluator, hidden);
    blank_nodes::make_one_for_each_solution(pattern);
    evaluator = dates::compare_in_any_zone(pattern, evaluator);
    // This comes after the rewrites that use CONCAT themselves.
    evaluator = texts::limit(pattern, evaluator, budget);
    if LastLiteral::rewrite(query) {
        evaluator = dataset.last_literal.insert(LastLiteral::default()).with_functions(evaluator);
    }
    Ok(evaluator)
}

fn execute<'g>(
    query: &spargebra::Query,
    evaluator: QueryEvaluator,
    dataset: Dataset<'g>,
    budget: Arc<Budget>,
    levels: usize,
) -> Result<Answer<'g>, Error> {
    let mut prepared = evaluator.prepare(query);
    prepared.dataset_mut().set_default_graph(vec![Default::default()]);
    Usage::default().restore();
    let results = prepared.execute(dataset);
    budget.check()?;
    Ok(match results.map_err(unsupported)? {
        QueryResults::Boolean(truth) => Answer::Boolean(truth),
        // The evaluator keeps the statements that it has given, so as to give each once.
        QueryResults::Graph(triples) => {
            Answer::Statements(Statements(Box::new(within_budget(Nested::new(levels, triples), budget))))
        }
        QueryResults::Solutions(rows) => {
            let variables = rows.variables().to_vec();
            let rows = within_budget(Nested::new(levels, rows), Arc::clone(&budget));
            Answer::Solutions(Solutions { variables, rows: Box::new(rows.inspect(move |_| budget.hand_over())) })
        }
    })
}

fn within_budget<T>(
    mut items: impl Iterator<Item = Result<T, QueryEvaluationError>>,
    budget: Arc<Budget>,
) -> impl Iterator<Item = Result<T, Error>> {
    let mut usage = Usage::now();
    let mut has_failed = false;
    std::iter::from_fn(move || {
        if has_failed {
            return None;
        }
        // The caller may have run other queries since the last item.
        usage.restore();
        let item = budget.goes_on().then(|| items.next()).flatten();
        usage = Usage::now();
        let item = match budget.check() {
            Ok(()) => item?.map_err(unsupported),
            Err(error) => Err(error),
        };
        has_failed = item.is_err();
        Some(item)
    })
}

fn unsupported(error: QueryEvaluationError) -> Error {
    Error::Unsupported(match error {
        QueryEvaluationError::UnsupportedCustomFunction(name) => format!("the function {name} is not known"),
        other => other.to_string(),
    })
}
