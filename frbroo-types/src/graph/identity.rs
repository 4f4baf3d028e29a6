//! Renaming an entity, and joining two.

use frbroo_schema::tables::Step;
use frbroo_schema::{Kind, Recognition};
use oxrdf::NamedOrBlankNodeRef;

use super::{Graph, VACUOUS_CLASSES};
use crate::Error;
use crate::lists::IntoVec;
use crate::store::{Edge, NodeId, StatementId};

pub(super) const SAME_AS: &str = "http://www.w3.org/2002/07/owl#sameAs";

impl Graph {
    pub(crate) fn give_iri(&mut self, node: NodeId, iri: &str) -> Result<(), Error> {
        let iri = crate::iri::parse(iri)?;
        if self.terms.iri(node) == Some(iri.as_str()) {
            return Ok(());
        }
        self.refuse_class(node)?;
        if self.is_class_iri(iri.as_str()) {
            return Err(Error::ClassAsEntity { iri: iri.as_str().to_owned() });
        }
        if let Some(alias) = self.terms.find(iri.into()).filter(|&alias| self.is_alias_of(alias, node)) {
            self.delete_nodes(&[alias]);
        }
        self.free_name(iri.into()).map_err(|()| Error::IriTaken { iri: iri.as_str().to_owned() })?;
        self.rename_node(node, iri.into());
        Ok(())
    }

    fn is_alias_of(&self, alias: NodeId, node: NodeId) -> bool {
        self.is_bare_name(alias)
            && self.statements.all_edges(alias).all(|edge| self.statements.far(edge) == node)
            && self.graph_names.number_of(alias).is_none()
    }

    fn is_class_iri(&self, iri: &str) -> bool {
        VACUOUS_CLASSES.contains(&iri) || self.index.recognise(iri, Kind::Class) != Recognition::Foreign
    }

    /// Renaming or merging a class that is in use would change what its members are.
    pub(crate) fn refuse_class(&self, node: NodeId) -> Result<(), Error> {
        let has_members = self.statements.edges_of(node, Step::TYPE.inverse()).next().is_some();
        match self.terms.iri(node) {
            Some(iri) if has_members && self.is_class_iri(iri) => Err(Error::ClassAsEntity { iri: iri.to_owned() }),
            _ => Ok(()),
        }
    }

    /// Retires whatever had a name and has no statement left. It fails if the name is in use.
    pub(super) fn free_name(&mut self, name: NamedOrBlankNodeRef<'_>) -> Result<(), ()> {
        let Some(node) = self.terms.find(name.into()) else { return Ok(()) };
        let graph = self.graph_names.number_of(node);
        let has_statements = |graph| self.statements.iter().any(|(id, _)| self.graph_names.is_in(id, graph));
        if self.statements.is_linked(node)
            || graph.is_some_and(|it| self.graph_names.target == Some(it) || has_statements(it))
        {
            return Err(());
        }
        self.graph_names.retire(node);
        self.delete_nodes(&[node]);
        Ok(())
    }

    pub(super) fn rename_node(&mut self, node: NodeId, name: NamedOrBlankNodeRef<'_>) {
        self.terms.rename(node, name);
        self.meanings.forget_class(node);
        self.meanings.reconsider_spelling();
    }

    /// Fails unless one entity can have the classes of both.
    pub(crate) fn check_joinable(&mut self, kept: NodeId, duplicate: NodeId) -> Result<(), Error> {
        self.refuse_class(kept)?;
        self.refuse_class(duplicate)?;
        let own = self.classes.of(kept).set;
        let mut set = own;
        for class in self.classes.most_specific(self.classes.of(duplicate).set) {
            set = self.classes.with(set, class);
            if let Some(because) = self.classes.clash(set).filter(|_| set != own) {
                return Err(self.disjoint(own, class, because));
            }
        }
        Ok(())
    }

