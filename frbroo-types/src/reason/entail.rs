//! Spells out everything that getters see, for a triple store without a reasoner.

use frbroo_schema::tables::Step;
use hashbrown::HashMap;

use crate::Graph;
use crate::store::{Statement, StatementId};

impl Graph {
    /// States every path's conclusion, inverse, parent property and superclass.
    ///
    /// A statement that does not fit its property entails no other link: one mistake would spread.
    /// What one statement entails goes to its graphs, so that a doubted claim stays doubted.
    pub(crate) fn state_entailments(&mut self) {
        // Those of an earlier call would have another order, and perhaps another spelling.
        self.clear_inferred();
        self.infer();
        let index = self.index();
        let mut implied_by = HashMap::new();
        let is_premise =
            |(_, statement): &(StatementId, Statement)| statement.step.is_declared() && self.fits(statement);
        let premises: Vec<_> = self.store().iter().map(|(id, it)| (id, *it)).filter(is_premise).collect();
        let entities: Vec<_> = self.membership().entities().filter(|&(node, _)| self.store().is_linked(node)).collect();
        let has_names = !self.placement().is_unused();
        let sources: Vec<_> = entities.iter().take_while(|_| has_names).map(|it| self.class_sources(it.0)).collect();

        for (premise, statement) in premises {
            let [subject, object] = statement.ends;
            for (near, step, far) in [(subject, statement.step, object), (object, statement.step.inverse(), subject)] {
                let implied: &Vec<Step> = implied_by.entry(step).or_insert_with(|| {
                    index.steps().filter(|&other| index.is_named(other) && index.implies(step, other)).collect()
                });
                for &step in implied {
                    if self.is_entity(near) {
                        let next = self.store().end();
                        let id = self.state_link(near, step, far);
                        self.inherit_graphs(premise, id, id == next);
                    }
                }
            }
        }
        let mut classes_of = HashMap::new();
        for (position, (node, member)) in entities.into_iter().enumerate() {
            let classes: &Vec<_> =
                classes_of.entry(member.set).or_insert_with(|| self.membership().named(member.set).collect());
            let first_new = self.store().end();
            for (&class, id) in classes.iter().zip(self.state_classes(node, classes)) {
                let grounds = sources.get(position).into_iter().flatten().filter(|it| index.is_a.get(it.1, class));
                for (nth, &(ground, _)) in grounds.enumerate() {
                    self.inherit_graphs(ground, id, id >= first_new && nth == 0);
                }
            }
        }
    }
}
