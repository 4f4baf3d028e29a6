//! What follows from a graph, and what it only suggests.

mod entail;
mod infer;
mod suggest;
mod why;

pub use suggest::Suggestion;
