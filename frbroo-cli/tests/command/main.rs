//! Drives the real binary.

mod catalogues;
mod check;
mod convert;
mod draw;
mod explain;
#[cfg(unix)]
mod failed_runs;
mod habits;
mod ignored;
mod import;
mod in_place;
#[cfg(unix)]
mod interruption;
mod lrmoo;
mod manual;
mod ontologies;
mod overwriting;
mod query;
mod reading;
mod release_0_1;
mod support;
