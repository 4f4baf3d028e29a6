//! Repeats changes on another graph, or takes them back.

use hashbrown::{HashMap, HashSet};
use oxrdf::{GraphName, NamedOrBlankNode, TermRef, Triple};

use super::conflicts::conflict;
use super::{Change, Changes};
use crate::store::{NodeId, StatementId};
use crate::{Error, Graph};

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
                    Change::Removed { statement, .. } => removed.push(g.stated_or_conflict(statement)?),
                    Change::Dropped(name) => dropped.extend(g.terms.find(name.as_ref().into())),
                    _ => {}
                }
            }
            g.unstate_all(removed);
            g.rename_all(changes.renames(), &dropped)?;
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
    /// One that these changes made with an IRI loses its class, and keeps what later edits said of it.
    ///
    /// # Errors
    ///
    /// If they were undone already. If a later edit removed what these added, built on a blank node that they
    /// made, took a name that they freed, or deleted, merged or renamed an entity that they need. Nothing is then changed.
    pub fn undo(&mut self, changes: &Changes) -> Result<(), Error> {
        self.transaction(|g| {
            g.check_undoable(changes)?;
            g.take_back_additions(changes)?;
            g.rename_all(changes.renames().map(|(from, to)| (to, from)), &[])?;
            g.bring_back_removals(changes)
        })
    }

    fn stated_or_conflict(&self, statement: &Triple) -> Result<StatementId, Error> {
        let id = self.find(statement.as_ref()).filter(|&id| self.statements[id].is_stated());
        id.ok_or_else(|| conflict(format!("the statement {statement} is not there")))
    }

    fn take_back_additions(&mut self, changes: &Changes) -> Result<(), Error> {
        let mut leaving: HashMap<StatementId, HashSet<_>> = HashMap::new();
        for step in changes.steps() {
            let Change::Added(quad) = step else { continue };
            let (id, graph) =
                (self.stated_or_conflict(&quad.clone().into())?, self.graph_number(quad.graph_name.as_ref()));
            if !self.graph_names.is_in(id, graph) {
                return Err(conflict(format!("the statement {quad} is not there")));
            }
            leaving.entry(id).or_default().insert(graph);
        }
        let mut leaving: Vec<_> = leaving.into_iter().collect();
        leaving.sort_unstable_by_key(|(id, _)| *id);
        let (mut gone, mut places) = (Vec::new(), Vec::new());
        for (id, graphs) in leaving {
            let staying: Vec<_> = self.graph_names.of(id).filter(|graph| !graphs.contains(graph)).collect();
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
                blanks.insert(TermRef::from(name.as_ref()), self.terms.fresh_blank());
            } else if self.classes.of(node).is_declared {
                return Err(conflict(format!("{name} names another entity now")));
            } else if self.statements.is_linked(node) {
                mentioned.push((name, node, self.classes.of(node).set));
            }
        }
        let mut places = Vec::new();
        for step in changes.steps() {
            let Change::Removed { statement, graphs, before } = step else { continue };
            let [subject, object] = [statement.subject.as_ref().into(), statement.object.as_ref()]
                .map(|term| blanks.get(&term).copied().unwrap_or_else(|| self.terms.intern(term)));
            let predicate = self.terms.intern_predicate(statement.predicate.as_str());
            let first_new = self.statements.end();
            for graph in graphs.iter().chain(graphs.is_empty().then_some(&GraphName::DefaultGraph)) {
                self.in_graph(graph.as_ref(), |g| g.state(subject, predicate, object));
            }
            let follower = before.as_ref().and_then(|before| self.terms.find(before.as_ref()));
            let follower = follower.and_then(|follower| self.statements.find(subject, predicate, follower));
            places.extend(follower.filter(|_| self.statements.end() > first_new).map(|follower| (first_new, follower)));
        }
        // The classes that came back take the place of those that later statements implied.
        if let Some((name, ..)) =
            mentioned.iter().find(|(_, node, set)| !self.classes.includes(self.classes.of(*node).set, *set))
        {
            return Err(conflict(format!("{name} names another entity now")));
        }
        self.keep_places(places);
        self.meanings.reconsider_spelling();
        Ok(())
    }

    /// Deletes the dropped nodes and gives the others their new names, all at once, since two may have swapped.
    fn rename_all<'a>(
        &mut self,
        renames: impl Iterator<Item = (&'a NamedOrBlankNode, &'a NamedOrBlankNode)>,
        dropped: &[NodeId],
    ) -> Result<(), Error> {
        let found = renames.filter_map(|(from, to)| Some((self.terms.find(from.as_ref().into())?, to)));
        let renames: Vec<_> = found.collect();
        let is_unused = |&node: &NodeId| !self.statements.is_linked(node) && renames.iter().all(|it| it.0 != node);
        self.delete_nodes(&dropped.iter().copied().filter(is_unused).collect::<Vec<_>>());
        for &(node, _) in &renames {
            let label = self.terms.unused_label(node);
            self.rename_node(node, label.as_ref().into());
        }
        for (node, name) in renames {
            self.free_name(name.as_ref()).map_err(|()| conflict(format!("{name} names another entity now")))?;
            self.rename_node(node, name.as_ref());
        }
        Ok(())
    }
}
