//! Finds the entity that the user means, or says which ones come near.

use frbroo_types::oxrdf::BlankNodeRef;
use frbroo_types::{Class, Entity, Graph};

use crate::captions::Captions;
use crate::failure::Failure;
use crate::short_names::{abridged, expanded};

const NEAR_MATCHES: usize = 3;

pub fn entity(graph: &Graph, given: &str) -> Result<Entity, Failure> {
    let text = given.trim().trim_start_matches('<').trim_end_matches('>');
    let iri = expanded(graph, text).unwrap_or_else(|| text.to_owned());
    let blank = || graph.get_node(BlankNodeRef::new(text.strip_prefix("_:")?).ok()?);
    graph.get(text).or_else(|| graph.get(&iri)).or_else(blank).ok_or_else(|| {
        let lower = text.to_lowercase();
        let score = |entity: Entity| {
            let own = graph.iri(entity)?;
            let is_label = entity.labels(graph).any(|label| label.as_str().to_lowercase().contains(&lower));
            let score = if is_label || own.ends_with(text) { 1.0 } else { likeness(own, &iri) };
            (score > 0.75).then_some((score, own, entity))
        };
        let mut near: Vec<_> = graph.all::<Entity>().filter_map(score).collect();
        near.sort_by(|a, b| b.0.total_cmp(&a.0));
        let failure = Failure::new(format!("no statement mentions <{iri}>"));
        near.into_iter().take(NEAR_MATCHES).fold(failure, |failure, (_, iri, entity)| {
            let name = Captions::new(graph).name(entity).map(|name| format!(" ({})", abridged(&name, 60)));
            failure.help(format!("perhaps {iri}{}", name.unwrap_or_default()))
        })
    })
}

/// The share that two texts have in common at their ends. An edit distance is too slow for millions of IRIs.
fn likeness(one: &str, other: &str) -> f64 {
    let start = one.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
    let end = one.bytes().rev().zip(other.bytes().rev()).take_while(|(a, b)| a == b).count();
    (start + end).min(one.len()).min(other.len()) as f64 / one.len().max(other.len()) as f64
}
