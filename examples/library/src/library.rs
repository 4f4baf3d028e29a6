//! The catalogue, and the search of it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use frbroo_store::Catalogue;
use frbroo_types::{browse::*, prelude::*};

pub struct Library {
    pub catalogue: Catalogue,
    index: SearchIndex,
    indexed_edits: usize,
}

impl Library {
    pub fn new(catalogue: Catalogue) -> Self {
        Self { index: SearchIndex::new(catalogue.graph()), indexed_edits: catalogue.history().len(), catalogue }
    }

    /// The works that every word leads to, those with most editions first. With no word, all of them.
    pub fn search(&mut self, query: &str) -> Vec<F1> {
        let (g, edits) = (self.catalogue.graph(), self.catalogue.history().len());
        if self.indexed_edits != edits {
            (self.index, self.indexed_edits) = (SearchIndex::new(g), edits);
        }
        // An edition in a series is a publication work too, which has nothing to show but that edition.
        let is_listed = |&work: &F1| g.cast::<F19>(work).is_none() || g.cast::<F18>(work).is_some();
        let mut works: Vec<F1> = g.all().filter(is_listed).collect();
        for word in query.split_whitespace().filter(|word| word.contains(char::is_alphanumeric)) {
            let people: BTreeSet<E39> = self.index.find(g, word).collect();
            let found: BTreeSet<F1> = (self.index.find(g, word))
                .chain(self.index.find::<F3>(g, word).flat_map(|edition| edition.works(g)))
                .chain(self.index.find::<E24>(g, word).flat_map(|copy| copy.works(g)))
                .collect();
            works.retain(|work| found.contains(work) || work.contributors(g).any(|person| people.contains(&person)));
        }
        works.sort_by_cached_key(|work| Reverse(work.editions(g).count()));
        works
    }
}
