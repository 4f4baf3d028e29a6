//! Uses catalogues as an application would.

mod backup;
mod editing;
mod format;
mod model;
mod processes;
mod refusals;
mod support;
