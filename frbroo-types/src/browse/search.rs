//! Finds entities by the beginnings of the words in their titles, names and identifiers.

use std::fmt;
use std::ops::Range;

use oxrdf::LiteralRef;

use super::words::fold;
use crate::cataloguing::{Patterns, Sort, follow, text_nodes};
use crate::store::Interner;
use crate::{Class, ClassInfo, Entity, Graph, sort};

/// Gives the expressions of a work, and nothing for any other entity.
type Expressions = fn(&Graph, Entity) -> Vec<Entity>;

/// The `SearchIndex` of either model.
#[doc(hidden)]
#[derive(Clone)]
pub struct WordIndex {
    /// Its class of everything.
    top: ClassInfo,
    expressions: Expressions,
    /// In order, so that a number stands for each.
    entities: Vec<Entity>,
    words: Interner,
    /// The numbers of the words in alphabetical order, each with where its entities end in `postings`.
    sorted: Vec<(u32, usize)>,
    /// Word after word, so that those with one beginning are one stretch.
    postings: Vec<u32>,
    /// The words of the entities that were updated, which take the place of those above. It is in order.
    updated: Vec<(Entity, String)>,
}

impl WordIndex {
    #[track_caller]
    pub fn new(graph: &Graph, top: ClassInfo, expressions: Expressions) -> Self {
        let (mut entities, mut words, mut pairs) = (Vec::new(), Interner::default(), Vec::new());
        for entity in graph.all::<Entity>() {
            let text = words_of(graph, entity, top, expressions);
            for word in text.split_ascii_whitespace() {
                pairs.push((words.intern(0, word), entities.len() as u32));
            }
            if !text.is_empty() {
                entities.push(entity);
            }
        }
        // A counting sort: `places` has first how many postings each word has, then where its next one goes.
        let (mut order, mut places) = (Vec::new(), vec![0; words.len()]);
        for word in 0..words.len() as u32 {
            order.push(word);
        }
        sort::by(&mut order, &|&one, &other| words.get(one).1.cmp(words.get(other).1));
        for &(word, _) in &pairs {
            places[word as usize] += 1;
        }
        let (mut sorted, mut postings, mut end) = (Vec::new(), vec![0; pairs.len()], 0);
        for &word in &order {
            end += std::mem::replace(&mut places[word as usize], end);
            sorted.push((word, end));
        }
        for &(word, entity) in &pairs {
            postings[places[word as usize]] = entity;
            places[word as usize] += 1;
        }
        Self { top, expressions, entities, words, sorted, postings, updated: Vec::new() }
    }

    #[track_caller]
    pub fn update(&mut self, graph: &Graph, entities: &[Entity]) {
        self.require(graph);
        // Each search goes through all that were updated.
        if self.updated.len() + entities.len() > 1000 + self.entities.len() / 100 {
            *self = Self::new(graph, self.top, self.expressions);
            return;
        }
        for &entity in entities {
            let words = words_of(graph, entity, self.top, self.expressions);
            match self.place_among_updated(entity) {
                Ok(place) => self.updated[place].1 = words,
                Err(place) => self.updated.insert(place, (entity, words)),
            }
        }
    }

    fn place_among_updated(&self, entity: Entity) -> Result<usize, usize> {
        self.updated.binary_search_by(|(other, _)| other.cmp(&entity))
    }

    #[track_caller]
    fn require(&self, graph: &Graph) {
        let is_own = match (&self.entities[..], &self.updated[..]) {
            ([entity, ..], _) | (_, [(entity, _), ..]) => graph.gave_out(*entity),
            _ => true,
        };
        assert!(is_own, "this search index is of another graph: make one with `SearchIndex::new`");
    }

    #[track_caller]
    pub fn find<'a, C: Class>(&'a self, graph: &'a Graph, query: &str) -> impl Iterator<Item = C> + use<'a, C> {
        self.require(graph);
        let mut folded = String::new();
        fold(query, &mut folded);
        let mut words: Vec<_> = folded.split_ascii_whitespace().collect();
        let joined = words.concat();
        sort::by(&mut words, &Ord::cmp);
        words.dedup();
        let may_be_identifier = words.len() > 1 && joined.contains(|letter: char| letter.is_ascii_digit());
        let joined = [&*joined];
        let readings = [Some(&words[..]).filter(|it| !it.is_empty()), may_be_identifier.then_some(&joined[..])];

        let [whole, mut begun] = [true, false].map(|is_whole| {
            let mut bits = vec![0; self.entities.len().div_ceil(64)];
            for words in readings.into_iter().flatten() {
                bits.iter_mut().zip(self.having(words, is_whole)).for_each(|(bits, more)| *bits |= more);
            }
            bits
        });
        begun.iter_mut().zip(&whole).for_each(|(begun, whole)| *begun &= !whole);
        let mut updated = [Vec::new(), Vec::new()];
        for &(entity, ref text) in &self.updated {
            let has = |is_whole, word: &str| text.split_ascii_whitespace().any(|own| is_match(own, word, is_whole));
            let has_all = |is_whole| readings.into_iter().flatten().any(|it| it.iter().all(|word| has(is_whole, word)));
            if has_all(false) {
                updated[usize::from(!has_all(true))].push(entity);
            }
        }
        let found = [whole, begun].into_iter().zip(updated).flat_map(|(bits, updated)| {
            let indexed = ones(bits).map(|number| self.entities[number]);
            merged(indexed.filter(|&entity| self.place_among_updated(entity).is_err()), updated)
        });
        found.filter(|&entity| graph.contains(entity)).filter_map(|entity| graph.cast(entity))
    }

