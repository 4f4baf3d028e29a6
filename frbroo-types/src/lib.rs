#![doc = include_str!("../../README.md")]
#![cfg_attr(doc, doc = include_str!(concat!(env!("OUT_DIR"), "/frbroo-frbroo/overview.md")))]

pub mod cataloguing;
mod class;
mod error;
mod files;
mod graph;
mod iri;
pub mod kind;
mod links;
mod property;
mod reason;
mod store;
mod validate;
mod value;

pub use frbroo_io::{
    Limits, ParseSyntaxError, ReadError, ReadErrorKind, ReadProblem, Syntax, WriteError, WriteErrorKind,
};
pub use frbroo_schema::{
    ClassInfo, LiteralKind, Ontology, PropertyInfo, Quantifier, RangeInfo, Relative, Spelling, TermInfo,
};
pub use oxrdf;

pub use self::class::{Class, Entity, Includes, NamedClass};
pub use self::error::Error;
pub use self::files::{OtherVocabulary, ReadReport, Reader, Writer};
pub use self::graph::Graph;
#[doc(inline)]
pub use self::kind::ValueOf;
pub use self::links::Links;
pub use self::property::{AtMostOne, Property};
pub use self::reason::Suggestion;
pub use self::validate::{Finding, ParseRuleError, Repair, Rule, Severity, shapes};
pub use self::value::{Literal, Number, Time, Value};

/// Includes the bindings that a build script generated with `frbroo_build::Config::new(name)`.
///
/// Give it a module of its own: `pub mod mus { frbroo_types::include_ontology!("mus"); }`. The
/// [guide](crate::guide::extending) has the rest.
#[macro_export]
macro_rules! include_ontology {
    ($name:literal) => {
        use $crate as __frbroo;
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "this package has no build script: add frbroo-build to [build-dependencies], and a build.rs that calls `frbroo_build::Config::new(name).file(path).compile()`"
            ),
            "/",
            ::core::env!(
                ::core::concat!("FRBROO_ONTOLOGY_", $name),
                ::core::concat!(
                    "the ontology \"", $name, "\" was not generated: add frbroo-build to [build-dependencies], and in build.rs call `frbroo_build::Config::new(\"", $name, "\").file(path).compile()`"
                )
            )
        ));
    };
}

include_ontology!("frbroo");

/// What generated code calls. It is no part of the API, and changes in any release.
#[doc(hidden)]
pub mod __private {
    pub use frbroo_macros::ontology;
    pub use frbroo_schema::tables;

    pub use crate::class::{ClassImpl, Handle};
    pub use crate::graph::{add, get, remove, set};
    pub use crate::property::PropertyImpl;
}
