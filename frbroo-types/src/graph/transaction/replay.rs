//! Repeats changes on another graph, or takes them back.

use hashbrown::HashMap;
use oxrdf::{GraphName, TermRef, TripleRef};

use super::conflicts::conflict;
use super::{Change, Changes};
use crate::store::{NodeId, StatementId};
use crate::{Error, Graph, sort};

impl Graph {
    /// Repeats the changes that a transaction made, on a graph that stands as that one did before.
    ///
    /// Blank nodes go by their labels. An entity that the changes leave with no statement is deleted.
    ///
    /// # Errors
    ///
    /// If a statement to remove is not there, or a new name is taken. Nothing is then changed.
    pub fn apply(&mut self, changes: &Changes) -> Result<(), Error> {
        self.transaction(|g| {
            let (mut removed, mut dropped) = (Vec::new(), Vec::new());
            for step in changes.steps() {
                match step {
                    Change::Removed { statement, .. } => removed.push(g.stated_or_conflict(statement.as_ref())?),
                    Change::Dropped(name) => {
                        if let Some(node) = g.terms.find(name.as_ref().into()) {
                            dropped.push(node);
                        }
                    }
                    _ => {}
                }
            }
            g.unstate_all(removed);
            g.rename_all(changes, false, &dropped)?;
            for step in changes.steps() {
                match step {
                    Change::Added(quad) => _ = g.insert_quad(quad),
                    Change::Prefix { name, namespace } => g.remember_prefixes(vec![(name.clone(), namespace.clone())]),
                    _ => {}
                }
            }
            Ok(())
        })
    }

    /// Takes back the changes of an earlier transaction, and leaves later edits alone.
    ///
    /// Each statement comes back in its graphs, and at its place among those of its subject and predicate. So a value
    /// that was stated from its own end, or by another sub-property, may come back last.
    /// An entity that was deleted comes back as a new one, to be found by its IRI. Prefixes stay.
    /// What comes back or stays may break the model, as a second value does: call it in a transaction, and ask
    /// [`new_findings`](Self::new_findings).
    ///
    /// # Errors
    ///
    /// If they were undone already. If a later edit removed what these added, describes or links to an entity that they
    /// made, took a name that they freed, or deleted, merged or renamed an entity that they need. Nothing is then changed.
    pub fn undo(&mut self, changes: &Changes) -> Result<(), Error> {
        self.transaction(|g| {
            g.check_undoable(changes)?;
            g.take_back_additions(changes)?;
            g.rename_all(changes, true, &[])?;
            g.bring_back_removals(changes)
        })
    }

    fn stated_or_conflict(&self, statement: TripleRef<'_>) -> Result<StatementId, Error> {
        let id = self.find(statement).filter(|&id| self.statements[id].is_stated());
        id.ok_or_else(|| conflict(format!("the statement {statement} is not there")))
    }

    fn take_back_additions(&mut self, changes: &Changes) -> Result<(), Error> {
        let mut leaving = Vec::new();
        for step in changes.steps() {
            let Change::Added(quad) = step else { continue };
            let (id, graph) =
                (self.stated_or_conflict(quad.as_ref().into())?, self.graph_number(quad.graph_name.as_ref()));
            if !self.graph_names.is_in(id, graph) {
                return Err(conflict(format!("the statement {quad} is not there")));
            }
            leaving.push((id, graph));
        }
        sort::ascending(&mut leaving);
        let (mut gone, mut places) = (Vec::new(), Vec::new());
        for of_one in leaving.chunk_by(|one, other| one.0 == other.0) {
            let (id, mut staying) = (of_one[0].0, Vec::new());
            for graph in self.graph_names.of(id) {
                if of_one.binary_search(&(id, graph)).is_err() {
                    staying.push(graph);
                }
            }
            if staying.is_empty() {
                gone.push(id);
            } else {
                places.push((self.move_to_graphs(id, staying), id));
            }
        }
        self.check_not_built_on(changes, &gone)?;
        self.unstate_all(gone);
        self.keep_places(places);
        Ok(())
    }

    fn bring_back_removals(&mut self, changes: &Changes) -> Result<(), Error> {
        // A freed label may name another blank node by now.
        let (mut blanks, mut mentioned) = (HashMap::new(), Vec::new());
        for step in changes.steps() {
            let Change::Dropped(name) = step else { continue };
            let Some(node) = self.terms.find(name.as_ref().into()) else { continue };
            if name.is_blank_node() && self.statements.is_linked(node) {
                blanks.insert(node, self.terms.fresh_blank());
            } else if self.classes.of(node).is_declared {
                return Err(conflict(format!("{name} names another entity now")));
            } else if self.statements.is_linked(node) {
                mentioned.push((name, node, self.classes.of(node).set));
            }
        }
        let mut places = Vec::new();
        for step in changes.steps() {
            let Change::Removed { statement, graphs, before } = step else { continue };
            let mut node = |term: TermRef<'_>| {
                let node = self.terms.intern(term);
                *blanks.get(&node).unwrap_or(&node)
            };
            let (subject, object) = (node(statement.subject.as_ref().into()), node(statement.object.as_ref()));
            let predicate = self.terms.intern_predicate(statement.predicate.as_str());
            let first_new = self.statements.end();
            for graph in if graphs.is_empty() { &[GraphName::DefaultGraph] } else { &graphs[..] } {
                self.in_graph(graph.as_ref(), |g| g.state(subject, predicate, object));
            }
            if self.statements.end() > first_new
                && let Some(before) = before
                && let Some(follower) = self.terms.find(before.as_ref())
                && let Some(follower) = self.statements.find(subject, predicate, follower)
            {
                places.push((first_new, follower));
            }
        }
        // The classes that came back take the place of those that later statements implied.
        for &(name, node, set) in &mentioned {
            if !self.classes.includes(self.classes.of(node).set, set) {
                return Err(conflict(format!("{name} names another entity now")));
            }
        }
        self.keep_places(places);
        self.meanings.reconsider_spelling();
        Ok(())
    }

    /// Deletes the dropped nodes and gives the others their new names, all at once, since two may have swapped.
    fn rename_all(&mut self, changes: &Changes, is_backwards: bool, dropped: &[NodeId]) -> Result<(), Error> {
        let (mut nodes, mut names, mut unused) = (Vec::new(), Vec::new(), Vec::new());
        for step in changes.steps() {
            let Change::Renamed { from, to, .. } = step else { continue };
            let (from, to) = if is_backwards { (to, from) } else { (from, to) };
            if let Some(node) = self.terms.find(from.as_ref().into()) {
                nodes.push(node);
                names.push(to);
            }
        }
        for &node in dropped {
            if !self.statements.is_linked(node) && !nodes.contains(&node) {
                unused.push(node);
            }
        }
        self.delete_nodes(&unused);
        for &node in &nodes {
            let label = self.terms.unused_label(node);
            self.rename_node(node, label.as_ref().into());
        }
        for position in 0..nodes.len() {
            let name = names[position];
            self.free_name(name.as_ref()).map_err(|()| conflict(format!("{name} names another entity now")))?;
            self.rename_node(nodes[position], name.as_ref());
        }
        Ok(())
    }
}
