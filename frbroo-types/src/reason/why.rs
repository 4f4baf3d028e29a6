//! Finds the stated statements behind one that holds.

use frbroo_schema::tables::{ClassId, Step};
use frbroo_schema::{Kind, Term};
use hashbrown::HashSet;
use oxrdf::{TermRef, TripleRef};

use crate::graph::recognise;
use crate::lists::{IntoVec, PushAll};
use crate::property::step_of;
use crate::store::{Edge, NodeId, StatementId};
use crate::{Class, Graph, Property, ValueOf};

/// Explanation.
impl Graph {
    /// The stated statements that make `value` a value of `P` for `subject`, or `None` if it is not one.
    ///
    /// Where there are several ways, it gives one, and a statement that says so directly if there is any.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// use frbroo_types::crm::properties::P104IsSubjectTo;
    /// # let mut g = Graph::new();
    /// # let (edition, copy, right) = (g.create_blank::<F3>(), g.create_blank::<F5>(), g.create_blank::<E30>());
    ///
    /// copy.set_r7_is_example_of(&mut g, edition);
    /// edition.add_clp104_subject_to(&mut g, right);
    /// g.infer();
    ///
    /// let reasons = g.why::<P104IsSubjectTo>(copy, right).unwrap();
    /// assert!(reasons[0].predicate.as_str().ends_with("/R7"));
    /// assert!(reasons[1].predicate.as_str().ends_with("/CLP104"));
    /// ```
    #[track_caller]
    pub fn why<P: Property>(&self, subject: impl Class, value: impl ValueOf<P::Range>) -> Option<Vec<TripleRef<'_>>> {
        let step = step_of::<P>(self);
        let edges = self.edges_to(self.node_of(subject), step, &value.operand());
        let directness =
            |&edge: &Edge| (!self.store()[edge.statement()].is_stated(), self.store().step(edge) != step, edge);
        let best = edges.into_iter().filter(|&edge| self.gives(edge, step)).min_by_key(directness)?;
        Some(self.grounds(vec![best.statement()]))
    }

    /// As [`why`](Self::why) for any statement, in any spelling, `rdf:type` included.
    ///
    /// One that is stated is its own reason.
    pub fn why_statement<'a>(&self, statement: impl Into<TripleRef<'a>>) -> Option<Vec<TripleRef<'_>>> {
        let triple = statement.into();
        if let Some(id) = self.find(triple).filter(|&id| self.store()[id].is_stated()) {
            return Some(self.grounds(vec![id]));
        }
        let subject = self.terms().find(triple.subject.into())?;
        let reasons = match (recognise(self.index(), triple.predicate.as_str(), Kind::Property).term()?, triple.object)
        {
            (Term::Property(Step::TYPE), TermRef::NamedNode(class)) => {
                let Term::Class(class) = self.index().recognise(class.as_str(), Kind::Class).term()? else {
                    return None;
                };
                self.reasons_for_class(subject, class)?
            }
            (Term::Property(step), object) => {
                let object = self.terms().find(object)?;
                let is_stated = |edge: Edge| self.store()[edge.statement()].is_stated() && self.gives(edge, step);
                let stated = self.store().find_between(subject, object, is_stated);
                vec![stated.or_else(|| self.link(subject, step, object))?.statement()]
            }
            (Term::Class(_), _) => return None,
        };
        Some(self.grounds(reasons))
    }

    fn reasons_for_class(&self, node: NodeId, class: ClassId) -> Option<Vec<StatementId>> {
        let sources = self.class_givers(node);
        let one = sources.iter().find(|&&(_, source)| self.index().is_a.get(source, class));
        // No one statement gives an intersection: it takes them together.
        let reasons = one.map_or_else(|| sources.iter().map(|&(id, _)| id).into_vec(), |&(id, _)| vec![id]);
        (self.membership().is(node, class) && !reasons.is_empty()).then_some(reasons)
    }

    /// Replaces each inferred statement by what it followed from, in the order of the paths.
    fn grounds(&self, mut pending: Vec<StatementId>) -> Vec<TripleRef<'_>> {
        pending.reverse();
        let (mut seen, mut grounds) = (HashSet::new(), Vec::new());
        while let Some(id) = pending.pop() {
            let statement = &self.store()[id];
            if !seen.insert(id) {
                continue;
            }
            if statement.is_stated() {
                grounds.push(self.triple(statement));
                continue;
            }
            if statement.is_implied() {
                if let Some([class, subject, value]) = self.behind_implied(id) {
                    pending.extend_from_slice(&[value, subject, class]);
                }
                continue;
            }
            let came_first = |edge: Edge| edge.statement() < id || self.store()[edge.statement()].is_asserted();
            let premises = self.derivation(statement.ends, statement.step, &came_first).unwrap_or_default();
            pending.push_all(premises.into_iter().rev().map(Edge::statement));
        }
        grounds
    }
}
