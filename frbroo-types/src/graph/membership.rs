//! Works out an entity's classes, from its stated statements alone.

use frbroo_schema::tables::{ClassId, ENTITY, End, Step};

use super::meanings::Meaning;
use super::{ClassSet, Graph, Membership};
use crate::lists::IntoVec;
use crate::store::{Edge, NodeId, StatementId};

impl Graph {
    /// Takes in a new `rdf:type`.
    #[inline]
    pub(super) fn declare(&mut self, node: NodeId, class: Meaning) {
        let before = self.classes.of(node);
        let after = self.declared(before, class);
        self.classes.set(node, after);
        if after.is_declared && !before.is_declared && before.set != ClassSet::NOTHING {
            self.classes.release_handles(node);
            if self.has_inferences() && !self.classes.includes(after.set, before.set) {
                self.reconsider_around(node);
            }
        }
    }

    /// A first known class replaces the implied ones.
    #[inline]
    fn declared(&mut self, member: Membership, meaning: Meaning) -> Membership {
        let class = meaning.class();
        let keeps_set = member.is_declared || (class.is_none() && member.set != ClassSet::NOTHING);
        let set = if keeps_set { member.set } else { ClassSet::ANY_ENTITY };
        match class {
            Some(class) => Membership { set: self.classes.with(set, class), is_declared: true, ..member },
            None => Membership { set, has_unknown_class: member.has_unknown_class || !meaning.is_vacuous, ..member },
        }
    }

    /// Gives an edge's near node the class that the edge calls for, unless it has a declared one.
    #[inline]
    pub(super) fn imply(&mut self, edge: Edge) {
        let node = self.statements.near(edge);
        let member = self.classes.of(node);
        if member.is_declared || self.terms.is_literal(node) {
            return;
        }
        let set = if member.set == ClassSet::NOTHING { ClassSet::ANY_ENTITY } else { member.set };
        let set = self.implied(set, self.statements.step(edge));
        self.classes.set(node, Membership { set, ..member });
    }

    #[inline]
    fn implied(&mut self, set: ClassSet, step: Step) -> ClassSet {
        if let End::Class(class) = self.index.start(step) { self.classes.with(set, class) } else { set }
    }

    /// Whether a stated edge has a say in the classes of its near node.
    pub(super) fn gives_class(&self, edge: Edge) -> bool {
        let (node, step) = (self.statements.near(edge), self.statements.step(edge));
        let implies_class = matches!(self.index.start(step), End::Class(class) if class != ENTITY);
        step == Step::TYPE || (implies_class && !self.classes.of(node).is_declared && !self.terms.is_literal(node))
    }

    /// Works out a node's classes afresh. If it has lost one, this gives those that it had.
    pub(super) fn reclassify(&mut self, node: NodeId) -> Option<ClassSet> {
        let before = self.classes.of(node);
        let mut after = Membership { set: ClassSet::ANY_ENTITY, ..Membership::default() };
        for edge in self.statements.edges_of(node, Step::TYPE).into_vec() {
            after = self.declared(after, self.meanings.of(&self.statements[edge.statement()]));
        }
        if !after.is_declared {
            for step in self.statements.stated_steps(node) {
                after.set = self.implied(after.set, step);
            }
        }
        self.classes.set(node, after);
        (!self.classes.includes(after.set, before.set)).then_some(before.set)
    }

    /// The stated statements that give a node its classes, each with the class. For an implied link, it is the one
    /// that makes this node an end of the link.
    pub(crate) fn class_sources(&self, node: NodeId) -> Vec<(StatementId, ClassId)> {
        let mut sources = Vec::new();
        for (id, class) in self.class_givers(node) {
            if self.statements[id].is_stated() {
                sources.push((id, class));
            } else if let Some([_, subject, value]) = self.behind_implied(id) {
                sources.push((if self.statements[subject].ends.contains(&node) { subject } else { value }, class));
            }
        }
        sources
    }

    /// The stated and implied statements that give a node its classes, each with the class.
    pub(crate) fn class_givers(&self, node: NodeId) -> Vec<(StatementId, ClassId)> {
        let is_declared = self.classes.of(node).is_declared;
        let wanted = move |step: Step| if is_declared { step == Step::TYPE } else { step.is_declared() };
        let source = move |edge: Edge| {
            let statement = Some(&self.statements[edge.statement()]).filter(|statement| statement.is_asserted())?;
            let class = match self.index.start(self.statements.step(edge)) {
                End::Class(class) if !is_declared => class,
                _ => self.meanings.of(statement).class()?,
            };
            Some((edge.statement(), class))
        };
        self.statements.edges(node, wanted).filter_map(source).into_vec()
    }
}
