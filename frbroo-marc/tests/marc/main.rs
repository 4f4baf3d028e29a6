//! Reads and imports records through the public API.

mod corrections;
mod damage;
mod encodings;
mod frozen_iris;
mod holdings;
mod identity;
mod invariants;
mod limits;
mod live;
mod mapping;
mod marcmaker;
mod privacy;
mod replies;
mod support;
mod syntaxes;
