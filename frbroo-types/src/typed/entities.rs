//! Making, finding, classifying, renaming and deleting entities.

use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef, TripleRef};

use super::all::All;
use crate::{Class, ClassInfo, Error, Graph, NamedClass};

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

    /// Makes an entity of class `C` that has no IRI: a blank node.
    #[track_caller]
    pub fn create_blank<C: NamedClass>(&mut self) -> C {
        let class = self.class_of::<C>();
        let node = self.fresh_blank();
        self.state_class(node, class);
        self.handle(node)
    }

    /// The entity with this IRI, if it is a `C`. With [`Entity`](crate::Entity) for `C`, whatever it is.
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
        let node = self.terms().find(node.into().into())?;
        self.is_present_as(node, class).then(|| self.handle(node))
    }

    /// Every `C`, those of its subclasses included, in order of first mention.
    ///
    /// With [`Entity`](crate::Entity) for `C`, every IRI and blank node that is a subject or an object. It goes through all of those.
    #[track_caller]
    pub fn all<C: Class>(&self) -> All<'_, C> {
        self.require(C::ONTOLOGY);
        All::new(self)
    }

    /// An entity's IRI, unless it is a blank node.
    #[track_caller]
    pub fn iri(&self, entity: impl Class) -> Option<&str> {
        self.terms().iri(self.node_of(entity))
    }

    /// An entity as the `oxrdf` term that stands for it in statements.
    #[track_caller]
    pub fn node(&self, entity: impl Class) -> NamedOrBlankNodeRef<'_> {
        self.terms().resource(self.node_of(entity))
    }

    /// An entity's most specific classes.
    #[track_caller]
    pub fn classes(&self, entity: impl Class) -> Vec<ClassInfo> {
        self.class_infos(self.membership().of(self.node_of(entity)).set)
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
        let entity = entity.entity();
        self.gave_out(entity)
            && self.index().includes(C::ONTOLOGY)
            && self.membership().admits_handle(entity.0.node, C::ID)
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
        let node = self.node_of(entity);
        self.class_id(class).is_some_and(|class| self.membership().is(node, class))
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
        self.membership().is(node, self.class_of::<C>()).then(|| self.handle(node))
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

    /// Gives an entity another IRI, or a blank node its first. Its handles and the order of its statements stay.
    ///
    /// The old IRI is forgotten, and a named graph that has it is renamed too. The new one may be the entity's own
    /// `owl:sameAs`, if nothing else mentions it, and that statement then goes.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// # let mut g = Graph::new();
    /// let copy: F5 = g.create_blank();
    /// g.set_iri(copy, "https://example.org/copy/2")?;
    /// assert_eq!(g.get("https://example.org/copy/2"), Some(copy));
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the IRI is not a valid absolute one, or the graph uses it already: [`merge_entities`](Self::merge_entities)
    /// is for that. If either IRI is that of a class of the ontology.
    #[track_caller]
    pub fn set_iri(&mut self, entity: impl Class, iri: impl AsRef<str>) -> Result<(), Error> {
        self.give_iri(self.node_of(entity), iri.as_ref())
    }

    /// The stated statements that have an entity as their subject or object.
    #[track_caller]
    pub fn statements_about<C: Class>(&self, entity: C) -> impl Iterator<Item = TripleRef<'_>> {
        self.stated_at(self.node_of(entity)).map(|statement| self.triple(statement))
    }
}
