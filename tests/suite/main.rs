//! The library's tests, in one program so that they link once.

mod advice;
mod allocation;
mod browse;
mod cataloguing;
#[cfg(feature = "all-syntaxes")]
mod compact_json;
mod dates;
mod desk;
mod edits;
mod entities;
mod findings;
mod five_properties;
mod history;
mod inference;
mod inference_model;
mod later_terms;
mod marker_matrix;
mod model;
mod named_graphs;
mod new_findings;
mod qualifiers;
mod reading;
mod record_json;
mod records;
mod repair;
mod search;
mod support;
mod transactions;
mod validation;
mod values;
mod writing;
