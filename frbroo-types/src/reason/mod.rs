//! What follows from a graph, and what it only suggests.

mod entail;
mod infer;
mod paths;
mod retract;
mod rules;
mod suggest;
mod why;

pub(crate) use rules::Rules;
pub use suggest::Suggestion;
