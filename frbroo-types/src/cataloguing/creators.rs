//! Creators, through the event of creation.

use std::collections::HashSet;

use super::Found;
use crate::prelude::*;

/// Who made a work, an expression or any other conceptual object.
pub trait Created: IsE28ConceptualObject {
    /// Everyone who carried out its creation or a part of that (P9 consists of), once each.
    #[track_caller]
    fn creators(self, graph: &Graph) -> Found<E39> {
        let mut seen = HashSet::new();
        let actors =
            activities(graph, self.upcast()).into_iter().flat_map(|activity| activity.p14_carried_out_by(graph));
        Found::new(actors.filter(|&actor| seen.insert(actor)))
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
        for activity in activities(graph, self.upcast()) {
            activity.remove_p14_carried_out_by(graph, creator);
        }
        self
    }
}

impl<T: IsE28ConceptualObject> Created for T {}

#[track_caller]
fn activities(graph: &Graph, created: E28) -> Vec<E7> {
    let with_parts = |creation: E65| {
        let parts = creation.p9_consists_of(graph).filter_map(|part| graph.cast(part));
        std::iter::once(creation.upcast()).chain(parts)
    };
    created.p94i_was_created_by(graph).flat_map(with_parts).collect()
}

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
