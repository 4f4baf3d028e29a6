//! A diagram as boxes and arrows with printable text, in no language yet.

use std::collections::HashMap;

use frbroo_types::oxrdf::TermRef;
use frbroo_types::{Entity, printable};

use super::neighbourhood::Neighbourhood;
use super::qualified::{entity_of, qualifiers};
use crate::captions::Captions;
use crate::short_names::abridged;
use crate::terminal::counted;

const LONGEST_LINE: usize = 64;
const MOST_LINES: usize = 6;

#[derive(Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    positions: HashMap<Entity, usize>,
}

pub struct Node {
    pub kind: Kind,
    pub lines: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Centre,
    Entity,
    Literal,
    /// Stands for the links that were left out.
    More,
}

/// Its ends are positions among the nodes. One without a label leads to a [`Kind::More`].
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub lines: Vec<String>,
}

impl Picture {
    pub fn new(captions: &Captions<'_>, neighbourhood: &Neighbourhood<'_>) -> Self {
        let mut picture = Self::default();
        picture.entity(captions, neighbourhood.centre, Kind::Centre);
        for link in &neighbourhood.links {
            let [from, to] = [link.subject.into(), link.object].map(|term| picture.term(captions, term));
            let lines = [captions.property(link.predicate)].into_iter().chain(qualifiers(captions, *link));
            picture.arrows.push(Arrow { from, to, lines: shown_lines(&lines.collect::<Vec<_>>()) });
        }
        for &(entity, count) in &neighbourhood.unfinished {
            let from = picture.entity(captions, entity, Kind::Entity);
            let to = picture.add(Kind::More, &[counted(count, "more link")]);
            picture.arrows.push(Arrow { from, to, lines: Vec::new() });
        }
        picture
    }

    fn term(&mut self, captions: &Captions<'_>, term: TermRef<'_>) -> usize {
        match (entity_of(captions.graph, term), term) {
            (Some(entity), _) => self.entity(captions, entity, Kind::Entity),
            (None, TermRef::Literal(literal)) => {
                let language = literal.language().map(|tag| format!(" ({tag})")).unwrap_or_default();
                self.add(Kind::Literal, &[format!("“{}”{language}", literal.value())])
            }
            (None, other) => self.add(Kind::Entity, &[other.to_string()]),
        }
    }

    fn entity(&mut self, captions: &Captions<'_>, entity: Entity, kind: Kind) -> usize {
        self.positions.get(&entity).copied().unwrap_or_else(|| {
            self.positions.insert(entity, self.nodes.len());
            self.add(kind, &captions.entity(entity))
        })
    }

    fn add(&mut self, kind: Kind, lines: &[String]) -> usize {
        self.nodes.push(Node { kind, lines: shown_lines(lines) });
        self.nodes.len() - 1
    }
}

fn shown_lines(lines: &[String]) -> Vec<String> {
    let more = (lines.len() > MOST_LINES).then(|| "…".to_owned());
    lines.iter().take(MOST_LINES).map(|line| shown(line)).chain(more).collect()
}

fn shown(text: &str) -> String {
    let line = abridged(&text.split_whitespace().collect::<Vec<_>>().join(" "), LONGEST_LINE);
    // Diagrams end as SVG, and XML has no way to write these two.
    let line = printable(&line).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    if line.is_empty() { "“”".to_owned() } else { line }
}
