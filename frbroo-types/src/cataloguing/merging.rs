//! Joining two records of one thing.

use super::patterns::Patterns;
use super::sort::Sort;
use crate::{Class, Error, Graph};

/// Merging.
impl Graph {
    /// Joins two records of one thing, and deletes the duplicate. Its handles stop working.
    ///
    /// - Every statement about the duplicate, or pointing to it, moves to `kept`, after those that `kept` has and in
    ///   the same graphs. Among the values that another entity states, `kept` stands in its place.
    /// - A link that both had is not doubled, and one between the two goes.
    /// - Nor is a title, a name or an identifier that both had: the two become one, with the types of both.
    /// - The duplicate's IRI is kept as the `owl:sameAs` of `kept`.
    ///
    /// Events are not joined, so two works may leave one with two conceptions. Validation reports that, and this
    /// method joins them too.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// # let mut g = Graph::new();
    /// let kept = g.create::<F10>("https://example.org/person/1")?.add_name(&mut g, "Mary Shelley");
    /// let duplicate = g.create::<F10>("https://example.org/person/2")?.add_name(&mut g, "Mary Shelley");
    /// let work = g.create_blank::<F1>().add_creator(&mut g, duplicate);
    ///
    /// g.merge_entities(kept, duplicate)?;
    /// assert!(work.creators(&g).eq([kept.upcast()]) && kept.names(&g).eq(["Mary Shelley"]));
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If their classes are disjoint, or one is itself a class of the ontology. Nothing is then changed.
    #[track_caller]
    pub fn merge_entities<C: Class>(&mut self, kept: C, duplicate: impl Class) -> Result<C, Error> {
        let (kept_node, duplicate) = (self.node_of(kept), self.node_of(duplicate));
        if kept_node == duplicate {
            return Ok(kept);
        }
        self.check_joinable(kept_node, duplicate)?;
        let sorts = [Sort::Title, Sort::Name, Sort::Identifier].into_iter().filter(|_| Patterns::find(self).is_some());
        let theirs: Vec<_> = sorts.map(|sort| (sort, sort.only_of(self, duplicate, kept_node))).collect();
        self.join(kept_node, duplicate);
        for (sort, appellations) in theirs {
            sort.undouble(self, kept_node, &appellations);
        }
        self.tidy();
        Ok(kept)
    }
}
