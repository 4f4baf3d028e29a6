//! Deleting a record with the blank nodes that the conveniences gave it.

use frbroo_schema::tables::Step;

use crate::ONTOLOGY;
use crate::crm::properties::{
    P1IsIdentifiedBy, P2HasType, P4HasTimeSpan, P7TookPlaceAt, P14CarriedOutBy, P72HasLanguage, P94iWasCreatedBy,
};
use crate::prelude::*;
use crate::store::Edge;

/// Records.
impl Graph {
    /// [Deletes](Self::delete) an entity with its titles, names, identifiers, time-span and event of
    /// creation, where those are blank nodes that nothing else uses.
    ///
    /// Everything else that it links to stays: a copy's edition, an edition's copies, a work's author.
    #[track_caller]
    pub fn delete_record(&mut self, entity: impl Class) {
        let record = self.index.includes(&ONTOLOGY).then(|| self.cast::<E1>(entity)).flatten();
        let mut parts = record.map(|record| parts(self, record)).unwrap_or_default();
        self.delete(entity);
        while let Some(part) = parts.pop() {
            parts.extend(delete_if_unused(self, part));
        }
    }
}

#[track_caller]
fn parts(graph: &Graph, entity: E1) -> Vec<E1> {
    let node = graph.node_of(entity);
    let steps =
        [graph.step_of::<P1IsIdentifiedBy>(), graph.step_of::<P4HasTimeSpan>(), graph.step_of::<P94iWasCreatedBy>()];
    let edges = steps.into_iter().flat_map(|step| graph.values(node, step));
    edges.map(|edge| graph.handle(graph.statements.far(edge))).collect()
}

/// Deletes a blank node if all that is stated of it merely describes it, and gives its own parts.
/// One with an IRI may be used elsewhere.
pub(super) fn delete_if_unused(graph: &mut Graph, part: E1) -> Vec<E1> {
    if !graph.contains(part) || graph.iri(part).is_some() {
        return Vec::new();
    }
    let describing = [
        graph.step_of::<P1IsIdentifiedBy>(),
        graph.step_of::<P2HasType>(),
        graph.step_of::<P4HasTimeSpan>(),
        graph.step_of::<P7TookPlaceAt>(),
        graph.step_of::<P14CarriedOutBy>(),
        graph.step_of::<P72HasLanguage>(),
        Step::TYPE,
    ];
    let describes = |edge: Edge| {
        graph.terms.is_literal(graph.statements.far(edge))
            || graph.statements[edge.statement()].is_inferred()
            || describing.iter().any(|&step| graph.index.implies(graph.statements.step(edge), step))
    };
    if !graph.statements.edges(graph.node_of(part), |_| true).all(describes) {
        return Vec::new();
    }
    let parts = parts(graph, part);
    graph.delete(part);
    parts
}
