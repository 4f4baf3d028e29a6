//! Making, finding, classifying and deleting entities.

use frbroo_schema::tables::{ClassId, Step};
use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef};

use super::{All, ClassSet, Graph, Membership};
use crate::class::Handle;
use crate::store::{Edge, NodeId};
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
    /// Only untyped changes can take a class away: [removing](Self::remove) what gave it, or a first
    /// `rdf:type`, inserted, read or repaired, in place of classes that were only implied. Getters
    /// then skip what no longer fits, and adding a value states the class that its property needs.
    #[must_use]
    pub fn contains<C: Class>(&self, entity: C) -> bool {
        let Handle { graph, node } = entity.into_handle();
        graph == self.id.0 && self.index.includes(C::ONTOLOGY) && self.classes.is(node, C::ID)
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
            return Ok(());
        }
        if member.set != ClassSet::NOTHING {
            let union = self.classes.with(member.set, class);
            if let Some(because) = self.classes.clash(union).filter(|_| union != member.set) {
                let (classes, wanted) = (self.class_infos(member.set), self.index.class(class));
                let because = (self.index.class(because.0), self.index.class(because.1));
                return Err(Error::Disjoint { classes, wanted, because });
            }
            if !member.is_declared {
                self.state_implied_classes(node, member, class);
            }
        }
        self.state_class(node, class);
        Ok(())
    }

    /// States the implied classes that `class` does not cover, which its declaration would end.
    fn state_implied_classes(&mut self, node: NodeId, member: Membership, class: ClassId) {
        self.classes.set(node, Membership { is_declared: true, ..member });
        for implied in self.classes.most_specific(member.set) {
            if !self.index.is_a.get(class, implied) {
                self.state_class(node, implied);
            }
        }
    }

    /// Removes an entity, with every statement about it or pointing to it.
    ///
    /// Its handles stop working. Its IRI may be used again, for a new entity. Its titles and the
    /// like are entities too, and stay: [`delete_record`](Self::delete_record) takes them along.
    #[track_caller]
    pub fn delete(&mut self, entity: impl Class) {
        self.delete_node(self.node_of(entity));
        self.tidy();
    }

    fn delete_node(&mut self, node: NodeId) {
        // Where the node served as a class, its members lose that class.
        let members = self.statements.edges(node, |step| step == Step::TYPE.inverse());
        for id in members.map(Edge::statement).collect::<Vec<_>>() {
            self.unstate(id);
        }
        self.discard(self.statements.edges(node, |_| true).map(Edge::statement).collect());
        self.classes.set(node, Membership { is_deleted: true, ..Membership::default() });
        self.terms.forget(node);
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
