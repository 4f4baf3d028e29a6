//! Works out the facts of a graph pattern, or why it has no solution in valid data.
//!
//! A part that can match nothing is an error only where the whole query then has no solution.

use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{GroundTerm, NamedNodePattern, TriplePattern, Variable};

use crate::Problem;
use crate::advice::Scene;
use crate::expressions::Values;
use crate::facts::{Facts, Key, Known, Need, Sort, Source};
use crate::links::Links;
use crate::visit::{self, Part};
use crate::vocabulary::Vocabulary;

type Outcome = Result<Facts, Vec<Problem>>;

pub struct Checker<'a> {
    vocabulary: &'a Vocabulary,
    pub problems: Vec<Problem>,
    /// For each variable, what was known of it in the outermost query that has it.
    pub outermost: Facts,
}

impl<'a> Checker<'a> {
    pub fn new(vocabulary: &'a Vocabulary) -> Self {
        Self { vocabulary, problems: Vec::new(), outermost: Facts::default() }
    }

    pub fn check_names(&mut self, triple: &TriplePattern) {
        self.links().check_names(triple);
    }

    /// `context` holds in every solution of the pattern that counts. The facts given are of its own terms alone.
    pub fn pattern(&mut self, pattern: &GraphPattern, context: &Facts) -> Outcome {
        use GraphPattern::*;
        let ontology = self.vocabulary.ontology;
        match pattern {
            Bgp { .. } | Path { .. } | Join { .. } => self.join(&visit::joined(pattern), context),
            Lateral { left, right } => {
                let (left, right) = (self.pattern(left, context), self.pattern(right, &Facts::default()));
                Ok(left?.and(&right?, ontology))
            }
            LeftJoin { left, right, expression } => {
                let left = self.pattern(left, context);
                let around = self.in_scope(left.as_ref().ok(), context);
                let right = self.pattern(right, &around).and_then(|right| {
                    let both = around.clone().and(&right, ontology);
                    expression.iter().try_for_each(|it| self.condition(it, &both))?;
                    Ok(right)
                });
                let right = self.dispensable(right, "an OPTIONAL part");
                Ok(left?.and(&right.uncertain(), ontology))
            }
            Minus { left, right } => {
                let left = self.pattern(left, context);
                let right = self.pattern(right, &self.in_scope(left.as_ref().ok(), context));
                self.dispensable(right, "a MINUS part");
                left
            }
            Union { left, right } => match (self.pattern(left, context), self.pattern(right, context)) {
                (Ok(left), Ok(right)) => Ok(left.or(&right, ontology)),
                (Err(left), Err(right)) => Err([left, right].concat()),
                (Ok(alive), dead) | (dead, Ok(alive)) => {
                    self.dispensable(dead, "one side of a UNION");
                    Ok(alive)
                }
            },
            Filter { expr, inner } => {
                let inner = self.pattern(inner, context);
                let condition = self.condition(expr, &self.in_scope(inner.as_ref().ok(), context));
                let mut facts = inner?;
                condition?;
                if let Expression::Bound(variable) = expr {
                    facts.entry(&key(variable)).is_certain = true;
                }
                Ok(facts)
            }
            Extend { inner, variable, expression } => {
                let mut facts = self.pattern(inner, context)?;
                self.tests_within(expression, &facts);
                *facts.entry(&key(variable)) = self.values(&facts, format!("BIND(… AS {variable})")).of(expression);
                self.settled(facts, context)
            }
            Values { variables, bindings } => {
                let mut facts = Facts::default();
                for (position, variable) in variables.iter().enumerate() {
                    let column: Vec<Expression> =
                        bindings.iter().filter_map(|row| constant(row.get(position)?.clone()?)).collect();
                    let values = self.values(&facts, format!("VALUES {variable}"));
                    *facts.entry(&key(variable)) = values.any_of(&column, column.len() == bindings.len());
                }
                self.settled(facts, context)
            }
            Graph { name, inner } => {
                let mut names = Facts::default();
                if let NamedNodePattern::Variable(variable) = name {
                    let need = Need { sort: Sort::Resource, source: Source::quoting(format!("GRAPH {variable}")) };
                    *names.entry(&key(variable)) = Known { needs: vec![need], is_certain: true };
                }
                Ok(self.pattern(inner, context)?.and(&names, ontology))
            }
            Project { inner, variables } => {
                let is_projected = |it: &Key| variables.iter().any(|variable| key(variable) == *it);
                let facts = self.pattern(inner, &context.only(is_projected))?;
                self.remember(&facts);
                Ok(facts.only(is_projected))
            }
            Group { inner, variables, aggregates } => {
                let inner = self.pattern(inner, &Facts::default());
                let inner = if variables.is_empty() { self.dispensable(inner, "what is aggregated") } else { inner? };
                self.remember(&inner);
                let mut facts = inner.only(|it| variables.iter().any(|variable| key(variable) == *it));
                for (variable, aggregate) in aggregates {
                    let values = self.values(&inner, "an aggregate".into());
                    *facts.entry(&key(variable)) = values.of_aggregate(aggregate, !variables.is_empty());
                }
                Ok(facts)
            }
            // Which rows a limit keeps does not depend on what is around it.
            Slice { inner, .. } => self.pattern(inner, &Facts::default()).and_then(|it| self.settled(it, context)),
            OrderBy { inner, .. } | Distinct { inner } | Reduced { inner } => self.pattern(inner, context),
            Service { inner, silent, .. } => {
                let then = if *silent { "this part binds nothing" } else { "the query fails when it is run" };
                self.problems.push(Problem::warning(format!("SERVICE fetches nothing, so {then}"), None));
                let mut facts = Facts::default();
                inner.on_in_scope_variable(|variable| _ = facts.entry(&key(variable)));
                Ok(facts)
            }
        }
    }