    /// Moves every statement of `duplicate` to `kept`, but for those that `kept` has or that link the two, and deletes it.
    /// Two nodes that then stand for one link become one too.
    pub(crate) fn join(&mut self, kept: NodeId, duplicate: NodeId) {
        let mut pending = vec![(kept, duplicate)];
        while let Some((kept, duplicate)) = pending.pop() {
            if self.classes.of(kept).is_deleted || self.classes.of(duplicate).is_deleted {
                continue;
            }
            let between = self.nodes_between(kept, duplicate);
            let mut moved = self.nodes_at(duplicate);
            self.move_statements(kept, duplicate);
            self.delete_link_nodes(&between, kept);
            moved.retain(|&node| node != kept);
            for &(twin, node) in &self.twins_of(&moved) {
                if self.check_joinable(twin, node).is_ok() {
                    pending.push((twin, node));
                }
            }
        }
    }

    /// The nodes for the links that a join has ended.
    fn delete_link_nodes(&mut self, nodes: &[NodeId], kept: NodeId) {
        for &node in nodes.iter().filter(|&&node| node != kept) {
            self.delete_nodes(&self.with_unused_parts(node));
        }
    }

    fn move_statements(&mut self, kept: NodeId, duplicate: NodeId) {
        // Once either has a declared class, those that were only implied would end.
        let (own, other) = (self.classes.of(kept), self.classes.of(duplicate));
        if own.is_declared != other.is_declared {
            let (declared, implied) = if own.is_declared { (own, other) } else { (other, own) };
            for class in self.classes.most_specific(implied.set) {
                if !self.classes.has(declared.set, class) {
                    self.state_class(kept, class);
                }
            }
        }
        let is_moved = |edge: &Edge| {
            let far = self.statements.far(*edge);
            self.statements[edge.statement()].is_stated() && far != kept && (far != duplicate || edge.is_from_subject())
        };
        let (mut places, first_moved) = (Vec::new(), self.statements.end());
        for edge in self.statements.all_edges(duplicate).filter(is_moved).into_vec() {
            let (old, first_new) = (edge.statement(), self.statements.end());
            let ends = self.statements[old].ends.map(|node| if node == duplicate { kept } else { node });
            if let Some(same) = self.stated_alike(old, ends, first_moved) {
                self.graph_names.inherit(old, same, false);
                continue;
            }
            self.state_like(old, ends);
            if !edge.is_from_subject() && self.statements.end() > first_new {
                places.push((first_new, old));
            }
        }
        let iri = self.terms.iri(duplicate).map(oxrdf::NamedNode::new_unchecked);
        self.delete_nodes(&[duplicate]);
        self.keep_places(places);
        if let Some(iri) = iri {
            let (same_as, iri) = (self.terms.intern_predicate(SAME_AS), self.terms.intern(iri.as_ref().into()));
            self.state(kept, same_as, iri);
        }
    }

    /// A stated statement between these ends that says what this one does, in any spelling or direction. Those that
    /// have just moved do not count, so that a link which the duplicate stated from both ends still is.
    fn stated_alike(
        &self,
        model: StatementId,
        [subject, object]: [NodeId; 2],
        first_moved: StatementId,
    ) -> Option<StatementId> {
        let statement = &self.statements[model];
        let is_stated = |edge: &Edge| edge.statement() < first_moved && self.statements[edge.statement()].is_stated();
        let edge = if let Some(class) = self.meanings.of(statement).class() {
            let mut types = self.statements.edges_of(subject, Step::TYPE).filter(is_stated);
            types.find(|edge| self.meanings.of(&self.statements[edge.statement()]).class() == Some(class))
        } else {
            let is_same = |edge| is_stated(&edge) && self.is_same_step(self.statements.step(edge), statement.step);
            statement.step.is_declared().then(|| self.statements.find_between(subject, object, is_same)).flatten()
        };
        edge.map(Edge::statement)
    }
}
