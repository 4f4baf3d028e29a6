//! A program written against release 0.2, and the files that it saved.
//!
//! Every later release must compile and pass this unchanged, so never edit it or regenerate its files. It asserts
//! behaviour and not the wording of messages. What release 0.1 had is held by that release's program.

mod browsing;
mod editing;
mod extension;
mod lrmoo;
mod marc;
mod queries;
mod saved;
mod support;

pub mod binding {
    frbroo_types::include_ontology!("binding");
}
