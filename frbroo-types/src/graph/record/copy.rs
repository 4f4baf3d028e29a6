//! Copying a shared part, so that changing it changes one record.

use hashbrown::HashMap;

use crate::Graph;
use crate::graph::identity::SAME_AS;
use crate::store::{Edge, NodeId};

impl Graph {
    /// The part itself if only this owner uses it, else a [copy](Self::copy_for) in its place.
    pub(crate) fn unshare(&mut self, owner: NodeId, part: NodeId) -> NodeId {
        let is_shared = self.has_user(part, &|user| user != owner && user != part);
        if is_shared { self.copy_for(owner, part) } else { part }
    }

    /// Gives an owner a blank copy of a part, at the same place among its parts. Others keep the original.
    pub(crate) fn copy_for(&mut self, owner: NodeId, part: NodeId) -> NodeId {
        // Strings that stand for parts keep their places too.
        let (mut links, mut from_first) = (Vec::new(), Vec::new());
        for edge in self.edges_where(owner, &|step| self.index.owns_value(step)) {
            if self.statements.far(edge) == part {
                links.push(edge);
            }
            if !links.is_empty() && self.statements[edge.statement()].is_stated() {
                from_first.push(edge);
            }
        }
        if links.is_empty() {
            return part;
        }

        let copy = self.copy_description(part);
        for edge in from_first {
            if links.contains(&edge) {
                self.state_edge_like(edge, owner, copy);
            } else if !self.statements[edge.statement()].is_removed() {
                self.move_last(edge.statement());
            }
        }
        self.redirect_link_nodes(owner, part, copy);
        let set = self.classes.of(part).set;
        if !self.classes.includes(self.classes.of(copy).set, set) && self.classes.clash(set).is_none() {
            self.state_classes(copy, &self.classes.most_specific(set));
        }
        self.keeping_classes(&[part], &|graph| graph.discard_edges(&links));
        copy
    }

    /// A blank node with all that describes this one. They share their parts, but for those that
    /// the ontology allows only one owner.
    fn copy_description(&mut self, original: NodeId) -> NodeId {
        let copy = self.terms.fresh_blank();
        let (mut copies, mut pending) = (HashMap::new(), vec![(original, copy)]);
        copies.insert(original, copy);
        let first_new = self.statements.end();
        while let Some((original, copy)) = pending.pop() {
            let mut describing = Vec::new();
            for edge in self.edges_where(original, &|step| !self.is_use(step)) {
                let statement = &self.statements[edge.statement()];
                let is_alias = self.terms.predicate(statement.predicate).as_str() == SAME_AS;
                if statement.is_stated() && edge.statement() < first_new && !is_alias {
                    describing.push(edge);
                }
            }
            for edge in describing {
                let mut far = self.statements.far(edge);
                if self.has_one_owner(edge) {
                    if !copies.contains_key(&far) {
                        let copy = self.terms.fresh_blank();
                        copies.insert(far, copy);
                        pending.push((far, copy));
                    }
                    far = copies[&far];
                }
                self.state_edge_like(edge, copy, far);
            }
        }
        copy
    }

    fn has_one_owner(&self, edge: Edge) -> bool {
        let step = self.statements.step(edge);
        self.index.owns_value(step)
            && self.fits(&self.statements[edge.statement()])
            && self.index.property(step).per_object().is_some_and(|owners| owners.max() == Some(1))
    }

    pub(in crate::graph) fn state_edge_like(&mut self, edge: Edge, near: NodeId, far: NodeId) {
        self.state_like(edge.statement(), if edge.is_from_subject() { [near, far] } else { [far, near] });
    }
}
