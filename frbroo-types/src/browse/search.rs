//! Finds entities by the beginnings of the words in their titles, names and identifiers.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use super::words::fold;
use crate::cataloguing::{Patterns, Sort, follow, texts_of};
use crate::store::Interner;
use crate::{Class, Entity, Graph, Literal};

/// Gives the expressions of a work, and nothing for any other entity.
type Expressions = fn(&Graph, Entity) -> Vec<Entity>;

/// The `SearchIndex` of either model. `Top` is its class of everything.
#[doc(hidden)]
#[derive(Clone)]
pub struct WordIndex {
    expressions: Expressions,
    /// In order, so that a number stands for each.
    entities: Vec<Entity>,
    words: Interner,
    /// The numbers of the words in alphabetical order, each with where its entities end in `postings`.
    sorted: Vec<(u32, usize)>,
    /// Word after word, so that those with one beginning are one stretch.
    postings: Vec<u32>,
    /// The words of the entities that were updated, which take the place of those above.
    updated: BTreeMap<Entity, String>,
}

impl WordIndex {
    #[track_caller]
    pub fn new<Top: Class>(graph: &Graph, expressions: Expressions) -> Self {
        let (mut entities, mut words, mut pairs) = (Vec::new(), Interner::default(), Vec::new());
        for entity in graph.all::<Top>() {
            let text = words_of(graph, entity.entity(), expressions);
            pairs.extend(text.split_ascii_whitespace().map(|word| (words.intern(0, word), entities.len() as u32)));
            entities.extend((!text.is_empty()).then_some(entity.entity()));
        }
        let mut order: Vec<_> = (0..words.len() as u32).collect();
        order.sort_unstable_by_key(|&word| words.get(word).1);
        let mut ranks = vec![0; order.len()];
        (0..).zip(&order).for_each(|(rank, &word): (u32, _)| ranks[word as usize] = rank);
        pairs.iter_mut().for_each(|(word, _)| *word = ranks[*word as usize]);
        pairs.sort_unstable();
        pairs.dedup();

        let mut end = 0;
        let stretches = pairs.chunk_by(|a, b| a.0 == b.0).zip(order).map(|(stretch, word)| {
            end += stretch.len();
            (word, end)
        });
        let (sorted, postings) = (stretches.collect(), pairs.iter().map(|&(_, entity)| entity).collect());
        Self { expressions, entities, words, sorted, postings, updated: BTreeMap::new() }
    }

    #[track_caller]
    pub fn update<Top: Class>(&mut self, graph: &Graph, entities: impl Iterator<Item = Entity>) {
        for entity in entities {
            let words = graph.cast::<Top>(entity).map(|_| words_of(graph, entity, self.expressions));
            self.updated.insert(entity, words.unwrap_or_default());
        }
        // Each search goes through all of these.
        if self.updated.len() > 1000 + self.entities.len() / 100 {
            *self = Self::new::<Top>(graph, self.expressions);
        }
    }

    #[track_caller]
    pub fn find<'a, C: Class>(&'a self, graph: &'a Graph, query: &str) -> impl Iterator<Item = C> + use<'a, C> {
        let is_own = self.entities.first().or(self.updated.keys().next()).is_none_or(|&it| graph.gave_out(it));
        assert!(is_own, "this search index is of another graph: make one with `SearchIndex::new`");
        let mut folded = String::new();
        fold(query, &mut folded);
        let mut words: Vec<_> = folded.split_ascii_whitespace().collect();
        let joined = words.concat();
        words.sort_unstable();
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
        for (&entity, text) in &self.updated {
            let has = |is_whole, word: &str| text.split_ascii_whitespace().any(|own| is_match(own, word, is_whole));
            let has_all = |is_whole| readings.into_iter().flatten().any(|it| it.iter().all(|word| has(is_whole, word)));
            if has_all(false) {
                updated[usize::from(!has_all(true))].push(entity);
            }
        }
        let found = [whole, begun].into_iter().zip(updated).flat_map(|(bits, updated)| {
            let indexed = ones(bits).map(|number| self.entities[number]);
            merged(indexed.filter(|entity| !self.updated.contains_key(entity)), updated)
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
            all.iter_mut().zip(bits).for_each(|(all, bits)| *all &= bits);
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

fn words_of(graph: &Graph, entity: Entity, expressions: Expressions) -> String {
    let (node, patterns) = (graph.node_of(entity), Patterns::of(graph));
    let mut words = String::new();
    let mut add = |text: Literal<'_>| fold(text.as_str(), &mut words);
    let mut is_named = false;
    for text in [Sort::Title, Sort::Name].into_iter().flat_map(|sort| sort.texts(graph, entity)) {
        is_named = true;
        add(text);
    }
    // An appellation's label is its text, by which its owner is found.
    if !is_named && follow(graph, node, patterns.identified_by.inverse()).next().is_none() {
        entity.labels(graph).for_each(&mut add);
    }
    let forms =
        follow(graph, node, patterns.identified_by).flat_map(|name| follow(graph, name, patterns.alternative_form));
    forms.flat_map(|form| texts_of(graph, form)).for_each(&mut add);
    expressions(graph, entity).into_iter().flat_map(|it| Sort::Title.texts(graph, it)).for_each(&mut add);
    for identifier in Sort::Identifier.texts(graph, entity) {
        let start = words.len();
        fold(identifier.as_str(), &mut words);
        // "ISBN 0-8014-9130-4 (pbk.)" is found as 0801491304, and "823.7 SHE" as 8237she.
        let whole = words[start..].replace(' ', "");
        let from_number = whole.trim_start_matches(|letter: char| !letter.is_ascii_digit());
        words.extend([&whole, " ", from_number, " "]);
    }
    words
}
