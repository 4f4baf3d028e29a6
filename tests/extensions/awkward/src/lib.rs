//! Public bindings, which must be fully documented.
#![deny(missing_docs)]

/// Rare books.
pub mod rare {
    bib::include_ontology!("rare");
}
