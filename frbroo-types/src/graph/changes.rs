//! Adding and removing statements, and keeping classes and inferences in step with them.

use frbroo_schema::tables::{ClassId, ENTITY, End, Step};

use super::{ClassSet, Graph, Membership};
use crate::store::{Edge, NodeId, PredicateId, Statement, StatementId};

impl Graph {
    /// States exactly these terms, unless they are stated already.
    #[inline]
    pub(crate) fn state(&mut self, subject: NodeId, predicate: PredicateId, object: NodeId) -> StatementId {
        let is_joined = self.statements.are_joined(subject, object);
        if let Some(id) = is_joined.then(|| self.statements.find(subject, predicate, object)).flatten() {
            if self.statements[id].is_stated() {
                self.graph_names.stated_again(id);
                return id;
            }
            // What followed from the inferred statement follows from the stated one.
            self.unlink(id);
        }
        let mut meaning = self.meanings.learn_predicate(&self.terms, predicate);
        let step = meaning.step();
        let id = self.statements.push(Statement::new(subject, predicate, step, object), is_joined);
        self.graph_names.stated(id);
        let [from_subject, from_object] = id.edges();
        if step == Step::TYPE {
            meaning = self.meanings.learn_class(&self.terms, object);
            self.declare(subject, meaning.class());
        } else {
            self.imply(from_subject);
        }
        self.imply(from_object);
        self.meanings.count(meaning, 1);
        id
    }

    /// States a link in the graph's own spelling. The step must have a name, or its inverse must.
    #[inline]
    pub(crate) fn state_link(&mut self, near: NodeId, step: Step, far: NodeId) -> StatementId {
        let Statement { ends: [subject, object], predicate, .. } = self.spell_link(near, step, far);
        self.state(subject, predicate, object)
    }

    #[inline]
    pub(crate) fn state_class(&mut self, node: NodeId, class: ClassId) -> StatementId {
        let class = self.meanings.node_for(&mut self.terms, class);
        self.state_link(node, Step::TYPE, class)
    }

    /// Adds a link whose ends are of the right classes, marked as inferred.
    pub(crate) fn infer_link(&mut self, near: NodeId, step: Step, far: NodeId) {
        let statement = self.spell_link(near, step, far).inferred();
        self.meanings.learn_predicate(&self.terms, statement.predicate);
        self.statements.push(statement, self.statements.are_joined(near, far));
        self.inferred_count += 1;
    }

    #[inline]
    fn spell_link(&mut self, near: NodeId, step: Step, far: NodeId) -> Statement {
        let (subject, step, object) =
            if self.index.is_named(step) { (near, step, far) } else { (far, step.inverse(), near) };
        Statement::new(subject, self.meanings.predicate_for(&mut self.terms, step), step, object)
    }

    /// Takes a statement out, and leaves classes and inferences to the caller.
    pub(crate) fn unlink(&mut self, id: StatementId) {
        let statement = self.statements[id];
        if statement.is_inferred() {
            self.inferred_count -= 1;
        } else {
            self.meanings.count(self.meanings.of(&statement), -1);
            self.meanings.reconsider_spelling();
        }
        self.statements.remove(id);
    }

    /// Removes statements, and the inferences that rested on them alone. Entities keep the classes
    /// that those statements implied, so that handles stay true.
    pub(crate) fn discard(&mut self, mut ids: Vec<StatementId>) {
        ids.sort_unstable();
        ids.dedup();
        let doubted = self.doubt(ids.clone());
        for id in ids {
            self.unlink(id);
        }
        self.reconsider(doubted);
    }

    /// Removes a statement as if it had never been stated.
    pub(crate) fn unstate(&mut self, id: StatementId) {
        let Statement { ends, step, .. } = self.statements[id];
        self.discard(vec![id]);
        for (node, step) in ends.into_iter().zip([step, step.inverse()]) {
            self.reclassify(node, step);
        }
    }

    /// Ends a public operation that removed statements. Their numbers change here and nowhere else.
    pub(crate) fn tidy(&mut self) {
        if self.statements.is_sparse() {
            self.origins.compact(&self.statements);
            self.graph_names.compact(&self.statements);
            self.statements.compact();
        }
    }

    #[inline]
    fn declare(&mut self, node: NodeId, class: Option<ClassId>) {
        let before = self.classes.of(node);
        let after = self.declared(before, class);
        self.classes.set(node, after);
        if self.has_inferences() && !self.classes.includes(after.set, before.set) {
            self.reconsider_around(node);
        }
    }

    /// A first known class replaces the implied ones.
    #[inline]
    fn declared(&mut self, member: Membership, class: Option<ClassId>) -> Membership {
        let keeps_set = member.is_declared || (class.is_none() && member.set != ClassSet::NOTHING);
        let set = if keeps_set { member.set } else { ClassSet::ANY_ENTITY };
        match class {
            Some(class) => Membership { set: self.classes.with(set, class), is_declared: true, ..member },
            None => Membership { set, has_unknown_class: true, ..member },
        }
    }

    /// Gives an edge's near node the class that the edge calls for, unless it has a declared one.
    #[inline]
    fn imply(&mut self, edge: Edge) {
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

    /// Works out a node's classes afresh, after it lost an edge with this step.
    fn reclassify(&mut self, node: NodeId, lost: Step) {
        let before = self.classes.of(node);
        let implied_a_class =
            !before.is_declared && matches!(self.index.start(lost), End::Class(class) if class != ENTITY);
        if self.terms.is_literal(node) || !(lost == Step::TYPE || implied_a_class) {
            return;
        }
        let mut after = Membership { set: ClassSet::ANY_ENTITY, ..Membership::default() };
        let types = self.statements.edges(node, |step| step == Step::TYPE);
        let declared: Vec<_> = types.map(|edge| self.meanings.of(&self.statements[edge.statement()]).class()).collect();
        for class in declared {
            after = self.declared(after, class);
        }
        if !after.is_declared {
            for step in self.statements.stated_steps(node) {
                after.set = self.implied(after.set, step);
            }
        }
        self.classes.set(node, after);
        if self.has_inferences() && !self.classes.includes(after.set, before.set) {
            self.reconsider_around(node);
        }
    }
}
