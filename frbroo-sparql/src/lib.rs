#![doc = include_str!("../README.md")]

mod answer;
mod error;
mod local;
mod parameter;
mod query;
#[cfg(feature = "remote")]
mod remote;
mod rewrite;
mod stack;
mod stop;
mod typed;

pub use frbroo_sparql_check::Problem;

pub use self::answer::{Answer, Solution, Solutions, Statements};
pub use self::error::Error;
pub use self::parameter::Parameter;
pub use self::query::{Parser, Query};
#[cfg(feature = "remote")]
pub use self::remote::{Record, Store, StoreOptions};
pub use self::stop::Cancel;
pub use self::typed::{Outcome, TypedQuery};

/// Checks a query against the ontology while the program is compiled, and gives a [`TypedQuery`].
///
/// ```
/// use frbroo_sparql::query;
/// use frbroo_types::prelude::*;
///
/// let mut g = Graph::new();
/// let edition: F3 = g.create("urn:isbn:0801491304")?;
/// let copy = g.create::<F5>("https://example.org/copy/1")?.set_r7_is_example_of(&mut g, edition);
///
/// let rows = query!("SELECT ?copy { $edition frbroo:R7i ?copy }", edition = edition).run(&g)?;
/// assert_eq!(rows[0].copy, copy);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// | Form | Ontology |
/// |---|---|
/// | `query!("…", name = value, …)` | FRBRoo |
/// | `query!(lrmoo_types, "…")` | LRMoo, with the feature `lrmoo` |
/// | `query!(crate::rare, "…")` | The one that this package's build script generates, included in that module |
/// | `query!(crate::model as "rare", "…")` | The same, where it generates several and none is named as the module is |
///
/// The [guide](crate::guide::queries) has the checks, and the types of the rows.
#[macro_export]
macro_rules! query {
    ($($input:tt)*) => {
        $crate::__private::query!($crate, $($input)*)
    };
}

/// The manual. These modules hold only documentation.
#[cfg(any(doc, doctest))]
pub mod guide {
    #[doc = include_str!(concat!(env!("FRBROO_GUIDES"), "/queries.md"))]
    pub mod queries {}
    #[cfg(feature = "remote")]
    #[doc = include_str!(concat!(env!("FRBROO_GUIDES"), "/stores.md"))]
    pub mod stores {}
}

/// What `query!` expands to. It is no part of the API, and changes in any release.
#[doc(hidden)]
pub mod __private {
    pub use frbroo_sparql_macros::query;
    pub use frbroo_types as types;
    #[cfg(feature = "lrmoo")]
    pub use lrmoo_types as lrmoo;

    pub use crate::typed::{Cells, Row, Text};
}
