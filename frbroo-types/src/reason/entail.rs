//! Spells out everything that getters see, for a triple store without a reasoner.

use crate::Graph;
use crate::lists::IntoVec;
use crate::memo::Memo;

impl Graph {
    /// States every path's conclusion, inverse, parent property and superclass.
    ///
    /// A statement that does not fit its property entails no other link: one mistake would spread.
    /// What one statement entails goes to its graphs, so that a doubted claim stays doubted.
    pub(crate) fn state_entailments(&mut self) {
        // Those of an earlier call would have another order, and perhaps another spelling.
        self.clear_inferred();
        self.infer();
        // Both are of the graph as it is now, before anything is added.
        let (mut premises, mut entities) = (Vec::new(), Vec::new());
        for (id, statement) in self.store().iter() {
            if statement.step.is_declared() && self.fits(statement) {
                premises.push(id);
            }
        }
        for (node, member) in self.membership().entities() {
            if self.store().is_linked(node) {
                let sources = if self.placement().is_unused() { Vec::new() } else { self.class_sources(node) };
                entities.push((node, member.set, sources));
            }
        }

        let (index, mut implied_by, mut classes_of) = (self.index(), Memo::new(), Memo::new());
        for premise in premises {
            for edge in premise.edges() {
                let (near, step, far) = (self.store().near(edge), self.store().step(edge), self.store().far(edge));
                if !self.is_entity(near) {
                    continue;
                }
                let implied =
                    || index.steps().filter(|&other| index.is_named(other) && index.implies(step, other)).into_vec();
                for &step in &*implied_by.get_or_insert_with(step, implied) {
                    let next = self.store().end();
                    let id = self.state_link(near, step, far);
                    self.inherit_graphs(premise, id, id == next);
                }
            }
        }
        for (node, set, sources) in &entities {
            let classes = classes_of.get_or_insert_with(*set, || self.membership().named(*set).into_vec());
            let first_new = self.store().end();
            for (position, &id) in self.state_classes(*node, classes).iter().enumerate() {
                let mut is_new = id >= first_new;
                for &(ground, source) in sources {
                    if index.is_a.get(source, classes[position]) {
                        self.inherit_graphs(ground, id, std::mem::take(&mut is_new));
                    }
                }
            }
        }
    }
}
