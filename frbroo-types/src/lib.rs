//! Typed bindings for FRBRoo 2.4, the IFLA and CIDOC CRM model of works, expressions, publications
//! and copies, and a reference to it.
//!
//! | To | Start at |
//! |---|---|
//! | Look up a term | The search box, with `F5`, `R6` or `carries`; or the picture below |
//! | Catalogue something | The [cookbook](guide::cookbook), then [`Graph`] |
//! | Give roles, or use terms of CRM 7 | [Qualifiers and later terms](guide::qualifiers) |
//! | Open and save RDF | [Files](guide::files), [saving](guide::saving) |
//! | Check data, or reason over it | [Validation](guide::validation) |
//! | Add terms of your own | [Extending](guide::extending) |
//!
//! Each class is a struct and each property a set of methods, so a wrong domain or range does not compile.
//!
//! ```
//! use frbroo_types::prelude::*;
//!
//! let mut g = Graph::new();
//! let edition: F3ManifestationProductType = g.create("urn:isbn:0801491304")?;
//! let copy: F5Item = g.create("https://example.org/copy/1")?;
//! copy.set_r7_is_example_of(&mut g, edition);
//!
//! assert!(edition.r7i_has_example(&g).eq([copy]));
//! # Ok::<(), frbroo_types::Error>(())
//! ```
//!
#![cfg_attr(doc, doc = include_str!(concat!(env!("OUT_DIR"), "/frbroo-frbroo/overview.md")))]

pub mod browse;
pub mod cataloguing;
mod class;
mod error;
mod files;
mod graph;
mod handle;
mod iri;
pub mod kind;
mod links;
mod lists;
mod memo;
mod property;
mod qualifier;
mod reason;
#[cfg(feature = "serde")]
mod record;
pub mod rewrite;
mod sort;
mod store;
mod typed;
mod validate;
mod value;
pub mod view;
pub mod vocabularies;

pub use frbroo_io::{
    Limits, ParseSyntaxError, ReadError, ReadErrorKind, ReadProblem, StagedFile, Syntax, WriteError, WriteErrorKind,
    abandon_saves, printable,
};
pub use frbroo_schema::{
    ClassInfo, LiteralKind, Ontology, PropertyInfo, Quantifier, RangeInfo, Relative, Spelling, TermInfo,
};
pub use oxrdf;

pub use self::class::{Class, Includes, NamedClass, RdfsLabel};
pub use self::error::Error;
#[cfg(feature = "all-syntaxes")]
pub use self::files::json_ld_context;
pub use self::files::{OtherVocabulary, ReadReport, Reader, Writer};
pub use self::graph::{Change, Changes, Graph};
pub use self::handle::Entity;
pub use self::kind::private::ValueOf;
pub use self::links::Links;
pub use self::property::{AtMostOne, Property};
pub use self::qualifier::{Qualifications, Qualifier};
pub use self::reason::Suggestion;
#[cfg(feature = "serde")]
pub use self::record::{Record, RecordError};
pub use self::typed::All;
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

/// The manual. These modules hold only documentation.
#[cfg(any(doc, doctest))]
pub mod guide {
    // One recipe needs frbroo-store, so that crate runs them all.
    #[cfg(not(doctest))]
    #[doc = include_str!("../../docs/cookbook.md")]
    pub mod cookbook {}
    #[doc = include_str!("../../docs/files.md")]
    pub mod files {}
    #[doc = include_str!("../../docs/qualifiers.md")]
    pub mod qualifiers {}
    #[doc = include_str!("../../docs/saving.md")]
    pub mod saving {}
    #[doc = include_str!("../../docs/validation.md")]
    pub mod validation {}
    #[doc = include_str!("../../docs/extending.md")]
    pub mod extending {}
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

/// What generated code calls. It is no part of the API, and changes in any release.
#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
