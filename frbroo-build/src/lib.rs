#![doc = include_str!("../README.md")]

mod cargo;
mod config;
mod declarations;
mod docs;
mod error;
mod naming;
mod opening;
mod resolve;
mod revisions;
mod source;
mod vocab;

pub use config::Config;
pub use error::{Error, Flaw};
