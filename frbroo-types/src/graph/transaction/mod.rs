//! Edits that happen whole or not at all.
//!
//! The statements, terms, classes and graph names each keep their fields to themselves, and log every
//! change while a transaction is open, so no edit can escape. The rest only grows, and is cut back.

mod changes;
mod conflicts;
mod net;
mod replay;

use frbroo_schema::tables::Step;

pub use self::changes::{Change, Changes};
use super::savepoint::Savepoint;
use super::{Graph, Membership};
use crate::store::NodeId;

/// Transactions.
impl Graph {
    /// Runs an edit, and keeps all of it or, on an error or a panic, none.
    ///
    /// After a rollback the statements, their order, classes, graph names and inferences are as before, and
    /// older handles work, even to entities that the edit deleted. A handle to an entity that the edit made
    /// is that of a deleted one. Transactions nest, and their cost follows the size of the edit.
    ///
    /// Inside, [`changes`](Self::changes) and [`new_findings`](Self::new_findings) tell what it has done so far.
    ///
    /// ```
    /// # use frbroo_types::{Error, prelude::*};
    /// # let mut g = Graph::new();
    /// let edition: F3 = g.create("urn:isbn:0801491304")?;
    /// let outcome = g.transaction(|g| {
    ///     edition.set_title(g, "Poems");
    ///     g.create::<F5>("not an IRI")
    /// });
    /// assert!(outcome.is_err() && edition.title(&g).is_none());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The edit's own.
    ///
    /// # Panics
    ///
    /// If the edit puts another graph in this one's place, since that cannot be taken back.
    #[track_caller]
    pub fn transaction<T, E>(&mut self, edit: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let mut open = Open::new(self);
        let outcome = edit(open.graph);
        assert!(open.is_same_graph(), "the graph was replaced inside a transaction: edit it in place");
        open.is_kept = outcome.is_ok();
        outcome
    }

    fn roll_back(&mut self, savepoint: Savepoint) {
        let Savepoint { first_new, first_new_node, .. } = savepoint;
        for id in self.added_since(savepoint) {
            self.meanings.count(self.meanings.of(&self.statements[id]), -1);
        }
        let removed = self.statements.removed_since(savepoint.statements, first_new);
        self.statements.undo(savepoint.statements, |_| {});
        self.classes.undo(savepoint.classes, |_| {});
        self.graph_names.undo(savepoint.graph_names, first_new);
        self.terms.undo(savepoint.terms, first_new_node, savepoint.last_blank, |node| self.meanings.forget_class(node));
        // Their numbers are never used again, so that no handle comes to name another entity.
        for number in first_new_node.0..self.terms.node_count() as u32 {
            let node = NodeId(number);
            if !self.terms.is_literal(node) {
                self.classes.set(node, Membership::DELETED);
            }
        }
        for id in removed {
            let statement = &self.statements[id];
            if statement.step == Step::TYPE {
                self.meanings.learn_class(&self.terms, statement.ends[1]);
            }
            self.meanings.count(self.meanings.of(statement), 1);
        }
        self.meanings.roll_back_spelling(savepoint.spelling, first_new_node);
        self.origins.truncate(first_new);
        self.prefixes.truncate(savepoint.prefix_count);
        self.inferred_count = savepoint.inferred_count;
    }

    /// Looks at the statements and classes as they were when the innermost transaction began.
    pub(crate) fn as_before<T>(&mut self, look: impl FnOnce(&Self) -> T) -> T {
        let Some(savepoint) = self.innermost.0 else { return look(self) };
        let (mut statements, mut classes) = (Vec::new(), Vec::new());
        self.statements.undo(savepoint.statements, |change| statements.push(change));
        self.classes.undo(savepoint.classes, |change| classes.push(change));
        let seen = look(self);
        while let Some(change) = statements.pop() {
            self.statements.redo(change);
        }
        while let Some(change) = classes.pop() {
            self.classes.redo(change);
        }
        seen
    }
}

/// Ends a transaction, also on a panic.
struct Open<'g> {
    graph: &'g mut Graph,
    id: u32,
    savepoint: Savepoint,
    outer: Option<Savepoint>,
    is_kept: bool,
}

impl<'g> Open<'g> {
    fn new(graph: &'g mut Graph) -> Self {
        let savepoint = Savepoint {
            statements: graph.statements.log.open(),
            terms: graph.terms.log.open(),
            classes: graph.classes.log.open(),
            graph_names: graph.graph_names.log.open(),
            first_new: graph.statements.end(),
            first_new_node: NodeId(graph.terms.node_count() as u32),
            prefix_count: graph.prefixes.len(),
            inferred_count: graph.inferred_count,
            last_blank: graph.terms.last_blank(),
            spelling: graph.meanings.spelling_age(),
        };
        Self { id: graph.id.0, outer: graph.innermost.0.replace(savepoint), savepoint, graph, is_kept: false }
    }

    fn is_same_graph(&self) -> bool {
        self.graph.id.0 == self.id
    }
}

impl Drop for Open<'_> {
    fn drop(&mut self) {
        if !self.is_same_graph() {
            return;
        }
        let (graph, savepoint) = (&mut *self.graph, self.savepoint);
        if !self.is_kept {
            graph.roll_back(savepoint);
        }
        graph.statements.log.close(savepoint.statements);
        graph.terms.log.close(savepoint.terms);
        graph.classes.log.close(savepoint.classes);
        graph.graph_names.log.close(savepoint.graph_names);
        graph.innermost.0 = self.outer;
        graph.tidy();
    }
}
