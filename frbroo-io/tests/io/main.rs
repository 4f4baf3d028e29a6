//! One binary for all the tests, which links faster than many.

mod arbitrary;
mod detection;
mod encodings;
mod invariants;
#[cfg(feature = "all-syntaxes")]
mod json_ld;
mod limits;
mod lines;
#[cfg(feature = "all-syntaxes")]
mod rdf_xml;
mod saving;
mod support;
mod turtle;
mod writing;
