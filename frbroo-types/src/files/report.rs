//! What reading found.

use std::fmt;

use frbroo_io::Parsed;
use frbroo_schema::tables::Step;

use super::diagnosis;
use super::strangers::{OtherVocabulary, other_vocabularies};
use crate::memo::Memo;
use crate::store::StatementId;
use crate::{Graph, ReadProblem, Syntax};

/// What was read, and how much of it was understood. It displays as a few lines for a person.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadReport {
    syntax: Syntax,
    statements: usize,
    added: usize,
    understood: usize,
    skipped: usize,
    other_vocabularies: Vec<OtherVocabulary>,
    dropped_graph_names: bool,
    problems: Vec<ReadProblem>,
    no_typed_entity: Option<String>,
}

impl ReadReport {
    /// Describes the input's statements: those that the graph had before, and those from `first_new` on.
    pub(super) fn new(graph: &Graph, parsed: Parsed, known_before: &[StatementId], first_new: StatementId) -> Self {
        let new = (first_new.0..graph.store().end().0).map(StatementId);
        let read = known_before.iter().copied().chain(new).map(|id| &graph.store()[id]);

        let (mut statements, mut understood, mut skipped, mut declares) = (0, 0, 0, false);
        let mut strangers = Memo::new();
        for statement in read.filter(|statement| statement.is_stated()) {
            statements += 1;
            if statement.step.is_declared() {
                understood += 1;
                skipped += usize::from(!graph.fits(statement));
            } else if graph.meanings().of(statement).class().is_some() {
                understood += 1;
                declares = true;
            } else if statement.step != Step::LABEL && !graph.meanings().of(statement).is_vacuous {
                strangers.get_or_insert_with(statement.term_use(), || (statement, 0)).1 += 1;
            }
        }

        let strangers = strangers.into_values();
        let other_vocabularies = other_vocabularies(graph, &strangers);
        let facts = diagnosis::Facts { statements, understood, strangers: &strangers, others: &other_vocabularies };
        Self {
            syntax: parsed.syntax,
            statements,
            added: statements - known_before.len(),
            understood,
            skipped,
            no_typed_entity: if declares { None } else { diagnosis::why_untyped(graph, &facts) },
            other_vocabularies,
            dropped_graph_names: parsed.dropped_graph_names,
            problems: parsed.problems,
        }
    }

    /// The syntax that the input was in.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// How many distinct statements the input has.
    pub fn statement_count(&self) -> usize {
        self.statements
    }

    /// How many of them the graph did not have yet.
    pub fn added(&self) -> usize {
        self.added
    }

    /// How many use a property or declare a class that the ontology knows.
    pub fn understood(&self) -> usize {
        self.understood
    }

    /// How many of those do not fit their property, so that typed getters skip them.
    ///
    /// A file read later can change that, by giving an entity a class.
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// The other vocabularies that appear, the most used first.
    pub fn other_vocabularies(&self) -> &[OtherVocabulary] {
        &self.other_vocabularies
    }

    /// Whether the input had named graphs. Their statements were merged, and their names dropped.
    pub fn dropped_graph_names(&self) -> bool {
        self.dropped_graph_names
    }

    /// What was mended or left out, by line.
    pub fn problems(&self) -> &[ReadProblem] {
        &self.problems
    }

    /// If the input gives no entity a class that the ontology knows, the likely cause.
    pub fn why_no_typed_entity(&self) -> Option<&str> {
        self.no_typed_entity.as_deref()
    }
}

impl fmt::Display for ReadReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LISTED: usize = 5;
        let Self { syntax, statements, understood, skipped, .. } = self;
        let plural = if *statements == 1 { "" } else { "s" };
        write!(
            f,
            "{statements} statement{plural} of {syntax}: {understood} understood, {skipped} skipped by typed getters"
        )?;

        let mut listed = Vec::new();
        for other in &self.other_vocabularies {
            if listed.len() < LISTED || other.name().is_some() {
                listed.push(other.to_string());
            }
        }
        if !listed.is_empty() {
            write!(f, "\nother vocabularies: {}", listed.join(", "))?;
        }
        if let more @ 1.. = self.other_vocabularies.len() - listed.len() {
            write!(f, " and {more} more")?;
        }
        if self.dropped_graph_names {
            write!(f, "\ngraph names were dropped, and their statements merged")?;
        }
        if let Some(cause) = &self.no_typed_entity {
            write!(f, "\nno typed entity: {cause}")?;
        }
        self.problems.iter().try_for_each(|problem| write!(f, "\n{problem}"))
    }
}
