//! Daily tasks in one line each: titles, names, identifiers, creators and dates.
//!
//! Each method writes the standard pattern with blank nodes, and each reader reads that pattern
//! whoever wrote it. The prelude brings them in.
//!
//! | Task | Pattern |
//! |---|---|
//! | Title | P102 has title → E35 Title → P190 has symbolic content |
//! | Name | P1 is identified by → E41 Appellation → P190 |
//! | Identifier | P1 is identified by → E42 Identifier → P190 |
//! | Creator of a work | R16i was initiated by → F27 Work Conception → P14 carried out by |
//! | Creator of an expression | R17i was created by → F28 Expression Creation → P14 |
//! | Creator of anything else | P94i was created by → E65 Creation → P14 |
//! | Date | P4 has time-span → E52 Time-Span → P82a begin of the begin, P82b end of the end |
//!
//! Much data has a bare string where a title, a name or an identifier belongs. The readers give it
//! as they would the entity, and the methods that remove or replace take it away.
//!
//! # What a record owns
//!
//! | Part | Reached by, with sub-properties |
//! |---|---|
//! | Titles, names and identifiers | P1 is identified by; P139 has alternative form |
//! | Time-spans | P4 has time-span |
//! | Dimensions | P43 has dimension; CLP43 should have dimension; P83 and P84, the durations |
//! | Its own events | P92i was brought into existence by; P93i was taken out of existence by; R26i was produced by |
//! | The parts of an event | P9 consists of |
//!
//! A part owns its parts in turn, to any depth. The ontology marks these properties with
//! `meta:ownsValue`, and yours can mark its own.
//!
//! A part is *shared* if something else uses it: another owner, or anything that has it as the value
//! of a property, such as a note that refers to a title. What is said of the part itself is no use
//! of it: its type, its language, the people who carried it out.
//!
//! - [`delete_record`](crate::Graph::delete_record), and each method here that removes or replaces a
//!   part, deletes the blank parts that are not shared. One with an IRI is unlinked and stays, since
//!   other catalogues may cite it. [`delete_whole_record`](crate::Graph::delete_whole_record) takes those too.
//! - A shared part is copied before it is changed, and the record gets the copy, a blank node. The one
//!   exception is [`remove_creator`](Created::remove_creator).

mod creators;
mod dates;
mod events;
mod found;
mod identifiers;
mod merging;
mod patterns;
mod sort;
mod traits;

pub use self::dates::TimeBounds;
pub(crate) use self::events::{periods, roles};
pub use self::found::Found;
pub use self::frbroo::{Created, Dated, Named, Titled};
pub(crate) use self::patterns::{Patterns, follow};
pub(crate) use self::sort::{Sort, text_nodes};

mod frbroo {
    use crate::prelude::*;

    crate::__cataloguing_traits!(titled: IsE71ManMadeThing);
}

/// What the traits of both models call. It is no part of the API, and changes in any release.
#[doc(hidden)]
pub mod __shared {
    pub use super::creators::{add_creator, creators, remove_creator};
    pub use super::dates::{bounds_of, set_time_span, set_time_span_between};
    pub use super::identifiers::{identifiers_of_type, set_identifiers_of_type};
    pub use super::sort::Sort;
    pub use crate::kind::private::IsTime;
}
