//! What later edits may have put in the way of undoing one.

use frbroo_schema::tables::Step;
use hashbrown::{HashMap, HashSet};
use oxrdf::{NamedOrBlankNode, NamedOrBlankNodeRef, Quad, TermRef};

use super::changes::renamed;
use super::{Change, Changes};
use crate::store::{Edge, StatementId};
use crate::{Error, Graph};

pub(super) fn conflict(cause: impl Into<String>) -> Error {
    Error::Conflict { cause: cause.into() }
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
            Change::Dropped(_) | Change::Prefix { .. } => true,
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
        let names: HashMap<_, _> = changes.renames().map(|(from, to)| (from.clone(), to.clone())).collect();
        let is_there = |old: &Quad| {
            let new = renamed(old.clone(), &names);
            self.graphs_of(new.as_ref()).any(|graph| graph == new.graph_name.as_ref())
        };
        for step in changes.steps() {
            if let Change::Renamed { to, statements, .. } = step
                && !statements.is_empty()
                && !statements.iter().any(is_there)
            {
                return Err(conflict(format!("{to} was deleted, merged or renamed")));
            }
        }
        Ok(())
    }

    /// A statement must not come back about an entity that was deleted since.
    fn check_entities_remain(&self, changes: &Changes) -> Result<(), Error> {
        let dropped =
            changes.steps().iter().filter_map(|it| if let Change::Dropped(name) = it { Some(name) } else { None });
        let dropped: HashSet<_> = dropped.map(NamedOrBlankNode::as_ref).collect();
        let names: HashMap<_, _> = changes.renames().map(|(from, to)| (from.as_ref(), to.as_ref())).collect();
        for step in changes.steps() {
            let Change::Removed { statement, .. } = step else { continue };
            // A class, or an IRI in another vocabulary, is here only while something mentions it.
            let predicate = self.terms.find_predicate(statement.predicate.as_str());
            let is_link = predicate.and_then(|it| self.meanings.step_of(it)).is_some_and(|step| step.is_declared());
            let object = resource(statement.object.as_ref()).filter(|object| is_link || object.is_blank_node());
            for name in object.into_iter().chain([statement.subject.as_ref()]).filter(|name| !dropped.contains(name)) {
                let name = names.get(&name).copied().unwrap_or(name);
                if self.terms.find(name.into()).is_none_or(|node| self.is_bare_name(node)) {
                    return Err(conflict(format!("{name} was deleted, merged or renamed")));
                }
            }
        }
        Ok(())
    }

    /// Fails if these additions, which are in order, made and linked a blank node that later edits have built on.
    /// What those said of it would be left on a node that nothing leads to.
    pub(super) fn check_not_built_on(&self, changes: &Changes, added: &[StatementId]) -> Result<(), Error> {
        let mut older: HashSet<_> = changes.renames().map(|(_, to)| to.as_ref()).collect();
        for step in changes.steps() {
            if let Change::Removed { statement, .. } = step {
                older.extend(resource(statement.object.as_ref()).into_iter().chain([statement.subject.as_ref()]));
            }
        }
        for &class in added.iter().filter(|&&id| self.statements[id].step == Step::TYPE) {
            let node = self.statements[class].ends[0];
            let name = self.terms.resource(node);
            let stated = || {
                let ids = self.statements.edges(node, |_| true).map(Edge::statement);
                ids.filter(|&id| id != class && self.statements[id].is_stated())
            };
            let is_added = |id: &StatementId| added.binary_search(id).is_ok();
            let is_new =
                name.is_blank_node() && !older.contains(&name) && stated().all(|id| id > class || is_added(&id));
            if is_new
                && let Some(later) = stated().find(|id| !is_added(id))
                && stated().any(|id| is_added(&id))
            {
                let later = self.triple(&self.statements[later]);
                return Err(conflict(format!("the later statement {later} needs {name}, which this edit made")));
            }
        }
        Ok(())
    }
}

fn resource(term: TermRef<'_>) -> Option<NamedOrBlankNodeRef<'_>> {
    match term {
        TermRef::NamedNode(iri) => Some(iri.into()),
        TermRef::BlankNode(blank) => Some(blank.into()),
        _ => None,
    }
}
