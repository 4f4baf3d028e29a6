//! The names of a later version that writing in an older spelling would take away.

use std::collections::BTreeSet;

use frbroo_schema::names::{name_key, split_iri};
use frbroo_schema::tables::{ENTITY, Step};
use hashbrown::HashSet;
use oxrdf::NamedNodeRef;

use super::Graph;
use crate::Spelling;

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
            let [later, official, written] = [Some(Spelling::CRM7), None, Some(spelling)].map(|it| name(term, it));
            (later != official && later != written).then_some((later, written))
        };
        let mut seen = HashSet::new();
        let stated = self.statements.iter().map(|(_, statement)| statement).filter(|statement| statement.is_stated());
        let distinct = stated.filter(|it| seen.insert((it.predicate, (it.step == Step::TYPE).then_some(it.ends[1]))));
        let used = distinct.filter_map(|statement| {
            let names = lost_name(self.meanings.of(statement).recognition.term()?)?;
            (name_key(split_iri(self.term_iri(statement)?).1) == name_key(names.0)).then_some(names)
        });
        // Respelling also changes a published IRI that is only mentioned.
        let is_mentioned = |&term: &_| {
            let iri = NamedNodeRef::new_unchecked(self.index.iri(term, Some(Spelling::CRM7)));
            self.terms.find(iri.into()).is_some_and(|node| self.is_present_as(node, ENTITY))
        };
        let mentioned = self.index.terms().filter(is_mentioned).filter_map(lost_name);
        used.chain(mentioned).collect::<BTreeSet<_>>().into_iter().collect()
    }
}
