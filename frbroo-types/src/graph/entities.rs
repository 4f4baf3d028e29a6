//! Making, classifying and deleting entities, and the handles to them.

use frbroo_schema::Index;
use frbroo_schema::tables::{ClassId, Step};

use super::{ClassSet, Graph, Membership};
use crate::handle::{ClassImpl, Handle};
use crate::lists::{IntoVec, PushAll};
use crate::store::{Edge, NodeId, StatementId};
use crate::{ClassInfo, Entity, Error, PropertyInfo};

impl Graph {
    pub(crate) fn create_node(&mut self, iri: &str, class: ClassId) -> Result<NodeId, Error> {
        let node = self.terms.intern(crate::iri::parse(iri)?.into());
        let member = self.classes.of(node);
        if member.is_declared && !self.classes.has(member.set, class) {
            let classes = self.class_infos(member.set);
            return Err(Error::IriInUse { iri: iri.to_owned(), classes, wanted: self.index.class(class) });
        }
        self.classify_node(node, class)?;
        Ok(node)
    }

    /// An entity whose last statement was removed is no longer found, though its handles still work.
    #[inline]
    pub(crate) fn is_present_as(&self, node: NodeId, class: ClassId) -> bool {
        self.classes.is(node, class) && (self.classes.of(node).is_declared || self.statements.is_linked(node))
    }

    pub(crate) fn class_infos(&self, set: ClassSet) -> Vec<ClassInfo> {
        self.classes.most_specific(set).into_iter().map(|class| self.index.class(class)).into_vec()
    }

    /// Whether a handle is from this graph, though its entity may have been deleted.
    pub(crate) fn gave_out(&self, entity: Entity) -> bool {
        entity.0.graph == self.id.0
    }

    #[inline]
    pub(crate) fn classify_node(&mut self, node: NodeId, class: ClassId) -> Result<(), Error> {
        let member = self.classes.of(node);
        if member.is_declared && self.classes.has(member.set, class) {
            self.state_class_again(node, class);
            return Ok(());
        }
        if member.set != ClassSet::NOTHING {
            let union = self.classes.with(member.set, class);
            if let Some(because) = self.classes.clash(union) {
                return Err(self.disjoint(member.set, class, because));
            }
        }
        if member.is_declared || member.set == ClassSet::NOTHING {
            self.state_class(node, class);
        } else {
            let mut classes = self.classes.most_specific(member.set);
            classes.retain(|&implied| !self.index.is_a.get(class, implied));
            classes.push(class);
            self.state_classes(node, &classes);
        }
        Ok(())
    }

    pub(super) fn disjoint(&self, set: ClassSet, wanted: ClassId, (one, other): (ClassId, ClassId)) -> Error {
        let because = (self.index.class(one), self.index.class(other));
        Error::Disjoint { classes: self.class_infos(set), wanted: self.index.class(wanted), because }
    }

    /// Declares an entity's first classes together, so that no inference goes between one and the next.
    pub(crate) fn state_classes(&mut self, node: NodeId, classes: &[ClassId]) -> Vec<StatementId> {
        self.classes.set(node, Membership { is_declared: true, ..self.classes.of(node) });
        let mut ids = Vec::with_capacity(classes.len());
        for &class in classes {
            ids.push(self.state_class(node, class));
        }
        // A union of classes can be implied, but not stated.
        if self.reclassify(node).is_some() {
            self.reconsider_around(node);
        }
        ids
    }

    pub(crate) fn delete_nodes(&mut self, nodes: &[NodeId]) {
        // Where a node served as a class, its members lose that class, and so do their handles.
        for &node in nodes {
            for edge in self.statements.edges_of(node, Step::TYPE.inverse()).into_vec() {
                self.unstate(edge.statement());
            }
        }
        self.discard(self.statements_at(nodes));
        self.retire(nodes);
    }

    pub(super) fn statements_at(&self, nodes: &[NodeId]) -> Vec<StatementId> {
        let mut ids = Vec::new();
        for &node in nodes {
            ids.push_all(self.statements.all_edges(node).map(Edge::statement));
        }
        ids
    }

    /// Ends entities that have no statement left.
    pub(super) fn retire(&mut self, nodes: &[NodeId]) {
        for &node in nodes {
            if self.classes.of(node).is_deleted {
                continue;
            }
            self.classes.set(node, Membership::DELETED);
            self.classes.release_handles(node);
            self.terms.forget(node);
            self.keep_graph_name(node);
        }
        self.meanings.reconsider_spelling();
    }

    #[inline]
    #[track_caller]
    pub(crate) fn class_of<C: ClassImpl>(&self) -> ClassId {
        self.require(C::ONTOLOGY);
        C::ID
    }

    /// The number of a class, unless it is of another ontology.
    #[inline]
    pub(crate) fn class_id(&self, class: ClassInfo) -> Option<ClassId> {
        let id = Index::class_id(class);
        (usize::from(id) < self.index.classes.len() && self.index.class(id) == class).then_some(id)
    }

    /// The step of a property, unless it is of another ontology.
    #[inline]
    pub(crate) fn step_of(&self, property: PropertyInfo) -> Option<Step> {
        let step = Index::step(property);
        (step.property() < self.index.properties.len() && self.index.property(step) == property).then_some(step)
    }

    /// Makes an entity of a resource that no statement mentions.
    #[cfg(feature = "serde")]
    pub(crate) fn make_entity(&mut self, node: NodeId) {
        if !self.is_entity(node) {
            self.classes.set(node, Membership { set: ClassSet::ANY_ENTITY, ..Membership::default() });
        }
    }

    #[inline]
    pub(crate) fn handle<C: ClassImpl>(&self, node: NodeId) -> C {
        C::from_handle(Handle { graph: self.id.0, node })
    }

    #[inline]
    #[track_caller]
    pub(crate) fn node_of(&self, entity: impl ClassImpl) -> NodeId {
        let Handle { graph, node } = entity.into_handle();
        if graph != self.id.0 || self.classes.of(node).is_deleted {
            self.bad_handle(Handle { graph, node });
        }
        node
    }

    #[cold]
    #[track_caller]
    fn bad_handle(&self, Handle { graph, node }: Handle) -> ! {
        assert!(graph == self.id.0, "this handle is from another graph: find the entity here with `Graph::get`");
        let name = self.terms.resource(node).to_string();
        panic!("this handle is for {}, which was deleted: check with `Graph::contains`", frbroo_io::printable(&name))
    }
}
