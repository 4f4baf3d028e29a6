//! Chooses the statements to draw.

use std::collections::{HashMap, HashSet};

use frbroo_types::Entity;
use frbroo_types::oxrdf::TripleRef;
use frbroo_types::oxrdf::vocab::rdf;

use super::qualified::{drawn_as, entity_of};
use crate::captions::Captions;

pub struct Neighbourhood<'g> {
    pub centre: Entity,
    pub links: Vec<TripleRef<'g>>,
    /// The entities that have more links than are drawn, and how many more.
    pub unfinished: Vec<(Entity, usize)>,
    pub left_out: usize,
}

impl<'g> Neighbourhood<'g> {
    /// Takes the nearest links first. At one distance, the properties of each entity take turns,
    /// so that an edition's thousand copies do not crowd out its title.
    pub fn explore(captions: &Captions<'g>, centre: Entity, depth: usize, max_links: usize) -> Self {
        let graph = captions.graph;
        let (mut links, mut unfinished) = (Vec::new(), Vec::new());
        let (mut met, mut reached, mut ring) = (HashSet::new(), HashSet::from([centre]), vec![centre]);
        for _ in 0..depth {
            let mut candidates = Vec::new();
            for (owner, &entity) in ring.iter().enumerate() {
                let (name, node) = (captions.name(entity), graph.node(entity));
                let mut turns = HashMap::<_, usize>::new();
                for statement in graph.statements_about(entity) {
                    let statement = drawn_as(graph, entity, statement, centre);
                    let is_own = statement.subject == node;
                    // The members of a class are its neighbours only when it was asked for.
                    let is_hidden = if is_own {
                        captions.is_in_box(statement, name.as_deref())
                    } else {
                        statement.predicate == rdf::TYPE && entity != centre
                    };
                    if !is_hidden && met.insert(statement) {
                        let turn = turns.entry((statement.predicate, is_own)).or_default();
                        *turn += 1;
                        candidates.push((*turn, owner, statement));
                    }
                }
            }
            candidates.sort_by_key(|&(turn, ..)| turn);
            let (taken, rest) = candidates.split_at(candidates.len().min(max_links - links.len()));

            let mut counts = vec![0; ring.len()];
            rest.iter().for_each(|&(_, owner, _)| counts[owner] += 1);
            unfinished.extend(ring.into_iter().zip(counts).filter(|&(_, count)| count > 0));
            links.extend(taken.iter().map(|&(.., statement)| statement));

            let ends = taken.iter().flat_map(|(.., statement)| [statement.subject.into(), statement.object]);
            ring = ends.filter_map(|end| entity_of(graph, end)).filter(|&it| reached.insert(it)).collect();
            if ring.is_empty() {
                break;
            }
        }
        Self { centre, links, left_out: unfinished.iter().map(|(_, count)| count).sum(), unfinished }
    }
}
