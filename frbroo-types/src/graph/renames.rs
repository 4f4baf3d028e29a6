//! The names of a later version that writing in an older spelling would take away.

use frbroo_schema::names::{name_key, split_iri};
use frbroo_schema::tables::ENTITY;
use oxrdf::NamedNodeRef;

use super::Graph;
use crate::lists::PushAll;
use crate::memo::Memo;
use crate::{Spelling, sort};

/// Spelling.
impl Graph {
    /// The names of CRM 7 that the graph uses and [this spelling](crate::Writer::spelling) lacks, each with the
    /// older name that would be written for it. [`Spelling::CRM7`] has them all.
    ///
    /// ```
    /// # use frbroo_types::{Graph, Reader, Spelling};
    /// let mut g = Graph::new();
    /// Reader::new().read(&mut g, "[] a <http://www.cidoc-crm.org/cidoc-crm/E22_Human-Made_Object> .".as_bytes())?;
    ///
    /// assert_eq!(g.names_lost_in(Spelling::FORTH), [("E22_Human-Made_Object", "E22_Man-Made_Object")]);
    /// assert_eq!(g.names_lost_in(Spelling::CRM7), []);
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    #[must_use]
    pub fn names_lost_in(&self, spelling: Spelling) -> Vec<(&'static str, &'static str)> {
        let name = |term, spelling| split_iri(self.index.iri(term, spelling)).1;
        let lost_name = |term| {
            let (later, official, written) =
                (name(term, Some(Spelling::CRM7)), name(term, None), name(term, Some(spelling)));
            (later != official && later != written).then_some((later, written))
        };
        let (mut uses, mut lost) = (Memo::new(), Vec::new());
        for (_, statement) in self.statements.stated() {
            uses.get_or_insert_with(statement.term_use(), || statement);
        }
        for &statement in &uses.into_values() {
            if let Some(names) = self.meanings.of(statement).recognition.term().and_then(lost_name)
                && self.term_iri(statement).is_some_and(|iri| name_key(split_iri(iri).1) == name_key(names.0))
            {
                lost.push(names);
            }
        }
        // Respelling also changes a published IRI that is only mentioned.
        for term in self.index.terms() {
            let iri = NamedNodeRef::new_unchecked(self.index.iri(term, Some(Spelling::CRM7)));
            if self.terms.find(iri.into()).is_some_and(|node| self.is_present_as(node, ENTITY)) {
                lost.push_all(lost_name(term));
            }
        }
        sort::by(&mut lost, &Ord::cmp);
        lost.dedup();
        lost
    }
}
