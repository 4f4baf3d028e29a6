#![doc = include_str!("../README.md")]

mod advice;
mod depth;
mod expressions;
mod facts;
mod graph_names;
mod links;
mod patterns;
mod problem;
pub mod replacement;
mod scan;
mod syntax;
mod tokens;
pub mod visit;
mod vocabulary;

use std::collections::{HashMap, HashSet};

use frbroo_types::{Ontology, TermInfo};
use spargebra::Query;
use spargebra::algebra::GraphPattern;
use spargebra::term::Variable;

pub use self::depth::planned_levels;
pub use self::facts::Sort;
use self::facts::{Facts, Key};
use self::patterns::Checker;
pub use self::problem::Problem;
use self::vocabulary::Vocabulary;

/// A query, and what the ontology makes of it.
#[derive(Debug)]
pub struct Checked {
    /// The query as it was written.
    pub query: Query,
    /// Its [`planned_levels`].
    pub levels: usize,
    /// The errors first.
    pub problems: Vec<Problem>,
    /// The variables of a SELECT, in order.
    pub columns: Vec<Column>,
    /// The classes and properties that its IRIs name.
    pub terms: HashMap<String, TermInfo>,
    /// The variables that can be given a value, each with what the patterns ask of it.
    pub parameters: HashMap<Variable, Sort>,
}

/// A variable of the result.
#[derive(Debug)]
pub struct Column {
    /// Which one.
    pub variable: Variable,
    /// What its values are, in statements that fit their properties.
    pub sort: Sort,
    /// Whether every solution binds it.
    pub is_certain: bool,
}

/// Parses and checks a query. The ontology's prefixes and the standard ones win over those given.
///
/// # Errors
///
/// If the text is no query.
pub fn check(text: &str, ontology: &'static Ontology, prefixes: &[(String, String)]) -> Result<Checked, Problem> {
    let scan::Prepared { text, links } = scan::prepare(text)?;
    depth::with_stack_for(links, || check_here(&text, ontology, syntax::predeclared(ontology, prefixes)))
}

fn check_here(text: &str, ontology: &'static Ontology, prefixes: syntax::Prefixes) -> Result<Checked, Problem> {
    let mut query = syntax::parse(text, &prefixes)?;
    let levels = depth::measure(&mut query)?;
    let vocabulary = Vocabulary::new(ontology, syntax::in_force(text, prefixes), &mut query);
    let parameters = visit::parameters(&mut query);
    let mut checker = Checker::new(&vocabulary);
    checker.problems.extend(replacement::problems(&mut query));
    checker.problems.extend(syntax::dotted_base(&query));
    checker.problems.extend(graph_names::problems(&mut query));
    if let Query::Construct { template, .. } = &query {
        template.iter().for_each(|triple| checker.check_names(triple));
    }
    let pattern = visit::pattern_of(&query);
    let facts = checker.pattern(pattern, &Facts::default()).unwrap_or_else(|causes| {
        checker.problems.extend(causes);
        Facts::default()
    });
    let selected = if matches!(query, Query::Select { .. }) { projection(pattern) } else { &[] };
    let column = |variable: &Variable| {
        let key = Key::Variable(variable.clone());
        Column { variable: variable.clone(), sort: facts.sort(&key, ontology), is_certain: facts.is_certain(&key) }
    };
    let columns = selected.iter().map(column).collect();
    let sorted = |variable: Variable| (variable.clone(), checker.outermost.sort(&Key::Variable(variable), ontology));
    let parameters = parameters.into_iter().map(sorted).collect();
    let mut seen = HashSet::new();
    let mut problems = checker.problems;
    problems.retain(|problem| seen.insert(problem.clone()));
    problems.sort_by_key(|problem| std::cmp::Reverse(problem.severity()));
    Ok(Checked { problems, columns, parameters, terms: vocabulary.terms, query, levels })
}

fn projection(pattern: &GraphPattern) -> &[Variable] {
    match pattern {
        GraphPattern::Project { variables, .. } => variables,
        GraphPattern::Distinct { inner } | GraphPattern::Reduced { inner } | GraphPattern::Slice { inner, .. } => {
            projection(inner)
        }
        _ => &[],
    }
}
