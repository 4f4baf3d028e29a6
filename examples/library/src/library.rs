//! The catalogue, and the search of it.

use std::cmp::Reverse;
use std::collections::HashSet;

use frbroo_store::{Catalogue, FileError};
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

    /// Takes in what other programs have written, and brings the index up to date.
    pub fn refresh(&mut self) -> Result<(), FileError> {
        self.catalogue.refresh()?;
        for edit in &self.catalogue.history()[self.indexed_edits..] {
            self.index.follow(self.catalogue.graph(), &self.catalogue.changes(edit.number())?);
            self.indexed_edits += 1;
        }
        Ok(())
    }

    /// The works that every word leads to, those with most editions first. With no word, all of them.
    pub fn search(&self, query: &str) -> Vec<F1> {
        let (g, index) = (self.catalogue.graph(), &self.index);
        let mut works: Vec<F1> = all_works(g).collect();
        for word in query.split_whitespace().filter(|word| word.contains(char::is_alphanumeric)) {
            let found: HashSet<F1> = (index.find(g, word))
                .chain(index.find::<E39>(g, word).flat_map(|person| person.works(g)))
                .chain(index.find::<F3>(g, word).flat_map(|edition| edition.works(g)))
                .chain(index.find::<E24>(g, word).flat_map(|copy| copy.works(g)))
                .collect();
            works.retain(|work| found.contains(work));
        }
        works.sort_by_cached_key(|work| Reverse(work.editions(g).count()));
        works
    }
}
