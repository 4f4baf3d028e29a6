//! Adds many statements at once: all of them, or none.

use std::num::NonZeroU64;
use std::path::Path;
use std::sync::Arc;

use frbroo_io::graph_term;
use oxrdf::{BlankNodeRef, GraphNameRef, TermRef, TripleRef};

use super::{Graph, Origin};
use crate::store::{Checkpoint, Interner, NodeId, PredicateId, StatementId};

/// Merging.
impl Graph {
    /// Adds the stated statements of another graph, with their graph names, and with its blank nodes
    /// kept apart from those here.
    pub fn merge(&mut self, other: &Self) {
        let mut staging = Staging::new(self);
        for quad in other.quads() {
            staging.push(quad.into());
            staging.name_last(quad.graph_name);
        }
        staging.commit(None);
        self.remember_prefixes(other.prefixes.clone());
    }
}

/// Statements whose terms are numbered, waiting for the input to prove valid.
pub(crate) struct Staging<'g> {
    graph: &'g mut Graph,
    checkpoint: Checkpoint,
    statements: Vec<(NodeId, PredicateId, NodeId)>,
    /// The graph name of each, as far as the last that has one.
    names: Vec<Option<NodeId>>,
    /// The line of each, if lines are tracked.
    lines: Vec<Option<NonZeroU64>>,
    /// The input's blank node labels, and the node that each stands for.
    labels: Interner,
    blanks: Vec<NodeId>,
}

impl<'g> Staging<'g> {
    pub fn new(graph: &'g mut Graph) -> Self {
        Self {
            checkpoint: graph.terms.checkpoint(),
            graph,
            statements: Vec::new(),
            names: Vec::new(),
            lines: Vec::new(),
            labels: Interner::default(),
            blanks: Vec::new(),
        }
    }

    #[inline]
    pub fn push(&mut self, TripleRef { subject, predicate, object }: TripleRef<'_>) {
        let subject = match self.statements.last() {
            Some(&(last, ..)) if subject.is_named_node() && self.graph.terms.resource(last) == subject => last,
            _ => self.node(subject.into()),
        };
        let statement = (subject, self.graph.terms.intern_predicate(predicate.as_str()), self.node(object));
        self.statements.push(statement);
    }

    /// Call it for every statement, or for none.
    pub fn locate_last(&mut self, line: Option<u64>) {
        self.lines.push(line.and_then(NonZeroU64::new));
    }

    #[inline]
    pub fn name_last(&mut self, name: GraphNameRef<'_>) {
        if let Some(name) = graph_term(name) {
            let name = self.node(name);
            self.names.resize(self.statements.len() - 1, None);
            self.names.push(Some(name));
        }
    }

    /// Names those among the first statements that have no name yet.
    pub fn name_first(&mut self, count: usize, name: TermRef<'_>) {
        let name = self.node(name);
        self.names.resize(count.max(self.names.len()), None);
        for known in &mut self.names[..count] {
            known.get_or_insert(name);
        }
    }

    /// Leaves the graph as it was.
    pub fn abandon(self) {
        self.graph.terms.restore(self.checkpoint);
    }

    /// States them all, and gives those that the graph had before, perhaps with repeats.
    pub fn commit(self, path: Option<&Path>) -> Vec<StatementId> {
        let (graph, path) = (self.graph, path.map(Arc::<Path>::from));
        let (first_new, mut known_before) = (graph.statements.end(), Vec::new());
        graph.statements.reserve(self.statements.len());
        for (number, &statement) in self.statements.iter().enumerate() {
            let end = graph.statements.end();
            let id = graph.state_in(self.names.get(number).copied().flatten(), statement);
            if id < first_new {
                known_before.push(id);
            } else if let Some(&line) = self.lines.get(number).filter(|_| id == end) {
                graph.origins.set(id, Origin { path: path.clone(), line });
            }
        }
        graph.meanings.reconsider_spelling();
        known_before
    }

    #[inline]
    fn node(&mut self, term: TermRef<'_>) -> NodeId {
        let terms = &mut self.graph.terms;
        let TermRef::BlankNode(blank) = term else {
            return terms.intern(term);
        };
        let number = self.labels.intern(0, blank.as_str()) as usize;
        if number == self.blanks.len() {
            let kept = is_worth_keeping(blank).then(|| terms.unused_blank(blank.as_str())).flatten();
            self.blanks.push(kept.unwrap_or_else(|| terms.fresh_blank()));
        }
        self.blanks[number]
    }
}

/// A saved file keeps its labels, so that it diffs well. Those that a parser drew at random go, so
/// that output is deterministic, and so do those that some syntax could not write.
fn is_worth_keeping(blank: BlankNodeRef<'_>) -> bool {
    let label = blank.as_str();
    let is_random = label.len() >= 20 && blank.unique_id().is_some();
    !is_random
        && label.starts_with(|first: char| first.is_ascii_alphabetic())
        && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
}
