//! Keeps inferred statements only as long as they follow. `reason` makes them.

mod paths;
mod retract;
mod rules;

pub(crate) use rules::{Place, Rules};
