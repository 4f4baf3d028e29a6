//! Drives the real binary.

mod check;
mod convert;
mod draw;
mod explain;
mod habits;
mod manual;
mod ontologies;
mod reading;
mod support;
