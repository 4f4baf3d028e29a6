//! Keeps a statement's place among those of its subject and predicate. Statements are in the order stated, so the
//! later ones are stated again.

use super::Graph;
use crate::lists::IntoVec;
use crate::sort;
use crate::store::StatementId;

impl Graph {
    /// Puts each new statement just before an older one of the same subject and predicate, which may have been removed.
    pub(crate) fn keep_places(&mut self, mut places: Vec<(StatementId, StatementId)>) {
        let group = |graph: &Self, id| (graph.statements[id].ends[0], graph.statements[id].predicate);
        sort::by_key(&mut places, &|&(new, _)| (group(self, new), new));
        for places in places.chunk_by(|a, b| group(self, a.0) == group(self, b.0)).into_vec() {
            let statement = self.statements[places[0].0];
            let siblings = self.statements.at_side(statement.ends[0], 0, Some((statement.predicate, statement.step)));
            let stated = siblings.filter(|&id| self.statements[id].is_stated()).into_vec();
            let mut siblings = stated.clone();
            sort::by_key(&mut siblings, &|&id| match places.binary_search_by_key(&id, |&(new, _)| new) {
                Ok(position) => (places[position].1, false),
                Err(_) => (id, true),
            });
            // Those that are in order already, among themselves, need not move.
            let mut in_order = 0;
            for id in &stated {
                in_order += usize::from(siblings.get(in_order) == Some(id));
            }
            for &id in &siblings[in_order..] {
                self.move_last(id);
            }
        }
    }
}
