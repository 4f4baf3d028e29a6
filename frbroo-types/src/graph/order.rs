//! Keeps a statement's place among those of its subject and predicate. Statements are in the order stated, so the
//! later ones are stated again.

use super::Graph;
use crate::store::StatementId;

impl Graph {
    /// Puts each new statement just before an older one of the same subject and predicate, which may have been removed.
    pub(crate) fn keep_places(&mut self, mut places: Vec<(StatementId, StatementId)>) {
        let group = |graph: &Self, id| (graph.statements[id].ends[0], graph.statements[id].predicate);
        places.sort_unstable_by_key(|&(new, _)| (group(self, new), new));
        let groups: Vec<_> = places.chunk_by(|a, b| group(self, a.0) == group(self, b.0)).collect();
        for places in groups {
            let statement = self.statements[places[0].0];
            let siblings = self.statements.at_side(statement.ends[0], 0, Some((statement.predicate, statement.step)));
            let mut siblings: Vec<_> = siblings.filter(|&id| self.statements[id].is_stated()).collect();
            let stated = siblings.clone();
            siblings.sort_by_cached_key(|&id| match places.binary_search_by_key(&id, |&(new, _)| new) {
                Ok(position) => (places[position].1, false),
                Err(_) => (id, true),
            });
            // Those that are in order already, among themselves, need not move.
            let mut rest = stated.iter();
            let in_order = siblings.iter().take_while(|id| rest.any(|other| other == *id)).count();
            siblings[in_order..].iter().for_each(|&id| _ = self.move_last(id));
        }
    }
}
