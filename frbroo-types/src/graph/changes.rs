//! Adding and removing statements, and keeping classes and inferences in step with them.

use frbroo_schema::tables::{ClassId, Step};

use super::link_nodes::Before;
use super::names::GraphNumber;
use super::{ClassSet, Graph, Origin};
use crate::lists::IntoVec;
use crate::sort;
use crate::store::{Edge, NodeId, PredicateId, Statement, StatementId};

impl Graph {
    /// States exactly these terms, unless they are stated already.
    #[inline]
    pub(crate) fn state(&mut self, subject: NodeId, predicate: PredicateId, object: NodeId) -> StatementId {
        let is_joined = self.statements.are_joined(subject, object);
        if let Some(id) = is_joined.then(|| self.statements.find(subject, predicate, object)).flatten()
            && self.statements[id].is_stated()
        {
            self.graph_names.stated_again(id);
            return id;
        }
        let mut meaning = self.meanings.learn_predicate(&self.terms, predicate);
        let step = meaning.step();
        if is_joined && self.has_inferences() {
            // What followed from the inferred statement follows from the stated one, in any spelling.
            if let Some(inferred) = self.inferred_link(subject, step, object) {
                self.unlink(inferred);
            }
        }
        let before = self.links_before(&[subject, object]);
        let id = self.statements.push(Statement::new(subject, predicate, step, object), is_joined);
        self.graph_names.stated(id);
        let [from_subject, from_object] = id.edges();
        if step == Step::TYPE {
            meaning = self.meanings.learn_class(&self.terms, object);
            self.declare(subject, meaning);
        } else {
            self.imply(from_subject);
        }
        self.imply(from_object);
        self.meanings.count(meaning, 1);
        if self.classes.has_link_nodes() {
            self.follow_link_nodes(id, before, is_joined);
        }
        id
    }

    /// A new statement may complete a node's link, spoil it, or state it outright.
    #[inline(never)]
    fn follow_link_nodes(&mut self, id: StatementId, before: Before, is_joined: bool) {
        let mut links = self.links_changed(&self.statements[id].ends, before);
        if is_joined {
            links.append(&mut self.links_said_by(id));
        }
        let needless = self.settle_links(links);
        self.take_out_for_handles(needless);
    }

    /// Adds the link that a node stands for. Like a stated one, it gives its ends their classes.
    pub(super) fn imply_link(&mut self, near: NodeId, step: Step, far: NodeId) {
        if let Some(inferred) = self.inferred_link(near, step, far) {
            self.unlink(inferred);
        }
        let id = self.push_unstated(near, step, far, Statement::implied);
        for edge in id.edges() {
            self.imply(edge);
        }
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
        self.push_unstated(near, step, far, Statement::inferred);
    }

    fn push_unstated(
        &mut self,
        near: NodeId,
        step: Step,
        far: NodeId,
        mark: fn(Statement) -> Statement,
    ) -> StatementId {
        let statement = mark(self.spell_link(near, step, far));
        self.meanings.learn_predicate(&self.terms, statement.predicate);
        self.inferred_count += 1;
        self.statements.push(statement, self.statements.are_joined(near, far))
    }

    #[inline]
    fn spell_link(&mut self, near: NodeId, step: Step, far: NodeId) -> Statement {
        let (subject, step, object) =
            if self.index.is_named(step) { (near, step, far) } else { (far, step.inverse(), near) };
        Statement::new(subject, self.meanings.predicate_for(&mut self.terms, step), step, object)
    }

    /// Takes a statement out, and leaves classes and inferences to the caller.
    pub(super) fn unlink(&mut self, id: StatementId) {
        let statement = self.statements[id];
        if !statement.is_stated() {
            self.inferred_count -= 1;
        } else {
            self.meanings.count(self.meanings.of(&statement), -1);
            self.meanings.reconsider_spelling();
        }
        self.statements.remove(id);
    }

    /// Removes statements for a typed method, with the classes and inferences that rested on them alone.
    /// A link that goes takes along the nodes that stand for it.
    pub(crate) fn discard(&mut self, ids: Vec<StatementId>) {
        let mut pending = self.discard_links(ids);
        while let Some(node) = pending.pop() {
            if !self.classes.of(node).is_deleted {
                let doomed = self.with_unused_parts(node);
                pending.append(&mut self.discard_links(self.statements_at(&doomed)));
                self.retire(&doomed);
            }
        }
    }

