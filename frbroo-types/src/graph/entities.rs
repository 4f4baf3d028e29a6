//! Making, finding, classifying and deleting entities.

use frbroo_schema::Index;
use frbroo_schema::tables::{ClassId, Step};
use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef};

use super::{All, ClassSet, Graph, Membership};
use crate::class::Handle;
use crate::store::{Edge, NodeId, StatementId};
use crate::{Class, ClassInfo, Entity, Error, NamedClass};

/// Entities.
impl Graph {
    /// Makes an entity of class `C`.
    ///
    /// If the IRI already names a `C`, this gives that entity. If it has only been mentioned, with
    /// no known class of its own, it is [classified](Self::classify).
    ///
    /// # Errors
    ///
    /// If the IRI is not a valid absolute one, or names an entity of another class.
    #[track_caller]
    pub fn create<C: NamedClass>(&mut self, iri: impl AsRef<str>) -> Result<C, Error> {
        let node = self.create_node(iri.as_ref(), self.class_of::<C>())?;
        Ok(self.handle(node))
    }

    fn create_node(&mut self, iri: &str, class: ClassId) -> Result<NodeId, Error> {
        let node = self.terms.intern(crate::iri::parse(iri)?.into());
        let member = self.classes.of(node);
        if member.is_declared && !self.classes.has(member.set, class) {
            let classes = self.class_infos(member.set);
            return Err(Error::IriInUse { iri: iri.to_owned(), classes, wanted: self.index.class(class) });
        }
        self.classify_node(node, class)?;
        Ok(node)
    }

    /// Makes an entity of class `C` that has no IRI: a blank node.
    #[track_caller]
    pub fn create_blank<C: NamedClass>(&mut self) -> C {
        let class = self.class_of::<C>();
        let node = self.terms.fresh_blank();
        self.state_class(node, class);
        self.handle(node)
    }

    /// The entity with this IRI, if it is a `C`. With [`Entity`] for `C`, whatever it is.
    #[must_use]
    #[track_caller]
    pub fn get<C: Class>(&self, iri: impl AsRef<str>) -> Option<C> {
        self.get_node(NamedNodeRef::new_unchecked(iri.as_ref()))
    }

