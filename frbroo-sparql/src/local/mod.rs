//! Runs a query on a graph, in place.

mod as_written;
mod dataset;
mod order;
mod plan;

use std::sync::Arc;

use frbroo_sparql_check::visit;
use frbroo_types::Graph;
use frbroo_types::oxrdf::{Literal, NamedNode, Term};
use frbroo_types::view::View;
use spareval::{QueryEvaluationError, QueryEvaluator, QueryResults};

use self::as_written::LastLiteral;
use self::dataset::Dataset;
use self::plan::{GOES_ON, Planner};
use crate::query::with_stack;
use crate::stop::Stop;
use crate::{Answer, Error, Query, Solutions, Statements, rewrite};

impl Query {
    /// Runs it on a graph. The [guide](crate::guide::queries) says what it sees.
    ///
    /// # Errors
    ///
    /// If it is stopped, a parameter is wrong, it uses `SERVICE` or an unknown function, or the graph
    /// lacks its ontology. Solutions and statements are found later, and may each be an error.
    ///
    /// # Panics
    ///
    /// If a bound handle is not one of this graph.
    pub fn run<'g>(&self, graph: &'g Graph) -> Result<Answer<'g>, Error> {
        with_stack(&self.parsed.checked, || self.evaluate(graph))
    }

    fn evaluate<'g>(&self, graph: &'g Graph) -> Result<Answer<'g>, Error> {
        self.require(graph.ontology())?;
        let stop = Stop::start(self.cancel.as_ref(), self.time_limit);
        let mut query =
            if self.is_stated { rewrite::in_any_spelling(&self.parsed.checked) } else { self.parsed.official.clone() };
        let mut evaluator = QueryEvaluator::new();
        let view = self.view(graph);
        for (variable, value) in self.values(Some(graph))? {
            let value = view.find(value.as_ref()).map_or(value, |id| view.term(id).into_owned());
            rewrite::substitute(&mut query, &variable, &value)?;
            if let Term::BlankNode(blank) = &value {
                evaluator =
                    evaluator.with_custom_function(rewrite::blank_mark(blank.as_str()), move |_| Some(value.clone()));
            }
        }
        if let Some(stop) = stop.clone() {
            let goes_on = move |_: &[Term]| Some(Literal::from(stop.goes_on()).into());
            evaluator = evaluator.with_custom_function(NamedNode::new_unchecked(GOES_ON), goes_on);
        }
        let from = query.dataset().map(|dataset| &dataset.default[..]);
        let mut dataset = Dataset::new(graph, view, Arc::clone(&self.parsed), from, stop.clone());
        if !Planner::plan(&dataset, visit::pattern_mut(&mut query), stop.is_some())? {
            evaluator = evaluator.without_optimizations();
        }
        if LastLiteral::rewrite(&mut query) {
            evaluator = dataset.last_literal.insert(LastLiteral::default()).with_functions(evaluator);
        }
        evaluator = order::make_total(&mut query, evaluator);
        let mut prepared = evaluator.prepare(&query);
        prepared.dataset_mut().set_default_graph(vec![Default::default()]);
        let results = prepared.execute(dataset);
        stop.iter().try_for_each(|stop| stop.check())?;
        Ok(match results.map_err(unsupported)? {
            QueryResults::Boolean(truth) => Answer::Boolean(truth),
            QueryResults::Graph(triples) => Answer::Statements(Statements(Box::new(until_stopped(triples, stop)))),
            QueryResults::Solutions(rows) => Answer::Solutions(Solutions {
                variables: rows.variables().to_vec(),
                rows: Box::new(until_stopped(rows, stop)),
            }),
        })
    }

    pub(crate) fn view<'g>(&self, graph: &'g Graph) -> View<'g> {
        let view = if self.is_stated { View::stated(graph) } else { View::entailed(graph) };
        if self.is_typed { view.fitting() } else { view }
    }
}

fn until_stopped<T>(
    mut items: impl Iterator<Item = Result<T, QueryEvaluationError>>,
    stop: Option<Arc<Stop>>,
) -> impl Iterator<Item = Result<T, Error>> {
    let mut has_failed = false;
    std::iter::from_fn(move || {
        if has_failed {
            return None;
        }
        let item = stop.as_ref().is_none_or(|stop| stop.goes_on()).then(|| items.next()).flatten();
        let item = match stop.iter().try_for_each(|stop| stop.check()) {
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
