//! One result of validation.

use std::fmt;
use std::num::NonZeroU64;
use std::path::Path;
use std::sync::Arc;

use frbroo_io::printable;
use oxrdf::TripleRef;

use super::fault::Fault;
use super::wording::{Wording, Wordings};
use crate::handle::{ClassImpl, Handle};
use crate::store::{NodeId, PredicateId, Terms};
use crate::{Entity, Graph, Rule, Severity};

/// A place where the data breaks a [`Rule`]. It does not borrow from the graph.
///
/// It displays as the severity, the rule and the message, with the statement and the suggestion on
/// lines of their own.
///
/// The findings of one validation share their text, which stays in memory until the last is dropped.
#[derive(Clone)]
pub struct Finding {
    shared: Arc<Shared>,
    row: u32,
}

/// Each term, sentence and path once, however many findings have it.
struct Shared {
    rows: Vec<Row>,
    terms: Terms,
    wordings: Wordings,
    /// The first row of each run of findings from one file.
    paths: Vec<(u32, Option<Arc<Path>>)>,
    /// Any entity of the graph, for the graph's part of a handle.
    some_entity: Entity,
}

struct Row {
    ends: [NodeId; 2],
    predicate: PredicateId,
    wording: u32,
    /// Its number in the graph, not in `Shared::terms`.
    entity: NodeId,
    rule: Rule,
    line: Option<NonZeroU64>,
}

/// Copies what the findings need out of the graph. `numbers` has the wording of each fault.
pub(super) fn findings(graph: &Graph, faults: Vec<Fault>, numbers: Vec<u32>, wordings: Wordings) -> Vec<Finding> {
    let Some(some_entity) = faults.first().map(|fault| graph.handle(fault.entity)) else { return Vec::new() };
    let (mut terms, mut paths) = (Terms::default(), Vec::<(u32, Option<Arc<Path>>)>::new());
    let row = |(row, (Fault { statement: id, entity, cause }, wording))| {
        let (statement, origin) = (&graph.store()[id], graph.origin(id));
        if paths.last().is_none_or(|(_, path)| path.as_ref().map(Arc::as_ptr) != origin.path.as_ref().map(Arc::as_ptr))
        {
            paths.push((row, origin.path));
        }
        let ends = statement.ends.map(|node| terms.intern(graph.terms().term(node)));
        let predicate = terms.intern_predicate(graph.terms().predicate(statement.predicate).as_str());
        Row { ends, predicate, wording, entity, rule: cause.rule(), line: origin.line }
    };
    let rows = (0..).zip(faults.into_iter().zip(numbers)).map(row).collect();
    let shared = Arc::new(Shared { rows, terms, wordings, paths, some_entity });
    (0..shared.rows.len() as u32).map(|row| Finding { shared: Arc::clone(&shared), row }).collect()
}

impl Finding {
    fn row(&self) -> &Row {
        &self.shared.rows[self.row as usize]
    }

    fn wording(&self) -> Wording<'_> {
        self.shared.wordings.get(self.row().wording)
    }

    /// The rule that is broken.
    pub fn rule(&self) -> Rule {
        self.row().rule
    }

    /// How serious that is.
    pub fn severity(&self) -> Severity {
        self.rule().severity()
    }

    /// The statement at fault. Where an entity is, the statement that put it there, and for
    /// [`Rule::TooFew`] the one that gives its class.
    pub fn statement(&self) -> TripleRef<'_> {
        let (&Row { ends: [subject, object], predicate, .. }, terms) = (self.row(), &self.shared.terms);
        TripleRef::new(terms.resource(subject), terms.predicate(predicate), terms.term(object))
    }

    /// The entity at fault: the statement's subject, or its object where that has the wrong class
    /// or number of values.
    pub fn entity(&self) -> Entity {
        Entity::from_handle(Handle { node: self.row().entity, ..self.shared.some_entity.into_handle() })
    }

    /// What is wrong, in a sentence. Findings with the same cause have the same message.
    pub fn message(&self) -> &str {
        self.wording().message
    }

    /// What would mend it, where something would without causing another error or warning.
    pub fn suggestion(&self) -> Option<&str> {
        self.wording().suggestion
    }

    /// The file that first had the statement, if it was read with [`track_lines`](crate::Reader::track_lines).
    pub fn path(&self) -> Option<&Path> {
        let paths = &self.shared.paths;
        paths[paths.partition_point(|&(first, _)| first <= self.row) - 1].1.as_deref()
    }

    /// The line on which it ends there, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.row().line.map(u64::from)
    }
}

impl PartialEq for Finding {
    fn eq(&self, other: &Self) -> bool {
        (self.rule(), self.entity(), self.line()) == (other.rule(), other.entity(), other.line())
            && self.statement() == other.statement()
            && self.wording() == other.wording()
            && self.path() == other.path()
    }
}

impl Eq for Finding {}

impl fmt::Debug for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finding")
            .field("rule", &self.rule())
            .field("statement", &self.statement())
            .field("entity", &self.entity())
            .field("message", &self.message())
            .field("suggestion", &self.suggestion())
            .field("path", &self.path())
            .field("line", &self.line())
            .finish()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.severity(), self.rule(), self.message())?;
        if let Some(path) = self.path() {
            write!(f, "\n  --> {}", printable(&path.to_string_lossy()))?;
            self.line().map_or(Ok(()), |line| write!(f, ":{line}"))?;
        }
        write!(f, "\n  {} .", printable(&self.statement().to_string()))?;
        self.suggestion().map_or(Ok(()), |suggestion| write!(f, "\n  help: {suggestion}"))
    }
}
