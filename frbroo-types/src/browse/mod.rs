//! What every catalogue page asks, whichever standard pattern the data uses.
//!
//! ```
//! use frbroo_types::{browse::*, prelude::*};
//!
//! let mut g = Graph::new();
//! let (work, text, edition) = (g.create_blank::<F1>(), g.create_blank::<F22>(), g.create_blank::<F3>());
//! let author = g.create_blank::<F10>().set_name(&mut g, "Mary Shelley");
//! work.add_r3_is_realised_in(&mut g, text);
//! text.add_title(&mut g, "Frankenstein").add_creator(&mut g, author).add_r4_carriers_provided_by(&mut g, edition);
//! let copy = g.create_blank::<F5>().set_r7_is_example_of(&mut g, edition);
//!
//! assert_eq!(work.display_title(&g, &["fr", "en"]).unwrap(), "Frankenstein");
//! assert!(work.contributors(&g).map(|person| person.name_str(&g)).eq([Some("Mary Shelley")]));
//! assert!(work.copies(&g).eq([copy]) && copy.works(&g).eq([work]) && author.works(&g).eq([work]));
//! assert!(SearchIndex::new(&g).find::<F1>(&g, "frank").eq([work]));
//! ```
//!
//! The prelude leaves this module out, so that its names cannot collide with those of your own ontology.
//!
//! | From | To | By |
//! |---|---|---|
//! | Work | Its member works | R10, to any depth. Whatever a member has, the work has |
//! | Work | Expression | R3 and its children; R19i then R17; R50i then R51 |
//! | Expression | What holds it | P165i and R5i, to any depth. Wherever the holder appears, the expression does |
//! | Expression | Edition | R4 and R41; CLR6i; R48i then R49 |
//! | Edition | Copy | R7i; R26i then R28 |
//! | Expression | Copy or manuscript | P128i and its children; R17i then R18; R48i then R53 |
//! | Work or expression | Contributor | P94i and its children, P9 to any depth, then P14 |
//!
//! The way up takes the same links backwards. Each result comes once, and none needs [`infer`](crate::Graph::infer)
//! or [`repair`](crate::Graph::repair).

mod changed;
mod contributions;
mod levels;
mod links;
mod paths;
mod search;
mod text;
mod types;
mod walk;
mod words;

use self::links::*;
use crate::prelude::*;

crate::__browse_levels!(edition: IsF3ManifestationProductType, carrier: IsE24PhysicalManMadeThing, manuscript: F4);
crate::__browse_types!(titled: IsE71ManMadeThing);

/// What the traits of both models call. It is no part of the API, and changes in any release.
#[doc(hidden)]
pub mod __shared {
    pub use super::changed::affected;
    pub use super::contributions::{Making, add_makings, add_realisations, contributions, earliest, makings_by};
    pub use super::search::WordIndex;
    pub use super::text::{label_of, role_names, title_of};
    pub use super::walk::{closure, distinct, found};

    #[doc(hidden)]
    #[track_caller]
    pub fn records(graph: &crate::Graph, entities: &[crate::Entity]) -> crate::Graph {
        let mut roots = Vec::new();
        for &entity in entities {
            roots.push(graph.node_of(entity));
        }
        graph.record_of(&roots)
    }
}
