//! One binary for all the tests, which links faster than many.

mod arbitrary;
#[cfg(feature = "all-syntaxes")]
mod cases;
mod detection;
mod dots;
mod encodings;
mod invariants;
#[cfg(feature = "all-syntaxes")]
mod json_ld;
#[cfg(feature = "all-syntaxes")]
mod json_streaming;
mod limits;
mod lines;
#[cfg(feature = "all-syntaxes")]
mod rdf_xml;
mod saving;
mod support;
mod turtle;
#[cfg(feature = "all-syntaxes")]
mod valid;
mod writing;