    /// The entity that an `oxrdf` IRI or blank node names, if it is a `C`.
    #[must_use]
    #[track_caller]
    pub fn get_node<'a, C: Class>(&self, node: impl Into<NamedOrBlankNodeRef<'a>>) -> Option<C> {
        let class = self.class_of::<C>();
        let node = self.terms.find(node.into().into())?;
        self.is_present_as(node, class).then(|| self.handle(node))
    }

    /// Every `C`, those of its subclasses included, in order of first mention.
    ///
    /// With [`Entity`] for `C`, every IRI and blank node that is a subject or an object. It goes through all of those.
    #[track_caller]
    pub fn all<C: Class>(&self) -> All<'_, C> {
        self.require(C::ONTOLOGY);
        All::new(self)
    }

    /// An entity whose last statement was removed is no longer found, though its handles still work.
    #[inline]
    pub(super) fn is_present_as(&self, node: NodeId, class: ClassId) -> bool {
        self.classes.is(node, class) && (self.classes.of(node).is_declared || self.statements.is_linked(node))
    }

    /// An entity's IRI, unless it is a blank node.
    #[track_caller]
    pub fn iri(&self, entity: impl Class) -> Option<&str> {
        self.terms.iri(self.node_of(entity))
    }

    /// An entity as the `oxrdf` term that stands for it in statements.
    #[track_caller]
    pub fn node(&self, entity: impl Class) -> NamedOrBlankNodeRef<'_> {
        self.terms.resource(self.node_of(entity))
    }

    /// An entity's most specific classes.
    #[track_caller]
    pub fn classes(&self, entity: impl Class) -> Vec<ClassInfo> {
        self.class_infos(self.classes.of(self.node_of(entity)).set)
    }

    pub(crate) fn class_infos(&self, set: ClassSet) -> Vec<ClassInfo> {
        self.classes.most_specific(set).into_iter().map(|class| self.index.class(class)).collect()
    }

    /// Whether a handle is from this graph, and its entity is still here and of its class.
    ///
    /// Only untyped changes can take a class from a handle: [removing](Self::remove) what gave it, or a first
    /// `rdf:type`, inserted, read or repaired, in place of classes that were only implied. Getters
    /// then skip what no longer fits. Adding a value states the class that its property needs, and
    /// panics if the entity now has a class that excludes it.
    ///
    /// A typed removal of the last statement that implied a class leaves the handle usable, though
    /// [`get`](Self::get), [`all`](Self::all) and [`cast`](Self::cast) no longer find that class.
    #[must_use]
    pub fn contains<C: Class>(&self, entity: C) -> bool {
        let Handle { graph, node } = entity.into_handle();
        graph == self.id.0 && self.index.includes(C::ONTOLOGY) && self.classes.admits_handle(node, C::ID)
    }

    /// Whether a handle is from this graph, though its entity may have been deleted.
    pub(crate) fn gave_out(&self, entity: Entity) -> bool {
        entity.0.graph == self.id.0
    }

    /// Whether an entity is of a class that is chosen at run time. [`cast`](Self::cast) takes one as a type.
    ///
    /// ```
    /// # use frbroo_types::{ONTOLOGY, prelude::*};
    /// # let mut g = Graph::new();
    /// let text: F22 = g.create_blank();
    /// assert!(g.is_a(text, ONTOLOGY.class("F2").unwrap()));
    /// assert!(!g.is_a(text, F5::info()));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn is_a(&self, entity: impl Class, class: ClassInfo) -> bool {
        let (node, id) = (self.node_of(entity), Index::class_id(class));
        usize::from(id) < self.index.classes.len() && self.index.class(id) == class && self.classes.is(node, id)
    }

    /// The same entity as a `C`, if it is one: a checked cast, down or sideways.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// # let mut g = Graph::new();
    /// let expression: F2 = g.create_blank::<F22>().upcast();
    /// assert!(g.cast::<F22>(expression).is_some());
    /// assert!(g.cast::<F24>(expression).is_none());
    /// ```
    #[must_use]
    #[track_caller]
    pub fn cast<C: Class>(&self, entity: impl Class) -> Option<C> {
        let node = self.node_of(entity);
        self.classes.is(node, self.class_of::<C>()).then(|| self.handle(node))
    }

    /// Gives an entity a further class. Classes that were only implied are stated along with it.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// # let mut g = Graph::new();
    /// let poem: F22 = g.create_blank();
    /// let words: E33 = g.classify(poem)?;
    /// assert!(words.is(poem));
    /// assert!(g.classify::<F5>(poem).is_err());
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `C` is disjoint with a class that it has.
    #[track_caller]
    pub fn classify<C: NamedClass>(&mut self, entity: impl Class) -> Result<C, Error> {
        let node = self.node_of(entity);
        self.classify_node(node, self.class_of::<C>())?;
        Ok(self.handle(node))
    }

    #[inline]
    fn classify_node(&mut self, node: NodeId, class: ClassId) -> Result<(), Error> {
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
    pub(crate) fn state_classes(&mut self, node: NodeId, classes: &[ClassId]) {
        self.classes.set(node, Membership { is_declared: true, ..self.classes.of(node) });
        for &class in classes {
            self.state_class(node, class);
        }
        // A union of classes can be implied, but not stated.
        if self.reclassify(node).is_some() {
            self.reconsider(self.doubt_around([node]));
        }
    }

    /// Removes an entity, with every statement about it or pointing to it.
    ///
    /// Its handles stop working. Its IRI may be used again, for a new entity. Its titles and the
    /// like are entities too, and stay: [`delete_record`](Self::delete_record) takes them along. A node
    /// that [stands for](crate::Qualifier) one of its links goes with that link.
    #[track_caller]
    pub fn delete(&mut self, entity: impl Class) {
        self.delete_nodes(&[self.node_of(entity)]);
        self.tidy();
    }

    pub(crate) fn delete_nodes(&mut self, nodes: &[NodeId]) {
        // Where a node served as a class, its members lose that class, and so do their handles.
        let members = nodes.iter().flat_map(|&node| self.statements.edges(node, |step| step == Step::TYPE.inverse()));
        for id in members.map(Edge::statement).collect::<Vec<_>>() {
            self.unstate(id);
        }
        self.discard(self.statements_at(nodes));
        self.retire(nodes);
    }

    pub(super) fn statements_at(&self, nodes: &[NodeId]) -> Vec<StatementId> {
        nodes.iter().flat_map(|&node| self.statements.edges(node, |_| true)).map(Edge::statement).collect()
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
    fn class_of<C: Class>(&self) -> ClassId {
        self.require(C::ONTOLOGY);
        C::ID
    }

    #[inline]
    pub(crate) fn handle<C: Class>(&self, node: NodeId) -> C {
        C::from_handle(Handle { graph: self.id.0, node })
    }

    #[inline]
    #[track_caller]
    pub(crate) fn node_of(&self, entity: impl Class) -> NodeId {
        let Handle { graph, node } = entity.into_handle();
        if graph != self.id.0 || self.classes.of(node).is_deleted {
            self.bad_handle(entity.entity());
        }
        node
    }

    #[cold]
    #[track_caller]
    fn bad_handle(&self, entity: Entity) -> ! {
        let Handle { graph, node } = entity.0;
        assert!(graph == self.id.0, "this handle is from another graph: find the entity here with `Graph::get`");
        let name = self.terms.resource(node).to_string();
        panic!("this handle is for {}, which was deleted: check with `Graph::contains`", frbroo_io::printable(&name))
    }
}