    /// Gives the nodes that stood for the links that are gone.
    fn discard_links(&mut self, mut ids: Vec<StatementId>) -> Vec<NodeId> {
        ids.retain(|&id| !self.statements[id].is_removed());
        let mut links = Vec::new();
        for link in self.links_said_by_all(&ids) {
            links.push((link, self.nodes_for(link)));
        }
        self.take_out_for_handles(ids);
        let mut orphans = Vec::new();
        for (link, nodes) in &mut links {
            if self.stating(*link).is_none() {
                orphans.append(nodes);
            }
        }
        orphans
    }

    fn take_out_for_handles(&mut self, ids: Vec<StatementId>) {
        for (node, before) in self.take_out(ids) {
            self.classes.keep_for_handles(node, before);
        }
    }

    /// Removes a statement as if it had never been stated.
    pub(crate) fn unstate(&mut self, id: StatementId) {
        self.unstate_all(vec![id]);
    }

    pub(super) fn unstate_all(&mut self, ids: Vec<StatementId>) {
        for (node, _) in self.take_out(ids) {
            self.classes.release_handles(node);
        }
    }

    /// Gives each node that lost a class, with the classes that it had.
    fn take_out(&mut self, mut ids: Vec<StatementId>) -> Vec<(NodeId, ClassSet)> {
        let (mut losers, mut doubted) = (Vec::new(), Vec::new());
        ids.retain(|&id| !self.statements[id].is_removed());
        // The links that nodes no longer imply go in a further round.
        while !ids.is_empty() {
            sort::distinct(&mut ids);
            self.doubt(&ids, &mut doubted);
            let classified = self.near_ends(&ids, Self::gives_class);
            // Most graphs have no node for a link, and should not pay for those.
            let followed = self.classes.has_link_nodes().then(|| {
                let ends = self.near_ends(&ids, |_, _| true);
                (self.links_said_by_all(&ids), self.links_before(&ends), ends)
            });
            for &id in &ids {
                self.unlink(id);
            }
            let mut lost = Vec::new();
            for &node in &classified {
                if let Some(before) = self.reclassify(node) {
                    losers.push((node, before));
                    lost.push(node);
                }
            }
            self.doubt_around(&lost, &mut doubted);
            let Some((mut links, before, ends)) = followed else { break };
            links.append(&mut self.links_changed(&ends, before));
            ids = self.settle_links(links);
        }
        if !doubted.is_empty() {
            self.reconsider(doubted);
        }
        losers
    }

    /// The distinct nodes that these statements' wanted edges start at, but for those of inferences.
    fn near_ends(&self, ids: &[StatementId], is_wanted: impl Fn(&Self, Edge) -> bool) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for &id in ids {
            for edge in id.edges() {
                if self.statements[id].is_asserted() && is_wanted(self, edge) {
                    nodes.push(self.statements.near(edge));
                }
            }
        }
        sort::distinct(&mut nodes);
        nodes
    }

    /// States a statement again with other ends, in the same graphs and with the same origin.
    pub(crate) fn state_like(&mut self, model: StatementId, [subject, object]: [NodeId; 2]) {
        let first_new = self.statements.end();
        let id = self.state(subject, self.statements[model].predicate, object);
        self.inherit(model, id, id >= first_new);
    }

    /// Removes a statement in favour of others, which take over its graphs and, from `first_new` on, its origin.
    pub(crate) fn supersede(&mut self, old: StatementId, heirs: &[StatementId], first_new: StatementId) {
        for &heir in heirs {
            self.inherit(old, heir, heir >= first_new);
        }
        self.unstate(old);
    }

    fn inherit(&mut self, old: StatementId, heir: StatementId, is_new: bool) {
        self.graph_names.inherit(old, heir, is_new);
        if is_new {
            self.inherit_origin(old, heir);
        }
    }

    /// Makes a stated statement the latest, which changes no class and no inference.
    pub(crate) fn move_last(&mut self, old: StatementId) -> StatementId {
        self.move_to_graphs(old, self.graph_names.of(old).into_vec())
    }

    /// As `move_last`, and it is then in these graphs alone.
    pub(super) fn move_to_graphs(&mut self, old: StatementId, graphs: Vec<GraphNumber>) -> StatementId {
        let statement = self.statements[old];
        self.statements.remove(old);
        let id = self.statements.push(statement, self.statements.are_joined(statement.ends[0], statement.ends[1]));
        self.graph_names.place(id, &graphs, true);
        self.inherit_origin(old, id);
        id
    }

    fn inherit_origin(&mut self, old: StatementId, id: StatementId) {
        let origin = self.origins.get(old);
        if origin != Origin::default() {
            self.origins.set(id, origin);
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
}
