//! What later edits may have put in the way of undoing one.

use frbroo_schema::tables::Step;
use hashbrown::HashSet;
use oxrdf::{NamedOrBlankNodeRef, TermRef};

use super::changes::{Names, renamed};
use super::{Change, Changes};
use crate::store::{NodeId, StatementId};
use crate::{Error, Graph};

pub(super) fn conflict(cause: String) -> Error {
    Error::Conflict { cause }
}

impl Graph {
    pub(super) fn check_undoable(&self, changes: &Changes) -> Result<(), Error> {
        self.check_not_undone(changes)?;
        self.check_names_remain(changes)?;
        self.check_entities_remain(changes)
    }

    /// Blank nodes that came back twice would be doubled. Any addition shows a second undoing by its absence.
    fn check_not_undone(&self, changes: &Changes) -> Result<(), Error> {
        let is_back = |step: &Change| match step {
            Change::Removed { statement, .. } => self.is_stated(statement),
            Change::Dropped(_) | Change::Classified(_) | Change::Prefix { .. } => true,
            Change::Added(_) | Change::Renamed { .. } => false,
        };
        match changes.steps().first() {
            Some(Change::Removed { statement, .. }) if changes.steps().iter().all(is_back) => {
                Err(conflict(format!("the statement {statement} is back already")))
            }
            _ => Ok(()),
        }
    }

    /// A renamed entity is known by its new name together with one of the statements that it had.
    fn check_names_remain(&self, changes: &Changes) -> Result<(), Error> {
        let names = changes.renames();
        for step in changes.steps() {
            let Change::Renamed { to, statements, .. } = step else { continue };
            let mut is_there = statements.is_empty();
            for old in statements {
                let new = renamed(old.as_ref(), &names);
                is_there = is_there || self.graphs_of(new).any(|graph| graph == new.graph_name);
            }
            if !is_there {
                return Err(conflict(format!("{to} was deleted, merged or renamed")));
            }
        }
        Ok(())
    }

    /// A statement must not come back about an entity that was deleted since.
    fn check_entities_remain(&self, changes: &Changes) -> Result<(), Error> {
        let (names, mut dropped) = (changes.renames(), Names::new());
        for step in changes.steps() {
            if let Change::Dropped(name) = step {
                dropped.insert(name.as_ref(), name.as_ref());
            }
        }
        for step in changes.steps() {
            let Change::Removed { statement, .. } = step else { continue };
            // A class, or an IRI in another vocabulary, is here only while something mentions it.
            let predicate = self.terms.find_predicate(statement.predicate.as_str());
            let is_link = predicate.and_then(|it| self.meanings.step_of(it)).is_some_and(|step| step.is_declared());
            let object = resource(statement.object.as_ref()).filter(|object| is_link || object.is_blank_node());
            for old in &[object, Some(statement.subject.as_ref())] {
                let Some(old) = old else { continue };
                let name = *names.get(old).unwrap_or(old);
                if !dropped.contains_key(old) && self.terms.find(name.into()).is_none_or(|node| self.is_bare_name(node))
                {
                    return Err(conflict(format!("{name} was deleted, merged or renamed")));
                }
            }
        }
        Ok(())
    }

    /// Fails if these additions, which are in order, made an entity that later edits describe or link to. Those would
    /// be left with a node that has no class and no name.
    pub(super) fn check_not_built_on(&self, changes: &Changes, added: &[StatementId]) -> Result<(), Error> {
        let older = self.older_nodes(changes);
        for &class in added {
            let node = self.statements[class].ends[0];
            if self.statements[class].step != Step::TYPE || older.contains(&node) {
                continue;
            }
            for edge in self.all_edges(node) {
                let statement = &self.statements[edge.statement()];
                if statement.is_stated() && added.binary_search(&edge.statement()).is_err() {
                    let (later, name) = (self.triple(statement), self.terms.resource(node));
                    return Err(conflict(format!("the later statement {later} needs {name}, which this edit made")));
                }
            }
        }
        Ok(())
    }

    /// The nodes that the changes show to have been there before them.
    fn older_nodes(&self, changes: &Changes) -> HashSet<NodeId> {
        let mut older = HashSet::new();
        let mut add = |term: TermRef<'_>| {
            if let Some(node) = self.terms.find(term) {
                older.insert(node);
            }
        };
        for step in changes.steps() {
            match step {
                Change::Removed { statement, .. } => {
                    add(statement.subject.as_ref().into());
                    add(statement.object.as_ref());
                }
                Change::Renamed { to: name, .. } | Change::Classified(name) => add(name.as_ref().into()),
                _ => {}
            }
        }
        older
    }
}

fn resource(term: TermRef<'_>) -> Option<NamedOrBlankNodeRef<'_>> {
    match term {
        TermRef::NamedNode(iri) => Some(iri.into()),
        TermRef::BlankNode(blank) => Some(blank.into()),
        _ => None,
    }
}