    /// A bit for each entity that has all of the words.
    fn having(&self, words: &[&str], is_whole: bool) -> Vec<u64> {
        let mut all = vec![u64::MAX; self.entities.len().div_ceil(64)];
        for word in words {
            let mut bits = vec![0_u64; all.len()];
            for &entity in &self.postings[self.stretch(word, is_whole)] {
                bits[entity as usize / 64] |= 1 << (entity % 64);
            }
            for (at, bits) in bits.iter().enumerate() {
                all[at] &= bits;
            }
        }
        all
    }

    fn stretch(&self, word: &str, is_whole: bool) -> Range<usize> {
        let text = |&(own, _): &(u32, usize)| self.words.get(own).1;
        let first = self.sorted.partition_point(|own| text(own) < word);
        let count = self.sorted[first..].partition_point(|own| is_match(text(own), word, is_whole));
        let start_of = |rank: usize| rank.checked_sub(1).map_or(0, |before| self.sorted[before].1);
        start_of(first)..start_of(first + count)
    }
}

impl fmt::Debug for WordIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WordIndex").field("words", &self.sorted.len()).finish_non_exhaustive()
    }
}

fn is_match(own: &str, word: &str, is_whole: bool) -> bool {
    if is_whole { own == word } else { own.starts_with(word) }
}

fn ones(bits: Vec<u64>) -> impl Iterator<Item = usize> {
    bits.into_iter().enumerate().flat_map(|(at, word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| at * 64 + rest.trailing_zeros() as usize)
    })
}

/// Two ascending sequences as one.
fn merged(left: impl Iterator<Item = Entity>, right: Vec<Entity>) -> impl Iterator<Item = Entity> {
    let (mut left, mut right) = (left.peekable(), right.into_iter().peekable());
    std::iter::from_fn(move || right.next_if(|it| left.peek().is_none_or(|other| it < other)).or_else(|| left.next()))
}

fn words_of(graph: &Graph, entity: Entity, top: ClassInfo, expressions: Expressions) -> String {
    let (node, patterns, mut words) = (graph.node_of(entity), Patterns::of(graph), String::new());
    if !graph.is_a(entity, top) {
        return words;
    }
    let is_named = add_texts(graph, entity, Sort::Title, &mut words) | add_texts(graph, entity, Sort::Name, &mut words);
    // An appellation's label is its text, by which its owner is found.
    if !is_named && follow(graph, node, patterns.identified_by.inverse()).next().is_none() {
        for label in entity.labels(graph) {
            fold(label.as_str(), &mut words);
        }
    }
    for name in follow(graph, node, patterns.identified_by) {
        for form in follow(graph, name, patterns.alternative_form) {
            for text in text_nodes(graph, form) {
                fold(graph.terms().literal(text).map_or("", LiteralRef::value), &mut words);
            }
        }
    }
    for &expression in &expressions(graph, entity) {
        add_texts(graph, expression, Sort::Title, &mut words);
    }
    for identifier in Sort::Identifier.texts(graph, entity) {
        let start = words.len();
        fold(identifier.as_str(), &mut words);
        // "ISBN 0-8014-9130-4 (pbk.)" is found as 0801491304, and "823.7 SHE" as 8237she.
        let whole = words[start..].replace(' ', "");
        let from_number = whole.trim_start_matches(|letter: char| !letter.is_ascii_digit());
        words += &format!("{whole} {from_number} ");
    }
    words
}

/// Says whether it has any.
fn add_texts(graph: &Graph, entity: Entity, sort: Sort, words: &mut String) -> bool {
    let mut has_any = false;
    for text in sort.texts(graph, entity) {
        has_any = true;
        fold(text.as_str(), words);
    }
    has_any
}
