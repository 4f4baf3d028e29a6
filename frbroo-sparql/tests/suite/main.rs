//! Uses the crate as an application would.

mod checks;
mod graphs;
mod limits;
mod oracle;
mod protocol;
mod random;
mod rejections;
mod running;
mod server;
mod standard;
mod stores;
mod support;
mod typed;
