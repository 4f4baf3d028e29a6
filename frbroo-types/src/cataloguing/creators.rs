//! Creators, through the event of creation.

use std::collections::HashSet;

use crate::prelude::*;

/// Who made a work, an expression or any other conceptual object.
pub trait Created: IsE28ConceptualObject {
    /// Everyone who carried out its creation, once each.
    #[track_caller]
    fn creators(self, graph: &Graph) -> impl Iterator<Item = E39> {
        let mut seen = HashSet::new();
        let actors = self.p94i_was_created_by(graph).flat_map(|creation| creation.p14_carried_out_by(graph));
        actors.filter(move |&actor| seen.insert(actor))
    }

    /// Adds a person or a group to the event of its creation, which is made if it has none.
    ///
    /// `p94i_was_created_by` gives that event, for its date and place.
    #[track_caller]
    fn add_creator(self, graph: &mut Graph, creator: impl IsE39Actor) -> Self {
        if !self.creators(graph).any(|known| known.is(creator)) {
            // A bad handle must fail before anything is made.
            graph.node_of(creator);
            let creation = self.p94i_was_created_by(graph).next().unwrap_or_else(|| new_creation(graph, self));
            creation.add_p14_carried_out_by(graph, creator);
        }
        self
    }

    /// Removes a person or a group from the events of its creation, and so from all that those created.
    #[track_caller]
    fn remove_creator(self, graph: &mut Graph, creator: impl IsE39Actor) -> Self {
        for creation in self.p94i_was_created_by(graph).collect::<Vec<_>>() {
            creation.remove_p14_carried_out_by(graph, creator);
        }
        self
    }
}

impl<T: IsE28ConceptualObject> Created for T {}

fn new_creation(graph: &mut Graph, created: impl IsE28ConceptualObject) -> E65 {
    if let Some(work) = graph.cast::<F1>(created) {
        let conception: F27 = graph.create_blank();
        work.add_r16i_was_initiated_by(graph, conception);
        conception.upcast()
    } else if let Some(expression) = graph.cast::<F2>(created) {
        let creation: F28 = graph.create_blank();
        expression.add_r17i_was_created_by(graph, creation);
        creation.upcast()
    } else {
        let creation: E65 = graph.create_blank();
        created.add_p94i_was_created_by(graph, creation);
        creation
    }
}
