//! Reads and imports records through the public API.

mod damage;
mod encodings;
mod frozen_iris;
mod holdings;
mod identity;
mod invariants;
mod live;
mod mapping;
mod support;
mod syntaxes;
