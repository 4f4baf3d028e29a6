//! Loads a catalogue into a store.

use frbroo_types::Graph;

use super::batch::Batch;
use super::naming::{Naming, entailed};
use super::{Store, blanks};
use crate::Error;

/// Servers limit the size of a form.
const MOST_BYTES: usize = 400_000;

impl Store {
    /// Adds a graph's statements and all that they entail, in the official spelling, and says how many were sent.
    ///
    /// It removes nothing. After a break, push the same graph again: the store ends up as after one push.
    ///
    /// # Errors
    ///
    /// If a request fails, or the graph is for another ontology than the store.
    pub fn push(&self, graph: &Graph) -> Result<usize, Error> {
        self.push_with_progress(graph, |_| {})
    }

    /// As [`push`](Self::push), and after each batch it tells how many statements have been sent.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn push_with_progress(&self, graph: &Graph, mut progress: impl FnMut(usize)) -> Result<usize, Error> {
        self.require(graph.ontology())?;
        let mut graph = graph.clone();
        graph.infer();
        let names = blanks::names(&graph);
        let mut naming = Naming::new(&graph, &names);
        // The stated ones go last, so that a record which can be fetched has its consequences.
        let all = entailed(&graph).map(|quad| (quad, false)).chain(graph.quads().map(|quad| (quad, true)));
        let (mut all, mut batch, mut sent) = (all.peekable(), Batch::default(), 0);
        while let Some((quad, is_stated)) = all.next() {
            let add = if is_stated { Batch::add_stated } else { Batch::add_entailed };
            add(&mut batch, &self.layout, &naming.quad(quad))?;
            if batch.statements >= self.batch_size || batch.bytes >= MOST_BYTES || all.peek().is_none() {
                self.client.update(&format!("INSERT DATA {{\n{}}}", batch.blocks().concat()))?;
                sent += std::mem::take(&mut batch).statements;
                progress(sent);
            }
        }
        Ok(sent)
    }
}
