//! Deleting and exporting an entity with what it owns.

use crate::graph::Scope;
use crate::{Class, Graph};

/// Records.
impl Graph {
    /// [Deletes](Self::delete) an entity with [what it owns](crate::cataloguing#what-a-record-owns): its titles,
    /// names, identifiers, time-spans, dimensions and own events, to any depth, where those are
    /// blank nodes that nothing else uses.
    ///
    /// Everything else that it links to stays: a copy's edition, an edition's copies, a work's author. A node
    /// that [stands for](crate::Qualifier) a link goes with that link, even if it has an IRI.
    #[track_caller]
    pub fn delete_record(&mut self, entity: impl Class) {
        self.delete_with_parts(self.node_of(entity), Scope::Blank);
    }

    /// As [`delete_record`](Self::delete_record), and it also takes the parts that have IRIs, unless
    /// something else in this graph uses them. It is for catalogues that name every title and event.
    ///
    /// It takes the blank nodes of other vocabularies too, which the [record](Self::record) has: those that such a
    /// property leads to, if they have no stated class of the ontology and nothing else uses them.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// # let mut g = Graph::new();
    /// let title: E35 = g.create("https://example.org/work/1/title")?;
    /// let work = g.create::<F1>("https://example.org/work/1")?.add_p102_has_title(&mut g, title);
    ///
    /// g.delete_whole_record(work);
    /// assert!(g.is_empty());
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    #[track_caller]
    pub fn delete_whole_record(&mut self, entity: impl Class) {
        self.delete_with_parts(self.node_of(entity), Scope::All);
    }

    /// An entity with [what it owns](crate::cataloguing#what-a-record-owns), as a graph of its own.
    ///
    /// It has the stated statements, in their order and their graphs, that describe the entity and its parts:
    ///
    /// - Each property in its forward direction, whichever end states it. The entity also has the inverses that it
    ///   states itself or that allow it one value, such as an expression's work. An edition does not have its copies,
    ///   nor the publishing of its F24, which is a record of its own:
    ///   [`record_with_content`](crate::browse::BrowseEdition::record_with_content) gives both.
    /// - The properties of other vocabularies, with the blank nodes that those lead to.
    /// - For everything else that these link to, its classes and labels. One with no label has its titles, names
    ///   and identifiers instead.
    ///
    /// It states nothing new, so the entity lacks a class that only the links of other records implied.
    ///
    /// Handles do not carry over: find the entity there by its IRI, or with [`get_node`](Self::get_node).
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// # let mut g = Graph::new();
    /// let edition = g.create::<F3>("urn:isbn:0801491304")?.add_title(&mut g, "Poems");
    /// g.create_blank::<F5>().set_r7_is_example_of(&mut g, edition);
    ///
    /// let record = g.record(edition);
    /// assert_eq!(record.get::<F3>("urn:isbn:0801491304").unwrap().title(&record).unwrap(), "Poems");
    /// assert_eq!(record.all::<F5>().count(), 0);
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    #[must_use]
    #[track_caller]
    pub fn record(&self, entity: impl Class) -> Self {
        self.record_of(&[self.node_of(entity)])
    }
}
