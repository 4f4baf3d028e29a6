//! Daily tasks in one line each: titles, names, identifiers, creators and dates.
//!
//! The prelude brings them in. The patterns, and what a record owns, are [those of FRBRoo](frbroo_types::cataloguing)
//! but for the events of creation:
//!
//! | Creator of | Pattern |
//! |---|---|
//! | A work | R16i was created by → F27 Work Creation → P14 carried out by |
//! | An expression | R17i was created by → F28 Expression Creation → P14 |
//! | A manifestation, that is its publisher | R24i was created through → F30 Manifestation Creation → P14 |
//!
//! A name is an E41 Appellation. An F12 Nomen says more, and has typed methods only.

#[doc(no_inline)]
pub use frbroo_types::cataloguing::{Found, TimeBounds};

pub use self::lrmoo::{Created, Dated, Named, Titled};

mod lrmoo {
    use crate::prelude::*;

    frbroo_types::__cataloguing_traits!(titled: IsE71HumanMadeThing);
}