    /// Triples and paths come first, so that the other members are judged in their light.
    fn join(&mut self, members: &[&GraphPattern], context: &Facts) -> Outcome {
        let (ontology, mut facts, mut errors) = (self.vocabulary.ontology, Facts::default(), Vec::new());
        for member in members {
            if let GraphPattern::Bgp { patterns } = member {
                patterns.iter().for_each(|triple| self.links().triple(triple, &mut facts));
            }
        }
        for member in members {
            if let GraphPattern::Path { subject, path, object } = member {
                errors.extend(self.links().path([subject, object], path, &mut facts, context).err());
            }
        }
        let scene = Scene { vocabulary: self.vocabulary, own: &facts, context };
        errors.extend(scene.errors());
        if errors.is_empty() {
            self.problems.extend(scene.doubts());
        }
        for member in members.iter().filter(|it| !matches!(it, GraphPattern::Bgp { .. } | GraphPattern::Path { .. })) {
            let around = if errors.is_empty() { context.clone().and(&facts, ontology) } else { Facts::default() };
            match self.pattern(member, &around) {
                Ok(more) => facts = facts.and(&more, ontology),
                Err(more) => errors.extend(more),
            }
        }
        if errors.is_empty() { self.settled(facts, context) } else { Err(errors) }
    }

    fn settled(&self, facts: Facts, context: &Facts) -> Outcome {
        let errors = Scene { vocabulary: self.vocabulary, own: &facts, context }.errors();
        if errors.is_empty() { Ok(facts) } else { Err(errors) }
    }

    /// What is known of the terms that a pattern surely binds. Others are free in a test or a part beside it.
    fn in_scope(&self, facts: Option<&Facts>, context: &Facts) -> Facts {
        let own = facts.map(|facts| facts.only(|it| facts.is_certain(it))).unwrap_or_default();
        context.only(|it| own.is_certain(it)).and(&own, self.vocabulary.ontology)
    }

    fn dispensable(&mut self, outcome: Outcome, part: &str) -> Facts {
        outcome.unwrap_or_else(|errors| {
            self.problems.extend(errors.into_iter().map(|error| error.within(part)));
            Facts::default()
        })
    }

    fn condition(&mut self, expression: &Expression, facts: &Facts) -> Result<(), Vec<Problem>> {
        match expression {
            Expression::And(a, b) => {
                let (a, b) = (self.condition(a, facts), self.condition(b, facts));
                a.and(b)
            }
            Expression::Exists(pattern) => self.pattern(pattern, facts).map(drop),
            other => {
                self.tests_within(other, facts);
                Ok(())
            }
        }
    }

    fn tests_within(&mut self, expression: &Expression, facts: &Facts) {
        let mut copy = expression.clone();
        let mut pending = vec![Part::Expression(&mut copy)];
        while let Some(part) = pending.pop() {
            if let Part::Pattern(pattern) = part {
                let outcome = self.pattern(pattern, facts);
                self.dispensable(outcome, "an EXISTS or NOT EXISTS");
            } else {
                pending.extend(visit::children(part));
            }
        }
    }

    fn remember(&mut self, facts: &Facts) {
        facts.0.iter().for_each(|(key, known)| *self.outermost.entry(key) = known.clone());
    }

    fn links(&mut self) -> Links<'_> {
        Links { vocabulary: self.vocabulary, problems: &mut self.problems }
    }

    fn values<'f>(&self, facts: &'f Facts, text: String) -> Values<'f> {
        Values { facts, ontology: self.vocabulary.ontology, text }
    }
}

fn key(variable: &Variable) -> Key {
    variable.clone().into()
}

fn constant(term: GroundTerm) -> Option<Expression> {
    match term {
        GroundTerm::NamedNode(iri) => Some(iri.into()),
        GroundTerm::Literal(literal) => Some(literal.into()),
        #[allow(unreachable_patterns, reason = "another crate may turn on RDF 1.2")]
        _ => None,
    }
}
