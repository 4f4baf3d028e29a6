//! Whether a node is wrong at one end of a property.

use frbroo_schema::tables::{End, Step};

use crate::Graph;
use crate::graph::Membership;
use crate::store::NodeId;

pub(super) fn is_wrong_kind(graph: &Graph, step: Step, literal: NodeId) -> bool {
    matches!(graph.index().end(step), end @ End::Literal(_) if !graph.fits_end(literal, end))
}

/// Whether an entity with these classes is wrong at the start of a step. A class that we do not know may be the one that fits.
pub(super) fn is_accused(graph: &Graph, member: Membership, step: Step) -> bool {
    let lacks = |class| !graph.membership().has(member.set, class);
    member.is_declared && !member.has_unknown_class && graph.index().start(step).class().is_some_and(lacks)
}
