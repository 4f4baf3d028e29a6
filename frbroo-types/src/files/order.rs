//! The order in which statements are written.

use frbroo_schema::Index;
use frbroo_schema::tables::Step;
use oxrdf::GraphNameRef;

use crate::graph::GraphNumber;
use crate::lists::{IntoVec, PushAll};
use crate::store::StatementId;
use crate::{Graph, sort};

const UNSEEN: u32 = u32::MAX;

impl Graph {
    /// The stated statements, and perhaps the inferred ones, by subject. Subjects come in order of
    /// their first statement, each with its classes and then the rest in the order stated.
    pub(super) fn by_subject(&self, inferred: bool) -> Vec<StatementId> {
        let chosen = self.store().iter().filter(|(_, statement)| inferred || statement.is_stated());
        let mut ranks = vec![UNSEEN; self.terms().node_count()];
        // For each subject, how many of its statements are classes and how many are not; then where those go.
        let mut slots: Vec<[u32; 2]> = Vec::new();
        for (_, statement) in chosen.clone() {
            let rank = &mut ranks[statement.ends[0].index()];
            if *rank == UNSEEN {
                *rank = slots.len() as u32;
                slots.push([0, 0]);
            }
            slots[*rank as usize][usize::from(statement.step != Step::TYPE)] += 1;
        }
        let mut total = 0;
        for slot in slots.as_flattened_mut() {
            total += std::mem::replace(slot, total);
        }
        let mut ordered = vec![StatementId(0); total as usize];
        for (id, statement) in chosen {
            let slot = &mut slots[ranks[statement.ends[0].index()] as usize][usize::from(statement.step != Step::TYPE)];
            ordered[*slot as usize] = id;
            *slot += 1;
        }
        ordered
    }

    /// Gathers statements that are ordered by subject into runs, and gives each run's graph and length.
    ///
    /// Where that would put a later value of a property before an earlier one, the later waits for
    /// a further round through the graphs. A file that has each graph in one piece needs one round.
    pub(super) fn by_graph(&self, ids: &[StatementId]) -> (Vec<StatementId>, Vec<(GraphNameRef<'_>, usize)>) {
        let (names, ranks, families) = (self.placement(), self.graph_ranks(), families(self.index()));
        // For each family, and then each unknown predicate: the subject, round and rank of its last value.
        let mut last = vec![None; families.len() + self.terms().predicate_count()];
        let mut quads = Vec::with_capacity(ids.len());
        for &id in ids {
            let statement = &self.store()[id];
            let (subject, step) = (statement.ends[0], statement.step);
            let family = match step.is_declared() {
                true => families[usize::from(step.0)],
                false => families.len() + statement.predicate.0 as usize,
            };
            let rank = names.of(id).map(|graph| ranks[graph.index()]).min();
            let round = match last[family] {
                Some((other, round, before)) if other == subject && step != Step::TYPE => {
                    round + u32::from(rank < before)
                }
                _ => 0,
            };
            last[family] = Some((subject, round, rank));
            quads.push_all(names.of(id).map(|graph| (round, id, graph)));
        }
        sort::by_key(&mut quads, &|&(round, _, graph)| (round, ranks[graph.index()]));
        let runs = quads.chunk_by(|one, next| one.2 == next.2).map(|run| (self.graph_name(run[0].2), run.len()));
        (quads.iter().map(|&(_, id, _)| id).into_vec(), runs.into_vec())
    }

    /// Graphs come in order of their first own statement, and then those that only repeat others.
    fn graph_ranks(&self) -> Vec<u32> {
        let names = self.placement();
        let (mut ranks, mut next) = (vec![UNSEEN; names.count()], 0);
        let mut rank = |graph: GraphNumber| {
            if ranks[graph.index()] == UNSEEN {
                ranks[graph.index()] = next;
                next += 1;
            }
        };
        for (id, _) in self.store().iter() {
            rank(names.first_of(id));
        }
        for (id, _) in self.store().iter() {
            for graph in names.of(id) {
                rank(graph);
            }
        }
        ranks
    }
}

/// A number for each step, which is the same for any two whose values one getter can give.
fn families(index: &Index) -> Vec<usize> {
    let mut families = (0..index.step_edges.len()).into_vec();
    for (step, parents) in index.step_edges.iter().enumerate() {
        for &parent in parents {
            let (own, other) = (families[step], families[usize::from(parent)]);
            for family in &mut families {
                if *family == own {
                    *family = other;
                }
            }
        }
    }
    families
}
