#![doc = include_str!("../README.md")]
//!
#![cfg_attr(doc, doc = include_str!(concat!(env!("OUT_DIR"), "/frbroo-lrmoo/overview.md")))]

pub mod browse;
pub mod cataloguing;
mod former;
pub mod migration;

pub use frbroo_types;
#[doc(hidden)]
pub use frbroo_types::__private;
#[doc(no_inline)]
pub use frbroo_types::{
    All, AtMostOne, Change, Changes, Class, ClassInfo, Entity, Error, Finding, Graph, Includes, Limits, Links, Literal,
    LiteralKind, NamedClass, Number, Ontology, OtherVocabulary, ParseRuleError, ParseSyntaxError, Property,
    PropertyInfo, Qualifications, Qualifier, Quantifier, RangeInfo, RdfsLabel, ReadError, ReadErrorKind, ReadProblem,
    ReadReport, Reader, Relative, Repair, Rule, Severity, Spelling, Suggestion, Syntax, TermInfo, Time, Value, ValueOf,
    WriteError, WriteErrorKind, Writer, abandon_saves, json_ld_context, kind, oxrdf, printable, shapes, vocabularies,
};

#[cfg(feature = "serde")]
#[doc(no_inline)]
pub use frbroo_types::{Record, RecordError};

pub use self::migration::migrate;

/// An empty graph for LRMoo. [`Graph::new`] gives one for FRBRoo, in which the types of this crate panic.
#[must_use]
pub fn new_graph() -> Graph {
    Graph::with_ontology(&ONTOLOGY)
}

/// Includes the bindings that a build script generated with `frbroo_build::Config::new(name)`.
///
/// Give it a module of its own: `pub mod local { lrmoo_types::include_ontology!("local"); }`. The rest is
/// [as for FRBRoo](frbroo_types::include_ontology).
#[macro_export]
macro_rules! include_ontology {
    ($name:literal) => {
        use $crate as __frbroo;
        ::core::include!(::core::concat!(
            ::core::env!("OUT_DIR", "this package has no build script: add one that calls `frbroo_build::Config`"),
            "/",
            ::core::env!(
                ::core::concat!("LRMOO_ONTOLOGY_", $name),
                ::core::concat!(
                    "the ontology \"", $name, "\" was not generated for LRMoo: in build.rs call `frbroo_build::Config::new(\"", $name, "\").file(path).compile()`, with `.base(&lrmoo_types::ONTOLOGY)` if the package depends on frbroo-types too"
                )
            )
        ));
    };
}

include_ontology!("lrmoo");
